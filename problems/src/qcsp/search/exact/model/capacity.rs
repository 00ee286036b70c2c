//! The cranes' whole work, which must fit beside their travel.

use super::assignment::Assignment;
use super::paths::Paths;
use super::quay::{Quay, Side};
use crate::qcsp::search::exact::engine::{Engine, Sum};

pub(super) fn require(engine: &mut Engine, quay: &Quay<'_>, assignment: &Assignment, paths: &Paths) {
    let all: i64 = quay.stacks.iter().map(|stack| stack.work).sum();
    let work_from = Vec::from_iter((0..=quay.cranes()).map(|crane| {
        let work = engine.quantity(0, all);
        engine.equate(work, assignment.load_from.iter().map(|load_from| load_from[crane].into()).sum::<Sum>());
        work
    }));
    for crane in 0..quay.cranes() {
        let travel = engine.quantity(0, quay.deadline);
        engine.require(quay.gaps().map(|gap| paths.time_in(quay, crane, gap)).sum::<Sum>(), travel);
        engine.require(work_from[crane] - work_from[crane + 1] + travel + quay.delay(crane), quay.deadline);
    }
    for crane in 1..quay.cranes() {
        let mut onward = all;
        for stack in &quay.stacks {
            // With less than the work from this bay on, the cranes on the right leave some of it to the others.
            let left_reaches = paths.reaches(crane - 1, quay.stop(crane - 1, stack.bay), Side::Right);
            engine.imply(&[work_from[crane].at_most(onward - 1)], left_reaches);
            onward -= stack.work;
            // With more than the work beyond this bay, they do some in it or before it.
            let right_reaches = paths.reaches(crane, quay.stop(crane, stack.bay), Side::Left);
            engine.imply(&[work_from[crane].at_least(onward + 1)], right_reaches);
        }
    }
}
