//! A run's starts: first the known solutions, then what its initializers build.

use serde_json::Value;

use super::{Best, Search};
use crate::{Genome, Individual, Initializer, Plugin};

impl<G: Genome> Search<G> {
    /// Overwrites `genome` with a new start, and checks it.
    ///
    /// If the run has known solutions to start from, each initializer's first calls give those.
    pub fn initialize(&mut self, initializer: &Plugin<dyn Initializer<G>>, genome: &mut G) {
        let turn = self.count_call(initializer);
        match self.given.get(turn).cloned() {
            Some(solution) => self.encode(&solution.document, genome),
            None => self.build_start(initializer, turn - self.given.len(), genome),
        }
    }

    /// A start for each of `genomes`, as far as there is time for them.
    pub(crate) fn initialize_all(&mut self, initializer: &Plugin<dyn Initializer<G>>, genomes: &mut [G]) {
        for genome in genomes {
            self.initialize(initializer, genome);
            if self.is_overdue() {
                break;
            }
        }
    }

    /// A new, evaluated individual.
    pub fn spawn(&mut self, initializer: &Plugin<dyn Initializer<G>>) -> Individual<G> {
        let mut individual = Individual::new(self.model.clone());
        self.initialize(initializer, &mut individual.genome);
        individual.fitness = self.evaluate(&mut individual.genome);
        individual
    }

    /// How often this run has called `initializer` before. Each member of a portfolio has its own, and so its own
    /// count.
    fn count_call(&mut self, initializer: &Plugin<dyn Initializer<G>>) -> usize {
        let calls = self.calls.entry(std::ptr::from_ref(&**initializer).addr()).or_default();
        std::mem::replace(calls, calls.saturating_add(1))
    }

    fn build_start(&mut self, initializer: &Plugin<dyn Initializer<G>>, turn: usize, genome: &mut G) {
        let Some(seeding) = initializer.seeding() else {
            return self.within(initializer, |search| {
                initializer.initialize(&search.instance, genome, &mut search.run.scratch, &mut search.run.rng);
                search.require_valid(genome);
            });
        };
        match turn.checked_sub(seeding.solutions.len().saturating_mul(seeding.copies)) {
            None => self.encode(&seeding.solutions[turn % seeding.solutions.len()].document, genome),
            Some(turn) => self.build_start(seeding.others, turn, genome),
        }
    }

    /// The objective that a new search makes of `solution`, without its repair and with it.
    pub(super) fn try_start(&mut self, solution: &Best) -> [Option<f64>; 2] {
        let (decoder, mut genome) = (self.decoder.clone(), self.model.clone());
        self.encode(&solution.document, &mut genome);
        // One evaluation says nothing of a noisy solution, and a worker's would have to be paid for.
        if self.noise.is_some() || self.has_workers() {
            return [Some(solution.objective); 2];
        }
        let encoded = self.within(&decoder, |search| search.evaluator.evaluate(&genome)).objective();
        self.settle(&mut genome);
        [encoded, self.best_objective()]
    }

    fn encode(&mut self, document: &Value, genome: &mut G) {
        let decoder = self.decoder.clone();
        self.within(&decoder, |search| {
            let encoded = decoder.encode_document(&search.instance, document);
            *genome = encoded.unwrap_or_else(|cause| search.run.fail(format!("cannot start from a solution: {cause}")));
            search.require_valid(genome);
        });
    }
}
