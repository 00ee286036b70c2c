//! A value for each instance and seed: the gaps of a variant, the mean gaps of several, or a difference of two such.

use super::data::Origin;
use super::inexact::{self, Inexact};
use super::stats::{Interval, bootstrap_mean, mean, welch_interval};

/// From so many seeds on, an interval resamples whole seeds, and so holds even if a seed's luck spans instances.
const WHOLE_SEEDS_FROM: usize = 8;

/// What an interval treats as drawn at random, and so what it speaks of.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Resampled {
    /// More seeds on these instances.
    Seeds,
    /// More instances like these.
    Instances,
}

/// A mean gap, or a difference of two, in percent.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Estimate {
    pub mean: f64,
    /// `None` with a single run.
    pub interval: Option<Interval>,
    pub resampled: Resampled,
}

#[derive(Clone, Debug)]
pub(crate) struct Sheet {
    pub origin: Origin,
    seeds: usize,
    /// A row an instance. NaN stands for a run that has not finished, so arithmetic keeps such cells empty.
    cells: Vec<Inexact>,
}

impl Sheet {
    pub fn new(seeds: usize, cells: impl Iterator<Item = Option<Inexact>>) -> Self {
        let cells = cells.map(|cell| cell.unwrap_or_else(empty)).collect();
        Self { origin: Origin::default(), seeds: seeds.max(1), cells }
    }

    pub fn of(self, origin: Origin) -> Self {
        Self { origin, ..self }
    }

    /// The mean of `sheets` in each cell that all of them fill; `None` if there are none.
    pub fn average(mut sheets: impl Iterator<Item = Self>) -> Option<Self> {
        let (mut total, mut count) = (sheets.next()?, 1.0);
        for sheet in sheets {
            total.cells.iter_mut().zip(sheet.cells).for_each(|(total, cell)| *total = total.plus(cell));
            count += 1.0;
        }
        total.cells.iter_mut().for_each(|total| *total = total.over(count));
        Some(total)
    }

    pub fn minus(&self, other: &Self) -> Self {
        self.combine(other, Inexact::minus)
    }

    /// Only the cells that `other` fills too.
    pub fn where_filled(&self, other: &Self) -> Self {
        self.combine(other, |own, other| if other.value.is_nan() { other } else { own })
    }

    fn combine(&self, other: &Self, operation: impl Fn(Inexact, Inexact) -> Inexact) -> Self {
        Self { cells: self.cells.iter().zip(&other.cells).map(|(&a, &b)| operation(a, b)).collect(), ..*self }
    }

    pub fn without_instances(mut self, rows: &[usize]) -> Self {
        for row in rows {
            self.cells[row * self.seeds..][..self.seeds].fill(empty());
        }
        self
    }

    pub fn filled(&self) -> impl Iterator<Item = Inexact> {
        filled(&self.cells)
    }

    /// The values of the filled cells.
    pub fn values(&self) -> impl Iterator<Item = f64> {
        self.filled().map(|cell| cell.value)
    }

    /// Each value less the mean of its instance in `centre`.
    pub fn residuals(&self, centre: &Self) -> Self {
        let rows = self.cells.chunks(self.seeds).zip(centre.cells.chunks(self.seeds));
        let cells = rows.flat_map(|(row, centre)| {
            let centre = Inexact::mean(filled(centre)).unwrap_or_else(empty);
            row.iter().map(move |&cell| cell.minus(centre))
        });
        Self { cells: cells.collect(), ..*self }
    }

    /// The values of each instance that has any.
    pub fn samples(&self) -> Vec<Vec<Inexact>> {
        self.cells.chunks(self.seeds).map(|row| Vec::from_iter(filled(row))).filter(|row| !row.is_empty()).collect()
    }

    /// The mean over seeds of each instance that has a value.
    pub fn instance_means(&self) -> Vec<Inexact> {
        self.cells.chunks(self.seeds).filter_map(|row| Inexact::mean(filled(row))).collect()
    }

    /// Every instance weighs the same.
    pub fn mean(&self) -> Option<Inexact> {
        Inexact::mean(self.instance_means())
    }

    pub fn mean_square(&self) -> Option<f64> {
        mean(self.cells.chunks(self.seeds).filter_map(|row| mean(filled(row).map(|cell| cell.value.powi(2)))))
    }

