//! The path from a contender as it stands to its winner.
//!
//! The race's model orders the changes (Biedenkapp et al., 2017), so only the path itself is run, in one round. As the
//! order owes nothing to the test instances, the gains that they show are not flattered by it.

use super::contender::{Contender, Rules};
use crate::common::error::Result;
use crate::common::monitor::Monitor;
use crate::study::designs::walk::{Changes, Move, Walk};
use crate::study::plan::Plan;
use crate::study::plan::configuration::short_key;
use crate::study::plan::manifest::Step;

/// Adds the variants that lie between the two ends, and returns the steps.
///
/// A change is one tuned key. So another plugin comes with its defaults, and its parameters follow one by one.
pub(super) fn steps(
    plan: &mut Plan,
    [untuned, tuned]: [usize; 2],
    contender: &Contender,
    rules: &Rules,
    monitor: &dyn Monitor,
) -> Result<Vec<Step>> {
    let end = plan.configuration(tuned).clone();
    let mut walk = Walk::through(end.draft.clone(), plan.recipe.base.clone());
    let (mut last, mut steps) = (untuned, Vec::new());
    while plan.configuration(last).filled != end.filled {
        let mut moves = walk.moves(plan, monitor)?;
        moves.retain(|step| step.configuration.filled != plan.configuration(last).filled);
        let scored = |step: Move| (contender.expects(&step.configuration, &rules.space), step);
        let mut moves: Vec<_> = moves.into_iter().map(scored).collect();
        moves.sort_by(|(one, _), (other, _)| one.total_cmp(other));
        let valid = moves.into_iter().find_map(|(_, step)| Some((plan.cells(&step.configuration).ok()?, step)));
        let changes = valid.as_ref().map_or_else(|| walk.open(), |(_, step)| step.changes.clone());
        let variant = match valid.filter(|(_, step)| step.configuration.filled != end.filled) {
            None => tuned,
            Some((cells, Move { configuration, .. })) => {
                let add = |name, &change: &usize| format!("{name} + {}", short_key(&walk.changes[change].path));
                let name = changes.iter().fold(plan.manifest.name_of(last).to_owned(), add);
                plan.add(name, rules.levels.of(&configuration), configuration, cells, monitor)
            }
        };
        steps.push(Step {
            change: in_words(plan, &walk, &changes, [last, variant]),
            variant,
            candidates: vec![variant],
        });
        walk.made.extend(changes);
        last = variant;
    }
    Ok(steps)
}

/// Such as "algorithm.crossover: ox → pmx", with the levels that the two variants have.
fn in_words(plan: &Plan, walk: &Walk, changes: &Changes, variants: [usize; 2]) -> String {
    let describe = |&change: &usize| {
        let key = walk.changes[change].path.join(".");
        let at = plan.manifest.keys.iter().position(|own| *own == key)?;
        let [old, new] =
            variants.map(|variant| plan.manifest.variants[variant].levels[at].as_deref().unwrap_or("none"));
        (old != new).then(|| format!("{key}: {old} → {new}"))
    };
    changes.iter().filter_map(describe).collect::<Vec<_>>().join("; ")
}
