//! The series of a variant's runs, brought together.
//!
//! Runs differ in length, so each is read at the same shares of its own evaluations. Every run then has the same weight
//! at every point, and no curve bends merely because the short runs have ended.

use std::collections::{BTreeMap, BTreeSet};

use super::data::Run;
use super::progress::Band;
use super::results::Results;
use super::stats::mean;

/// A run is read at each percent.
const STEPS: usize = 100;
/// The share of a run that one stored point may stand for, however close its neighbour is.
const REACH: f64 = 1.0 / 32.0;
/// How far shares may be from adding up to 1, as when a plugin rounds them.
const TOLERANCE: f64 = 0.02;

/// The name of each series, with the variants that recorded it.
pub(crate) type Recorders<'a> = BTreeMap<&'a str, BTreeSet<usize>>;

pub(super) fn recorders<'a>(results: &Results<'a>) -> Recorders<'a> {
    let mut recorders = Recorders::new();
    for &variant in &results.started {
        for series in runs(results, variant).flat_map(|run| &run.series) {
            recorders.entry(&series.name).or_default().insert(variant);
        }
    }
    recorders
}

/// The runs on the compared instances. If none is, as when nothing is feasible, the series may tell why: then all.
fn runs<'a>(results: &Results<'a>, variant: usize) -> impl Iterator<Item = &'a Run> {
    let all = (0..results.study.instances.len()).filter(|_| results.compared.is_empty());
    results.compared.iter().copied().chain(all).flat_map(move |instance| results.runs(variant, instance))
}

/// The value of the series `name` at each step of `run`, where it was being recorded.
fn values<'a>(run: &'a Run, name: &str) -> impl Iterator<Item = Option<f64>> + use<'a> {
    let points = run.series.iter().find(|series| *series.name == *name).map_or(&[][..], |series| &series.points);
    let length = run.evaluations.max(1) as f64;
    (0..=STEPS).map(move |step| value_at(points, length * step as f64 / STEPS as f64, length * REACH))
}

/// Linear between two points. An end holds for as long as the way to its neighbour, or for `reach`.
fn value_at(points: &[(u64, f64)], at: f64, reach: f64) -> Option<f64> {
    let point = |place: usize| points.get(place).map(|&(evaluations, value)| (evaluations as f64, value));
    let beyond = |(end, value): (f64, f64), neighbour: Option<(f64, f64)>| {
        let way = neighbour.map_or(0.0, |(other, _)| (other - end).abs());
        ((at - end).abs() <= way + reach).then_some(value)
    };
    let next = points.partition_point(|&(evaluations, _)| evaluations as f64 <= at);
    match (next.checked_sub(1).and_then(point), point(next)) {
        (Some((from, earlier)), Some((to, later))) => {
            let part = (at - from) / (to - from);
            Some((earlier * (1.0 - part) + later * part).clamp(earlier.min(later), earlier.max(later)))
        }
        (Some(last), None) => beyond(last, next.checked_sub(2).and_then(point)),
        (None, first) => beyond(first?, point(1)),
    }
}

/// For each step at which there are any, its percent and the values of the runs.
fn samples(results: &Results, variant: usize, name: &str) -> impl Iterator<Item = (usize, Vec<f64>)> + use<> {
    let mut samples = vec![Vec::new(); STEPS + 1];
    for run in runs(results, variant) {
        samples.iter_mut().zip(values(run, name)).for_each(|(sample, value)| sample.extend(value));
    }
    samples.into_iter().enumerate().filter(|(_, sample)| !sample.is_empty())
}

/// The series `name` over the runs of `variant`, at each percent of a run at which some were recording it.
pub(crate) fn course(results: &Results, variant: usize, name: &str) -> Vec<Band> {
    samples(results, variant, name).filter_map(|(percent, sample)| Band::of(percent as f64, sample)).collect()
}

/// Parts of a whole over the course of a run.
#[derive(Debug, PartialEq)]
pub(crate) struct Shares {
    pub percents: Vec<f64>,
    /// For each series, its mean share at each of `percents`.
    pub parts: Vec<Vec<f64>>,
}

/// `None` unless the series `names` add up to 1 throughout every run of `variant` that has them.
pub(crate) fn shares(results: &Results, variant: usize, names: &[&str]) -> Option<Shares> {
    let (mut sums, mut counts) = (vec![[0.0; STEPS + 1]; names.len()], [0.0; STEPS + 1]);
    for run in runs(results, variant) {
        let mut wholes = [None; STEPS + 1];
        for (name, sums) in names.iter().zip(&mut sums) {
            for (step, value) in values(run, name).enumerate().filter_map(|(step, value)| Some((step, value?))) {
                *wholes[step].get_or_insert(0.0) += Some(value).filter(|&value| value >= 0.0)?;
                sums[step] += value;
            }
        }
        for (count, whole) in counts.iter_mut().zip(wholes).filter_map(|(count, whole)| Some((count, whole?))) {
            *count += Some(whole).filter(|whole: &f64| (whole - 1.0).abs() <= TOLERANCE)?;
        }
    }
    let steps = || (0..=STEPS).filter(|&step| counts[step] > 0.0);
    let parts = sums.iter().map(|sums| steps().map(|step| sums[step] / counts[step]).collect()).collect();
    Some(Shares { percents: steps().map(|step| step as f64).collect(), parts })
}

impl Shares {
    /// The share of one series over the whole run.
    pub fn overall(part: &[f64]) -> f64 {
        mean(part.iter().copied()).unwrap_or_default()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analyse::data::Dataset;
    use crate::analyse::synthetic::grid;

    /// Runs of 1,000, 2,000 and 3,000 evaluations, whose series get the seed and the share of the run.
    fn study(value: impl Fn(&str, u64, f64) -> Option<f64>) -> Dataset {
        let mut study = grid(&[]).run(1, 3, |_, _, _| 100.0);
        study.runs.iter_mut().for_each(|run| run.evaluations = 1000 * run.seed);
        study.record(&["a", "b"], |name, run, share| value(name, run.seed, share))
    }

    #[test]
    fn runs_of_different_lengths_count_alike_throughout() {
        let study = study(|_, seed, share| Some(share + seed as f64));
        let course = course(&Results::new(&study), 0, "a");
        assert_eq!(course.len(), 101);
        for band in &course[2..] {
            assert!((band.median - (2.0 + band.at / 100.0)).abs() < 1e-9 && (band.high - band.low - 1.0).abs() < 1e-9);
        }
    }

    #[test]
    fn a_series_is_not_stretched_to_where_it_was_not_recorded() {
        let study = study(|_, _, share| (0.4..=0.6).contains(&share).then_some(7.0));
        let course = course(&Results::new(&study), 0, "a");
        assert_eq!((course[0].at, course[course.len() - 1].at), (35.0, 65.0));
        assert!(course.iter().all(|band| band.median == 7.0));
    }

    #[test]
    fn shares_must_add_up_in_each_run() {
        let shares = |study: Dataset| shares(&Results::new(&study), 0, &["a", "b"]);
        // The first run knows nothing of `b`.
        let found = shares(study(|name, seed, _| if seed > 1 { Some(0.5) } else { (name == "a").then_some(1.0) }));
        assert_eq!(found.unwrap().parts, [[2.0 / 3.0; 101], [1.0 / 3.0; 101]]);
        assert_eq!(shares(study(|_, seed, _| Some(seed as f64 / 4.0))), None);
        assert_eq!(shares(study(|name, _, _| Some(if name == "a" { 2.0 } else { -1.0 }))), None);
    }
}
