use super::memory::check_genes;
use crate::Population;
use crate::prelude::*;

/// Where an island's migrants go.
#[parameters]
#[non_exhaustive]
pub enum Topology {
    /// To the next island of a ring.
    Ring,
    /// To the next island of a ring that is drawn anew for each migration.
    Random,
    /// To every other island.
    Complete,
}

/// The island model (Whitley, Rana and Heckendorn, 1999): several populations evolve apart, and now and then copies of
/// each one's best members take the places of another's worst.
///
/// It departs from the paper in two ways. The islands take turns on one thread, so that a run repeats. And `ring`
/// always sends to the same neighbour, where the paper's ring sends one island further each time.
#[plugin("islands")]
pub struct Islands<G: Genome> {
    /// The population algorithm of each island.
    algorithm: Plugin<dyn Algorithm<G>>,
    /// The number of islands.
    #[param(default = 4, min = 1, max = 10_000)]
    islands: usize,
    /// The generations between two migrations.
    #[param(default = 20, min = 1)]
    interval: u64,
    /// The members that an island sends to each of its neighbours. At 0 the islands never meet.
    #[param(default = 1, max = 1_000_000)]
    migrants: usize,
    /// Which islands are neighbours.
    #[param(default = Topology::Ring)]
    topology: Topology,
}

impl<G: Genome> Islands<G> {
    /// How many islands send to each.
    fn senders(&self) -> usize {
        if self.topology == Topology::Complete { self.islands - 1 } else { usize::from(self.islands > 1) }
    }
}

impl<G: Genome> Algorithm<G> for Islands<G> {
    fn start<'a>(&'a self, instance: &'a Instance, search: &mut Search<G>) -> Box<dyn Stepper<G> + 'a> {
        let mut islands = Vec::new();
        while islands.len() < self.islands && !search.stopped() {
            let stepper = search.within(&self.algorithm, |search| self.algorithm.start(instance, search));
            let boat = vec![Individual::new(search.model().clone()); self.migrants];
            islands.push(Island { stepper, boat, aboard: 0 });
        }
        let ranked = Vec::with_capacity(self.algorithm.population_size(search.model()).unwrap_or_default());
        Box::new(Run { settings: self, ring: (0..islands.len()).collect(), islands, ranked, generations: 0 })
    }

    fn check(&self, model: &G) -> Result<(), ConfigError> {
        self.algorithm.check(model).map_err(|error| error.under("algorithm"))?;
        let population = self.algorithm.population_size(model).ok_or_else(|| {
            ConfigError::new("algorithm", format!("`{}` has no population for migrants to join", self.algorithm.name()))
        })?;
        let arriving = self.migrants * self.senders();
        if arriving >= population {
            let message =
                format!("must leave an island some of its own {population} members, but {arriving} would arrive");
            return Err(ConfigError::new("migrants", message));
        }
        // An island holds about as many offspring as members.
        check_genes("islands", "the islands", self.islands.saturating_mul(2).saturating_mul(population), model)
    }

    fn needs_budget(&self) -> bool {
        self.algorithm.needs_budget()
    }
}

struct Island<'a, G: Genome> {
    stepper: Box<dyn Stepper<G> + 'a>,
    /// Its emigrants are the first `aboard`.
    boat: Vec<Individual<G>>,
    aboard: usize,
}

struct Run<'a, G: Genome> {
    settings: &'a Islands<G>,
    islands: Vec<Island<'a, G>>,
    ring: Vec<usize>,
    ranked: Vec<(Fitness, usize)>,
    generations: u64,
}

impl<G: Genome> Stepper<G> for Run<'_, G> {
    fn step(&mut self, search: &mut Search<G>) {
        let settings = self.settings;
        search.within(&settings.algorithm, |search| {
            for island in self.islands.iter_mut().filter(|island| !island.stepper.exhausted()) {
                if !search.stopped() {
                    island.stepper.step(search);
                }
            }
            self.generations += 1;
            if self.generations.is_multiple_of(settings.interval) && !search.stopped() {
                self.migrate(search.rng());
            }
        });
    }

    fn exhausted(&self) -> bool {
        self.islands.iter().all(|island| island.stepper.exhausted())
    }
}

impl<G: Genome> Run<'_, G> {
    /// All embark before any land, so that nobody travels further than to a neighbour.
    fn migrate(&mut self, rng: &mut Rng) {
        for Island { stepper, boat, aboard } in &mut self.islands {
            *aboard = 0;
            let Some(population) = stepper.population() else { continue };
            rank(population, &mut self.ranked);
            for (migrant, &(fitness, place)) in boat.iter_mut().zip(&self.ranked) {
                migrant.genome.clone_from(population.member(place).0);
                migrant.fitness = fitness;
                *aboard += 1;
            }
        }
        if self.settings.topology == Topology::Random {
            rng.shuffle(&mut self.ring);
        }
        (0..self.ring.len()).for_each(|position| self.land(position));
    }

    fn land(&mut self, position: usize) {
        let (count, host) = (self.ring.len(), self.ring[position]);
        let Some(population) = self.islands[host].stepper.population() else { return };
        rank(population, &mut self.ranked);
        // A population that has shrunk still keeps its best.
        let mut worst = self.ranked.iter().skip(1).rev();
        for behind in 1..=self.settings.senders() {
            let sender = self.ring[(position + count - behind) % count];
            let Ok([host, sender]) = self.islands.get_disjoint_mut([host, sender]) else { continue };
            let Some(population) = host.stepper.population() else { return };
            for (migrant, &(_, place)) in sender.boat[..sender.aboard].iter().zip(&mut worst) {
                population.admit(place, migrant);
            }
        }
    }
}

/// Best first.
fn rank<G: Genome>(population: &dyn Population<G>, ranked: &mut Vec<(Fitness, usize)>) {
    ranked.clear();
    ranked.extend((0..population.size()).map(|place| (population.member(place).1, place)));
    ranked.sort_unstable();
}
