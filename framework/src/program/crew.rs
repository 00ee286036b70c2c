//! Sharing workers among the runs of a study.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::objective::Workers;
use super::worker::Worker;

/// So many seats for workers. Each run has one, and the seats that no run is left for go to those that still run.
///
/// A worker outlives its run, and serves the next one that has its objective. Dropping the crew ends them all.
pub struct Crew {
    seats: usize,
    /// What each run with a time limit gets. More workers would take it further, so all get the same.
    timed_seats: usize,
    state: Mutex<State>,
}

struct State {
    runs_left: usize,
    /// The seats that runs have beyond their first.
    lent: usize,
    /// The oldest first.
    idle: Vec<Worker>,
}

impl Crew {
    /// The crew of a study that has so many `runs` in all. It expects one of them.
    pub fn new(seats: usize, runs: usize) -> Arc<Self> {
        Arc::new(Self {
            seats,
            timed_seats: seats / runs.max(1),
            state: Mutex::new(State { runs_left: 1, lent: 0, idle: Vec::new() }),
        })
    }

    /// At most so many runs may go at a time.
    pub fn seats(&self) -> usize {
        self.seats
    }

    /// Says how many runs come next.
    pub fn expect(&self, runs: usize) {
        self.state().runs_left = runs;
    }

    /// Says that one of them has ended.
    pub fn end_run(&self) {
        let mut state = self.state();
        state.runs_left = state.runs_left.saturating_sub(1);
    }

    /// Gives one more seat to a run that has `held`, if it may.
    pub(super) fn lend_seat(&self, held: usize, is_timed: bool) -> bool {
        let mut state = self.state();
        let share = if is_timed { self.timed_seats } else { self.seats.div_ceil(state.runs_left.max(1)) };
        let is_granted = held < share && state.runs_left.max(1) + state.lent < self.seats;
        state.lent += usize::from(is_granted);
        is_granted
    }

    /// An idle worker of this `kind`. If there is none, another makes room for the one that the caller will start.
    pub(super) fn take(&self, kind: &Arc<Workers>) -> Option<Worker> {
        let mut state = self.state();
        if let Some(place) = state.idle.iter().position(|worker| Arc::ptr_eq(&worker.kind, kind)) {
            return Some(state.idle.remove(place));
        }
        let count = state.idle.len().min(1);
        let oldest = state.idle.drain(..count).collect();
        drop(state);
        Worker::dismiss(oldest);
        None
    }

    /// Takes back the `seats` of a run, and its idle workers.
    pub(super) fn take_back(&self, seats: usize, workers: Vec<Worker>) {
        let mut state = self.state();
        state.lent -= seats - 1;
        state.idle.extend(workers);
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Drop for Crew {
    fn drop(&mut self) {
        Worker::dismiss(std::mem::take(&mut self.state().idle));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The seats that one more run can get.
    fn seats(crew: &Crew, is_timed: bool) -> usize {
        (1..).find(|&held| !crew.lend_seat(held, is_timed)).unwrap()
    }

    #[test]
    fn spare_seats_are_shared_out_but_evenly_among_timed_runs() {
        for (is_timed, expected, at_last) in [(false, [3, 3, 2], 8), (true, [2, 2, 2], 2)] {
            let crew = Crew::new(8, 3);
            crew.expect(3);
            let held = [(); 3].map(|()| seats(&crew, is_timed));
            assert_eq!(held, expected);
            held.into_iter().for_each(|held| crew.take_back(held, Vec::new()));
            (0..2).for_each(|_| crew.end_run());
            assert_eq!(seats(&crew, is_timed), at_last);
            crew.take_back(at_last, Vec::new());
            crew.expect(8);
            assert_eq!(seats(&crew, is_timed), 1);
        }
    }
}
