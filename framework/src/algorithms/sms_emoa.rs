use super::RandomStart;
use super::breeding::Breeder;
use super::duplicates::Duplicates;
use super::elitist::{Run, Settings, Thinning};
use super::memory::check_genes;
use crate::pareto::{Contributions, MOST_EXACT, Scores};
use crate::prelude::*;
use crate::{Scheduled, Stop};

/// SMS-EMOA (Beume, Naujoks and Emmerich, 2007), for two to five objectives: each offspring displaces the point of the
/// worst front that adds least to its hypervolume.
///
/// With two objectives the front's ends stay. With more, the paper's reference point is 1 beyond the worst values. Here
/// it is beyond them by the front's range, so that the objectives' units do not matter.
#[plugin("sms-emoa")]
pub struct SmsEmoa<G: Genome> {
    /// The number of parents.
    #[param(default = 100, min = 2, max = 10_000)]
    population: usize,
    /// Offspring bred before the survivors are chosen.
    #[param(default = 1, min = 1, max = 10_000)]
    offspring: usize,
    /// Builds the first population.
    #[param(default = RandomStart)]
    initializer: Plugin<dyn Initializer<G>>,
    /// Chooses the parents by their fronts. In a recipe it is by default `random`.
    selection: Plugin<dyn Selection>,
    /// Makes two offspring of two parents.
    crossover: Plugin<dyn Crossover<G>>,
    /// The chance that a pair is crossed rather than copied.
    #[param(default = 1.0, min = 0.0, max = 1.0, scheduled)]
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

impl<G: Genome> Algorithm<G> for SmsEmoa<G> {
    fn start<'a>(&'a self, instance: &'a Instance, search: &mut Search<G>) -> Box<dyn Stepper<G> + 'a> {
        let settings = Settings {
            population: self.population,
            offspring: self.offspring,
            initializer: &self.initializer,
            selection: &self.selection,
            breeder: Breeder {
                crossover: (&self.crossover, &self.crossover_rate),
                mutation: (&self.mutation, &self.mutation_rate),
            },
            duplicates: self.duplicates,
        };
        Box::new(Run::start(settings, Box::new(Contributions::default()), instance.objectives().len(), search))
    }

    fn check(&self, model: &G) -> Result<(), ConfigError> {
        check_genes("population", "parents and offspring", self.population + self.offspring, model)
    }

    fn seeks_front(&self) -> bool {
        true
    }

    fn check_terms(&self, instance: &Instance, _: &Stop) -> Result<(), ConfigError> {
        match instance.objectives().len() {
            ..=MOST_EXACT => Ok(()),
            count => {
                let message = format!("takes at most {MOST_EXACT} objectives, not {count}; use `moead` or `nsga2`");
                Err(ConfigError::new("type", format!("`sms-emoa` {message}")))
            }
        }
    }
}

impl Thinning for Contributions {
    fn thin(&mut self, scores: &Scores, front: &mut [usize], room: usize, _: f64, _: &mut [Fitness]) {
        for size in (room + 1..=front.len()).rev() {
            let least = self.least(scores, &front[..size]);
            front[least..size].rotate_left(1);
        }
    }
}
