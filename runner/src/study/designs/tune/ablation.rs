//! The path from a contender as it stands to its winner.
//!
//! The race's model orders the changes (Biedenkapp et al., 2017), so only the path itself is run, in one round. As the
//! order owes nothing to the test instances, the gains that they show are not flattered by it.

use super::contender::{Contender, Rules};
use crate::common::error::Result;
use crate::common::monitor::Monitor;
use crate::study::designs::walk::{Move, Walk};
use crate::study::plan::Plan;
use crate::study::plan::manifest::Step;

/// Adds the variants that lie between the two `ends`, and returns the steps.
pub(super) fn steps(
    plan: &mut Plan,
    ends @ [untuned, tuned]: [usize; 2],
    contender: &Contender,
    rules: &Rules,
    monitor: &dyn Monitor,
) -> Result<Vec<Step>> {
    let names = ends.map(|end| plan.manifest.name_of(end).to_owned());
    let (mut walk, mut steps) = (Walk::new(names, plan.configuration(untuned), plan.configuration(tuned)), Vec::new());
    let family = plan.configuration(untuned).draft.family.clone();
    while let open = walk.open()
        && !open.is_empty()
    {
        let moves = walk.moves(plan, monitor)?.into_iter().filter(|step| step.changes != open);
        let mut moves: Vec<_> =
            moves.map(|step| (contender.expects(&step.configuration, &rules.space), step)).collect();
        moves.sort_by(|one, other| one.0.total_cmp(&other.0));
        let valid = moves.into_iter().find_map(|(_, step)| Some((plan.cells(&step.configuration).ok()?, step)));
        let (change, variant) = match valid {
            None => (walk.make(&open), tuned),
            Some((cells, Move { changes, mut configuration })) => {
                let change = walk.make(&changes);
                // Its levels are then named as the recipe names them, and not as whole tables with their defaults.
                configuration.draft.varied.clear();
                configuration.draft.family.clone_from(&family);
                (
                    change,
                    plan.add(walk.name(&walk.made), rules.levels.of(&configuration), configuration, cells, monitor),
                )
            }
        };
        steps.push(Step { change, variant, candidates: vec![variant] });
    }
    Ok(steps)
}
