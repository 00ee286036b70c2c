//! What a vessel's model will take, before it is built.

use super::quay::Quay;
use crate::qcsp::model::Qcsp;

/// An entry is a literal or a term of a constraint. These include its share of the variables.
const BYTES_OF_AN_ENTRY: u64 = 56;
const EFFORT_OF_AN_ENTRY: u64 = 5;

/// An estimate from above.
#[derive(Clone, Copy)]
pub(crate) struct Size {
    pub bytes: u64,
    pub effort: u64,
}

impl Size {
    pub fn of(problem: &Qcsp) -> Self {
        let quay = Quay::new(problem, 0);
        let [tasks, stacks, stops] = [problem.tasks(), quay.stacks.len(), quay.stops.len()].map(|count| count as u64);
        let stretch = problem.margin as u64 + 1;
        let link = |task: usize, next: usize| {
            let apart = problem.bay[task].abs_diff(problem.bay[next]);
            if apart == 0 { 14 } else { 20 + 8 * stops.min(apart + stretch) }
        };
        let links = (0..problem.tasks()).flat_map(|task| problem.network().successors(task).map(move |it| (task, it)));
        let links: u64 = links.map(|(task, next)| link(task, next)).sum();
        let entries = problem.cranes() as u64 * (55 * tasks + 110 * stops + (70 + 20 * stretch) * stacks + links);
        Self { bytes: BYTES_OF_AN_ENTRY * entries, effort: EFFORT_OF_AN_ENTRY * entries }
    }
}
