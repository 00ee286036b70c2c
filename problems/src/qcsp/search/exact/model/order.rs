//! The problem's own rules: when each task starts, and which of two that conflict goes first.

use std::collections::BTreeMap;

use super::assignment::Assignment;
use super::paths::Paths;
use super::quay::{Quay, Side};
use crate::qcsp::model::{Time, way_clear};
use crate::qcsp::search::exact::engine::{Engine, Literal, Var};

/// A task on a crane.
type Job = (usize, usize);

pub(super) struct Order {
    pub start: Vec<Var>,
    /// For pairs of tasks, the lower number first: that one goes first if they conflict.
    is_first: BTreeMap<(usize, usize), Literal>,
    /// A crane and its right neighbour both go from one stop to another.
    moves: BTreeMap<(usize, usize, usize), Literal>,
}

impl Order {
    pub fn new(engine: &mut Engine, quay: &Quay<'_>, assignment: &Assignment, paths: &Paths) -> Self {
        let problem = quay.problem;
        let start = Vec::from_iter((0..problem.tasks()).map(|task| engine.quantity(0, quay.deadline - quay.duration(task))));
        let mut order = Self { start, is_first: BTreeMap::new(), moves: BTreeMap::new() };
        for task in 0..problem.tasks() {
            for crane in 0..quay.cranes() {
                let opening = way_clear(problem, crane, problem.bay[task]).max().unwrap_or(0);
                engine.imply(&[assignment.on(task, crane)], order.start[task].at_least(quay.steps(opening)));
            }
            for next in problem.network().successors(task) {
                order.follow(engine, quay, assignment, paths, task, next);
            }
        }
        order
    }

    fn follow(&mut self, engine: &mut Engine, quay: &Quay<'_>, assignment: &Assignment, paths: &Paths, task: usize, next: usize) {
        engine.require(self.start[task] + quay.duration(task), self.start[next]);
        self.is_first.insert((task.min(next), task.max(next)), if task < next { Literal::TRUE } else { Literal::FALSE });
        for crane in 0..quay.cranes() {
            for other in crane.saturating_sub(1)..quay.cranes().min(crane + 2) {
                let Some((conditions, gap)) = conflict(quay, assignment, (task, crane), (next, other)) else { continue };
                let (from, to) = (quay.stop_of(crane, task), quay.stop_of(other, next));
                if from == to {
                    continue;
                }
                engine.require_if(&conditions, self.start[task] + quay.duration(task) + gap, self.start[next]);
                for mover in [crane, other] {
                    let moves = *self.moves.entry((mover, from, to)).or_insert_with(|| {
                        let moves = engine.flag(false);
                        let heading = if from < to { Side::Right } else { Side::Left };
                        for gap in from.min(to) + 1..=from.max(to) {
                            let least = if paths.far_side(mover, gap) == heading { 1 } else { 2 };
                            engine.imply(&[moves], paths.crossings(mover, gap).at_least(least));
                        }
                        moves
                    });
                    engine.imply(&conditions, moves);
                }
            }
        }
    }

    /// Adds the rule for each pair of tasks that breaks it with these cranes and starts. Returns whether there was any.
    pub fn separate(&mut self, engine: &mut Engine, quay: &Quay<'_>, assignment: &Assignment, crane: &[usize], start: &[Time]) -> bool {
        let mut is_broken = false;
        for one in 0..crane.len() {
            engine.work += crane.len() as u64;
            for other in one + 1..crane.len() {
                let is_exclusive = quay.problem.network().exclusive_with(one).any(|partner| partner == other);
                let by_cranes = conflict(quay, assignment, (one, crane[one]), (other, crane[other]));
                let always = ([Literal::TRUE; 2], 0);
                let is_close = (quay.problem.bay[one] - quay.problem.bay[other]).abs() <= quay.problem.margin;
                for (conditions, gap) in (is_exclusive || is_close).then_some(always).into_iter().chain(by_cranes) {
                    let overlaps = |first: usize, then: usize| start[first] + quay.duration(first) + gap > start[then];
                    if overlaps(one, other) && overlaps(other, one) {
                        is_broken = true;
                        let is_first = *self.is_first.entry((one, other)).or_insert_with(|| engine.flag(start[one] <= start[other]));
                        for (holds, first, then) in [(is_first, one, other), (!is_first, other, one)] {
                            let conditions = [holds, conditions[0], conditions[1]];
                            engine.require_if(&conditions, self.start[first] + quay.duration(first) + gap, self.start[then]);
                        }
                    }
                }
            }
        }
        is_broken
    }
}

/// If two jobs conflict: conditions under which their tasks conflict at least as much, and the time between them.
fn conflict(quay: &Quay<'_>, assignment: &Assignment, one: Job, other: Job) -> Option<([Literal; 2], Time)> {
    let [(one, one_stop), (other, other_stop)] = [one, other].map(|(task, crane)| ((task, crane), quay.stop_of(crane, task)));
    let (high, low) = if one_stop >= other_stop { (one, other) } else { (other, one) };
    let conflicts = high.1 == low.1 || (high.1 < low.1 && one_stop != other_stop);
    conflicts.then(|| {
        let conditions = [assignment.on_or_beyond(high.0, high.1, Side::Left), assignment.on_or_beyond(low.0, low.1, Side::Right)];
        (conditions, quay.journey(one_stop, other_stop))
    })
}
