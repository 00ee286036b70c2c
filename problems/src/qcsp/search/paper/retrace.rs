//! Finding the sequence from which the priority rule made a schedule.
//!
//! The rule's clock never goes back, so the sequence has the tasks in the order in which their cranes set out. That
//! leaves the order of those that set out together, which a depth-first search finds.

use gantry_framework::Permutation;

use crate::qcsp::model::Qcsp;
use crate::qcsp::search::given::Given;

/// The search ends when so many sequences in a row have come no further.
const PATIENCE: usize = 2000;
/// How far a task may be moved to make a sequence feasible.
const LONGEST_MOVE: usize = 200;

/// The sequence of the given schedule, or else the one that follows it for longest. `agreeing` tells for how many steps
/// a sequence does.
pub(super) fn retrace(
    problem: &Qcsp,
    given: &Given,
    mut agreeing: impl FnMut(&[u32]) -> usize,
) -> Result<Permutation, Permutation> {
    let (mut bay, mut keys) = (problem.origin.clone(), vec![(0, 0); problem.tasks()]);
    for (position, task) in given.order.iter().map(|&task| task as usize).enumerate() {
        let from = std::mem::replace(&mut bay[given.crane[task]], problem.bay[task]);
        keys[task] = (given.start[task] - problem.travel * (problem.bay[task] - from).abs(), position);
    }
    let mut order = given.order.clone();
    order.sort_unstable_by_key(|&task| keys[task as usize]);

    let (mut best, mut record, mut idle) = (order.clone(), 0, 0);
    while idle < PATIENCE {
        let steps = agreeing(&order);
        if steps == order.len() {
            return Ok(order);
        }
        idle += 1;
        if steps > record {
            best.clone_from(&order);
            (record, idle) = (steps, 0);
        }
        // A step looks one task ahead, so that task may be the one at fault.
        if !advance(&mut order, steps + 1, &keys) {
            break;
        }
    }
    Err(best)
}

/// Makes the next order that differs at or before the place `last`, if there is one. A task's key is when its crane
/// sets out, and its rank among the tasks of that time.
fn advance(order: &mut [u32], last: usize, keys: &[(i64, usize)]) -> bool {
    let key = |task: u32| keys[task as usize];
    for place in (0..order.len().min(last + 1)).rev() {
        let own = key(order[place]);
        let together = (place + 1..order.len()).take_while(|&other| key(order[other]).0 == own.0);
        if let Some(next) = together.filter(|&other| key(order[other]) > own).min_by_key(|&other| key(order[other])) {
            order.swap(place, next);
            order[place + 1..].sort_by_key(|&task| key(task));
            return true;
        }
    }
    false
}

/// Moves single tasks, each as little as will do, until the rule gets through `order` or no move takes it further.
/// `left` tells how many tasks the rule leaves undone.
pub(super) fn mend(mut order: Permutation, mut left: impl FnMut(&[u32]) -> usize) -> Permutation {
    let mut trial = order.clone();
    while let undone @ 1.. = left(&order) {
        // Either a later task goes first and draws a crane away, or the stuck task goes before the cranes close in.
        let stuck = order.len() - undone;
        let moves =
            (1..=LONGEST_MOVE).flat_map(|by| [Some((stuck, stuck + by)), stuck.checked_sub(by).map(|to| (to, stuck))]);
        let helps = moves.flatten().filter(|&(_, from)| from < order.len()).any(|(to, from)| {
            trial.clone_from(&order);
            trial[to..=from].rotate_right(1);
            left(&trial) < undone
        });
        if !helps {
            break;
        }
        std::mem::swap(&mut order, &mut trial);
    }
    order
}
