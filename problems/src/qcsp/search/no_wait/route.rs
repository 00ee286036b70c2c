//! One crane's visits, timed as if it were alone.

use super::stowage::Stowage;
use crate::qcsp::model::{Qcsp, Time, arrival};

/// Positions `from..to`, all in one bay.
#[derive(Clone, Copy, Default)]
pub(super) struct Visit {
    pub from: usize,
    pub to: usize,
    pub bay: i64,
    /// The crane waits until then, by the search's choice.
    pub not_before: Time,
    pub start: Time,
    pub end: Time,
}

#[derive(Clone, Default)]
pub(super) struct Route {
    pub visits: Vec<Visit>,
    /// 0 if there is no visit.
    pub finish: Time,
    pub lowest_bay: i64,
    pub highest_bay: i64,
}

impl Route {
    #[inline]
    pub fn copy_from(&mut self, other: &Self) {
        self.visits.clone_from(&other.visits);
        (self.finish, self.lowest_bay, self.highest_bay) = (other.finish, other.lowest_bay, other.highest_bay);
    }

    /// Drops empty visits, joins those that continue each other, and times them.
    #[inline]
    pub fn time(&mut self, problem: &Qcsp, stowage: &Stowage, crane: usize, has_late_cranes: bool) {
        let (mut clock, mut here, mut kept) = (problem.ready[crane], problem.origin[crane], 0_usize);
        // Far outside any vessel, yet safe to subtract from each other.
        (self.lowest_bay, self.highest_bay) = (i32::MAX.into(), i32::MIN.into());
        for index in 0..self.visits.len() {
            let Visit { from, to, bay, not_before, .. } = self.visits[index];
            if from == to {
                continue;
            }
            let mut start = clock + problem.travel * (bay - here).abs();
            if has_late_cranes && kept == 0 {
                start = arrival(problem, crane, bay, bay);
            }
            if kept > 0 && here == bay && self.visits[kept - 1].to == from {
                clock += stowage.work(from, to);
                (self.visits[kept - 1].to, self.visits[kept - 1].end) = (to, clock);
            } else {
                let not_before = if not_before > start { not_before } else { 0 };
                start = start.max(not_before);
                clock = start + stowage.work(from, to);
                self.visits[kept] = Visit { from, to, bay, not_before, start, end: clock };
                kept += 1;
            }
            (here, self.lowest_bay, self.highest_bay) = (bay, self.lowest_bay.min(bay), self.highest_bay.max(bay));
        }
        self.visits.truncate(kept);
        self.finish = if kept == 0 { 0 } else { clock };
    }
}
