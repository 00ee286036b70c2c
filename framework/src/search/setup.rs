use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;

use serde_json::{Value, json};

use super::budget::Budget;
use super::run_state::RunState;
use super::solver::AnySetup;
use super::{Best, Controls, Failure, Outcome, Progress, Report, Search, Solver, Stop, StopReason, TradeOff, aptness};
use crate::algorithms::{Command, Nothing};
use crate::config::{NO_BUDGET, Scope};
use crate::plugin::problem_name;
use crate::program::{Crew, Terms};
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
        self.validate()?;
        Solver::new(Arc::new(self), stop)
    }

    pub(crate) fn validate(&self) -> Result<(), ConfigError> {
        let problem = self.instance.identity();
        if let Some(other) = self.decoder.problem().filter(|&served| served != problem) {
            let [other, problem] = [other, problem].map(problem_name);
            return Err(ConfigError::new("decoder", format!("is for {other}, not for {problem}")).under("problem"));
        }
        self.decoder.validate().map_err(|error| error.under("decoder").under("problem"))?;
        self.repair.iter().try_for_each(Plugin::validate).map_err(|error| error.under("repair").under("problem"))?;
        self.algorithm.validate().map_err(|error| error.under("algorithm"))?;
        self.instance.check_objectives()?;
        aptness::check_algorithm(&self.instance, &self.algorithm)?;
        let model = catch_unwind(AssertUnwindSafe(|| self.decoder.model(&self.instance))).map_err(|panic| {
            ConfigError::new("decoder", failure(("decoder", self.decoder.name()), panic).to_string()).under("problem")
        })?;
        self.algorithm.check(&model).map_err(|error| error.under("algorithm"))
    }

    fn search(&self, seed: u64, stop: &Stop, controls: &mut Controls<'_>) -> Result<Search<G>, Failure> {
        let budget = Budget::new(stop, controls.interrupt.take(), std::mem::take(&mut controls.pace));
        let run = RunState::new(seed, stop, budget, self.algorithm.name());
        let repair = self.repair.clone().filter(|repair| !repair.is::<Nothing>());
        let terms = Terms {
            crew: controls.crew.take().unwrap_or_else(|| Crew::new(1, 1)),
            journal: controls.journal.take(),
            is_timed: stop.time.is_some(),
            is_noisy: self.instance.samples().is_some(),
        };
        let start = || Search::new(&self.instance, &self.decoder, repair, run, terms);
        catch_unwind(AssertUnwindSafe(start)).map_err(|panic| failure(("decoder", self.decoder.name()), panic))
    }

    /// A whole run, for a problem that has no checker: its solution with its objective, and the evaluations spent.
    pub(crate) fn run_unchecked(&self, seed: u64, stop: &Stop) -> Result<(Option<(G, f64)>, u64), Failure> {
        let mut search = self.search(seed, stop, &mut Controls::default())?;
        let run = || {
            self.drive(&mut search, stop, &mut Controls::default());
            (search.final_solution(), search.evaluations())
        };
        catch_unwind(AssertUnwindSafe(run)).map_err(|panic| failure(search.run.active, panic))
    }

    /// Runs the algorithm until a stop rule is met. With several objectives it returns the front.
    fn drive(&self, search: &mut Search<G>, stop: &Stop, controls: &mut Controls<'_>) -> Vec<(G, Vec<f64>)> {
        let mut notify = |search: &Search<G>| {
            let (generation, evaluations) = (search.generation(), search.evaluations());
            let progress = Progress { generation, evaluations, best: search.achieved(), bound: search.proved_bound() };
            controls.observers.iter_mut().for_each(|observer| observer.observe(&progress));
        };
        let mut stepper = self.algorithm.start(&self.instance, search);
        search.note_front(&*stepper);
        notify(search);
        let (mut stagnant, mut record) = (0, Fitness::WORST);
        while !search.stopped() {
            if stepper.exhausted() {
                search.run.budget.stop(StopReason::Exhausted);
                break;
            }
            let (spent, best, bound) = (search.evaluations(), search.standing(), search.proved_bound());
            let seen = search.watch(|search| stepper.step(search));
            if search.evaluations() == spent {
                // Otherwise an idle algorithm would never meet a limit.
                search.spend(1);
            }
            search.note_front(&*stepper);
            if !search.stopped() {
                search.run.budget.generation += 1;
                // Until something is feasible, a smaller penalty is progress.
                let improved =
                    search.standing() != best || search.proved_bound() != bound || (best.is_none() && seen < record);
                (stagnant, record) = (if improved { 0 } else { stagnant + 1 }, record.min(seen));
                if stop.generations == Some(search.generation()) {
                    search.run.budget.stop(StopReason::Generations);
                } else if stop.stagnation == Some(stagnant) {
                    search.run.budget.stop(StopReason::Stagnation);
                }
            }
            notify(search);
        }
        search.final_front(&*stepper)
    }

    fn checked_best(&self, search: &mut Search<G>) -> Option<Best> {
        let solution = search.final_solution().filter(|_| !self.instance.has_trade_offs());
        search.release_workers();
        let (genome, objective) = solution?;
        Some(Best { objective, document: self.checked(search, &genome, &[objective]) })
    }

    /// Decodes `genome`, and has the problem's checker judge it and the values of its `objectives`.
    fn checked(&self, search: &mut Search<G>, genome: &G, objectives: &[f64]) -> Value {
        search.run.active = ("decoder", self.decoder.name());
        let document = self.instance.document(objectives, search.evaluator.decode(genome));
        // Its checker is the program that has just judged it.
        if self.instance.outsourced().is_some() {
            return document;
        }
        search.run.active = ("problem", self.instance.problem());
        let broken = match self.instance.check(&document) {
            Ok(Ok(_)) => return document,
            Ok(Err(rules)) => rules[..rules.len().min(3)].join("; "),
            Err(unreadable) => unreadable.to_string(),
        };
        search.run.active = ("decoder", self.decoder.name());
        let varies = search.noise.is_none() && search.evaluator.evaluate(genome).objective() != Some(objectives[0]);
        let advice = if varies {
            ". It judges one genome differently from call to call; if that is noise, implement `Problem::samples`"
        } else {
            ""
        };
        search.run.fail(format!("made a solution that fails the check: {broken}{advice}"))
    }
}

