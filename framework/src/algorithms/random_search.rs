use crate::prelude::*;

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
        let mut run = Run { samples: self.population, genome: search.model().clone() };
        run.step(search);
        Box::new(run)
    }
}

struct Run<G> {
    samples: usize,
    genome: G,
}

impl<G: Genome> Stepper<G> for Run<G> {
    fn step(&mut self, search: &mut Search<G>) {
        for _ in 0..self.samples {
            if search.stopped() {
                break;
            }
            self.genome.randomize(search.rng());
            search.require_valid(&self.genome);
            search.evaluate(&mut self.genome);
        }
    }
}
