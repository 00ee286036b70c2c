//! How the runs of two sides differ on the instances that were run, by the method that their origins allow.

use super::data::Origin;
use super::inexact::{self, Inexact, tied_by_size, tied_samples};
use super::sheet::{Estimate, Resampled, Sheet};
use super::stats::{Test, deviation, mann_whitney, mean, stratified_rank_sum, strict_wilcoxon, welch_interval};

/// Positive values mean that the first side has the lower gaps.
pub(super) struct Difference {
    /// A value an instance.
    pub of_means: Sheet,
    /// `None` if they have no run in common.
    pub estimate: Option<Estimate>,
    /// `None` for published figures, which tell nothing of single runs.
    pub test: Option<Test>,
    pub is_tied: bool,
    /// The standard deviation of the difference between two runs, as `test` meets it.
    pub deviation: Option<f64>,
    /// The runs that the smaller side has on an instance.
    pub seeds: usize,
}

impl Difference {
    /// A test of pairs needs at least `fewest_pairs` to succeed.
    pub fn new(first: &Sheet, second: &Sheet, fewest_pairs: usize) -> Self {
        match (first.origin, second.origin) {
            (Origin::Study(one), Origin::Study(other)) if one == other => Self::paired(first, second, fewest_pairs),
            _ => Self::unpaired(first, second),
        }
    }

    /// When the pairs are too few, the seeds' means are compared as two samples. The data never picks the test.
    fn paired(first: &Sheet, second: &Sheet, fewest_pairs: usize) -> Self {
        let lead = second.minus(first);
        let differences: Vec<_> = lead.filled().collect();
        let test = if differences.is_empty() || differences.len() >= fewest_pairs {
            strict_wilcoxon(&tied_by_size(&differences))
        } else {
            let [first, second] = [first, second].map(|sheet| sheet.where_filled(&lead).seed_means());
            let [first, second] = tied_samples(&first, &second);
            let test = mann_whitney(&second, &first);
            Test { statistic: test.statistic - (first.len() * second.len()) as f64 / 2.0, p: test.p }
        };
        let of_means = lead.instance_means();
        Self {
            estimate: lead.estimate(Resampled::Seeds),
            test: Some(test),
            is_tied: !differences.is_empty() && lead.values().all(|value| value == 0.0),
            deviation: deviation(&inexact::values(&differences)),
            seeds: differences.len().div_ceil(of_means.len().max(1)),
            of_means: Sheet::new(1, of_means.into_iter().map(Some)),
        }
    }

    /// Both sheets fill the same instances, as those of single variants do.
    fn unpaired(first: &Sheet, second: &Sheet) -> Self {
        let means = second.instance_means().into_iter().zip(first.instance_means());
        let of_means = Sheet::new(1, means.map(|(second, first)| Some(second.minus(first))));
        let over_instances = of_means.estimate(Resampled::Instances);
        if [first, second].iter().any(|sheet| sheet.origin == Origin::Published) {
            let is_tied = of_means.values().all(|value| value == 0.0);
            return Self { of_means, estimate: over_instances, test: None, is_tied, deviation: None, seeds: 0 };
        }
        let samples = [second, first].map(Sheet::samples);
        let strata: Vec<_> = samples[0].iter().zip(&samples[1]).map(|(a, b)| tied_samples(a, b)).collect();
        let values = |side: Vec<Vec<Inexact>>| Vec::from_iter(side.iter().map(|sample| inexact::values(sample)));
        let sides = samples.map(values);
        let over_seeds = over_instances.and_then(|Estimate { mean, .. }| {
            Some(Estimate { mean, interval: Some(welch_interval(mean, &sides)?), resampled: Resampled::Seeds })
        });
        let variance = |side: &Vec<Vec<f64>>| mean(side.iter().filter_map(|sample| Some(deviation(sample)?.powi(2))));
        Self {
            of_means,
            estimate: over_seeds.or(over_instances),
            test: Some(stratified_rank_sum(&strata)),
            is_tied: strata.iter().all(|[one, other]| one.iter().chain(other).all(|&value| value == one[0])),
            deviation: sides.iter().map(variance).sum::<Option<f64>>().map(f64::sqrt),
            seeds: sides.iter().filter_map(|side| side.iter().map(Vec::len).max()).min().unwrap_or(0),
        }
    }
}
