//! The travel that it costs when neighbouring cranes take turns in one bay.
//!
//! Take a bay, and the *border* between a crane and its right neighbour. While a crane left of the border works in the
//! bay, both are at the left one's place for it, or further right. While a crane right of the border does, both are at
//! the right one's place, or further left. So each time that a chain of Φ in the bay changes sides of the border, both
//! cranes cross every gap between those two places. Without this count, any division of a bay would look cheap.

use super::assignment::Assignment;
use super::paths::{CROSSINGS_CAP, Paths};
use super::quay::{Quay, Side, Stack};
use crate::qcsp::search::exact::engine::{Engine, Var};

pub(super) fn require(engine: &mut Engine, quay: &Quay<'_>, assignment: &Assignment, paths: &Paths) {
    let mut counts = vec![Var::ZERO; quay.problem.tasks()];
    for stack in quay.stacks.iter().filter(|stack| stack.tasks.len() > 1) {
        for left in 0..quay.cranes() - 1 {
            let gaps = quay.stop(left + 1, stack.bay) + 1..=quay.stop(left, stack.bay);
            for far_side in Side::BOTH {
                let crossed = [left, left + 1].into_iter().flat_map(|crane| gaps.clone().map(move |gap| (crane, gap)));
                let crossed = Vec::from_iter(crossed.filter(|&(crane, gap)| paths.far_side(crane, gap) == far_side));
                if !crossed.is_empty() {
                    let count = count(engine, quay, assignment, stack, (left, far_side), &mut counts);
                    crossed.into_iter().for_each(|(crane, gap)| engine.require(count, paths.crossings(crane, gap)));
                }
            }
        }
    }
}

/// The most crossings that a chain of Φ in `stack` demands of a crane that does not start on the `far_side`.
///
/// A task's own count is that of the chains that end with it. It is odd if the task holds the crane on the far side,
/// and else even, unless it has reached the cap.
fn count(
    engine: &mut Engine,
    quay: &Quay<'_>,
    assignment: &Assignment,
    stack: &Stack,
    (left, far_side): (usize, Side),
    counts: &mut [Var],
) -> Var {
    let (problem, greatest) = (quay.problem, engine.choice(0, CROSSINGS_CAP, 0));
    stack.tasks.iter().for_each(|&task| counts[task] = engine.quantity(0, CROSSINGS_CAP));
    for &task in &stack.tasks {
        let holds_right = assignment.on_or_beyond(task, left, Side::Left);
        let is_odd = if far_side == Side::Right { holds_right } else { !holds_right };
        for count in 0..CROSSINGS_CAP {
            let misfits = if count % 2 == 1 { !is_odd } else { is_odd };
            engine.imply(&[counts[task].at_least(count), misfits], counts[task].at_least(count + 1));
        }
        let mut next = problem.network().successors(task).filter(|&next| problem.bay[next] == stack.bay).peekable();
        if next.peek().is_none() {
            engine.require(counts[task], greatest);
        }
        next.for_each(|next| engine.require(counts[task], counts[next]));
    }
    greatest
}
