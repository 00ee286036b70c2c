//! CMA-ES from one start until it stalls.

use gantry_framework::Population;
use gantry_framework::prelude::*;

use super::distribution::{Distribution, Step};
use super::stall::Stall;
use crate::algorithms::members::Members;
use crate::algorithms::watch::Watch;

/// Between generations it holds an evaluated sample that it has not yet learnt from, so migrants can join that.
pub(super) struct Attempt {
    distribution: Distribution,
    stall: Stall,
    members: Members,
    /// The step that led to each member.
    steps: Vec<Step>,
    ranking: Vec<usize>,
    evaluations: u64,
}

impl Attempt {
    pub fn new(distribution: Distribution, stall: Stall, lambda: usize, search: &mut Search<Reals>) -> Self {
        let (members, steps) = (Members::blank(lambda, search), Vec::with_capacity(lambda));
        Self { distribution, stall, members, steps, ranking: Vec::with_capacity(lambda), evaluations: 0 }
    }

    /// Those that it has spent itself.
    pub fn evaluations(&self) -> u64 {
        self.evaluations
    }

    /// Draws and evaluates a generation.
    pub fn sample(&mut self, threads: usize, search: &mut Search<Reals>) {
        let mut watch = Watch::default();
        for (place, genome) in self.members.genomes.iter_mut().enumerate() {
            if watch.ends_run(self.distribution.work(), search) {
                return;
            }
            if place == self.steps.len() {
                self.steps.push(self.distribution.blank_step());
            }
            self.distribution.sample(&mut self.steps[place], genome, search.rng());
        }
        self.members.evaluate(threads, search);
        self.evaluations += self.members.size() as u64;
    }

    /// Learns from the generation, and says whether another is worth drawing.
    pub fn learn(&mut self, search: &mut Search<Reals>) -> bool {
        self.members.rank(&mut self.ranking);
        self.distribution.learn(&self.steps, &self.ranking, search);
        let [best, median] = [0, self.ranking.len() / 2].map(|rank| self.members.fitness[self.ranking[rank]]);
        !self.stall.is_reached(best, median) && !self.distribution.has_collapsed()
    }
}

impl Population<Reals> for Attempt {
    fn size(&self) -> usize {
        self.members.size()
    }

    fn member(&self, place: usize) -> (&Reals, Fitness) {
        self.members.member(place)
    }

    fn admit(&mut self, place: usize, newcomer: &Individual<Reals>) {
        self.members.admit(place, newcomer);
        if let Some(step) = self.steps.get_mut(place).filter(|_| !self.distribution.has_collapsed()) {
            self.distribution.inject(&newcomer.genome, step);
        }
    }
}
