//! What it costs to reach a `target`.

use super::data::{Dataset, Outcome, Run};

/// Of one variant's runs.
#[derive(Clone, Copy, Default)]
pub(crate) struct Tally {
    pub runs: usize,
    /// Those that reached the target.
    pub hits: usize,
    evaluations: f64,
}

impl Tally {
    /// One for each variant.
    pub fn all(study: &Dataset) -> Vec<Self> {
        let mut tallies = vec![Self::default(); study.variants.len()];
        let longest = longest_runs(study);
        for run in study.runs.iter().filter(|run| run.outcome != Outcome::Pending) {
            tallies[run.variant] = tallies[run.variant].with(&*run.stop == "target", spent(run, &longest));
        }
        tallies
    }

    pub fn with(self, is_hit: bool, evaluations: u64) -> Self {
        let (runs, hits) = (self.runs + 1, self.hits + usize::from(is_hit));
        Self { runs, hits, evaluations: self.evaluations + evaluations as f64 }
    }

    pub fn plus(self, other: Self) -> Self {
        let evaluations = self.evaluations + other.evaluations;
        Self { runs: self.runs + other.runs, hits: self.hits + other.hits, evaluations }
    }

    /// The expected running time: the evaluations of all runs, for each one that reached the target.
    pub fn cost(&self) -> f64 {
        if self.hits == 0 { f64::INFINITY } else { self.evaluations / self.hits as f64 }
    }

    /// Whether most runs stopped at the target, so that their gaps say little.
    pub fn hides_gaps(&self) -> bool {
        2 * self.hits > self.runs
    }
}

/// For each instance, the most evaluations that a run spent on it.
pub(super) fn longest_runs(study: &Dataset) -> Vec<u64> {
    let mut longest = vec![0; study.instances.len()];
    study.runs.iter().for_each(|run| longest[run.instance] = run.evaluations.max(longest[run.instance]));
    longest
}

/// A run that failed has no count of its own, and must not look cheap. It is charged as much as the `longest`.
pub(super) fn spent(run: &Run, longest: &[u64]) -> u64 {
    if matches!(run.outcome, Outcome::Failed(_)) { longest[run.instance] } else { run.evaluations }
}
