//! Independent searches of one instance, one a thread.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::Duration;

use gantry_framework::__private::{Crew, room, tighter};
use gantry_framework::{Best, Controls, Goal, Outcome, Progress, Rng, Solver, StopReason};
use serde_json::Value;

use super::bracket::Bracket;
use crate::common::panics;
use crate::common::text::count;
use crate::report::number::exact;

const LOOK_FOR_INTERRUPT_EVERY: Duration = Duration::from_millis(20);
const UNCHECKED: &str = "the program gave no solution, so its objective is unchecked";

/// What all the searches came to.
#[derive(Default)]
pub(super) struct Finish {
    /// Of equally good solutions, that of the first search.
    pub best: Option<Best>,
    /// The tightest bound that a search proved.
    pub proved: Option<f64>,
    /// With several objectives, the solutions of all their fronts.
    pub documents: Vec<Value>,
    pub evaluations: u64,
    /// What did the work, such as "2 threads". A rival program has nothing here, as it counts no evaluations.
    pub effort: Option<String>,
    /// Each once.
    pub warnings: Vec<String>,
    pub failure: Option<String>,
}

impl Finish {
    /// Drops the proved bound if it is in doubt. The searches share their algorithm, so one's fault is that of all.
    fn doubt_proof(&mut self, goal: Goal) {
        if let Some((best, bound)) = self.best.as_ref().map(|best| best.objective).zip(self.proved)
            && room(goal, best, bound) < 0.0
        {
            let (best, bound) = (exact(best), exact(bound));
            self.failure
                .get_or_insert(format!("the algorithm claimed that no solution beats {bound}, but one has {best}"));
        }
        self.proved = self.proved.filter(|_| self.failure.is_none());
    }
}

/// The first search has `seed` itself, so that one job repeats a study's run of that seed.
fn seeds(seed: u64) -> impl Iterator<Item = u64> {
    let mut rng = Rng::new(seed);
    std::iter::once(seed).chain(std::iter::repeat_with(move || rng.bits()))
}

/// Runs `jobs` searches until their stop rules are met, one meets the bound or target, or `interrupt` is set.
///
/// They also end when one's proof meets another's best, or the objective of their `start`. `watch` is told often how
/// they stand together.
///
/// An external problem gets one search with so many workers instead, and a rival program is run once.
pub(super) fn race(
    solver: &Solver,
    seed: u64,
    jobs: usize,
    interrupt: &AtomicBool,
    start: Option<f64>,
    mut watch: impl FnMut(Bracket),
) -> Finish {
    let (over, goal) = (Arc::new(AtomicBool::new(false)), solver.instance().goal());
    let (crew, searches) = (Crew::new(jobs, 1), if solver.is_outsourced() || solver.is_rival() { 1 } else { jobs });
    let shared = Mutex::new(Bracket { best: start, proved: None });
    let together = || shared.lock().unwrap_or_else(PoisonError::into_inner);
    let search = |seed| {
        let mut told = Bracket::default();
        let tell = |progress: &Progress| {
            let own = Bracket { best: progress.best, proved: progress.bound };
            // Most steps change nothing, and take no lock.
            if std::mem::replace(&mut told, own) != own {
                let mut together = together();
                *together = together.narrowed(goal, own);
                over.fetch_or(together.is_closed(goal), Ordering::Relaxed);
            }
        };
        let controls = Controls::default().with_interrupt(Arc::clone(&over)).with_crew(Arc::clone(&crew));
        let outcome = panics::run(solver, seed, controls.with_observer(tell));
        if matches!(outcome, Ok(Outcome { reason: StopReason::Bound | StopReason::Target, .. })) {
            over.store(true, Ordering::Relaxed);
        }
        outcome
    };
    let (sender, receiver) = channel();
    let mut outcomes = Vec::new();
    thread::scope(|scope| {
        for (job, seed) in seeds(seed).take(searches).enumerate() {
            let sender = sender.clone();
            // A system that gives no more threads leaves fewer searches, which the result states.
            if thread::Builder::new().spawn_scoped(scope, move || sender.send((job, search(seed))).is_ok()).is_err() {
                break;
            }
        }
        drop(sender);
        loop {
            match receiver.recv_timeout(LOOK_FOR_INTERRUPT_EVERY) {
                Ok(outcome) => outcomes.push(outcome),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => break,
            }
            over.fetch_or(interrupt.load(Ordering::Relaxed), Ordering::Relaxed);
            // A copy, so that no search waits for the terminal.
            let now = *together();
            watch(now);
        }
    });
    if outcomes.is_empty() {
        outcomes.push((0, search(seed)));
    }
    outcomes.sort_by_key(|(job, _)| *job);

    let effort = if solver.is_outsourced() { count(jobs, "worker") } else { count(outcomes.len(), "thread") };
    let mut finish = Finish { effort: (!solver.is_rival()).then_some(effort), ..Finish::default() };
    for (_, outcome) in outcomes {
        match outcome {
            Ok(outcome) => {
                finish.evaluations = finish.evaluations.saturating_add(outcome.evaluations);
                finish.documents.extend(outcome.front.into_iter().map(|point| point.document));
                finish.proved = tighter(goal, finish.proved, outcome.bound);
                for warning in outcome.warnings.into_iter().chain(outcome.is_unchecked.then(|| UNCHECKED.to_owned())) {
                    if !finish.warnings.contains(&warning) {
                        finish.warnings.push(warning);
                    }
                }
                let cost = |best: &Option<Best>| best.as_ref().map_or(f64::INFINITY, |best| goal.cost(best.objective));
                if cost(&outcome.best) < cost(&finish.best) {
                    finish.best = outcome.best;
                }
            }
            Err(failure) => finish.failure = finish.failure.or(Some(failure)),
        }
    }
    finish.doubt_proof(goal);
    finish
}
