//! A schedule from outside, on its way to becoming a genome.

use gantry_framework::{Decoder, Permutation};

use super::plan::{Plan, sort_by_start};
use crate::qcsp::model::{Qcsp, Schedule, Time};

/// A schedule that has passed the checker, by task.
pub(super) struct Given {
    pub crane: Vec<usize>,
    /// To the nearest tick.
    pub start: Vec<Time>,
    /// The tasks by their starts. Each comes after all that it had to wait for.
    pub order: Permutation,
}

impl Given {
    pub fn new(problem: &Qcsp, schedule: &Schedule) -> Self {
        let tasks = problem.tasks();
        let (mut crane, mut start) = (vec![0; tasks], vec![0; tasks]);
        for row in &schedule.tasks {
            (crane[row.task - 1], start[row.task - 1]) = (row.crane - 1, problem.in_ticks(row.start));
        }
        let mut order = Permutation::identity(tasks);
        sort_by_start(problem, &mut order, &start);
        Self { crane, start, order }
    }

    /// The schedule's cranes, with the tasks in `order`.
    pub fn plan(&self, problem: &Qcsp, order: Permutation) -> Plan {
        Plan { crane: self.crane.iter().map(|&crane| crane as u32).collect(), order, cranes: problem.cranes() }
    }
}

/// The genome that `decoder` makes the best schedule of: `first`, unless one of `others` beats it.
pub(super) fn best_of<D: Decoder<Problem = Qcsp>>(
    decoder: &D,
    problem: &Qcsp,
    first: D::Genome,
    others: impl IntoIterator<Item = D::Genome>,
) -> D::Genome {
    let mut workspace = decoder.workspace(problem);
    let mut judged = |genome| {
        let evaluation = decoder.evaluate(problem, &genome, &mut workspace);
        ((evaluation.objective().unwrap_or(f64::INFINITY), evaluation.guide()), genome)
    };
    let first = judged(first);
    others.into_iter().map(judged).fold(first, |best, other| if other.0 < best.0 { other } else { best }).1
}
