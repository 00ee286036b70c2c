use crate::prelude::*;
use crate::stateful::Feedback;

/// Moves by a mutation operator, and judges each move with the decoder.
#[plugin("mutation")]
pub struct Mutants<G: Genome> {
    /// Makes the move.
    mutation: Plugin<dyn Mutation<G>>,
}

impl<G: Genome> Neighbourhood<G> for Mutants<G> {
    fn start<'a>(&'a self, _: &'a Instance, search: &mut Search<G>) -> Box<dyn Walk<G> + 'a> {
        Box::new(Trials { mutation: &self.mutation, trial: search.model().clone() })
    }
}

struct Trials<'a, G: Genome> {
    mutation: &'a Plugin<dyn Mutation<G>>,
    trial: G,
}

impl<G: Genome> Walk<G> for Trials<'_, G> {
    fn step(&mut self, current: &mut Individual<G>, tolerance: f64, search: &mut Search<G>) {
        if search.stopped() {
            return;
        }
        self.trial.clone_from(&current.genome);
        search.begin_offspring(0);
        search.mutate(self.mutation, &mut self.trial);
        let fitness = search.evaluate(&mut self.trial);
        let is_kept = fitness.cost() <= current.fitness.cost() + tolerance;
        search.teach(self.mutation, &Feedback::new(0, &self.trial, fitness, [current.fitness; 2], is_kept));
        if is_kept {
            std::mem::swap(&mut current.genome, &mut self.trial);
            current.fitness = fitness;
        }
    }
}
