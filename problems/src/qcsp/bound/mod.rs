//! A lower bound on the makespan: the best of several relaxations.

mod bay;
mod crowding;
mod rounding;
mod travel;

use super::model::{Qcsp, Time};
use bay::Bay;
use rounding::divide_up;

/// No schedule ends earlier.
pub(super) fn lower_bound(problem: &Qcsp) -> Time {
    let (network, heads_tails) = (problem.network(), problem.heads_and_tails());
    let paths =
        (0..problem.tasks()).map(|task| heads_tails.head[task] + problem.duration[task] + heads_tails.tail[task]);
    let pairs = problem.exclusive.iter().filter(|(one, other)| one != other).map(|&(one, other)| {
        let in_order = |first: usize, second: usize| heads_tails.head[first] + heads_tails.tail[second];
        in_order(one, other).min(in_order(other, one)) + problem.duration[one] + problem.duration[other]
    });
    let bays = Bay::all(problem);
    let simple = paths.chain(pairs).max().unwrap_or(0).max(crowding::bound(problem, &bays, heads_tails));
    let bound = travel::bound(problem, &bays, simple);
    // Some best schedule starts each task at a sum of the instance's times.
    divide_up(bound, network.time_step) * network.time_step
}
