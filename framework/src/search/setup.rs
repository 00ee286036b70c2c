use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use serde_json::{Value, json};

use super::budget::Budget;
use super::run_state::RunState;
use super::solver::AnySetup;
use super::{Best, Controls, Failure, Outcome, Progress, Search, Solver, Stop, StopReason};
use crate::algorithms::Nothing;
use crate::config::{NO_BUDGET, Scope};
use crate::plugin::problem_name;
use crate::{Algorithm, ConfigError, Decoding, Fitness, Genome, Instance, IntoPlugin, Plugin, Repair, fingerprint};

/// The parts of a search, put together in Rust.
pub struct Setup<G: Genome> {
    pub(super) instance: Instance,
    pub(super) decoder: Plugin<dyn Decoding<G>>,
    pub(super) repair: Option<Plugin<dyn Repair<G>>>,
    pub(super) algorithm: Plugin<dyn Algorithm<G>>,
}

impl<G: Genome> Setup<G> {
    /// A search with the problem's default repair, if it has one.
    pub fn new<D, A>(
        instance: impl Into<Instance>,
        decoder: impl IntoPlugin<dyn Decoding<G>, D>,
        algorithm: impl IntoPlugin<dyn Algorithm<G>, A>,
    ) -> Self {
        let instance = instance.into();
        let repair = Scope::new(instance.identity(), Default::default()).load(&Value::Null).ok();
        Self { instance, decoder: decoder.into_plugin(), repair, algorithm: algorithm.into_plugin() }
    }

    /// Sets the repair.
    #[must_use]
    pub fn with_repair<R>(mut self, repair: impl IntoPlugin<dyn Repair<G>, R>) -> Self {
        self.repair = Some(repair.into_plugin());
        self
    }

    /// Checks every parameter, and makes the solver.
    pub fn build(self, stop: Stop) -> Result<Solver, ConfigError> {
        let problem = self.instance.identity();
        if let Some(other) = self.decoder.problem().filter(|&served| served != problem) {
            let [other, problem] = [other, problem].map(problem_name);
            return Err(ConfigError::new("decoder", format!("is for {other}, not for {problem}")).under("problem"));
        }
        self.decoder.validate().map_err(|error| error.under("decoder").under("problem"))?;
        self.repair.iter().try_for_each(Plugin::validate).map_err(|error| error.under("repair").under("problem"))?;
        self.algorithm.validate().map_err(|error| error.under("algorithm"))?;
        let model = catch_unwind(AssertUnwindSafe(|| self.decoder.model(&self.instance))).map_err(|panic| {
            ConfigError::new("decoder", failure(("decoder", self.decoder.name()), panic).to_string()).under("problem")
        })?;
        self.algorithm.check(&model).map_err(|error| error.under("algorithm"))?;
        Solver::new(Arc::new(self), stop)
    }

    fn search(&self, seed: u64, stop: &Stop, budget: Budget) -> Result<Search<G>, Failure> {
        let run = RunState::new(seed, budget, self.algorithm.name());
        let repair = self.repair.clone().filter(|repair| !repair.is::<Nothing>());
        let start = || Search::new(&self.instance, &self.decoder, repair, stop, run);
        catch_unwind(AssertUnwindSafe(start)).map_err(|panic| failure(("decoder", self.decoder.name()), panic))
    }

    /// Runs the algorithm until a stop rule is met.
    fn drive(&self, search: &mut Search<G>, stop: &Stop, controls: &mut Controls<'_>) {
        let mut notify = |search: &Search<G>| {
            let (generation, evaluations) = (search.generation(), search.evaluations());
            let progress = Progress { generation, evaluations, best: search.best_objective() };
            controls.observers.iter_mut().for_each(|observer| observer.observe(&progress));
        };
        let mut stepper = self.algorithm.start(&self.instance, search);
        notify(search);
        let (mut stagnant, mut record) = (0, Fitness::WORST);
        while !search.stopped() {
            if stepper.exhausted() {
                search.run.budget.stop(StopReason::Exhausted);
                break;
            }
            let (spent, best) = (search.evaluations(), search.best_objective());
            let seen = search.watch(|search| stepper.step(search));
            if search.evaluations() == spent {
                // Otherwise an idle algorithm would never meet a limit.
                search.spend(1);
            }
            if !search.stopped() {
                search.run.budget.generation += 1;
                // Until something is feasible, a smaller penalty is progress.
                let improved = search.best_objective() != best || (best.is_none() && seen < record);
                (stagnant, record) = (if improved { 0 } else { stagnant + 1 }, record.min(seen));
                if stop.generations == Some(search.generation()) {
                    search.run.budget.stop(StopReason::Generations);
                } else if stop.stagnation == Some(stagnant) {
                    search.run.budget.stop(StopReason::Stagnation);
                }
            }
            notify(search);
        }
    }

