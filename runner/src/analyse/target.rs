//! What it costs to reach a `target`.

use super::data::{Dataset, Outcome};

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
        for run in study.runs.iter().filter(|run| run.outcome != Outcome::Pending) {
            tallies[run.variant] = tallies[run.variant].with(&*run.stop == "target", run.evaluations);
        }
        tallies
    }

    pub fn with(self, is_hit: bool, evaluations: u64) -> Self {
        let (runs, hits) = (self.runs + 1, self.hits + usize::from(is_hit));
        Self { runs, hits, evaluations: self.evaluations + evaluations as f64 }
    }

    /// The evaluations of all runs, for each one that reached the target.
    pub fn cost(&self) -> f64 {
        if self.hits == 0 { f64::INFINITY } else { self.evaluations / self.hits as f64 }
    }

    /// Whether most runs stopped at the target, so that their gaps say little.
    pub fn hides_gaps(&self) -> bool {
        2 * self.hits > self.runs
    }
}
