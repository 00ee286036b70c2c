use std::cmp::Reverse;

use super::RandomStart;
use super::breeding::Breeder;
use super::duplicates::Duplicates;
use super::elitist::{Run, Settings, Thinning};
use super::memory::check_genes;
use crate::Scheduled;
use crate::pareto::{Crowding, Scores};
use crate::prelude::*;

/// NSGA-II (Deb, Pratap, Agarwal and Meyarivan, 2002), for several objectives: the best fronts survive, and of the last
/// one the least crowded points.
///
/// The selection sees a fitness that goes by the front and then by the crowding distance. It departs from the authors'
/// code in that a tournament compares its entrants' fronts, as the paper says, and not just the two of them.
#[plugin("nsga2")]
pub struct Nsga2<G: Genome> {
    /// The number of parents.
    #[param(default = 100, min = 2, max = 1_000_000)]
    population: usize,
    /// Offspring bred before the survivors are chosen. By default, as many as there are parents.
    #[param(min = 1, max = 1_000_000)]
    offspring: Option<usize>,
    /// Builds the first population.
    #[param(default = RandomStart)]
    initializer: Plugin<dyn Initializer<G>>,
    /// Chooses the parents. In a recipe it is by default a shuffled tournament of two.
    selection: Plugin<dyn Selection>,
    /// Makes two offspring of two parents.
    crossover: Plugin<dyn Crossover<G>>,
    /// The chance that a pair is crossed rather than copied.
    #[param(default = 0.9, min = 0.0, max = 1.0, scheduled)]
    crossover_rate: Scheduled,
    /// Changes an offspring.
    mutation: Plugin<dyn Mutation<G>>,
    /// The chance that an offspring is mutated.
    #[param(default = 1.0, min = 0.0, max = 1.0, scheduled)]
    mutation_rate: Scheduled,
    /// Whether an offspring that is not new may enter the population.
    #[param(default = Duplicates::Allow)]
    duplicates: Duplicates,
}

impl<G: Genome> Algorithm<G> for Nsga2<G> {
    fn start<'a>(&'a self, instance: &'a Instance, search: &mut Search<G>) -> Box<dyn Stepper<G> + 'a> {
        let settings = Settings {
            population: self.population,
            offspring: self.offspring.unwrap_or(self.population),
            initializer: &self.initializer,
            selection: &self.selection,
            breeder: Breeder {
                crossover: (&self.crossover, &self.crossover_rate),
                mutation: (&self.mutation, &self.mutation_rate),
            },
            duplicates: self.duplicates,
        };
        Box::new(Run::start(settings, Box::new(Crowding::default()), instance.objectives().len(), search))
    }

    fn check(&self, model: &G) -> Result<(), ConfigError> {
        check_genes(
            "population",
            "parents and offspring",
            self.population + self.offspring.unwrap_or(self.population),
            model,
        )
    }

    fn seeks_front(&self) -> bool {
        true
    }
}

impl Thinning for Crowding {
    fn thin(&mut self, scores: &Scores, front: &mut [usize], room: usize, rank: f64, fitness: &mut [Fitness]) {
        for (&place, distance) in front.iter().zip(self.of(scores, front)) {
            fitness[place] = Fitness::new(rank + 1.0 / (2.0 + distance)).unwrap_or(Fitness::WORST);
        }
        if room < front.len() {
            // An offspring wins a tie, so that the search can cross a plateau.
            front.select_nth_unstable_by_key(room, |&place| (fitness[place], Reverse(place)));
        }
    }
}
