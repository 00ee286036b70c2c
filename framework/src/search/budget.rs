//! Counting evaluations and time.
//!
//! The clock and the interrupt flag end a run only when evaluations are spent. A run that the clock ended can
//! therefore be replayed, by giving it the same number of evaluations.

use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use super::clock::Clock;
use super::{Stop, StopReason};

/// The most evaluations between two readings of the clock.
const LONGEST_STRIDE: u64 = 64;
const POLL_EVERY: Duration = Duration::from_micros(500);

pub(super) struct Budget {
    pub evaluations: u64,
    /// Generations completed after the first population.
    pub generation: u64,
    pub reason: Option<StopReason>,
    pub clock: Clock,
    limit: u64,
    generations: Option<u64>,
    was_progress_read: Cell<bool>,
    next_poll: u64,
    /// How far copies may put off `next_poll`.
    latest_poll: u64,
    stride: u64,
    /// The evaluations at the last poll, and the copies since.
    unpaid: u64,
    last_poll: Duration,
}

impl Budget {
    pub fn new(stop: &Stop, interrupt: Option<Arc<AtomicBool>>, pace: Vec<u64>) -> Self {
        Self {
            evaluations: 0,
            generation: 0,
            reason: None,
            clock: Clock::new(stop, interrupt, pace),
            limit: stop.evaluations.unwrap_or(u64::MAX),
            generations: stop.generations,
            was_progress_read: Cell::new(false),
            next_poll: 1,
            latest_poll: 1,
            stride: 1,
            unpaid: 0,
            last_poll: Duration::ZERO,
        }
    }

    /// A count comes before the clock, so that a time limit that is only a safety net leaves a run repeatable.
    pub fn progress(&self) -> Option<f64> {
        self.was_progress_read.set(true);
        let by_evaluations = (self.limit < u64::MAX).then(|| self.evaluations as f64 / self.limit as f64);
        let by_generations = self.generations.map(|all| self.generation as f64 / all as f64);
        let share = by_evaluations.into_iter().chain(by_generations).reduce(f64::max).or_else(|| self.clock.progress());
        // A generation that the last evaluation cut short may still ask, and `1 - progress` must stay above 0.
        share.map(|share| share.min(1.0 - 1e-9))
    }

    /// [`Outcome::pace`](super::Outcome::pace).
    pub fn pace(&self) -> Vec<u64> {
        if self.was_progress_read.get() { self.clock.pace(self.evaluations) } else { Vec::new() }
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

    /// Spends an evaluation on a copy. That takes no time, so it must not make a slow decoder look quick.
    #[inline]
    pub fn spend_on_copy(&mut self) {
        self.unpaid = self.unpaid.saturating_add(1);
        self.next_poll = self.next_poll.saturating_add(1).min(self.latest_poll);
        self.spend(1);
    }

    /// Whether the run is over, or the clock or an interrupt will end it with its next evaluation.
    pub fn is_overdue(&mut self) -> bool {
        let rings = self.clock.rings(self.clock.alarm.started.elapsed()).is_some();
        if rings {
            self.next_poll = 0;
        }
        rings || self.reason.is_some()
    }

    pub fn remaining(&self) -> u64 {
        if self.reason.is_some() { 0 } else { self.limit.min(self.clock.last_tick()).saturating_sub(self.evaluations) }
    }

    /// Looks at the limits, after evaluations have been counted without [`Budget::spend`].
    pub fn catch_up(&mut self) {
        if self.reason.is_none() {
            self.poll();
        }
    }

    pub fn is_interrupted(&self) -> bool {
        self.clock.alarm.is_interrupted()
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
        let elapsed = self.clock.alarm.started.elapsed();
        self.reason = self.clock.advance(elapsed, self.evaluations);
        let quick = elapsed.saturating_sub(self.last_poll) < POLL_EVERY;
        let longer = self.evaluations.saturating_sub(self.unpaid).min(self.stride) * 2;
        self.stride = if quick { longer.clamp(self.stride, LONGEST_STRIDE) } else { (self.stride / 4).max(1) };
        (self.last_poll, self.unpaid) = (elapsed, self.evaluations);
        self.latest_poll = self.evaluations.saturating_add(LONGEST_STRIDE).min(self.limit).min(self.clock.next_tick());
        self.next_poll = self.evaluations.saturating_add(self.stride).min(self.latest_poll);
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::Ordering;

    use super::*;

    #[test]
    fn copies_neither_hide_an_interrupt_nor_delay_it_past_the_next_decoding() {
        let until_noticed = |spend: fn(&mut Budget)| {
            let flag = Arc::new(AtomicBool::new(false));
            let mut budget = Budget::new(&Stop::default(), Some(Arc::clone(&flag)), Vec::new());
            (0..1000).for_each(|_| budget.spend_on_copy());
            flag.store(true, Ordering::Relaxed);
            (0..1000).for_each(|_| spend(&mut budget));
            assert_eq!(budget.reason, Some(StopReason::Interrupted));
            budget.evaluations - 1000
        };
        assert_eq!(until_noticed(|budget| budget.spend(1)), 1);
        assert!(until_noticed(Budget::spend_on_copy) <= LONGEST_STRIDE);
    }
}
