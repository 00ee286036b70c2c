use std::mem::swap;
use std::ops::Range;

use super::breeding::{Breeder, Origin};
use super::duplicates::{Duplicates, Sieve};
use super::memory::check_genes;
use super::{Nothing, RandomStart};
use crate::prelude::*;
use crate::stateful::Feedback;
use crate::{Population, Scheduled};

/// A genetic algorithm: select, cross, mutate, evaluate, replace. With a local search it is a memetic one.
#[plugin("genetic")]
pub struct Genetic<G: Genome> {
    /// The number of parents.
    #[param(default = 100, min = 1, max = 1_000_000)]
    population: usize,
    /// Offspring bred in a generation. By default, as many as there are parents.
    #[param(min = 1, max = 1_000_000)]
    offspring: Option<usize>,
    /// Builds the first population.
    #[param(default = RandomStart)]
    initializer: Plugin<dyn Initializer<G>>,
    /// Chooses the parents of each pair of offspring.
    selection: Plugin<dyn Selection>,
    /// Makes two offspring of two parents.
    crossover: Plugin<dyn Crossover<G>>,
    /// The chance that a pair is crossed rather than copied.
    #[param(default = 0.9, min = 0.0, max = 1.0, scheduled)]
    crossover_rate: Scheduled,
    /// Changes an offspring.
    mutation: Plugin<dyn Mutation<G>>,
    /// The chance that an offspring is mutated.
    #[param(default = 0.1, min = 0.0, max = 1.0, scheduled)]
    mutation_rate: Scheduled,
    /// Improves an offspring after its evaluation. The improved genome is kept.
    #[param(default = Nothing)]
    local_search: Plugin<dyn LocalSearch<G>>,
    /// The chance that the local search is applied to an offspring, or to one of the first population.
    #[param(default = 1.0, min = 0.0, max = 1.0, scheduled)]
    local_search_rate: Scheduled,
    /// Chooses the next parents among parents and offspring.
    replacement: Plugin<dyn Replacement>,
    /// Whether an offspring that is not new may enter the population.
    #[param(default = Duplicates::Allow)]
    duplicates: Duplicates,
    /// Threads that evaluate one population, for costly decoders. The result does not depend on it.
    #[param(default = 1, min = 1, max = 1024)]
    threads: usize,
    /// Whether to record the population's diversity for the report. By default false.
    record_diversity: Option<bool>,
}

impl<G: Genome> Genetic<G> {
    /// Pairs are bred whole; of an odd number of offspring the last pair's second is dropped.
    fn bred(&self) -> usize {
        self.offspring.unwrap_or(self.population).next_multiple_of(2)
    }

    fn breeder(&self) -> Breeder<'_, G> {
        Breeder { crossover: (&self.crossover, &self.crossover_rate), mutation: (&self.mutation, &self.mutation_rate) }
    }
}

impl<G: Genome> Algorithm<G> for Genetic<G> {
    fn start<'a>(&'a self, instance: &'a Instance, search: &mut Search<G>) -> Box<dyn Stepper<G> + 'a> {
        let pool = self.population + self.offspring.unwrap_or(self.population);
        let mut run = Run {
            settings: self,
            genomes: vec![search.model().clone(); self.population + self.bred()],
            fitness: vec![Fitness::WORST; pool],
            chosen: vec![0; self.bred()],
            origins: vec![Origin::default(); self.population + self.bred()],
            survivors: vec![0; self.population],
            survives: vec![false; pool],
            is_decoded: vec![self.local_search.is::<Nothing>(); self.population],
            sieve: Sieve::new(self.duplicates, pool),
            improver: None,
            pupil: Individual::new(search.model().clone()),
        };
        // Rejected duplicates make the pool's size vary, so the first generation may not be the largest.
        search.run.scratch.reserve_places(pool);
        // The first population is drawn before anything else, so that variants with one seed share it.
        search.initialize_all(&self.initializer, &mut run.genomes[..self.population]);
        if !self.local_search.is::<Nothing>() {
            let improver = search.within(&self.local_search, |search| self.local_search.start(instance, search));
            run.improver = Some(improver);
        }
        search.evaluate_all(&mut run.genomes[..self.population], &mut run.fitness[..self.population], self.threads);
        run.improve(0..self.population, search);
        run.record(search);
        Box::new(run)
    }

    fn population_size(&self, _: &G) -> Option<usize> {
        Some(self.population)
    }

    fn check(&self, model: &G) -> Result<(), ConfigError> {
        check_genes("population", "parents and offspring", self.population + self.bred(), model)
    }
}

struct Run<'a, G: Genome> {
    settings: &'a Genetic<G>,
    /// The parents, then the offspring.
    genomes: Vec<G>,
    fitness: Vec<Fitness>,
    origins: Vec<Origin>,
    chosen: Vec<usize>,
    survivors: Vec<usize>,
    survives: Vec<bool>,
    /// For each parent, whether its fitness is known to be the decoder's, and not a local search's or an island's.
    is_decoded: Vec<bool>,
    sieve: Sieve,
    improver: Option<Box<dyn Improver<G> + 'a>>,
    pupil: Individual<G>,
}

