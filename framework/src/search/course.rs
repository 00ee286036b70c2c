//! Where a run stands, and what it records on its way.

use super::Search;
use crate::{Genome, Population, Scheduled};

/// Each member is compared with at most so many others.
const PARTNERS: usize = 8;

impl<G: Genome> Search<G> {
    /// Generations completed after the first population, so 0 while the first offspring are made.
    #[inline]
    pub fn generation(&self) -> u64 {
        self.run.budget.generation
    }

    /// The share of the budget that is spent: from 0, and below 1 while the run lasts.
    ///
    /// It follows the limit on evaluations or on generations, whichever is further spent. Only if there is neither does
    /// it follow the time, in steps of 0.01. With no budget at all, the run fails: see
    /// [`Algorithm::needs_budget`](crate::Algorithm::needs_budget).
    pub fn progress(&self) -> f64 {
        self.run.progress()
    }

    /// Adds `value` to the [`Series`](crate::Series) called `name`, which the report draws. A value that is not finite
    /// is left out. A run may have 64 series.
    pub fn record(&mut self, name: &str, value: f64) {
        self.run.record(name, value);
    }

    /// Records as `diversity` the mean [distance](Genome::distance) between members. It does not change the run.
    pub fn record_diversity(&mut self, population: &(impl Population<G> + ?Sized)) {
        let size = population.size();
        // In a small population that makes every pair, twice. No partner is drawn, so the run keeps its course.
        let partners = if size <= PARTNERS + 1 { size.saturating_sub(1) } else { PARTNERS };
        let pairs = (1..=partners).map(|partner| partner * size / (partners + 1));
        let pairs = pairs.flat_map(|offset| (0..size).map(move |place| (place, (place + offset) % size)));
        let sum: f64 = pairs.map(|(one, other)| population.member(one).0.distance(population.member(other).0)).sum();
        self.record("diversity", sum / (size * partners).max(1) as f64);
    }
}

impl Scheduled {
    /// Its value at this moment of the run. If that is outside the parameter's limits, the run fails.
    #[inline]
    pub fn now<G: Genome>(&self, search: &Search<G>) -> f64 {
        search.run.value_of(self)
    }
}
