use gantry_framework::algorithms::RandomStart;
use gantry_framework::prelude::*;
use gantry_framework::{Population, Scheduled};

use super::members::{Members, check_room};
use super::watch::Watch;
use crate::best::share;

/// The biased random-key genetic algorithm (Gonçalves and Resende, 2011).
///
/// The elites stay. The other members make way for random newcomers, called mutants, and for children of one elite and
/// one other parent. It departs from the paper in that a gene may have any bounds, and not only 0 to 1.
#[plugin("brkga", Algorithm<Reals>)]
pub struct Brkga {
    /// The number of members, p.
    #[param(default = 100, min = 2, max = 1_000_000)]
    population: usize,
    /// Builds the first population. Mutants are always uniformly random.
    #[param(default = RandomStart)]
    initializer: Plugin<dyn Initializer<Reals>>,
    /// The share of the population that is elite. One member always is.
    #[param(default = 0.2, above = 0.0, max = 1.0)]
    elites: f64,
    /// The share of the population that mutants take in each generation.
    #[param(default = 0.1, min = 0.0, max = 1.0)]
    mutants: f64,
    /// The chance that a child takes a gene from its elite parent, ρ.
    #[param(default = 0.7, min = 0.0, max = 1.0, scheduled)]
    bias: Scheduled,
    /// Threads that evaluate one population, for costly decoders. The result does not depend on it.
    #[param(default = 1, min = 1, max = 1024)]
    threads: usize,
    /// Whether to record the population's diversity for the report.
    #[param(default = false)]
    record_diversity: bool,
}

impl Brkga {
    fn elite_count(&self) -> usize {
        share(self.elites, self.population)
    }

    fn mutant_count(&self) -> usize {
        (self.mutants * self.population as f64).round() as usize
    }
}

impl Algorithm<Reals> for Brkga {
    fn start<'a>(&'a self, _: &'a Instance, search: &mut Search<Reals>) -> Box<dyn Stepper<Reals> + 'a> {
        let members = Members::first(self.population, &self.initializer, self.threads, search);
        let newcomers = Members::blank(self.population - self.elite_count(), search);
        Box::new(Run { settings: self, members, newcomers, ranking: Vec::with_capacity(self.population) })
    }

    fn check(&self, model: &Reals) -> Result<(), ConfigError> {
        let (elites, mutants, population) = (self.elite_count(), self.mutant_count(), self.population);
        if elites + mutants >= population {
            let message = format!(
                "{elites} elites and {mutants} mutants leave no room for a child in a population of {population}; \
                 lower `elites` or `mutants`"
            );
            return Err(ConfigError::new(if elites > mutants { "elites" } else { "mutants" }, message));
        }
        check_room(model, population, 2.0)
    }

    fn population_size(&self, _: &Reals) -> Option<usize> {
        Some(self.population)
    }
}

struct Run<'a> {
    settings: &'a Brkga,
    members: Members,
    /// The mutants, then the children.
    newcomers: Members,
    ranking: Vec<usize>,
}

impl Stepper<Reals> for Run<'_> {
    fn step(&mut self, search: &mut Search<Reals>) {
        let Self { settings, members, newcomers, ranking } = self;
        members.rank(ranking);
        let Some((elites, others)) = ranking.split_at_checked(settings.elite_count()) else { return };
        let (mutants, bias, mut watch) = (settings.mutant_count(), settings.bias.now(search), Watch::default());
        for (number, newcomer) in newcomers.genomes.iter_mut().enumerate() {
            if watch.ends_run(newcomer.len(), search) {
                return;
            }
            let rng = search.rng();
            if number < mutants {
                newcomer.randomize(rng);
            } else {
                let [elite, other] = [elites, others].map(|group| &members.genomes[group[rng.below(group.len())]]);
                for (gene, (&elite, &other)) in newcomer.iter_mut().zip(elite.iter().zip(other.iter())) {
                    *gene = std::hint::select_unpredictable(rng.chance(bias), elite, other);
                }
            }
        }
        newcomers.evaluate(settings.threads, search);
        (0..newcomers.size()).zip(others).for_each(|(number, &place)| members.exchange(place, newcomers, number));
        if settings.record_diversity {
            search.record_diversity(members);
        }
    }

    fn population(&mut self) -> Option<&mut dyn Population<Reals>> {
        Some(&mut self.members)
    }
}
