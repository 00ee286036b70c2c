//! What each task needs before and after it, whatever the schedule.

use super::derived::HeadsAndTails;
use super::time::Time;
use super::vessel::{Qcsp, place};

/// Looking further along the rail for late cranes would make bounds cost the square of the number of cranes.
const CRANES_HEEDED: usize = 12;

impl Qcsp {
    #[inline]
    pub(crate) fn heads_and_tails(&self) -> &HeadsAndTails {
        self.derived.heads_and_tails.get_or_init(|| HeadsAndTails::new(self))
    }
}

impl HeadsAndTails {
    fn new(problem: &Qcsp) -> Self {
        let network = problem.network();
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
pub(crate) fn first_arrival(problem: &Qcsp, bay: i64) -> Time {
    (0..problem.cranes()).map(|crane| arrival(problem, crane, bay, bay)).min().unwrap_or(0)
}

/// When `crane` could be somewhere from bay `low` to bay `high`, at the earliest.
pub(crate) fn arrival(problem: &Qcsp, crane: usize, low: i64, high: i64) -> Time {
    way_clear(problem, crane, problem.origin[crane].clamp(low, high)).take(CRANES_HEEDED).max().unwrap_or(0)
}

/// When `crane` could be at `bay`, and then when each crane in its way, the nearest first, could have made room.
pub(crate) fn way_clear(problem: &Qcsp, crane: usize, bay: i64) -> impl Iterator<Item = Time> {
    let (goal, heading) = (place(problem, crane, bay), if bay < problem.origin[crane] { -1 } else { 1 });
    let in_turn = std::iter::successors(Some(crane), move |other| other.checked_add_signed(heading));
    in_turn.map_while(move |other| {
        let journey = heading as i64 * (goal - place(problem, other, *problem.origin.get(other)?));
        (journey > 0 || other == crane).then(|| problem.ready[other] + problem.travel * journey)
    })
}

/// The least time between tasks in two bays, whichever cranes do them.
fn least_gap(problem: &Qcsp, one: i64, other: i64) -> Time {
    let apart = (one - other).abs();
    let by_two_cranes = if problem.cranes() > 1 { (problem.margin + 1 - apart).max(0) } else { apart };
    problem.travel * apart.min(by_two_cranes)
}
