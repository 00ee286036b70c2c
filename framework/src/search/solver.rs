use std::fmt;
use std::sync::Arc;

use serde_json::{Value, json};

use super::{Best, Controls, Failure, Outcome, Stop};
use crate::{ConfigError, Instance, Parameters};

/// Builds a solver from a recipe's tables, for one type of genome. It is given the best known value.
pub(crate) type LoadSolver = fn(&Instance, &Value, Option<f64>) -> Result<Solver, ConfigError>;

/// A [`Setup`](super::Setup) with its type of genome hidden.
pub(crate) trait AnySetup: Send + Sync {
    fn run(&self, seed: u64, stop: &Stop, given: &Arc<[Best]>, controls: Controls<'_>) -> Result<Outcome, Failure>;
    fn settings(&self) -> Value;
    /// Refuses a search that cannot work under `stop`.
    fn check(&self, stop: &Stop) -> Result<(), ConfigError>;
    /// Whether it is known to read the progress.
    fn follows_progress(&self) -> bool;
    fn is_rival(&self) -> bool;
    fn instance(&self) -> &Instance;
    /// The objective of the genome for `solution`, if that is feasible: as it is encoded, and once it is repaired.
    fn try_start(&self, solution: &Best) -> Result<[Option<f64>; 2], Failure>;

    /// `stop`, checked, and with a limit if it had none.
    fn accept(&self, stop: Stop) -> Result<Stop, ConfigError> {
        stop.validate().map_err(|error| error.under("stop"))?;
        let stop = stop.limited();
        self.check(&stop).map(|()| stop)
    }
}

/// A checked search on one instance, ready to run with any seed. It is cheap to clone and can be shared by threads.
#[derive(Clone)]
pub struct Solver {
    pub(super) setup: Arc<dyn AnySetup>,
    stop: Stop,
    /// What [`Solver::with_start`] gave.
    pub(super) given: Arc<[Best]>,
    pub(super) warnings: Vec<ConfigError>,
}

impl Solver {
    pub(super) fn new(setup: Arc<dyn AnySetup>, stop: Stop) -> Result<Self, ConfigError> {
        Self { setup, stop: Stop::default(), given: Arc::default(), warnings: Vec::new() }.with_stop(stop)
    }

    /// Runs the search. Unless a time limit ends it, the outcome depends on the settings, instance and seed alone.
    pub fn run(&self, seed: u64) -> Result<Outcome, Failure> {
        self.run_with(seed, Controls::default())
    }

    /// Runs the search with observers or an interrupt flag.
    pub fn run_with(&self, seed: u64, controls: Controls<'_>) -> Result<Outcome, Failure> {
        self.setup.run(seed, &self.stop, &self.given, controls)
    }

    /// Its instance, with the objectives that it has.
    pub fn instance(&self) -> &Instance {
        self.setup.instance()
    }

    /// Its stop rules.
    pub fn stop(&self) -> &Stop {
        &self.stop
    }

    /// The same search under other stop rules.
    pub fn with_stop(self, stop: Stop) -> Result<Self, ConfigError> {
        Ok(Self { stop: self.setup.accept(stop)?, ..self })
    }

    /// Whether its algorithm is another program, which counts no evaluations and need not repeat itself.
    #[doc(hidden)]
    pub fn is_rival(&self) -> bool {
        self.setup.is_rival()
    }

    /// Whether another program computes its objective.
    #[doc(hidden)]
    pub fn is_outsourced(&self) -> bool {
        self.setup.instance().outsourced().is_some()
    }

    /// Its `problem`, `algorithm` and `stop` tables, with every default filled in and all arithmetic done.
    pub fn settings(&self) -> Value {
        let mut settings = self.setup.settings();
        settings["stop"] = json!(self.stop);
        settings
    }
}

impl fmt::Debug for Solver {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Solver({})", self.settings())
    }
}
