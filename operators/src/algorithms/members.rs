//! A population of real vectors.

use gantry_framework::Population;
use gantry_framework::prelude::*;

use super::watch::Watch;

/// An algorithm may hold this many numbers: 4 GB.
const MOST_NUMBERS: f64 = 5e8;
/// Sums of a few differences stay finite within these bounds.
const FARTHEST: f64 = 1e300;

/// Refuses bounds that cannot be sampled, and a population that would not fit in memory `copies` times.
pub(super) fn check_room(model: &Reals, population: usize, copies: f64) -> Result<(), ConfigError> {
    let is_usable = |bounds: &Interval| -FARTHEST <= bounds.low && bounds.low <= bounds.high && bounds.high <= FARTHEST;
    if let Some(gene) = model.bounds().iter().position(|bounds| !is_usable(bounds)) {
        let Interval { low, high } = model.bounds()[gene];
        let message =
            format!("needs rising bounds within ±{FARTHEST:e}, but gene {} has {low:e} to {high:e}", gene + 1);
        return Err(ConfigError::new("", message));
    }
    let (genes, numbers) = (model.len(), copies * population as f64 * model.len() as f64);
    if numbers > MOST_NUMBERS {
        let [needed, limit] = [numbers, MOST_NUMBERS].map(|numbers| numbers * 8e-9);
        let message =
            format!("{population} members of {genes} genes would take {needed:.1} GB; the limit is {limit:.0}");
        return Err(ConfigError::new("population", message));
    }
    Ok(())
}

/// Genomes and their fitness. Only a run that has stopped may hold fewer than it asked for.
pub(super) struct Members {
    pub genomes: Vec<Reals>,
    pub fitness: Vec<Fitness>,
}

impl Members {
    /// The first population, evaluated.
    pub fn first(
        size: usize,
        initializer: &Plugin<dyn Initializer<Reals>>,
        threads: usize,
        search: &mut Search<Reals>,
    ) -> Self {
        let mut genomes = Vec::with_capacity(size);
        for place in 0..size {
            genomes.push(search.model().clone());
            search.initialize(initializer, &mut genomes[place]);
            if search.is_overdue() {
                break;
            }
        }
        let mut members = Self::unevaluated(genomes);
        members.evaluate(threads, search);
        members
    }

    /// Room for `size` members.
    pub fn blank(size: usize, search: &mut Search<Reals>) -> Self {
        let (mut genomes, mut watch) = (Vec::with_capacity(size), Watch::default());
        while genomes.len() < size && !watch.ends_run(search.model().len(), search) {
            genomes.push(search.model().clone());
        }
        Self::unevaluated(genomes)
    }

    fn unevaluated(genomes: Vec<Reals>) -> Self {
        Self { fitness: vec![Fitness::WORST; genomes.len()], genomes }
    }

    pub fn evaluate(&mut self, threads: usize, search: &mut Search<Reals>) {
        search.evaluate_all(&mut self.genomes, &mut self.fitness, threads);
    }

    /// The place of the best member; of equals, the first.
    pub fn best(&self) -> usize {
        (0..self.size()).min_by_key(|&place| self.fitness[place]).unwrap_or(0)
    }

    /// Fills `ranking` with all places, the best first; of equals, the earlier.
    pub fn rank(&self, ranking: &mut Vec<usize>) {
        ranking.clear();
        ranking.extend(0..self.size());
        ranking.sort_unstable_by_key(|&place| (self.fitness[place], place));
    }

    /// Exchanges the member at `place` with the one that `others` has at `theirs`.
    pub fn exchange(&mut self, place: usize, others: &mut Self, theirs: usize) {
        std::mem::swap(&mut self.genomes[place], &mut others.genomes[theirs]);
        std::mem::swap(&mut self.fitness[place], &mut others.fitness[theirs]);
    }

    /// Drops the member at `place`. The last one takes its place.
    pub fn remove(&mut self, place: usize) {
        self.genomes.swap_remove(place);
        self.fitness.swap_remove(place);
    }
}

impl Population<Reals> for Members {
    fn size(&self) -> usize {
        self.genomes.len()
    }

    fn member(&self, place: usize) -> (&Reals, Fitness) {
        (&self.genomes[place], self.fitness[place])
    }

    fn admit(&mut self, place: usize, newcomer: &Individual<Reals>) {
        self.genomes[place].clone_from(&newcomer.genome);
        self.fitness[place] = newcomer.fitness;
    }
}
