//! Trying a schedule out before any run.

use std::sync::Arc;

use super::{ConfigError, Moment, Uses};

/// The moments of a budget that are tried. A run checks all the others as it comes to them.
const SAMPLES: u64 = 200;

type Trial = dyn Fn(Moment) -> Result<(), ConfigError> + Send + Sync;

/// A schedule in a recipe.
#[derive(Clone)]
pub(crate) struct Forecast {
    pub path: Vec<String>,
    pub uses: Uses,
    pub trial: Arc<Trial>,
}

impl Forecast {
    /// Refuses a schedule that leaves its limits in a run that has a budget, of so many `generations` if they are
    /// known.
    pub fn check(&self, has_budget: bool, generations: Option<u64>) -> Result<(), ConfigError> {
        if self.uses.progress && !has_budget {
            return Err(ConfigError { path: self.path.clone(), message: format!("`progress` {NO_BUDGET}") });
        }
        let moments: Vec<_> = match generations {
            Some(all) => {
                let samples = all.min(SAMPLES);
                let spread =
                    |sample| (u128::from(sample) * u128::from(all - 1) / u128::from((samples - 1).max(1))) as u64;
                let moment = |generation| Moment { progress: generation as f64 / all as f64, generation };
                (0..samples).map(spread).map(moment).collect()
            }
            None if self.uses.generation => vec![Moment::default()],
            None => {
                let progress = |sample| (sample as f64 / SAMPLES as f64).min(1.0 - 1e-9);
                (0..=SAMPLES).map(|sample| Moment { progress: progress(sample), generation: 0 }).collect()
            }
        };
        moments.into_iter().try_for_each(|moment| (self.trial)(moment).map_err(|fault| self.uses.dated(fault, moment)))
    }
}

/// It follows the name of what reads the progress.
pub(crate) const NO_BUDGET: &str =
    "needs a budget to measure: set `evaluations`, `generations`, `time` or `cpu_time` in [stop]";
