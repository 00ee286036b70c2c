use std::any::Any;

use super::run_state::RunState;
use crate::config::{Moment, Uses};
use crate::operator::{Feedback, Operator};
use crate::{
    ConfigError, Crossover, Fitness, Genome, Instance, Mutation, Plugin, Pool, Replacement, Rng, Scheduled, Selection,
    Subject,
};

/// One run, as an operator with state sees it. `P` is the operator's problem, or [`Instance`] if it serves any.
pub struct Context<'a, P = Instance> {
    problem: &'a P,
    instance: &'a Instance,
    run: &'a mut RunState,
}

/// An operator with state in the role `R`, with the types of its state and its problem hidden.
pub(crate) trait Keeper<R: Operator + ?Sized>: Send + Sync {
    fn start(&self, context: &mut Context) -> Box<dyn Any + Send>;
    fn work(&self, state: &mut dyn Any, work: R::Work<'_>, context: &mut Context);
    fn learn(&self, state: &mut dyn Any, feedback: &Feedback<R::Genome>, context: &mut Context);
}

impl<'a> Context<'a> {
    #[inline]
    pub(crate) fn new(instance: &'a Instance, run: &'a mut RunState) -> Self {
        Self { problem: instance, instance, run }
    }
}

impl<'a, P> Context<'a, P> {
    /// The problem that is being solved.
    pub fn problem(&self) -> &'a P {
        self.problem
    }

    /// The run's generator.
    #[inline]
    pub fn rng(&mut self) -> &mut Rng {
        &mut self.run.rng
    }

    /// As [`Search::generation`](crate::Search::generation).
    pub fn generation(&self) -> u64 {
        self.run.budget.generation
    }

    /// As [`Search::progress`](crate::Search::progress).
    pub fn progress(&self) -> f64 {
        self.run.progress()
    }

    /// Evaluations spent so far.
    pub fn evaluations(&self) -> u64 {
        self.run.budget.evaluations
    }

    /// The number of the offspring that is being made, from 0 in each generation. Its [`Feedback`] has the same.
    ///
    /// A crossover's children have this number and the next.
    pub fn offspring(&self) -> usize {
        self.run.offspring
    }

    /// As [`Search::record`](crate::Search::record).
    pub fn record(&mut self, name: &str, value: f64) {
        self.run.record(name, value);
    }

    /// The value that `parameter` has now.
    pub fn value_of(&self, parameter: &Scheduled) -> f64 {
        self.run.value_of(parameter)
    }

    /// Calls another selection, with state or without.
    pub fn select(&mut self, selection: &Plugin<dyn Selection>, fitness: &[Fitness], chosen: &mut [usize]) {
        self.within(selection, |context| context.call(selection, (fitness, chosen)));
    }

    /// Calls another crossover, with state or without.
    pub fn cross<G: Genome>(&mut self, crossover: &Plugin<dyn Crossover<G>>, parents: [&G; 2], children: [&mut G; 2]) {
        let [first, second] = children;
        self.within(crossover, |context| {
            context.call(crossover, (parents, [first, second]));
            context.require_valid(first, parents[0]);
            context.require_valid(second, parents[0]);
        });
    }

    /// Calls another mutation, with state or without.
    pub fn mutate<G: Genome>(&mut self, mutation: &Plugin<dyn Mutation<G>>, genome: &mut G) {
        self.within(mutation, |context| {
            context.call(mutation, genome);
            context.require_valid(genome, genome);
        });
    }

    /// Calls another replacement, with state or without.
    pub fn replace(&mut self, replacement: &Plugin<dyn Replacement>, pool: &Pool<'_>, survivors: &mut [usize]) {
        self.within(replacement, |context| context.call(replacement, (pool, survivors)));
    }

    /// Passes feedback on to another operator. One without state ignores it.
    #[inline]
    pub fn teach<R: Operator + ?Sized>(&mut self, operator: &Plugin<R>, feedback: &Feedback<R::Genome>) {
        if operator.keeps_state() {
            self.within(operator, |context| {
                context.with_state(operator, |keeper, state, context| keeper.learn(state, feedback, context));
            });
        }
    }

    #[inline]
    pub(crate) fn call<R: Operator + ?Sized>(&mut self, operator: &Plugin<R>, work: R::Work<'_>) {
        if operator.keeps_state() {
            self.with_state(operator, |keeper, state, context| keeper.work(state, work, context));
        } else {
            operator.call(work, &mut self.run.scratch, &mut self.run.rng);
        }
    }

    pub(crate) fn new_series_group(&mut self, name: &'static str) -> String {
        self.run.recorder.new_group(name)
    }

    pub(crate) fn follow<T>(&self, uses: Uses, schedule: impl FnOnce(Moment) -> Result<T, ConfigError>) -> T {
        self.run.follow(uses, schedule)
    }

    /// The same run, for an operator of the problem `Q`.
    pub(crate) fn narrowed<Q: Subject>(&mut self) -> Context<'_, Q> {
        Context { problem: Q::of(self.instance), instance: self.instance, run: self.run }
    }

    #[inline(never)]
    fn with_state<R: Operator + ?Sized>(
        &mut self,
        operator: &Plugin<R>,
        work: impl FnOnce(&dyn Keeper<R>, &mut dyn Any, &mut Context),
    ) {
        let Some(erased) = operator.keeper() else { return };
        let keeper: &dyn Keeper<R> = &**erased.downcast_ref::<Box<dyn Keeper<R>>>().expect("a keeper has its role");
        let (place, state) = self.run.lend_state(erased);
        let mut state = state.unwrap_or_else(|| keeper.start(&mut self.narrowed()));
        work(keeper, &mut *state, &mut self.narrowed());
        self.run.return_state(place, state);
    }

    fn within<R: Operator + ?Sized>(&mut self, operator: &Plugin<R>, work: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.run.active, (R::KIND, operator.name()));
        work(self);
        self.run.active = outer;
    }

    fn require_valid<G: Genome>(&mut self, genome: &G, model: &G) {
        genome.validate(model, &mut self.run.scratch).unwrap_or_else(|fault| self.run.reject(&fault));
    }
}
