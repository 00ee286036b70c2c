//! The loop that NSGA-II and SMS-EMOA share: of parents and offspring together, the best fronts survive.

use super::breeding::{Breeder, Origin};
use super::duplicates::{Duplicates, Sieve};
use crate::pareto::{Layers, Scores};
use crate::prelude::*;
use crate::stateful::Feedback;

/// What tells the members of one front apart.
pub(super) trait Thinning {
    /// Moves the best so many of `front` to its start; that is the `room` that it has, and may be more than it needs.
    ///
    /// It may add up to 0.5 to a member's fitness, which is the front's `rank`.
    fn thin(&mut self, scores: &Scores, front: &mut [usize], room: usize, rank: f64, fitness: &mut [Fitness]);
}

pub(super) struct Settings<'a, G: Genome> {
    pub population: usize,
    pub offspring: usize,
    pub initializer: &'a Plugin<dyn Initializer<G>>,
    pub selection: &'a Plugin<dyn Selection>,
    pub breeder: Breeder<'a, G>,
    pub duplicates: Duplicates,
}

pub(super) struct Run<'a, G: Genome> {
    settings: Settings<'a, G>,
    /// The parents, then the offspring.
    genomes: Vec<G>,
    chosen: Vec<usize>,
    origins: Vec<Origin>,
    sieve: Sieve,
    pool: Ranked,
}

/// The standing of parents and offspring.
struct Ranked {
    scores: Scores,
    fitness: Vec<Fitness>,
    survives: Vec<bool>,
    layers: Layers,
    thinning: Box<dyn Thinning>,
}

impl Ranked {
    fn choose_survivors(&mut self, mut room: usize) {
        self.survives.fill(false);
        for (rank, front) in self.layers.of(&self.scores).enumerate() {
            let fitness = Fitness::new(rank as f64).unwrap_or(Fitness::WORST);
            front.iter().for_each(|&place| self.fitness[place] = fitness);
            if room > 0 && self.scores.penalty(front[0]).is_none() {
                self.thinning.thin(&self.scores, front, room, fitness.cost(), &mut self.fitness);
            }
            front.iter().take(room).for_each(|&place| self.survives[place] = true);
            room = room.saturating_sub(front.len());
        }
    }
}

impl<'a, G: Genome> Run<'a, G> {
    pub fn start(
        settings: Settings<'a, G>,
        thinning: Box<dyn Thinning>,
        objectives: usize,
        search: &mut Search<G>,
    ) -> Self {
        let (parents, bred) = (settings.population, settings.offspring.next_multiple_of(2));
        let size = parents + settings.offspring;
        let pool = Ranked {
            scores: Scores::new(size, objectives),
            fitness: vec![Fitness::WORST; size],
            survives: vec![false; size],
            layers: Layers::default(),
            thinning,
        };
        let mut run = Self {
            genomes: vec![search.model().clone(); parents + bred],
            chosen: vec![0; bred],
            origins: vec![Origin::default(); bred],
            sieve: Sieve::new(settings.duplicates, size),
            pool,
            settings,
        };
        search.initialize_all(run.settings.initializer, &mut run.genomes[..parents]);
        search.score(&mut run.genomes[..parents], &mut run.pool.scores, 0);
        run.pool.choose_survivors(parents);
        run
    }

    /// A brood that the budget cuts short still competes, so that no evaluation is lost.
    fn brood(&mut self, search: &mut Search<G>) {
        let Settings { population, offspring, selection, ref breeder, .. } = self.settings;
        search.select(selection, &self.pool.fitness[..population], &mut self.chosen);
        let (parents, children) = self.genomes.split_at_mut(population);
        breeder.breed(parents, &self.chosen, children, &mut self.origins, search);
        search.score(&mut children[..offspring], &mut self.pool.scores, population);
        self.sieve.penalise(&self.genomes, &mut self.pool.scores, population);
        self.pool.choose_survivors(population);
        if !search.stopped() && (selection.keeps_state() || breeder.learns()) {
            self.teach(search);
        }
        self.replace();
    }

    fn teach(&self, search: &mut Search<G>) {
        let Ranked { fitness, survives, .. } = &self.pool;
        for (place, &origin) in (self.settings.population..fitness.len()).zip(&self.origins) {
            let parents = origin.parents(&self.chosen).map(|parent| fitness[parent]);
            let feedback =
                Feedback::new(origin.number(), &self.genomes[place], fitness[place], parents, survives[place]);
            search.teach(self.settings.selection, &feedback.without_genome());
            self.settings.breeder.teach(origin, &feedback, search);
        }
    }

    fn replace(&mut self) {
        let (Ranked { scores, fitness, survives, .. }, parents) = (&mut self.pool, self.settings.population);
        let dead = (0..parents).filter(|&place| !survives[place]);
        for (dead, born) in dead.zip((parents..survives.len()).filter(|&place| survives[place])) {
            self.genomes.swap(dead, born);
            scores.copy(born, dead);
            fitness[dead] = fitness[born];
        }
    }
}

impl<G: Genome> Stepper<G> for Run<'_, G> {
    /// As many broods as make up a population.
    fn step(&mut self, search: &mut Search<G>) {
        for _ in 0..self.settings.population.div_ceil(self.settings.offspring) {
            if !search.stopped() {
                self.brood(search);
            }
        }
    }

    fn scored_members(&self) -> Option<(&[G], &Scores)> {
        Some((&self.genomes[..self.settings.population], &self.pool.scores))
    }
}
