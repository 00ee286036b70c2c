//! Calling plugins so that a fault fails the run under the plugin's name.

use std::panic::resume_unwind;

use super::{Failure, Search};
use crate::{
    Crossover, Fitness, Genome, Individual, Initializer, Mutation, Plugin, Pool, Replacement, Role, Selection,
};

impl<G: Genome> Search<G> {
    /// Does `work` in the name of `plugin`: a panic or an invalid genome within it is put down to that plugin.
    #[inline]
    pub fn within<R: Role + ?Sized, T>(&mut self, plugin: &Plugin<R>, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.active, (R::KIND, plugin.name()));
        let result = work(self);
        self.active = outer;
        result
    }

    /// Fails the run, in the name of the plugin that is running, unless `genome` is valid.
    #[inline]
    pub fn require_valid(&mut self, genome: &G) {
        if let Err(fault) = genome.validate(&self.model, &mut self.scratch) {
            self.reject(&fault);
        }
    }

    #[cold]
    #[inline(never)]
    fn reject(&self, fault: &str) -> ! {
        self.fail(format!("made an invalid genome: {fault}"));
    }

    /// Unwinds to the solver, so that no algorithm has to pass failures on, or can go on with a broken genome.
    #[cold]
    pub(super) fn fail(&self, fault: String) -> ! {
        resume_unwind(Box::new(Failure { kind: self.active.0, plugin: self.active.1, fault }))
    }

    /// Overwrites `genome` with a new start, and checks it.
    pub fn initialize(&mut self, initializer: &Plugin<dyn Initializer<G>>, genome: &mut G) {
        self.within(initializer, |search| {
            initializer.initialize(&search.instance, genome, &mut search.scratch, &mut search.rng);
            search.require_valid(genome);
        });
    }

    /// A new, evaluated individual.
    pub fn spawn(&mut self, initializer: &Plugin<dyn Initializer<G>>) -> Individual<G> {
        let mut individual = Individual::new(self.model.clone());
        self.initialize(initializer, &mut individual.genome);
        individual.fitness = self.evaluate(&mut individual.genome);
        individual
    }

    /// Crosses two parents, and checks the children.
    #[inline]
    pub fn cross(&mut self, crossover: &Plugin<dyn Crossover<G>>, parents: [&G; 2], [first, second]: [&mut G; 2]) {
        self.within(crossover, |search| {
            crossover.cross(parents, [first, second], &mut search.scratch, &mut search.rng);
            search.require_valid(first);
            search.require_valid(second);
        });
    }

    /// Mutates a genome, and checks it.
    #[inline]
    pub fn mutate(&mut self, mutation: &Plugin<dyn Mutation<G>>, genome: &mut G) {
        self.within(mutation, |search| {
            mutation.mutate(genome, &mut search.rng);
            search.require_valid(genome);
        });
    }

    /// Chooses parents, and checks that they exist.
    pub fn select(&mut self, selection: &Plugin<dyn Selection>, fitness: &[Fitness], chosen: &mut [usize]) {
        self.within(selection, |search| {
            chosen.fill(usize::MAX);
            selection.select(fitness, chosen, &mut search.scratch, &mut search.rng);
            if chosen.iter().any(|&place| place >= fitness.len()) {
                search.fail(format!("left a parent unchosen, or chose one outside 0..{}", fitness.len()));
            }
        });
    }

    /// Chooses survivors, and checks that they exist and differ.
    pub fn replace(&mut self, replacement: &Plugin<dyn Replacement>, pool: &Pool<'_>, survivors: &mut [usize]) {
        self.within(replacement, |search| {
            survivors.fill(usize::MAX);
            replacement.replace(pool, survivors, &mut search.scratch, &mut search.rng);
            let free = search.scratch.flags.filled(pool.fitness.len(), true);
            if !survivors.iter().all(|&place| free.get_mut(place).is_some_and(std::mem::take)) {
                search.fail(format!("did not choose {} different survivors from the pool", survivors.len()));
            }
        });
    }

    #[inline]
    pub(super) fn apply_repair(&mut self, genome: &mut G) {
        if let Some(repair) = &self.repair {
            let outer = std::mem::replace(&mut self.active, ("repair", repair.name()));
            repair.repair(&self.instance, genome, &mut self.scratch, &mut self.rng);
            self.require_valid(genome);
            self.active = outer;
        }
    }
}
