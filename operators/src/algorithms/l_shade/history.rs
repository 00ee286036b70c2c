//! The memory of the rates that made successful trials.

use std::f64::consts::PI;

use gantry_framework::Rng;

/// The spread of the rates around a remembered value.
const SPREAD: f64 = 0.1;

/// The scale factor and the crossover rate of one trial.
#[derive(Clone, Copy)]
pub(super) struct Rates {
    pub f: f64,
    pub cr: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Cell {
    f: f64,
    /// `None` is the paper's terminal value ⊥: the rate is 0 for good.
    cr: Option<f64>,
}

/// The weighted Lehmer mean Σ w s² / Σ w s, which leans towards the larger values.
#[derive(Default)]
struct LehmerMean {
    squares: f64,
    sum: f64,
}

impl LehmerMean {
    fn add(&mut self, weight: f64, value: f64) {
        self.squares += weight * value * value;
        self.sum += weight * value;
    }

    /// `None` if no value was above 0. It starts afresh.
    fn take(&mut self) -> Option<f64> {
        let Self { squares, sum } = std::mem::take(self);
        (sum > 0.0).then(|| squares / sum)
    }
}

pub(super) struct History {
    cells: Vec<Cell>,
    next: usize,
    successful_f: LehmerMean,
    successful_cr: LehmerMean,
}

impl History {
    pub fn new(cells: usize) -> Self {
        let cells = vec![Cell { f: 0.5, cr: Some(0.5) }; cells];
        Self { cells, next: 0, successful_f: LehmerMean::default(), successful_cr: LehmerMean::default() }
    }

    /// Rates near those of a random cell: a normal CR, and a Cauchy F.
    pub fn draw(&self, rng: &mut Rng) -> Rates {
        let cell = self.cells[rng.below(self.cells.len())];
        let cr = cell.cr.map_or(0.0, |mean| (mean + SPREAD * rng.normal()).clamp(0.0, 1.0));
        loop {
            let f = cell.f + SPREAD * libm::tan(PI * (rng.unit() - 0.5));
            if f > 0.0 {
                return Rates { f: f.min(1.0), cr };
            }
        }
    }

    /// Notes the rates of a trial that beat its target by `gain`.
    pub fn reward(&mut self, rates: Rates, gain: f64) {
        // A target of infinite cost gives an infinite gain.
        let weight = gain.clamp(1e-280, 1e280);
        self.successful_f.add(weight, rates.f);
        self.successful_cr.add(weight, rates.cr);
    }

    /// Writes the means of the generation's successes, if it had any, over the oldest cell.
    pub fn close_generation(&mut self) {
        let (Some(f), cr) = (self.successful_f.take(), self.successful_cr.take()) else { return };
        let cell = &mut self.cells[self.next];
        *cell = Cell { f, cr: cell.cr.and(cr) };
        self.next = (self.next + 1) % self.cells.len();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_shares;

    fn generation(history: &mut History, successes: &[(f64, f64, f64)]) {
        successes.iter().for_each(|&(f, cr, gain)| history.reward(Rates { f, cr }, gain));
        history.close_generation();
    }

    #[test]
    fn cells_take_weighted_lehmer_means_in_turn_and_a_terminal_rate_stays() {
        let mut history = History::new(2);
        generation(&mut history, &[(1.0, 0.25, 1.0), (0.5, 0.75, 2.0)]);
        generation(&mut history, &[]);
        generation(&mut history, &[(0.25, 0.0, 1.0)]);
        assert_eq!(history.cells, [Cell { f: 0.75, cr: Some(19.0 / 28.0) }, Cell { f: 0.25, cr: None }]);
        generation(&mut history, &[(1.0, 1.0, 5.0), (0.5, 0.5, f64::INFINITY)]);
        generation(&mut history, &[(1.0, 1.0, 1.0)]);
        assert_eq!(history.cells, [Cell { f: 0.5, cr: Some(0.5) }, Cell { f: 1.0, cr: None }]);
    }

    #[test]
    fn f_is_cauchy_drawn_again_below_0_and_cut_at_1_and_cr_is_normal() {
        let (history, mut rng, mut fs, mut crs) = (History::new(1), Rng::new(1), [0; 4], [0; 3]);
        for _ in 0..20_000 {
            let Rates { f, cr } = history.draw(&mut rng);
            assert!(f > 0.0 && f <= 1.0);
            fs[[0.4, 0.6, 1.0].partition_point(|&edge| edge <= f)] += 1;
            crs[[0.4, 0.6].partition_point(|&edge| edge <= cr)] += 1;
        }
        // A Cauchy variable is over 5 scales above its centre with the chance 0.06283.
        assert_shares(&fs, &[0.18717, 0.5, 0.18717, 0.06283].map(|share| share / 0.93717));
        assert_shares(&crs, &[0.15866, 0.68268, 0.15866]);
    }
}
