//! Sums of the cranes' loads along the vessel, and the time that there is for them.
//!
//! A sum is a variable of its own so that a learned clause can speak of it. It then covers all ways to make up that sum, so
//! the search need not try every division of work at one border between cranes with every division at the next.

use super::assignment::Assignment;
use super::paths::Paths;
use super::quay::{Quay, Side};
use crate::qcsp::search::exact::engine::{Engine, Sum, Var};

pub(super) struct Workload {
    /// By crane and stack: its work in that stack and those to the left.
    pub done: Vec<Vec<Var>>,
}

impl Workload {
    pub fn new(engine: &mut Engine, quay: &Quay<'_>, assignment: &Assignment, paths: &Paths) -> Self {
        let cranes = quay.cranes();
        let loads_from = |crane: usize| assignment.load_from.iter().map(move |load_from| load_from[crane]);
        // By crane: all work of that crane and those further right.
        let work_from = Vec::from_iter((0..=cranes).map(|crane| {
            let work = engine.choice(0, quay.work(), 0);
            engine.equate(work, loads_from(crane).map(Sum::from).sum::<Sum>());
            work
        }));
        let done_from =
            Vec::from_iter((0..=cranes).map(|it| running_sums(engine, quay, loads_from(it), work_from[it])));
        let done = Vec::from_iter((0..cranes).map(|crane| {
            let work = work_from[crane] - work_from[crane + 1];
            let done = running_sums(engine, quay, assignment.load.iter().map(|load| load[crane]), work.clone());
            for (stack, &done) in done.iter().enumerate() {
                engine.equate(done + done_from[crane + 1][stack], done_from[crane][stack]);
            }
            // A crane does one thing at a time: it waits to be ready, travels or works.
            let travel = engine.quantity(0, quay.deadline);
            engine.require(paths.time_in(quay, crane, quay.gaps()), travel);
            engine.require(work + travel + quay.delay(crane), quay.deadline);
            done
        }));
        (1..cranes).for_each(|crane| reach_for_work(engine, quay, paths, crane, work_from[crane]));
        Self { done }
    }
}

/// The sums of the first one, two and more `parts`. The last is `total`.
fn running_sums(
    engine: &mut Engine,
    quay: &Quay<'_>,
    parts: impl Iterator<Item = Var>,
    total: impl Into<Sum>,
) -> Vec<Var> {
    let mut sum = Var::ZERO;
    let sums = Vec::from_iter(parts.map(|part| {
        let before = std::mem::replace(&mut sum, engine.quantity(0, quay.work()));
        engine.equate(sum, before + part);
        sum
    }));
    engine.equate(sum, total);
    sums
}

/// `work` is that of `crane` and those further right. A crane that works in a bay pushes those beyond it aside.
fn reach_for_work(engine: &mut Engine, quay: &Quay<'_>, paths: &Paths, crane: usize, work: Var) {
    let mut onward = quay.work();
    for stack in &quay.stacks {
        // If they have less than the work from this bay on, a crane on their left does some of that.
        let left_reaches = paths.reaches(crane - 1, quay.stop(crane - 1, stack.bay), Side::Right);
        engine.imply(&[work.at_most(onward - 1)], left_reaches);
        onward -= stack.work;
        // If they have more than the work beyond this bay, they do some in it or before it.
        engine.imply(&[work.at_least(onward + 1)], paths.reaches(crane, quay.stop(crane, stack.bay), Side::Left));
    }
}
