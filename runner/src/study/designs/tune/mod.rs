//! Tuning: a race for each contender, whose winners are compared on instances that were kept back.

mod ablation;
mod contender;
mod entrants;
mod probe;
mod race;
mod space;
mod stages;
mod tuned;

use contender::Rules;
pub(super) use entrants::variant_name;
use space::Space;
use stages::Stages;

use super::rounds::Rounds;
use crate::analyse::tuning::Contender;
use crate::common::error::Result;
use crate::common::hash::Hash;
use crate::common::monitor::Monitor;
use crate::common::text::count;
use crate::study::plan::Plan;
use crate::study::plan::configuration::Draft;
use crate::study::recipe::{Recipe, limits};

/// Plans the contenders as they stand, and the first round of their races.
pub(super) fn plan(recipe: Recipe, binary: Hash, monitor: &dyn Monitor) -> Result<(Plan, Box<dyn Rounds>)> {
    let (tune, space) = (recipe.tune.unwrap_or_default(), Space::new(recipe.variation.factors.clone()));
    let least = race::least_runs(space.factors.len());
    if tune.runs < least {
        let keys = count(space.factors.len(), "key");
        let message =
            format!("tune.runs: a budget of {} is too small for one race over {keys}", count(tune.runs, "run"));
        let error = recipe.document.error_at(&["tune", "runs"].map(str::to_owned), message);
        return Err(error.with_help(format!("give at least {least} runs; about 100 for each key is a good start")));
    }
    let drafts = Draft::each(&recipe.variation, &[Vec::new()]);
    let (mut plan, untuned) = Plan::new(recipe, drafts.clone(), binary, monitor)?;
    let examples = [untuned.clone(), probe::all(&mut plan, &space, &drafts, monitor)?].concat();
    plan.review(&examples, monitor);

    let rules = Rules { tune, space, levels: plan.take_keys(&examples) };
    let most_variants = 2 * untuned.len() + Stages::most_waypoints(&rules);
    limits::check_study(most_variants, plan.manifest.instances.len(), plan.manifest.seeds.len())
        .map_err(|fault| plan.recipe.document.error(&fault))?;
    for configuration in untuned {
        let (cells, name) = (plan.cells(&configuration)?, configuration.draft.family.clone().unwrap_or_default());
        let (variant, levels) = (variant_name(&configuration.draft, "untuned"), rules.levels.of(&configuration));
        let contender =
            Contender { name, untuned: plan.add(variant, levels, configuration, cells, monitor), winner: None };
        plan.manifest.tuning.iter_mut().for_each(|tuning| tuning.contenders.push(contender.clone()));
    }
    let stages = Stages::new(rules, &mut plan, monitor)?;
    Ok((plan, Box::new(stages)))
}
