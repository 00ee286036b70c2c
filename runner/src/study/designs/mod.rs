//! Which variants a study runs, a file a design.
//!
//! A new one gets a file here, a name in [`Design`] and a line in [`plan`].

mod grid;
mod one_at_a_time;
mod path;
mod rounds;
mod tune;
mod walk;

use rounds::OneRound;
pub(crate) use rounds::Rounds;

use super::plan::Plan;
use super::recipe::{Design, Recipe};
use crate::common::error::Result;
use crate::common::hash::Hash;
use crate::common::monitor::Monitor;

/// The variants that can be planned before any run, and what plans the rest. `binary` is the program's hash.
pub(crate) fn plan(recipe: Recipe, binary: Hash, monitor: &dyn Monitor) -> Result<(Plan, Box<dyn Rounds>)> {
    let drafts = match recipe.variation.design {
        Design::Grid => grid::drafts(&recipe.variation),
        Design::OneAtATime => one_at_a_time::drafts(&recipe.variation),
        Design::Path => return path::plan(recipe, binary, monitor),
        Design::Tune => return tune::plan(recipe, binary, monitor),
    };
    Ok((Plan::fixed(recipe, drafts, binary, monitor)?, Box::new(OneRound)))
}
