use std::collections::VecDeque;

use super::RandomStart;
use super::memory::check_genes;
use crate::prelude::*;
use crate::stateful::Feedback;

/// Tabu search (Glover, 1989): move to the best neighbour, even a worse one, unless that undoes a recent move.
///
/// A move is tabu if it gives every gene that it changes a value that the gene had within the last `tenure` moves. On
/// swaps that is the rule of Taillard (1991), and on bit flips the usual one. A tabu move is allowed if it beats the
/// best solution of this search, and the best of them is taken if there is no other.
///
/// It departs from the papers in three ways, so that it serves any encoding. The candidate list is a random sample of a
/// mutation's moves, and not the whole neighbourhood. The tenure is fixed. There is no long-term memory. Real genes
/// hardly ever return to a value, so on them nothing is tabu.
#[plugin("tabu")]
pub struct Tabu<G: Genome> {
    /// Builds the start.
    #[param(default = RandomStart)]
    initializer: Plugin<dyn Initializer<G>>,
    /// Makes a neighbour.
    mutation: Plugin<dyn Mutation<G>>,
    /// The neighbours that are tried for each move.
    #[param(default = 100, min = 1, max = 1_000_000)]
    candidates: usize,
    /// For how many moves it is tabu to go back.
    #[param(default = 10, max = 10_000)]
    tenure: usize,
}

impl<G: Genome> Algorithm<G> for Tabu<G> {
    fn start<'a>(&'a self, _: &'a Instance, search: &mut Search<G>) -> Box<dyn Stepper<G> + 'a> {
        let current = search.spawn(&self.initializer);
        Box::new(Run {
            settings: self,
            // No move can return to the start before one has left it, so it may fill the memory.
            recent: vec![current.genome.clone(); self.tenure].into(),
            neighbours: Vec::with_capacity(self.candidates),
            fitness: vec![Fitness::WORST; self.candidates],
            best: current.fitness,
            current,
        })
    }

    fn check(&self, model: &G) -> Result<(), ConfigError> {
        let key = if self.tenure > self.candidates { "tenure" } else { "candidates" };
        check_genes(key, "the candidates and the recent solutions", self.candidates + self.tenure, model)
    }
}

struct Run<'a, G: Genome> {
    settings: &'a Tabu<G>,
    current: Individual<G>,
    best: Fitness,
    /// The solutions before the current one, oldest first.
    recent: VecDeque<G>,
    neighbours: Vec<G>,
    fitness: Vec<Fitness>,
}

impl<G: Genome> Stepper<G> for Run<'_, G> {
    fn step(&mut self, search: &mut Search<G>) {
        let mutation = &self.settings.mutation;
        for number in 0..self.settings.candidates {
            if search.stopped() {
                return;
            }
            // Made as they are needed, since a large neighbourhood takes seconds to allocate.
            if number == self.neighbours.len() {
                self.neighbours.push(self.current.genome.clone());
            }
            let neighbour = &mut self.neighbours[number];
            neighbour.clone_from(&self.current.genome);
            search.begin_offspring(number);
            search.mutate(mutation, neighbour);
            if !search.has_workers() {
                self.fitness[number] = search.evaluate(neighbour);
            }
        }
        if search.has_workers() {
            search.evaluate_all(&mut self.neighbours, &mut self.fitness, 1);
        }
        let chosen = self
            .best_neighbour(|neighbour, fitness| fitness < self.best || !self.is_tabu(neighbour))
            .or_else(|| self.best_neighbour(|neighbour, _| *neighbour != self.current.genome));
        for (number, (genome, fitness)) in self.neighbours.iter().zip(&self.fitness).enumerate() {
            let parents = [self.current.fitness; 2];
            search.teach(mutation, &Feedback::new(number, genome, *fitness, parents, chosen == Some(number)));
        }
        if let Some(chosen) = chosen {
            self.move_to(chosen);
        }
    }
}

impl<G: Genome> Run<'_, G> {
    fn best_neighbour(&self, is_allowed: impl Fn(&G, Fitness) -> bool) -> Option<usize> {
        (0..self.neighbours.len()).fold(None, |best, place| {
            let is_better = best.is_none_or(|best: usize| self.fitness[place] < self.fitness[best]);
            if is_better && is_allowed(&self.neighbours[place], self.fitness[place]) { Some(place) } else { best }
        })
    }

    /// A move that changes nothing is tabu too.
    fn is_tabu(&self, neighbour: &G) -> bool {
        let mut changed = (0..neighbour.size()).filter(|&gene| !neighbour.same_gene(&self.current.genome, gene));
        changed.all(|gene| self.recent.iter().any(|earlier| neighbour.same_gene(earlier, gene)))
    }

    fn move_to(&mut self, chosen: usize) {
        if let Some(mut oldest) = self.recent.pop_front() {
            oldest.clone_from(&self.current.genome);
            self.recent.push_back(oldest);
        }
        self.current.genome.clone_from(&self.neighbours[chosen]);
        self.current.fitness = self.fitness[chosen];
        self.best = self.best.min(self.current.fitness);
    }
}