impl<G: Genome> AnySetup for Setup<G> {
    fn run(&self, seed: u64, stop: &Stop, given: &Arc<[Best]>, mut controls: Controls<'_>) -> Result<Outcome, Failure> {
        let mut search = self.search(seed, stop, &mut controls)?;
        search.given = Arc::clone(given);
        let (best, front) = catch_unwind(AssertUnwindSafe(|| {
            let front = self.drive(&mut search, stop, &mut controls);
            let best = self.checked_best(&mut search);
            let check = |(genome, objectives): (G, Vec<f64>)| TradeOff {
                document: self.checked(&mut search, &genome, &objectives),
                objectives,
            };
            (best, front.into_iter().map(check).collect())
        }))
        .map_err(|panic| failure(search.run.active, panic))?;
        let own = Report { best, is_unchecked: false, elapsed: search.run.budget.clock.alarm.started.elapsed() };
        let Report { best, is_unchecked, elapsed } = search.run.report.take().unwrap_or(own);
        Ok(Outcome {
            best,
            front,
            bound: search.proved_bound(),
            earlier_fronts: search.fronts.take().map(|fronts| fronts.snapshots).unwrap_or_default(),
            is_unchecked,
            warnings: std::mem::take(&mut search.run.warnings),
            evaluations: search.evaluations(),
            generations: search.generation(),
            elapsed,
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
        self.algorithm.check_terms(&self.instance, stop).map_err(|error| error.under("algorithm"))?;
        if !self.is_rival() {
            aptness::check_stop(&self.instance, stop)?;
        }
        self.algorithm.forecasts().iter().try_for_each(|forecast| forecast.check(stop.has_budget(), stop.generations))
    }

    fn is_rival(&self) -> bool {
        self.algorithm.is::<Command>()
    }

    fn follows_progress(&self) -> bool {
        self.algorithm.needs_budget() || self.algorithm.forecasts().iter().any(|forecast| forecast.uses.progress)
    }

    fn instance(&self) -> &Instance {
        &self.instance
    }

    fn try_start(&self, solution: &Best) -> Result<[Option<f64>; 2], Failure> {
        let mut search = self.search(0, &Stop::default(), &mut Controls::default())?;
        catch_unwind(AssertUnwindSafe(|| search.try_start(solution))).map_err(|panic| failure(search.run.active, panic))
    }

    fn settings(&self) -> Value {
        let mut problem = self.instance.settings();
        problem.extend([("decoder".to_owned(), json!(self.decoder)), ("repair".to_owned(), json!(self.repair))]);
        json!({ "problem": problem, "algorithm": self.algorithm })
    }
}

/// Leaves a decoder that does not suit its instance, with a message that tells of no panic.
pub fn refuse(decoder: &'static str, fault: String) -> ! {
    resume_unwind(Box::new(Failure { kind: "decoder", plugin: decoder, fault }))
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
