use crate::Population;
use crate::prelude::*;

/// Starts another algorithm afresh whenever it stalls. The run keeps the best solution of all attempts.
#[plugin("restarts")]
pub struct Restarts<G: Genome> {
    /// The algorithm to restart.
    algorithm: Plugin<dyn Algorithm<G>>,
    /// Generations in a row that may bring the first attempt nothing better than its own best.
    #[param(default = 100, min = 1)]
    patience: u64,
    /// How many times more patient each attempt is than the last.
    #[param(default = 1.0, min = 1.0, max = 100.0)]
    growth: f64,
}

impl<G: Genome> Restarts<G> {
    fn attempt<'a>(&'a self, instance: &'a Instance, patience: f64, search: &mut Search<G>) -> Attempt<'a, G> {
        let mut stepper = None;
        let best = search.watch(|search| {
            stepper = Some(search.within(&self.algorithm, |search| self.algorithm.start(instance, search)));
        });
        Attempt { settings: self, instance, stepper, best, idle: 0.0, patience }
    }
}

impl<G: Genome> Algorithm<G> for Restarts<G> {
    fn start<'a>(&'a self, instance: &'a Instance, search: &mut Search<G>) -> Box<dyn Stepper<G> + 'a> {
        Box::new(self.attempt(instance, self.patience as f64, search))
    }

    fn check(&self, model: &G) -> Result<(), ConfigError> {
        self.algorithm.check(model).map_err(|error| error.under("algorithm"))
    }

    fn needs_budget(&self) -> bool {
        self.algorithm.needs_budget()
    }

    fn population_size(&self, model: &G) -> Option<usize> {
        self.algorithm.population_size(model)
    }
}

struct Attempt<'a, G: Genome> {
    settings: &'a Restarts<G>,
    instance: &'a Instance,
    /// Dropped as soon as it has stalled, so that two populations are never held at once.
    stepper: Option<Box<dyn Stepper<G> + 'a>>,
    best: Fitness,
    idle: f64,
    patience: f64,
}

impl<G: Genome> Stepper<G> for Attempt<'_, G> {
    fn step(&mut self, search: &mut Search<G>) {
        let settings = self.settings;
        let Some(stepper) = &mut self.stepper else {
            *self = settings.attempt(self.instance, self.patience * settings.growth, search);
            return;
        };
        let seen = search.watch(|search| search.within(&settings.algorithm, |search| stepper.step(search)));
        self.idle = if seen < self.best { 0.0 } else { self.idle + 1.0 };
        self.best = self.best.min(seen);
        if self.idle >= self.patience || stepper.exhausted() {
            self.stepper = None;
        }
    }

    fn population(&mut self) -> Option<&mut dyn Population<G>> {
        self.stepper.as_mut()?.population()
    }
}