impl<G: Genome> Stepper<G> for Run<'_, G> {
    fn step(&mut self, search: &mut Search<G>) {
        let (parents, pool) = (self.settings.population, self.fitness.len());
        search.select(&self.settings.selection, &self.fitness[..parents], &mut self.chosen);
        self.breed(search);
        self.evaluate_offspring(search);
        self.improve(parents..pool, search);
        if !search.stopped() {
            let admitted = self.sieve.admit(&mut self.genomes[..pool], &mut self.fitness, &mut self.origins, parents);
            self.choose_survivors(admitted, search);
            self.teach(search);
            self.replace(admitted);
            self.record(search);
        }
    }

    fn population(&mut self) -> Option<&mut dyn Population<G>> {
        Some(self)
    }
}

impl<G: Genome> Population<G> for Run<'_, G> {
    fn size(&self) -> usize {
        self.settings.population
    }

    fn member(&self, place: usize) -> (&G, Fitness) {
        (&self.genomes[place], self.fitness[place])
    }

    fn admit(&mut self, place: usize, newcomer: &Individual<G>) {
        self.genomes[place].clone_from(&newcomer.genome);
        self.fitness[place] = newcomer.fitness;
        self.is_decoded[place] = false;
    }
}

impl<G: Genome> Run<'_, G> {
    fn breed(&mut self, search: &mut Search<G>) {
        let (parents, offspring) = self.genomes.split_at_mut(self.settings.population);
        self.settings.breeder().breed(parents, &self.chosen, offspring, &mut self.origins[parents.len()..], search);
    }

    /// An offspring that equals a parent takes that one's fitness, if it came from the decoder.
    fn evaluate_offspring(&mut self, search: &mut Search<G>) {
        let (parents, offspring) = self.genomes[..self.fitness.len()].split_at_mut(self.settings.population);
        let (known, unknown) = self.fitness.split_at_mut(parents.len());
        let (origins, is_repaired) = (&self.origins[parents.len()..], search.repairs());
        search.evaluate_all_unless(
            offspring,
            unknown,
            self.settings.threads,
            #[inline(always)]
            |number, child| {
                let twin = origins[number].twin(&self.chosen).filter(|&twin| self.is_decoded[twin])?;
                (!is_repaired || parents[twin] == *child).then_some(known[twin])
            },
        );
    }

    fn improve(&mut self, places: Range<usize>, search: &mut Search<G>) {
        let settings = self.settings;
        let Some(improver) = &mut self.improver else { return };
        let rate = settings.local_search_rate.now(search);
        for place in places {
            if !search.stopped() && search.rng().chance(rate) {
                swap(&mut self.pupil.genome, &mut self.genomes[place]);
                self.pupil.fitness = self.fitness[place];
                search.within(&settings.local_search, |search| {
                    improver.improve(&mut self.pupil, search);
                    search.require_valid(&self.pupil.genome);
                });
                swap(&mut self.pupil.genome, &mut self.genomes[place]);
                self.fitness[place] = self.pupil.fitness;
            }
        }
    }

    fn choose_survivors(&mut self, admitted: usize, search: &mut Search<G>) {
        let parents = self.settings.population;
        let distance = |one: usize, other: usize| self.genomes[one].distance(&self.genomes[other]);
        let pool = Pool::new(&self.fitness[..admitted], parents, &distance);
        search.replace(&self.settings.replacement, &pool, &mut self.survivors);

        self.survives.fill(false);
        self.survivors.iter().for_each(|&place| self.survives[place] = true);
    }

    /// Tells each operator with state how the offspring that it had a hand in turned out.
    fn teach(&self, search: &mut Search<G>) {
        let (Genetic { selection, replacement, .. }, breeder) = (self.settings, self.settings.breeder());
        if !(selection.keeps_state() || breeder.learns() || replacement.keeps_state()) {
            return;
        }
        for place in self.settings.population..self.fitness.len() {
            let origin = self.origins[place];
            let parents = origin.parents(&self.chosen).map(|parent| self.fitness[parent]);
            let feedback = Feedback::new(
                origin.number(),
                &self.genomes[place],
                self.fitness[place],
                parents,
                self.survives[place],
            );
            search.teach(selection, &feedback.without_genome());
            breeder.teach(origin, &feedback, search);
            search.teach(replacement, &feedback.without_genome());
        }
    }

    fn record(&self, search: &mut Search<G>) {
        if self.settings.record_diversity == Some(true) && !search.stopped() {
            search.record_diversity(self);
        }
    }

    /// Surviving offspring change places with the parents that die, so no genome is copied.
    fn replace(&mut self, admitted: usize) {
        let parents = self.settings.population;
        if !self.survives[..parents].contains(&true) && admitted == 2 * parents {
            let (old, young) = self.genomes[..admitted].split_at_mut(parents);
            old.swap_with_slice(young);
            self.fitness.copy_within(parents..admitted, 0);
            return self.is_decoded.fill(self.improver.is_none());
        }
        let dead = (0..parents).filter(|&place| !self.survives[place]);
        for (dead, born) in dead.zip((parents..admitted).filter(|&place| self.survives[place])) {
            self.genomes.swap(dead, born);
            self.fitness[dead] = self.fitness[born];
            self.is_decoded[dead] = self.improver.is_none();
        }
    }
}
