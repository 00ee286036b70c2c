//! The limits on time, and how far a run is through them.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use super::{Stop, StopReason};

/// Progress by the clock moves in so many steps, so that a run can keep the moment of each.
const TICKS: usize = 100;
/// Asking for processor time is a call to the system, which costs as much as dozens of quick evaluations.
const ASK_EVERY: Duration = Duration::from_micros(200);

/// The reasons to stop that come from outside the search, as any thread sees them.
pub(super) struct Alarm {
    pub started: Instant,
    time: Duration,
    interrupt: Option<Arc<AtomicBool>>,
}

impl Alarm {
    pub fn rings(&self, elapsed: Duration) -> Option<StopReason> {
        if self.is_interrupted() {
            return Some(StopReason::Interrupted);
        }
        (elapsed >= self.time).then_some(StopReason::Time)
    }

    pub fn is_interrupted(&self) -> bool {
        self.interrupt.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed))
    }

    /// Puts the clock forward, unless it is past `elapsed` already.
    pub fn skip_to(&mut self, elapsed: Duration) {
        self.started = Instant::now().checked_sub(elapsed).map_or(self.started, |earlier| earlier.min(self.started));
    }
}

/// The processor time that the calling thread has used since it began.
pub(super) fn thread_time() -> Duration {
    cpu_time::ThreadTime::now().as_duration()
}

struct Processor {
    limit: Duration,
    began: Duration,
    /// What other threads did for the run.
    helped: Duration,
    share: f64,
    ask_at: Duration,
}

impl Processor {
    fn used(&self) -> Duration {
        thread_time().saturating_sub(self.began) + self.helped
    }
}

pub(super) struct Clock {
    pub alarm: Alarm,
    processor: Option<Processor>,
    /// The evaluations at each tick: those seen so far, or in a replay all of them. Empty if the run has no time limit.
    pace: Vec<u64>,
    ticks: usize,
    is_replay: bool,
}

impl Clock {
    /// With the `pace` of an earlier run, that takes the place of the time.
    pub fn new(stop: &Stop, interrupt: Option<Arc<AtomicBool>>, pace: Vec<u64>) -> Self {
        let is_replay = !pace.is_empty();
        let [time, cpu_time] = [stop.time, stop.cpu_time].map(|limit| limit.filter(|_| !is_replay));
        let (helped, ask_at) = Default::default();
        Self {
            alarm: Alarm { started: Instant::now(), time: time.unwrap_or(Duration::MAX), interrupt },
            processor: cpu_time.map(|limit| Processor { limit, began: thread_time(), helped, share: 0.0, ask_at }),
            pace: if time.or(cpu_time).is_some() { vec![0; TICKS] } else { pace },
            ticks: 0,
            is_replay,
        }
    }

    /// Whether it is time to stop. This changes nothing that a search can see.
    pub fn rings(&mut self, elapsed: Duration) -> Option<StopReason> {
        self.alarm.rings(elapsed).or_else(|| (self.processor_share(elapsed) >= 1.0).then_some(StopReason::Time))
    }

    /// Moves on to the present, when `evaluations` have been spent, and says whether it is time to stop.
    pub fn advance(&mut self, elapsed: Duration, evaluations: u64) -> Option<StopReason> {
        let reason = self.rings(elapsed);
        if self.is_replay {
            self.ticks += self.pace[self.ticks..].iter().take_while(|&&tick| tick <= evaluations).count();
            return reason.or((self.ticks == self.pace.len()).then_some(StopReason::Time));
        }
        if !self.pace.is_empty() {
            let share = elapsed.div_duration_f64(self.alarm.time).max(self.processor_share(elapsed));
            // The last tick is the end of the run, and nothing else.
            let passed = if reason.is_some() { TICKS } else { (TICKS - 1).min((share * TICKS as f64) as usize) };
            while self.ticks < passed {
                self.pace[self.ticks] = evaluations;
                self.ticks += 1;
            }
        }
        reason
    }

    fn processor_share(&mut self, elapsed: Duration) -> f64 {
        let Some(processor) = &mut self.processor else { return 0.0 };
        if elapsed >= processor.ask_at {
            let used = processor.used();
            processor.share = if used >= processor.limit { 1.0 } else { used.div_duration_f64(processor.limit) };
            processor.ask_at = elapsed + ASK_EVERY;
        }
        processor.share
    }

    pub fn processor_time_left(&self) -> Option<Duration> {
        self.processor.as_ref().map(|processor| processor.limit.saturating_sub(processor.used()))
    }

    /// Counts processor time that another thread spent on the run.
    pub fn charge(&mut self, time: Duration) {
        self.processor.iter_mut().for_each(|processor| processor.helped += time);
    }

    /// The evaluations at which a replay must look at the clock next.
    pub fn next_tick(&self) -> u64 {
        self.pace.get(self.ticks).copied().filter(|_| self.is_replay).unwrap_or(u64::MAX)
    }

    /// The evaluations after which a replay's time is up.
    pub fn last_tick(&self) -> u64 {
        self.pace.last().copied().filter(|_| self.is_replay).unwrap_or(u64::MAX)
    }

    /// The share of the time that has passed, if there is a limit.
    pub fn progress(&self) -> Option<f64> {
        (!self.pace.is_empty()).then(|| self.ticks as f64 / self.pace.len() as f64)
    }

    /// The pace of a run that ended after `evaluations`. The ticks that it never saw lie just past its end.
    pub fn pace(&self, evaluations: u64) -> Vec<u64> {
        let mut pace = self.pace.clone();
        pace[self.ticks..].fill(evaluations.saturating_add(1));
        pace
    }
}
