//! Counting evaluations and time.
//!
//! The clock and the interrupt flag end a run only when evaluations are spent. A run that the clock ended can
//! therefore be replayed, by giving it the same number of evaluations.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use super::{Stop, StopReason};

/// The most evaluations between two readings of the clock.
const LONGEST_STRIDE: u64 = 64;
const POLL_EVERY: Duration = Duration::from_micros(500);

pub(super) struct Budget {
    pub evaluations: u64,
    pub reason: Option<StopReason>,
    pub alarm: Alarm,
    limit: u64,
    next_poll: u64,
    stride: u64,
    last_poll: Duration,
}

/// The reasons to stop that come from outside the search.
pub(super) struct Alarm {
    pub started: Instant,
    time: Duration,
    interrupt: Option<Arc<AtomicBool>>,
}

impl Alarm {
    pub fn rings(&self, elapsed: Duration) -> Option<StopReason> {
        if self.interrupt.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed)) {
            return Some(StopReason::Interrupted);
        }
        (elapsed >= self.time).then_some(StopReason::Time)
    }
}

impl Budget {
    pub fn new(stop: &Stop, interrupt: Option<Arc<AtomicBool>>) -> Self {
        Self {
            evaluations: 0,
            reason: None,
            alarm: Alarm { started: Instant::now(), time: stop.time.unwrap_or(Duration::MAX), interrupt },
            limit: stop.evaluations.unwrap_or(u64::MAX),
            next_poll: 1,
            stride: 1,
            last_poll: Duration::ZERO,
        }
    }

    #[inline]
    pub fn spend(&mut self, evaluations: u64) {
        if self.reason.is_none() {
            self.evaluations = self.evaluations.saturating_add(evaluations);
            if self.evaluations >= self.next_poll {
                self.poll();
            }
        }
    }

    /// Whether the run is over, or the clock or an interrupt will end it with its next evaluation.
    pub fn is_overdue(&mut self) -> bool {
        let rings = self.alarm.rings(self.alarm.started.elapsed()).is_some();
        if rings {
            self.next_poll = 0;
        }
        rings || self.reason.is_some()
    }

    pub fn remaining(&self) -> u64 {
        if self.reason.is_some() { 0 } else { self.limit - self.evaluations }
    }

    pub fn stop(&mut self, reason: StopReason) {
        self.reason.get_or_insert(reason);
    }

    #[cold]
    fn poll(&mut self) {
        if self.evaluations >= self.limit {
            self.evaluations = self.limit;
            return self.stop(StopReason::Evaluations);
        }
        let elapsed = self.alarm.started.elapsed();
        self.reason = self.alarm.rings(elapsed);
        let quick = elapsed.saturating_sub(self.last_poll) < POLL_EVERY;
        self.stride = if quick { (2 * self.stride).min(LONGEST_STRIDE) } else { (self.stride / 4).max(1) };
        self.last_poll = elapsed;
        self.next_poll = self.evaluations.saturating_add(self.stride).min(self.limit);
    }
}
