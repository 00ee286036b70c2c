//! Tells from the costs when an attempt has nothing more to give.

use gantry_framework::Fitness;

pub(super) struct Stall {
    tolerance: f64,
    /// The generations that the distribution takes to change much.
    horizon: u64,
    generations: u64,
    /// The cost that each generation's best has stayed near, and since when.
    level: (f64, u64),
    /// The lowest best and the lowest median of any generation, and when either last fell.
    records: ([Fitness; 2], u64),
}

impl Stall {
    pub fn new(dimension: usize, lambda: usize, tolerance: f64) -> Self {
        let horizon = (30 * dimension).div_ceil(lambda) as u64;
        Self { tolerance, horizon, generations: 0, level: (f64::INFINITY, 0), records: ([Fitness::WORST; 2], 0) }
    }

    /// Takes a generation's best and median, and says whether the costs have gone flat or only wander.
    pub fn is_reached(&mut self, best: Fitness, median: Fitness) -> bool {
        self.generations += 1;
        let (cost, level) = (best.cost(), self.level.0);
        if cost != level && !(cost.is_finite() && (cost - level).abs() <= self.tolerance * cost.abs()) {
            self.level = (cost, self.generations);
        }
        let [lowest_best, lowest_median] = self.records.0;
        if best < lowest_best || median < lowest_median {
            self.records = ([best.min(lowest_best), median.min(lowest_median)], self.generations);
        }
        let is_flat = self.generations - self.level.1 >= 10 + self.horizon;
        is_flat || self.generations - self.records.1 >= (120 + self.horizon).max(self.generations / 5)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn lasts(cost: impl Fn(f64) -> f64) -> Option<u32> {
        let mut stall = Stall::new(10, 10, 1e-12);
        (1..2000).find(|&generation| {
            let fitness = Fitness::new(cost(f64::from(generation))).unwrap();
            stall.is_reached(fitness, fitness)
        })
    }

    #[test]
    fn flat_or_wandering_costs_end_an_attempt_and_progress_on_any_scale_does_not() {
        assert_eq!(lasts(|generation| 5.0 - 1e-14 * generation), Some(41));
        assert_eq!(lasts(|_| f64::INFINITY), Some(40));
        assert_eq!(lasts(|generation| generation % 2.0), Some(152));
        assert_eq!(lasts(|generation| 1e-30 / generation), None);
        assert_eq!(lasts(|generation| -1e30 * generation), None);
    }
}
