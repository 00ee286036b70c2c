//! Judging a partial schedule by the time that its cranes have to spare.

use super::tree::Lane;
use crate::qcsp::model::{Qcsp, Time};

/// The work left in each bay that has tasks, from left to right.
pub(super) struct Outlook<'a> {
    problem: &'a Qcsp,
    bays: Vec<i64>,
    /// Each task's position in `bays`.
    pub stack_of: Vec<usize>,
    /// For each bay, the end of the stretch from there on that has room for one crane only.
    stretch_end: Vec<usize>,
    pub work: Vec<Time>,
    work_before: Vec<Time>,
}

impl<'a> Outlook<'a> {
    pub fn new(problem: &'a Qcsp) -> Self {
        let mut bays = problem.bay.clone();
        bays.sort_unstable();
        bays.dedup();
        Self {
            problem,
            stack_of: problem.bay.iter().map(|bay| bays.partition_point(|other| other < bay)).collect(),
            stretch_end: bays.iter().map(|bay| bays.partition_point(|other| *other <= bay + problem.margin)).collect(),
            work: vec![0; bays.len()],
            work_before: vec![0; bays.len() + 1],
            bays,
        }
    }

    /// The spare time after likely travel, or `None` if some stretch of bays surely cannot be done by `target`.
    #[inline]
    pub fn spare_time(&mut self, lanes: &[Lane], clock: Time, target: Time) -> Option<Time> {
        let mut total = 0;
        for (before, work) in self.work_before[1..].iter_mut().zip(&self.work) {
            total += work;
            *before = total;
        }
        let latest = lanes.iter().map(|lane| lane.free).fold(clock, Time::max);
        for (first, &end) in self.stretch_end.iter().enumerate() {
            let work = self.work_before[end] - self.work_before[first];
            if work > 0 && latest + work > target {
                let stretch = self.bays[first]..=self.bays[first] + self.problem.margin;
                let inside = lanes.iter().filter(|lane| stretch.contains(&lane.bay.into()));
                if inside.map(|lane| lane.free).fold(clock, Time::max) + work > target {
                    return None;
                }
            }
        }

        // If the cranes keep their order, each must reach the work that those on either side have no time for.
        let time_of = |lane: &Lane| (target - lane.free.max(clock)).max(0);
        let all: Time = lanes.iter().map(time_of).sum();
        let (mut on_left, mut low, mut high, mut spare) = (0, 0, 0, -total);
        for lane in lanes {
            let on_right = all - on_left - time_of(lane);
            let mut journey = 0;
            if on_left + on_right < total {
                while self.work_before[low + 1] <= on_left {
                    low += 1;
                }
                while total - self.work_before[high + 1] > on_right {
                    high += 1;
                }
                let here = i64::from(lane.bay);
                let (left, right) = ((here - self.bays[low]).max(0), (self.bays[high] - here).max(0));
                journey = self.problem.travel * (left + right + left.min(right));
            }
            spare += (target - (lane.free + journey).max(clock)).max(0);
            on_left += time_of(lane);
        }
        Some(spare)
    }
}
