//! The part of a run that knows no genome. Algorithms reach it through the `Search`, operators through a `Context`.

use std::any::Any;
use std::panic::resume_unwind;
use std::sync::Arc;

use super::budget::Budget;
use super::series::Recorder;
use super::{Failure, Report, Stop, StopReason};
use crate::config::{Moment, NO_BUDGET, Uses};
use crate::plugin::AnyKeeper;
use crate::{ConfigError, Rng, Scheduled, Scratch};

pub(crate) struct RunState {
    pub rng: Rng,
    pub scratch: Scratch,
    pub(super) budget: Budget,
    /// The kind and name of the plugin that is running, which a panic is put down to.
    pub(super) active: (&'static str, &'static str),
    /// The number of the offspring that is being made.
    pub offspring: usize,
    pub(super) recorder: Recorder,
    pub seed: u64,
    pub stop: Stop,
    pub warnings: Vec<String>,
    /// How often plugins have stated a bound or a warning, new or not.
    pub statements: u64,
    /// What a rival program gave, in the place of a best genome.
    pub report: Option<Report>,
    /// Each operator that has been used, and its state unless that is lent to it.
    states: Vec<(AnyKeeper, Option<Box<dyn Any + Send>>)>,
}

impl RunState {
    pub(super) fn new(seed: u64, stop: &Stop, budget: Budget, algorithm: &'static str) -> Self {
        Self {
            rng: Rng::new(seed),
            scratch: Scratch::default(),
            budget,
            active: ("algorithm", algorithm),
            offspring: 0,
            recorder: Recorder::default(),
            seed,
            stop: stop.clone(),
            warnings: Vec::new(),
            statements: 0,
            report: None,
            states: Vec::new(),
        }
    }

    /// A run of so many `generations` with no search in it, for the test kit to move on with [`Self::pretend`].
    pub fn simulated(seed: u64, generations: u64) -> Self {
        let stop = Stop::default().with_generations(generations);
        Self::new(seed, &stop, Budget::new(&stop, None, Vec::new()), "")
    }

    /// Ends a simulated generation.
    pub fn pretend(&mut self, evaluations: u64) {
        self.budget.spend(evaluations);
        self.budget.generation += 1;
    }

    /// Unwinds to the solver, so that no algorithm has to pass failures on, or can go on with a broken genome.
    #[cold]
    pub fn fail(&self, fault: String) -> ! {
        resume_unwind(Box::new(Failure { kind: self.active.0, plugin: self.active.1, fault }))
    }

    #[cold]
    #[inline(never)]
    pub(super) fn reject(&self, fault: &str) -> ! {
        self.fail(format!("made an invalid genome: {fault}"));
    }

    pub fn is_interrupted(&self) -> bool {
        self.budget.is_interrupted()
    }

    /// Ends the run.
    pub fn end(&mut self, reason: StopReason) {
        self.budget.stop(reason);
    }

    pub(super) fn progress(&self) -> f64 {
        self.budget.progress().unwrap_or_else(|| self.fail(format!("reads the progress, which {NO_BUDGET}")))
    }

    pub(super) fn record(&mut self, name: &str, value: f64) {
        self.recorder.record(name, self.budget.evaluations, value).unwrap_or_else(|fault| self.fail(fault));
    }

    /// What `schedule` gives at this moment. If it has left its limits, the run fails.
    pub(super) fn follow<T>(&self, uses: Uses, schedule: impl FnOnce(Moment) -> Result<T, ConfigError>) -> T {
        let progress = if uses.progress { self.progress() } else { 0.0 };
        let moment = Moment { progress, generation: self.budget.generation };
        schedule(moment).unwrap_or_else(|fault| self.fail(format!("cannot follow {}", uses.dated(fault, moment))))
    }

    #[inline]
    pub(super) fn value_of(&self, parameter: &Scheduled) -> f64 {
        let value = |schedule: &crate::config::Schedule| self.follow(schedule.uses, |moment| schedule.at(moment));
        parameter.schedule().map_or(parameter.first(), value)
    }

    /// Takes out the state of `keeper`, which has none before its first use, and gives the place to return it to.
    pub(super) fn lend_state(&mut self, keeper: &AnyKeeper) -> (usize, Option<Box<dyn Any + Send>>) {
        let place = self.states.iter().position(|(owner, _)| Arc::ptr_eq(owner, keeper)).unwrap_or_else(|| {
            self.states.push((Arc::clone(keeper), None));
            self.states.len() - 1
        });
        (place, self.states[place].1.take())
    }

    pub(super) fn return_state(&mut self, place: usize, state: Box<dyn Any + Send>) {
        self.states[place].1 = Some(state);
    }
}
