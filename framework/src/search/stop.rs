use std::time::Duration;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::config::LengthOfTime;
use crate::{ConfigError, parameters};

/// When a run ends: at the first rule that is met.
///
/// If no rule limits its length (`generations`, `evaluations`, `time`, `cpu_time` or `stagnation`), it gets 100,000
/// evaluations.
#[parameters(check = Self::check_target)]
#[non_exhaustive]
pub struct Stop {
    /// Generations after the first population. For other algorithms, steps.
    #[param(min = 1)]
    pub generations: Option<u64>,
    /// Evaluations, counting each move that a local search tries.
    #[param(min = 1)]
    pub evaluations: Option<u64>,
    /// Time on the clock, such as "2s" or "jobs * 30ms". It makes a result depend on the machine.
    #[serde(default, serialize_with = "write_time", deserialize_with = "read_time")]
    #[schemars(with = "Option<String>")]
    pub time: Option<Duration>,
    /// Processor time, written like `time`. Other work on the machine takes less from it.
    #[serde(default, serialize_with = "write_time", deserialize_with = "read_time")]
    #[schemars(with = "Option<String>")]
    pub cpu_time: Option<Duration>,
    /// Generations in a row that find nothing better.
    #[param(min = 1)]
    pub stagnation: Option<u64>,
    /// An objective that is good enough. In a study it may use the best known value, as in "1.01 * best_known".
    pub target: Option<f64>,
    /// Whether to stop on reaching the problem's own bound, which proves the solution optimal.
    #[param(default = false)]
    pub bound: bool,
}

impl Stop {
    fn check_target(&self) -> Result<(), ConfigError> {
        match self.target.filter(|target| !target.is_finite()) {
            Some(target) => Err(ConfigError::new("target", format!("must be a finite number, not {target}"))),
            None => Ok(()),
        }
    }

    /// Whether the progress of a run can be told.
    pub(crate) fn has_budget(&self) -> bool {
        self.generations.or(self.evaluations).is_some() || self.time.or(self.cpu_time).is_some()
    }

    /// Whether a rule looks at how good the run is.
    pub(crate) fn goes_by_objective(&self) -> bool {
        self.target.is_some() || self.stagnation.is_some()
    }

    pub(crate) fn limited(self) -> Self {
        let endless = !self.has_budget() && self.stagnation.is_none();
        if endless { self.with_evaluations(100_000) } else { self }
    }
}

fn write_time<S: Serializer>(time: &Option<Duration>, serializer: S) -> Result<S::Ok, S::Error> {
    time.map(LengthOfTime).serialize(serializer)
}

fn read_time<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<Duration>, D::Error> {
    Ok(Option::deserialize(deserializer)?.map(|LengthOfTime(time)| time))
}

/// The rule that ended a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum StopReason {
    /// [`Stop::generations`].
    Generations,
    /// [`Stop::evaluations`].
    Evaluations,
    /// [`Stop::time`] or [`Stop::cpu_time`].
    Time,
    /// [`Stop::stagnation`].
    Stagnation,
    /// [`Stop::target`].
    Target,
    /// [`Stop::bound`], or the best met a [proved bound](crate::Search::prove_bound): the solution is optimal.
    Bound,
    /// The algorithm had nothing left to try.
    Exhausted,
    /// The flag of [`Controls::with_interrupt`](crate::Controls::with_interrupt) was set.
    Interrupted,
}
