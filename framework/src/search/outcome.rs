//! What a run tells the outside, while it goes and when it ends.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use serde::de::DeserializeOwned;
use serde_json::Value;

use super::{Series, StopReason};
use crate::ConfigError;
use crate::pareto::Points;
use crate::program::Crew;

/// A finished run.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// The best feasible solution, if any was found. With several objectives there is `front` in its place.
    pub best: Option<Best>,
    /// With several objectives, the feasible members of the last population that no other dominates. Of those with
    /// equal objectives it has one. They are sorted by the first objective, the best first.
    pub front: Vec<TradeOff>,
    /// The front as it was each time that the evaluations had grown by a quarter, oldest first.
    pub earlier_fronts: Vec<Snapshot>,
    /// The tightest bound that was [proved](crate::Search::prove_bound), if any. The problem's own is
    /// [`Instance::bound`](crate::Instance::bound).
    pub bound: Option<f64>,
    /// Evaluations spent.
    pub evaluations: u64,
    /// Generations completed after the first population.
    pub generations: u64,
    /// Time on the clock.
    pub elapsed: Duration,
    /// Why it ended.
    pub reason: StopReason,
    /// The improvements, oldest first. Of those within 12% of each other in evaluations, some are left out.
    pub trace: Vec<Improvement>,
    /// A hash of every fitness that the run met. Two runs that share it took the same course.
    pub digest: u64,
    /// What plugins recorded, in the order in which the names first came.
    pub series: Vec<Series>,
    /// The evaluations at each hundredth of the time limit, for [`Controls::with_pace`]. Empty unless the run had a
    /// time limit and something read its progress.
    pub pace: Vec<u64>,
    /// What went wrong without failing the run, such as points that a worker could not evaluate.
    pub warnings: Vec<String>,
    /// Whether `best` is only a rival program's word: its document then holds an objective and no solution.
    pub is_unchecked: bool,
}

/// A rival program's result.
pub(crate) struct Report {
    pub best: Option<Best>,
    pub is_unchecked: bool,
    /// Its own time, without that of the check.
    pub elapsed: Duration,
}

/// A solution that the problem's checker has passed, but see [`Outcome::is_unchecked`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Best {
    /// Its objective.
    pub objective: f64,
    /// The solution as JSON, in the form that [`Instance::check`](crate::Instance::check) takes.
    pub document: Value,
}

impl Best {
    /// The solution in the problem's own [`Solution`](crate::Problem::Solution) type.
    pub fn solution<S: DeserializeOwned>(&self) -> Result<S, ConfigError> {
        crate::problem::read_solution(&self.document)
    }
}

/// A point of a front: a solution that the problem's checker has passed.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TradeOff {
    /// The value of each of [`Instance::objectives`](crate::Instance::objectives).
    pub objectives: Vec<f64>,
    /// The solution as JSON, as in [`Best::document`].
    pub document: Value,
}

impl TradeOff {
    /// The solution in the problem's own [`Solution`](crate::Problem::Solution) type.
    pub fn solution<S: DeserializeOwned>(&self) -> Result<S, ConfigError> {
        crate::problem::read_solution(&self.document)
    }
}

/// A front on the way. Its solutions are not kept.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Snapshot {
    /// Evaluations spent until then.
    pub evaluations: u64,
    /// Time on the clock until then.
    pub elapsed: Duration,
    /// The objectives of its points.
    pub points: Points,
}

/// A new best objective.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Improvement {
    /// Evaluations spent until then.
    pub evaluations: u64,
    /// Time on the clock until then.
    pub elapsed: Duration,
    /// The objective.
    pub objective: f64,
}

/// A run that a plugin broke, by a panic, a NaN, an invalid genome, a false bound or a solution that fails the check.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the {kind} `{plugin}` {fault}")]
#[non_exhaustive]
pub struct Failure {
    /// The plugin's role, such as "mutation".
    pub kind: &'static str,
    /// The plugin's name.
    pub plugin: &'static str,
    /// What it did.
    pub fault: String,
}

/// Where a run stands.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// Generations completed after the first population.
    pub generation: u64,
    /// Evaluations spent.
    pub evaluations: u64,
    /// The best feasible objective so far. With several, the greatest hypervolume if a stop rule goes by that.
    pub best: Option<f64>,
    /// [`Outcome::bound`] so far.
    pub bound: Option<f64>,
}

/// Watches a run. A closure that takes `&Progress` is one.
pub trait Observer {
    /// Called after the first population and after each generation, the unfinished last one included.
    fn observe(&mut self, progress: &Progress);
}

impl<F: FnMut(&Progress)> Observer for F {
    fn observe(&mut self, progress: &Progress) {
        self(progress);
    }
}

/// Ways to watch a run and to end it early.
#[derive(Default)]
pub struct Controls<'a> {
    pub(super) observers: Vec<Box<dyn Observer + 'a>>,
    pub(super) interrupt: Option<Arc<AtomicBool>>,
    pub(super) pace: Vec<u64>,
    pub(super) crew: Option<Arc<Crew>>,
    pub(super) journal: Option<PathBuf>,
}

impl<'a> Controls<'a> {
    /// Adds an observer.
    #[must_use]
    pub fn with_observer(mut self, observer: impl Observer + 'a) -> Self {
        self.observers.push(Box::new(observer));
        self
    }

    /// Ends the run, with its best solution so far, soon after `flag` is set.
    #[must_use]
    pub fn with_interrupt(mut self, flag: Arc<AtomicBool>) -> Self {
        self.interrupt = Some(flag);
        self
    }

    /// Puts the [`Outcome::pace`] of an earlier run in the place of the clock, so that this one repeats it exactly.
    #[must_use]
    pub fn with_pace(mut self, pace: Vec<u64>) -> Self {
        self.pace = pace;
        self
    }

    /// Where the workers of an `external` problem come from. Without a crew, the run has one of its own.
    #[doc(hidden)]
    #[must_use]
    pub fn with_crew(self, crew: Arc<Crew>) -> Self {
        Self { crew: Some(crew), ..self }
    }

    /// The file in which such a run keeps its workers' answers, and finds them when it is begun again.
    #[doc(hidden)]
    #[must_use]
    pub fn with_journal(self, path: PathBuf) -> Self {
        Self { journal: Some(path), ..self }
    }
}
