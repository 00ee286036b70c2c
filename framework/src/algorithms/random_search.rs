use crate::prelude::*;

const LARGEST_BATCH: usize = 1000;

/// Pure random search (Brooks, 1958): every genome is drawn uniformly, whatever came before.
///
/// It is the baseline that any search must beat. It departs from the paper only in that the problem's repair mends each
/// genome, as it does for every algorithm.
#[parameters]
pub struct RandomSearch {
    /// The genomes that count as one generation.
    #[param(default = 100, min = 1, max = 1_000_000)]
    population: usize,
}

impl crate::Named for RandomSearch {
    const NAME: &'static str = "random-search";
}

impl<G: Genome> Algorithm<G> for RandomSearch {
    fn start<'a>(&'a self, _: &'a Instance, search: &mut Search<G>) -> Box<dyn Stepper<G> + 'a> {
        let batch = if search.has_workers() { self.population.min(LARGEST_BATCH) } else { 1 };
        let (genomes, fitness) = (vec![search.model().clone(); batch], vec![Fitness::WORST; batch]);
        let mut run = Run { samples: self.population, genomes, fitness };
        run.step(search);
        Box::new(run)
    }
}

struct Run<G> {
    samples: usize,
    /// Those that are evaluated at a time.
    genomes: Vec<G>,
    fitness: Vec<Fitness>,
}

impl<G: Genome> Stepper<G> for Run<G> {
    fn step(&mut self, search: &mut Search<G>) {
        for done in (0..self.samples).step_by(self.genomes.len()) {
            if search.stopped() {
                break;
            }
            let count = self.genomes.len().min(self.samples - done);
            for genome in &mut self.genomes[..count] {
                genome.randomize(search.rng());
                search.require_valid(genome);
            }
            search.evaluate_all(&mut self.genomes[..count], &mut self.fitness[..count], 1);
        }
    }
}
