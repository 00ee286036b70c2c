//! A study as plain data: all that the statistics know of it.
//!
//! Variants and instances are referred to by their position in [`Dataset::variants`] and [`Dataset::instances`].

use std::sync::Arc;

use super::fronts::{Front, TradeOffs};
pub(crate) use super::outcome::Outcome;
use super::recorded::Series;
use super::tuning::Tuning;

/// The runs of some variants on some instances.
#[derive(Clone, Debug, Default)]
pub(crate) struct Dataset {
    pub name: String,
    /// What the objective is called, such as "makespan".
    pub objective: String,
    pub maximise: bool,
    /// The varied keys, such as "algorithm.crossover", in the order to show them. May be empty.
    pub keys: Vec<String>,
    /// Names are unique.
    pub variants: Vec<Variant>,
    /// Names are unique.
    pub instances: Vec<Instance>,
    /// Those that every variant has on every instance. Empty for runs from elsewhere, which need not share any.
    pub seeds: Vec<u64>,
    /// The variant that every other is compared with.
    pub baseline: Option<usize>,
    /// The names of the groups that instances are put in, in the order to show them. May be empty.
    pub families: Vec<String>,
    /// Every planned run, finished or not, in the order to list them.
    pub runs: Vec<Run>,
    pub path: Option<AblationPath>,
    /// How the variants were found, if by tuning.
    pub tuning: Option<Tuning>,
}

/// One configuration. The design (grid, one factor at a time, named, path) is read off the levels.
#[derive(Clone, Debug, Default)]
pub(crate) struct Variant {
    pub name: String,
    /// The value of each of [`Dataset::keys`], inherited values included; `None` where the key does not apply.
    pub levels: Vec<Option<String>>,
    pub origin: Origin,
    /// Whether its runs come without these figures, as those of another tool may.
    pub lacks_evaluations: bool,
    pub lacks_seconds: bool,
    /// Whether it is another program that the study ran, and in how many runs that gave no solution for its objective.
    pub is_rival: bool,
    pub unchecked_runs: usize,
    /// Its runs that ended with a warning, and the first of those by its position in [`Dataset::runs`].
    pub warned_runs: usize,
    pub first_warning: Option<(usize, String)>,
}

/// Where a variant's results come from, which decides the tests that they allow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    /// The variants of the study with this number start alike under one seed, so their runs are paired.
    Study(usize),
    /// Its seeds only tell its runs apart.
    Independent,
    /// It has one figure an instance, which may stand for any number of runs.
    Published,
}

impl Default for Origin {
    fn default() -> Self {
        Self::Study(0)
    }
}

impl Dataset {
    pub fn is_published(&self, variant: usize) -> bool {
        self.variants[variant].origin == Origin::Published
    }

    pub fn has_fronts(&self) -> bool {
        self.instances.iter().any(|instance| instance.trade_offs.is_some())
    }

    pub fn has_bounds(&self) -> bool {
        self.runs.iter().any(|run| run.bound.is_some())
    }

    /// Whether the runs tell how they got to their results.
    pub fn has_traces(&self) -> bool {
        self.runs.iter().any(|run| !run.trace.points().is_empty())
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Instance {
    pub name: String,
    pub best_known: Option<f64>,
    /// A hash of the content, shown so that a reader can tell they have the same instance.
    pub hash: String,
    /// What tells it from the others in its file, which have the same `hash`.
    pub label: String,
    pub best: Option<BestSolution>,
    /// A position in [`Dataset::families`], if there are any.
    pub family: usize,
    /// Only with several objectives. Each run's objective is then the hypervolume of its front.
    pub trade_offs: Option<TradeOffs>,
}

/// The best solution that any run found for an instance.
#[derive(Clone, Debug, Default)]
pub(crate) struct BestSolution {
    pub variant: usize,
    pub seed: u64,
    pub objective: f64,
    /// The solution as a JSON document, or a line for each of a front.
    pub json: String,
    /// A whole SVG document.
    pub picture: Option<String>,
}

/// One variant on one instance with one seed.
#[derive(Clone, Debug, Default)]
pub(crate) struct Run {
    pub variant: usize,
    pub instance: usize,
    pub seed: u64,
    pub outcome: Outcome,
    /// What its algorithm proved that no solution beats.
    pub bound: Option<f64>,
    pub evaluations: u64,
    pub generations: u64,
    pub seconds: f64,
    /// Why the search ended, in a word such as "generations", "time" or "target"; empty if it did not.
    pub stop: Box<str>,
    pub trace: Trace,
    /// What its plugins recorded. Names are unique.
    pub series: Box<[Series]>,
    pub front: Option<Arc<Front>>,
}

/// The improvements of one run, oldest first.
#[derive(Clone, Debug, Default)]
pub(crate) struct Trace(Box<[Improvement]>);

/// A point of a [`Trace`]. Its position is only ever drawn, so single precision is enough.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Improvement {
    pub evaluations: f32,
    pub seconds: f32,
    pub objective: f64,
}

impl Trace {
    /// What all the traces of a study may hold together: 64 MB.
    const POINTS_IN_A_STUDY: usize = 4_000_000;

    /// Takes a run's feasible improvements as `(evaluations, seconds, objective)`, oldest first.
    ///
    /// In a study so large that its `planned_runs` traces would not fit in memory, evenly spaced points are kept,
    /// the first and the last among them.
    pub fn new(points: impl IntoIterator<Item = (u64, f64, f64)>, planned_runs: usize) -> Self {
        let all: Vec<_> = points
            .into_iter()
            .filter(|(_, seconds, objective)| seconds.is_finite() && objective.is_finite())
            .map(|(evaluations, seconds, objective)| Improvement {
                evaluations: evaluations as f32,
                seconds: seconds as f32,
                objective,
            })
            .collect();
        let limit = (Self::POINTS_IN_A_STUDY / planned_runs.max(1)).max(4);
        if all.len() <= limit {
            return Self(all.as_slice().into());
        }
        Self((0..limit).map(|kept| all[kept * (all.len() - 1) / (limit - 1)]).collect())
    }

    pub fn points(&self) -> &[Improvement] {
        &self.0
    }
}

/// A greedy walk from one configuration to another (Fawcett and Hoos), as far as it has been run.
#[derive(Clone, Debug, Default)]
pub(crate) struct AblationPath {
    /// The variant it starts from.
    pub start: usize,
    pub steps: Vec<AblationStep>,
}

impl AblationPath {
    /// The variants along it, the start included.
    pub fn variants(&self) -> impl Iterator<Item = usize> {
        std::iter::once(self.start).chain(self.steps.iter().map(|step| step.variant))
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct AblationStep {
    /// The change that was kept, such as "algorithm.crossover: ox → pmx".
    pub change: String,
    /// The variant it leads to.
    pub variant: usize,
    /// Every variant tried in this round, `variant` included. The verdicts allow for the choice among them.
    pub candidates: Vec<usize>,
}
