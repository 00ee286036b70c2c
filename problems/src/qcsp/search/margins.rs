//! What each task needs before and after it, whatever the schedule.

use super::Network;
use crate::qcsp::model::{Qcsp, Time};

/// The time that must pass before each task starts, and after it ends.
pub(crate) struct Margins {
    pub head: Vec<Time>,
    pub tail: Vec<Time>,
}

impl Margins {
    pub fn new(problem: &Qcsp, network: &Network) -> Self {
        let mut head: Vec<_> = problem.bay.iter().map(|&bay| first_arrival(problem, bay)).collect();
        let mut tail = vec![0; problem.tasks()];
        let gap = |one: usize, other: usize| least_gap(problem, problem.bay[one], problem.bay[other]);
        for task in network.topological.iter().map(|&task| task as usize) {
            for next in network.successors(task) {
                head[next] = head[next].max(head[task] + problem.duration[task] + gap(task, next));
            }
        }
        for task in network.topological.iter().rev().map(|&task| task as usize) {
            for next in network.successors(task) {
                tail[task] = tail[task].max(gap(task, next) + problem.duration[next] + tail[next]);
            }
        }
        Self { head, tail }
    }
}

/// When the first crane could be at `bay`.
pub(super) fn first_arrival(problem: &Qcsp, bay: i64) -> Time {
    (0..problem.cranes()).map(|crane| arrival(problem, crane, bay, bay)).min().unwrap_or(0)
}

/// When `crane` could be somewhere from bay `low` to bay `high`.
pub(crate) fn arrival(problem: &Qcsp, crane: usize, low: i64, high: i64) -> Time {
    let origin = problem.origin[crane];
    problem.ready[crane] + problem.travel * (origin - origin.clamp(low, high)).abs()
}

/// The least time between tasks in two bays, whichever cranes do them.
fn least_gap(problem: &Qcsp, one: i64, other: i64) -> Time {
    let apart = (one - other).abs();
    let by_two_cranes = if problem.cranes() > 1 { (problem.margin + 1 - apart).max(0) } else { apart };
    problem.travel * apart.min(by_two_cranes)
}
