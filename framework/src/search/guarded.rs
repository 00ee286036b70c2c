//! Calling plugins so that a fault fails the run under the plugin's name.

use super::{Context, Search};
use crate::operator::{Feedback, Operator};
use crate::{Crossover, Fitness, Genome, Mutation, Plugin, Pool, Replacement, Role, Selection};

impl<G: Genome> Search<G> {
    /// Does `work` in the name of `plugin`: a panic or an invalid genome within it is put down to that plugin.
    #[inline]
    pub fn within<R: Role + ?Sized, T>(&mut self, plugin: &Plugin<R>, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.run.active, (R::KIND, plugin.name()));
        let result = work(self);
        self.run.active = outer;
        result
    }

    /// Fails the run, in the name of the plugin that is running, unless `genome` is valid.
    #[inline]
    pub fn require_valid(&mut self, genome: &G) {
        if let Err(fault) = genome.validate(&self.model, &mut self.run.scratch) {
            self.run.reject(&fault);
        }
    }

    #[inline]
    fn context(&mut self) -> Context<'_> {
        Context::new(&self.instance, &mut self.run)
    }

    /// Says which offspring of this generation the next crossover or mutation makes, for operators with state.
    #[inline]
    pub fn begin_offspring(&mut self, number: usize) {
        self.run.offspring = number;
    }

    /// Tells an operator how an offspring turned out. One without state ignores it.
    #[inline]
    pub fn teach<R: Operator + ?Sized>(&mut self, operator: &Plugin<R>, feedback: &Feedback<R::Genome>) {
        self.context().teach(operator, feedback);
    }

    /// Crosses two parents, and checks the children.
    #[inline]
    pub fn cross(&mut self, crossover: &Plugin<dyn Crossover<G>>, parents: [&G; 2], [first, second]: [&mut G; 2]) {
        self.within(crossover, |search| {
            search.context().call(crossover, (parents, [first, second]));
            search.require_valid(first);
            search.require_valid(second);
        });
    }

    /// Mutates a genome, and checks it.
    #[inline]
    pub fn mutate(&mut self, mutation: &Plugin<dyn Mutation<G>>, genome: &mut G) {
        self.within(mutation, |search| {
            search.context().call(mutation, genome);
            search.require_valid(genome);
        });
    }

    /// Chooses parents, and checks that they exist.
    pub fn select(&mut self, selection: &Plugin<dyn Selection>, fitness: &[Fitness], chosen: &mut [usize]) {
        self.within(selection, |search| {
            chosen.fill(usize::MAX);
            search.context().call(selection, (fitness, chosen));
            if chosen.iter().any(|&place| place >= fitness.len()) {
                search.run.fail(format!("left a parent unchosen, or chose one outside 0..{}", fitness.len()));
            }
        });
    }

    /// Chooses survivors, and checks that they exist and differ.
    pub fn replace(&mut self, replacement: &Plugin<dyn Replacement>, pool: &Pool<'_>, survivors: &mut [usize]) {
        self.within(replacement, |search| {
            survivors.fill(usize::MAX);
            search.context().call(replacement, (pool, survivors));
            let free = search.run.scratch.flags.filled(pool.fitness.len(), true);
            if !survivors.iter().all(|&place| free.get_mut(place).is_some_and(std::mem::take)) {
                search.run.fail(format!("did not choose {} different survivors from the pool", survivors.len()));
            }
        });
    }

    /// Whether an evaluation may change its genome.
    pub(crate) fn repairs(&self) -> bool {
        self.repair.is_some()
    }

    #[inline]
    pub(super) fn apply_repair(&mut self, genome: &mut G) {
        if let Some(repair) = &self.repair {
            let outer = std::mem::replace(&mut self.run.active, ("repair", repair.name()));
            repair.repair(&self.instance, genome, &mut self.run.scratch, &mut self.run.rng);
            self.require_valid(genome);
            self.run.active = outer;
        }
    }
}
