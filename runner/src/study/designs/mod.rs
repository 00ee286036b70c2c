//! Which variants a study runs, a file a design.
//!
//! A new one gets a file here, a name in [`Design`] and a line in [`plan`].

mod baseline;
mod grid;
mod one_at_a_time;
mod path;
mod rounds;
mod tune;
mod walk;

use rounds::OneRound;
pub(crate) use rounds::Rounds;

use super::plan::Plan;
use super::plan::configuration::Draft;
use super::recipe::{Design, Recipe, Variation};
use crate::common::error::Result;
use crate::common::hash::Hash;
use crate::common::monitor::Monitor;

/// The variants that can be planned before any run, and what plans the rest. `binary` is the program's hash.
pub(crate) fn plan(recipe: Recipe, binary: Hash, monitor: &dyn Monitor) -> Result<(Plan, Box<dyn Rounds>)> {
    let fixed = |drafts: fn(&Variation) -> Vec<Draft>, recipe: Recipe| -> Result<(Plan, Box<dyn Rounds>)> {
        let drafts = drafts(&recipe.variation);
        Ok((Plan::fixed(recipe, drafts, binary, monitor)?, Box::new(OneRound)))
    };
    let (mut plan, rounds) = match recipe.variation.design {
        Design::Grid => fixed(grid::drafts, recipe),
        Design::OneAtATime => fixed(one_at_a_time::drafts, recipe),
        Design::Path => path::plan(recipe, binary, monitor),
        Design::Tune => tune::plan(recipe, binary, monitor),
    }?;
    plan.manifest.baseline = baseline::name(&plan)?;
    Ok((plan, rounds))
}