    /// Decodes the best genome and has the problem's checker judge it.
    fn checked_best(&self, search: &mut Search<G>) -> Option<Best> {
        let (genome, objective) = (search.best()?.genome.clone(), search.best_objective()?);
        search.run.active = ("decoder", self.decoder.name());
        let document = self.instance.document(objective, search.evaluator.decode(&genome));
        search.run.active = ("problem", self.instance.problem());
        let broken = match self.instance.check(&document) {
            Ok(Ok(_)) => return Some(Best { objective, document }),
            Ok(Err(rules)) => rules[..rules.len().min(3)].join("; "),
            Err(unreadable) => unreadable.to_string(),
        };
        search.run.active = ("decoder", self.decoder.name());
        search.run.fail(format!("made a solution that fails the check: {broken}"))
    }
}

impl<G: Genome> AnySetup for Setup<G> {
    fn run(&self, seed: u64, stop: &Stop, given: &Arc<[Best]>, mut controls: Controls<'_>) -> Result<Outcome, Failure> {
        let budget = Budget::new(stop, controls.interrupt.take(), std::mem::take(&mut controls.pace));
        let mut search = self.search(seed, stop, budget)?;
        search.given = Arc::clone(given);
        let best = catch_unwind(AssertUnwindSafe(|| {
            self.drive(&mut search, stop, &mut controls);
            self.checked_best(&mut search)
        }))
        .map_err(|panic| failure(search.run.active, panic))?;
        Ok(Outcome {
            best,
            evaluations: search.evaluations(),
            generations: search.generation(),
            elapsed: search.run.budget.clock.alarm.started.elapsed(),
            reason: search.run.budget.reason.unwrap_or(StopReason::Interrupted),
            digest: fingerprint([search.digest, search.best().map_or(0, |best| best.genome.fingerprint())]),
            trace: search.trace.as_slice().to_vec(),
            series: search.run.recorder.series(),
            pace: search.run.budget.pace(),
        })
    }

    fn check(&self, stop: &Stop) -> Result<(), ConfigError> {
        if self.algorithm.needs_budget() && !stop.has_budget() {
            return Err(ConfigError::new("algorithm", format!("follows the run's progress, which {NO_BUDGET}")));
        }
        self.algorithm.forecasts().iter().try_for_each(|forecast| forecast.check(stop.has_budget(), stop.generations))
    }

    fn follows_progress(&self) -> bool {
        self.algorithm.needs_budget() || self.algorithm.forecasts().iter().any(|forecast| forecast.uses.progress)
    }

    fn instance(&self) -> &Instance {
        &self.instance
    }

    fn try_start(&self, solution: &Best) -> Result<[Option<f64>; 2], Failure> {
        let stop = Stop::default();
        let mut search = self.search(0, &stop, Budget::new(&stop, None, Vec::new()))?;
        catch_unwind(AssertUnwindSafe(|| search.try_start(solution))).map_err(|panic| failure(search.run.active, panic))
    }

    fn settings(&self) -> Value {
        json!({ "problem": { "decoder": self.decoder, "repair": self.repair }, "algorithm": self.algorithm })
    }
}

fn failure((kind, plugin): (&'static str, &'static str), panic: Box<dyn Any + Send>) -> Failure {
    match panic.downcast::<Failure>() {
        Ok(failure) => *failure,
        Err(panic) => Failure { kind, plugin, fault: format!("panicked: {}", panic_text(&*panic)) },
    }
}

pub(crate) fn panic_text(panic: &(dyn Any + Send)) -> &str {
    let text = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
    text.unwrap_or("no message")
}
