use super::RandomStart;
use crate::Scheduled;
use crate::prelude::*;
use crate::stateful::Feedback;

/// Iterated local search (Lourenço, Martin and Stützle, 2003): perturb, improve, then accept or go back.
#[plugin("iterated-local-search")]
pub struct IteratedLocalSearch<G: Genome> {
    /// Builds the start.
    #[param(default = RandomStart)]
    initializer: Plugin<dyn Initializer<G>>,
    /// Improves the start and each perturbed copy.
    local_search: Plugin<dyn LocalSearch<G>>,
    /// The mutation that perturbs.
    perturbation: Plugin<dyn Mutation<G>>,
    /// How many times it is applied.
    #[param(default = 1, max = 10_000)]
    strength: usize,
    /// A result that is worse by this share of the cost is accepted with chance 1/e. At 0, none that is worse.
    #[param(default = 0.0, min = 0.0, max = 1.0, scheduled)]
    temperature: Scheduled,
}

impl<G: Genome> Algorithm<G> for IteratedLocalSearch<G> {
    fn start<'a>(&'a self, instance: &'a Instance, search: &mut Search<G>) -> Box<dyn Stepper<G> + 'a> {
        let trial = search.spawn(&self.initializer);
        let improver = search.within(&self.local_search, |search| self.local_search.start(instance, search));
        let mut run = Run { settings: self, improver, current: trial.clone(), trial };
        run.improve_trial(search);
        run.current.copy_from(&run.trial);
        Box::new(run)
    }
}

struct Run<'a, G: Genome> {
    settings: &'a IteratedLocalSearch<G>,
    improver: Box<dyn Improver<G> + 'a>,
    current: Individual<G>,
    trial: Individual<G>,
}

impl<G: Genome> Run<'_, G> {
    fn improve_trial(&mut self, search: &mut Search<G>) {
        if !search.stopped() {
            search.within(&self.settings.local_search, |search| {
                self.improver.improve(&mut self.trial, search);
                search.require_valid(&self.trial.genome);
            });
        }
    }
}

impl<G: Genome> Stepper<G> for Run<'_, G> {
    fn step(&mut self, search: &mut Search<G>) {
        self.trial.copy_from(&self.current);
        search.begin_offspring(0);
        for _ in 0..self.settings.strength {
            search.mutate(&self.settings.perturbation, &mut self.trial.genome);
        }
        self.trial.fitness = search.evaluate(&mut self.trial.genome);
        self.improve_trial(search);

        let cost = self.current.fitness.cost();
        let tolerance = -self.settings.temperature.now(search) * cost.abs() * libm::log(1.0 - search.rng().unit());
        let Individual { genome, fitness } = &self.trial;
        let is_kept = *fitness <= self.current.fitness || fitness.cost() <= cost + tolerance;
        if self.settings.strength > 0 {
            let feedback = Feedback::new(0, genome, *fitness, [self.current.fitness; 2], is_kept);
            search.teach(&self.settings.perturbation, &feedback);
        }
        if is_kept {
            std::mem::swap(&mut self.current, &mut self.trial);
        }
    }
}
