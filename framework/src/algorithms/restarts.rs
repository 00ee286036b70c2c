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
        let (mut stepper, mut effect) = (None, Effect::default());
        let best = effect.watch(search, |search| {
            stepper = Some(search.within(&self.algorithm, |search| self.algorithm.start(instance, search)));
        });
        Attempt { settings: self, instance, stepper, best, idle: 0.0, patience, effect, is_last: false }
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
    effect: Effect,
    /// Whether another attempt would have nothing to add.
    is_last: bool,
}

/// What an attempt has done for the run, which the other members of a portfolio change too.
#[derive(Default)]
struct Effect {
    /// Whether it has bettered the run's best or its bound.
    has_added: bool,
    /// Whether it or an earlier one has stated a bound or a warning, as a systematic search does when it ends or gives up.
    has_stated: bool,
}

impl Effect {
    /// [`Search::watch`], which also notes what `work` does.
    fn watch<G: Genome>(&mut self, search: &mut Search<G>, work: impl FnOnce(&mut Search<G>)) -> Fitness {
        let standing = |search: &Search<G>| (search.best_objective(), search.proved_bound());
        let (before, statements) = (standing(search), search.run.statements);
        let seen = search.watch(work);
        self.has_added |= standing(search) != before;
        self.has_stated |= search.run.statements != statements;
        seen
    }
}

impl<G: Genome> Stepper<G> for Attempt<'_, G> {
    fn step(&mut self, search: &mut Search<G>) {
        let settings = self.settings;
        let Some(stepper) = &mut self.stepper else {
            let has_stated = self.effect.has_stated;
            *self = settings.attempt(self.instance, self.patience * settings.growth, search);
            self.effect.has_stated |= has_stated;
            return;
        };
        // A systematic search may have ended as it started.
        if !(self.effect.has_stated && stepper.exhausted()) {
            let bound = search.proved_bound();
            let seen =
                self.effect.watch(search, |search| search.within(&settings.algorithm, |search| stepper.step(search)));
            self.idle = if seen < self.best || search.proved_bound() != bound { 0.0 } else { self.idle + 1.0 };
            self.best = self.best.min(seen);
        }
        // Any other algorithm may have more luck next time.
        self.is_last = self.effect.has_stated && !self.effect.has_added && stepper.exhausted();
        if self.idle >= self.patience || stepper.exhausted() {
            self.stepper = None;
        }
    }

    fn exhausted(&self) -> bool {
        self.is_last
    }

    fn population(&mut self) -> Option<&mut dyn Population<G>> {
        self.stepper.as_mut()?.population()
    }
}