    /// The mean over instances of each seed that has a value, allowing for the instances that it lacks.
    pub fn seed_means(&self) -> Vec<Inexact> {
        let Some(centre) = self.mean() else { return Vec::new() };
        let residuals = self.residuals(self);
        let column = |seed| filled(residuals.cells.iter().skip(seed).step_by(self.seeds));
        (0..self.seeds).filter_map(|seed| Some(centre.plus(Inexact::mean(column(seed))?))).collect()
    }

    /// `None` with one seed. If the seeds are too few to tell their own spread, runs are resampled within instances.
    fn interval_over_seeds(&self, centre: f64) -> Option<Interval> {
        if self.origin == Origin::Independent {
            return welch_interval(centre, &[self.samples().iter().map(|row| inexact::values(row)).collect()]);
        }
        let by_seed = inexact::values(&self.seed_means());
        if by_seed.len() >= WHOLE_SEEDS_FROM {
            return bootstrap_mean(&by_seed, 1);
        }
        let runs: Vec<f64> = self.residuals(self).values().map(|residual| centre + residual).collect();
        bootstrap_mean(&runs, self.instance_means().len())
    }

    /// The mean with its interval. With one seed, only instances can be resampled. Published figures get none.
    pub fn estimate(&self, wanted: Resampled) -> Option<Estimate> {
        let mean = self.mean()?.value;
        if self.origin == Origin::Published {
            return Some(Estimate { mean, interval: None, resampled: wanted });
        }
        let over_seeds = if wanted == Resampled::Seeds { self.interval_over_seeds(mean) } else { None };
        let resampled = if over_seeds.is_some() { Resampled::Seeds } else { Resampled::Instances };
        let interval = over_seeds.or_else(|| bootstrap_mean(&inexact::values(&self.instance_means()), 1));
        Some(Estimate { mean, interval, resampled })
    }
}

fn empty() -> Inexact {
    Inexact::exact(f64::NAN)
}

fn filled<'a>(cells: impl IntoIterator<Item = &'a Inexact>) -> impl Iterator<Item = Inexact> {
    cells.into_iter().copied().filter(|cell| !cell.value.is_nan())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analyse::synthetic::Noise;

    fn sheet(seeds: usize, cells: impl IntoIterator<Item = f64>) -> Sheet {
        Sheet::new(seeds, cells.into_iter().map(Inexact::exact).map(Some))
    }

    #[test]
    fn intervals_over_few_seeds_hold_and_are_not_widened_by_the_instances() {
        let mut noise = Noise::new(1);
        for (instances, seeds) in [(1, 3), (3, 3), (10, 2), (3, 10)] {
            let mut covers = || {
                // The instances' true means lie far apart, around zero.
                let truth = |cell: usize| 100.0 * ((cell / seeds) as f64 - (instances - 1) as f64 / 2.0);
                let sheet = sheet(seeds, (0..instances * seeds).map(|cell| truth(cell) + noise.normal()));
                sheet.estimate(Resampled::Seeds).unwrap().interval.is_some_and(|at| at.low <= 0.0 && 0.0 <= at.high)
            };
            let covered = (0..500).filter(|_| covers()).count();
            assert!((460..=490).contains(&covered), "{covered} with {instances} instances and {seeds} seeds");
        }
    }

    #[test]
    fn a_missing_run_on_a_hard_instance_does_not_flatter_its_seed() {
        let sheet = sheet(2, [1.0, 1.0, 9.0, f64::NAN]);
        assert_eq!((sheet.mean().unwrap().value, inexact::values(&sheet.seed_means())), (5.0, vec![5.0, 5.0]));
    }

    #[test]
    fn the_order_of_addition_makes_no_difference() {
        let average = |gaps: [f64; 3]| Sheet::average(gaps.iter().map(|&gap| sheet(1, [gap])));
        let (up, down) = (average([0.1, 0.2, 0.3]).unwrap(), average([0.3, 0.2, 0.1]).unwrap());
        assert_ne!(up.mean().unwrap().value, down.mean().unwrap().value);
        assert_eq!(up.minus(&down).mean().unwrap().value, 0.0);
    }
}
