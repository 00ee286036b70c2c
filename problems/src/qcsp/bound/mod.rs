//! A lower bound on the makespan: the best of several relaxations.

mod crowding;
mod travel;

use super::model::{Qcsp, Time};
use super::search::{Margins, Network, arrival};

/// No schedule ends earlier.
pub(super) fn lower_bound(problem: &Qcsp) -> Time {
    let network = Network::new(problem);
    let margins = Margins::new(problem, &network);
    let paths = (0..problem.tasks()).map(|task| margins.head[task] + problem.duration[task] + margins.tail[task]);
    let pairs = problem.exclusive.iter().filter(|(one, other)| one != other).map(|&(one, other)| {
        let in_order = |first: usize, second: usize| margins.head[first] + margins.tail[second];
        in_order(one, other).min(in_order(other, one)) + problem.duration[one] + problem.duration[other]
    });
    let bays = Bay::all(problem);
    let simple = paths.chain(pairs).max().unwrap_or(0).max(crowding::bound(problem, &bays, &margins));
    let bound = travel::bound(problem, &bays, simple);
    // Some best schedule starts each task at a sum of the instance's times.
    divide_up(bound, network.grain) * network.grain
}

fn divide_up(dividend: Time, divisor: Time) -> Time {
    (dividend + divisor - 1) / divisor
}

/// A bay that has tasks.
struct Bay {
    number: i64,
    tasks: Vec<usize>,
    work: Time,
}

impl Bay {
    /// From left to right.
    fn all(problem: &Qcsp) -> Vec<Self> {
        let mut tasks: Vec<_> = (0..problem.tasks()).collect();
        tasks.sort_by_key(|&task| problem.bay[task]);
        let bays = tasks.chunk_by(|&one, &other| problem.bay[one] == problem.bay[other]).map(|tasks| Self {
            number: problem.bay[tasks[0]],
            tasks: tasks.to_vec(),
            work: tasks.iter().map(|&task| problem.duration[task]).sum(),
        });
        bays.collect()
    }
}
