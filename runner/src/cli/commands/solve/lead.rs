//! A head start for a search with other objectives than the problem's own.
//!
//! The problem's own search is far stronger than a general one, so its solution is the best end that a front can have.

use std::sync::atomic::AtomicBool;

use gantry_framework::__private::with_built_ins_first;
use gantry_framework::{Instance, Known, Solver, Stop};

use super::race::race;
use crate::common::panics;
use crate::study::recipe::Document;

/// The lead gets this part of the budget.
const SHARE: u32 = 3;
const USUAL_GENERATION: u64 = 100;

pub(super) struct Lead(Solver);

impl Lead {
    /// The search of the problem's own `recipe`, on an `instance` that has its own objective.
    pub fn new(recipe: &Document, instance: &Instance, known: &Known, is_built_in: bool) -> Option<Self> {
        let load = || Solver::load_with(instance, &recipe.value, known).ok().map(Self);
        panics::catch(|| if is_built_in { with_built_ins_first(load) } else { load() }).ok()?
    }

    /// `solver` with the rest of its evaluations, begun from what this finds, and the evaluations that it took.
    ///
    /// `None` if that comes to nothing, as with a decoder that cannot start from a solution.
    pub fn start(&self, solver: &Solver, seed: u64, jobs: usize, interrupt: &AtomicBool) -> Option<(Solver, u64)> {
        let (mut rest, mut stop) = (solver.stop().clone(), Stop::default().with_bound(true));
        (stop.time, stop.cpu_time) = (rest.time.map(|time| time / SHARE), rest.cpu_time.map(|time| time / SHARE));
        // Its own generations may be of any size.
        let count = rest.evaluations.or(rest.generations.map(|count| count.saturating_mul(USUAL_GENERATION)));
        stop.evaluations = count.map(|count| count / u64::from(SHARE));
        rest.evaluations = rest.evaluations.map(|all| all - all / u64::from(SHARE));
        rest.cpu_time = rest.cpu_time.map(|all| all - all / SHARE);
        let finish = race(&self.0.clone().with_stop(stop).ok()?, seed, jobs, interrupt, None, |_| {});
        let started = panics::catch(|| solver.clone().with_start([&finish.best.as_ref()?.document]).ok()).ok()??;
        Some((started.with_stop(rest).ok()?, finish.evaluations))
    }
}
