mod subproblems;

use super::RandomStart;
use super::breeding::{Breeder, Origin};
use super::memory::check_genes;
use crate::pareto::Scores;
use crate::prelude::*;
use crate::stateful::Feedback;
use crate::{Scheduled, Stop};
pub use subproblems::Decomposition;
use subproblems::Subproblems;

/// MOEA/D (Zhang and Li, 2007), for several objectives: each member solves one weighting of them, and breeds with and
/// displaces those of like weights.
///
/// It departs from the paper in taking any population: weights that the lattice lacks are put in its widest gaps. A
/// feasible solution beats any other, and those go by their penalties.
#[plugin("moead")]
pub struct Moead<G: Genome> {
    /// The number of weightings. In a recipe with three or more objectives it is by default 300.
    #[param(default = 100, min = 2, max = 10_000)]
    population: usize,
    /// The members in a neighbourhood, the paper's T.
    #[param(default = 20, min = 2, max = 10_000)]
    neighbours: usize,
    /// The chance that an offspring is bred and compared within its neighbourhood, and not in the whole population.
    #[param(default = 1.0, min = 0.0, max = 1.0)]
    neighbour_rate: f64,
    /// The most members that one offspring displaces. By default there is no limit.
    #[param(min = 1)]
    replacements: Option<usize>,
    /// How a weighting makes one number of the objectives.
    #[param(default = Decomposition::Tchebycheff)]
    decomposition: Decomposition,
    /// With `pbi`, the weight of the distance from the weighting's line.
    #[param(default = 5.0, min = 0.0, max = 1e6)]
    theta: f64,
    /// Whether each objective is divided by its range in the population. With reals it is by default false.
    #[param(default = true)]
    normalise: bool,
    /// Builds the first population.
    #[param(default = RandomStart)]
    initializer: Plugin<dyn Initializer<G>>,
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
}

impl<G: Genome> Algorithm<G> for Moead<G> {
    fn start<'a>(&'a self, instance: &'a Instance, search: &mut Search<G>) -> Box<dyn Stepper<G> + 'a> {
        let (size, objectives) = (self.population, instance.objectives().len());
        let (mut genomes, mut scores) = (vec![search.model().clone(); size + 2], Scores::new(size + 1, objectives));
        // The first population is drawn before the weights, so that variants with one seed share it.
        search.initialize_all(&self.initializer, &mut genomes[..size]);
        search.score(&mut genomes[..size], &mut scores, 0);
        let method = (self.decomposition, self.theta);
        let mut subproblems = Subproblems::new(objectives, size, self.neighbours, method, search.rng());
        (0..size).for_each(|place| subproblems.update_ideal(&scores, place));
        Box::new(Run { settings: self, genomes, scores, subproblems, circle: Vec::with_capacity(size) })
    }

    fn check(&self, model: &G) -> Result<(), ConfigError> {
        check_genes("population", "the members", self.population + 2, model)
    }

    fn seeks_front(&self) -> bool {
        true
    }

    fn check_terms(&self, instance: &Instance, _: &Stop) -> Result<(), ConfigError> {
        match instance.objectives().len() {
            count if count <= self.population => Ok(()),
            count => Err(ConfigError::new("population", format!("must be at least the {count} objectives"))),
        }
    }
}

struct Run<'a, G: Genome> {
    settings: &'a Moead<G>,
    /// The members, the offspring, and its sibling that is dropped.
    genomes: Vec<G>,
    scores: Scores,
    subproblems: Subproblems,
    /// The members that the offspring is bred from and compared with.
    circle: Vec<usize>,
}

impl<G: Genome> Stepper<G> for Run<'_, G> {
    fn step(&mut self, search: &mut Search<G>) {
        if self.settings.normalise {
            self.subproblems.update_ranges(&self.scores);
        }
        for member in 0..self.settings.population {
            if !search.stopped() {
                self.visit(member, search);
            }
        }
    }

    fn scored_members(&self) -> Option<(&[G], &Scores)> {
        Some((&self.genomes[..self.settings.population], &self.scores))
    }
}

impl<G: Genome> Run<'_, G> {
    fn visit(&mut self, member: usize, search: &mut Search<G>) {
        let Self { settings, genomes, scores, subproblems, circle } = self;
        let born = settings.population;
        circle.clear();
        match search.rng().chance(settings.neighbour_rate) {
            true => circle.extend(subproblems.neighbours(member)),
            false => circle.extend(0..born),
        }
        let chosen = <[usize; 2]>::from(search.rng().pair(circle.len())).map(|at| circle[at]);
        let breeder = Breeder {
            crossover: (&settings.crossover, &settings.crossover_rate),
            mutation: (&settings.mutation, &settings.mutation_rate),
        };
        let ((members, offspring), mut origins) = (genomes.split_at_mut(born), [Origin::default(); 2]);
        breeder.breed(members, &chosen, offspring, &mut origins, search);
        search.score(&mut offspring[..1], scores, born);
        subproblems.update_ideal(scores, born);

        let fitness = |place| subproblems.fitness(member, scores, place);
        let lesson = breeder.learns().then(|| (fitness(born), origins[0].parents(&chosen).map(fitness)));
        if settings.replacements.is_some() {
            search.rng().shuffle(circle);
        }
        let mut displaced = 0;
        for &other in circle.iter() {
            if Some(displaced) != settings.replacements && subproblems.prefers(other, scores, born) {
                members[other].clone_from(&offspring[0]);
                scores.copy(born, other);
                displaced += 1;
            }
        }
        if let Some((fitness, parents)) = lesson {
            breeder.teach(origins[0], &Feedback::new(0, &offspring[0], fitness, parents, displaced > 0), search);
        }
    }
}
