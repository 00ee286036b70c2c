//! Independent searches of one instance, one a thread.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::thread;
use std::time::Duration;

use gantry_framework::__private::Crew;
use gantry_framework::{Best, Controls, Outcome, Rng, Solver, StopReason};
use serde_json::Value;

use crate::common::panics;
use crate::common::text::count;

const LOOK_FOR_INTERRUPT_EVERY: Duration = Duration::from_millis(20);
const UNCHECKED: &str = "the program gave no solution, so its objective is unchecked";

/// What all the searches came to.
#[derive(Default)]
pub(super) struct Finish {
    /// Of equally good solutions, that of the first search.
    pub best: Option<Best>,
    /// With several objectives, the solutions of all their fronts.
    pub documents: Vec<Value>,
    pub evaluations: u64,
    /// What did the work, such as "2 threads". A rival program has nothing here, as it counts no evaluations.
    pub effort: Option<String>,
    pub warnings: Vec<String>,
    pub failure: Option<String>,
}

/// The first search has `seed` itself, so that one job repeats a study's run of that seed.
fn seeds(seed: u64) -> impl Iterator<Item = u64> {
    let mut rng = Rng::new(seed);
    std::iter::once(seed).chain(std::iter::repeat_with(move || rng.bits()))
}

/// Runs `jobs` searches until their stop rules are met, one meets the bound or target, or `interrupt` is set.
///
/// An external problem gets one search with so many workers instead, and a rival program is run once.
pub(super) fn race(solver: &Solver, seed: u64, jobs: usize, interrupt: &AtomicBool) -> Finish {
    let (over, goal) = (Arc::new(AtomicBool::new(false)), solver.instance().goal());
    let (crew, searches) = (Crew::new(jobs, 1), if solver.is_outsourced() || solver.is_rival() { 1 } else { jobs });
    let search = |seed| {
        let controls = Controls::default().with_interrupt(Arc::clone(&over)).with_crew(Arc::clone(&crew));
        let outcome = panics::run(solver, seed, controls);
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
                finish.warnings.extend(outcome.warnings);
                finish.warnings.extend(outcome.is_unchecked.then(|| UNCHECKED.to_owned()));
                let cost = |best: &Option<Best>| best.as_ref().map_or(f64::INFINITY, |best| goal.cost(best.objective));
                if cost(&outcome.best) < cost(&finish.best) {
                    finish.best = outcome.best;
                }
            }
            Err(failure) => finish.failure = finish.failure.or(Some(failure)),
        }
    }
    finish
}
