//! How runs got to their results: convergence, and the effort to reach a target.

use super::data::{Improvement, Run};
use super::inexact::Inexact;
use super::results::{Results, objective};
use super::stats::{quantile, sorted};

/// The quartiles of a value, such as the gap, over a variant's runs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Band {
    /// How far the runs had come.
    pub at: f64,
    pub low: f64,
    pub median: f64,
    /// For gaps, infinite while more than a quarter of the runs have no feasible solution.
    pub high: f64,
}

impl Band {
    /// `None` if `values` have no finite median.
    pub(super) fn of(at: f64, values: Vec<f64>) -> Option<Self> {
        let values = sorted(values);
        let median = quantile(&values, 0.5).filter(|median| median.is_finite())?;
        Some(Self { at, low: quantile(&values, 0.25)?, median, high: quantile(&values, 0.75)? })
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Effort {
    Evaluations,
    Seconds,
}

impl Effort {
    fn of(self, point: &Improvement) -> f64 {
        f64::from(match self {
            Self::Evaluations => point.evaluations,
            Self::Seconds => point.seconds,
        })
    }
}

/// The trace of a solved run and then its end. That of any other run is not to be trusted.
pub(super) fn history(run: &Run) -> impl Iterator<Item = Improvement> {
    let (evaluations, seconds) = (run.evaluations as f32, run.seconds as f32);
    let end = objective(run).map(|objective| Improvement { evaluations, seconds, objective });
    let trace = if end.is_some() { run.trace.points() } else { &[] };
    trace.iter().copied().chain(end)
}

/// The least and the most effort at which any of `variants` had a solution on `instances`, both above zero.
pub(crate) fn span(results: &Results, variants: &[usize], instances: &[usize], effort: Effort) -> Option<(f64, f64)> {
    let runs = variants.iter().flat_map(|&variant| instances.iter().flat_map(move |&at| results.runs(variant, at)));
    let efforts =
        runs.flat_map(history).map(|point| effort.of(&point)).filter(|&effort| effort > 0.0 && effort.is_finite());
    efforts.map(|effort| (effort, effort)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
}

/// So many `steps`, evenly spaced on a logarithmic axis, from `low` to exactly `high`.
pub(crate) fn checkpoints(low: f64, high: f64, steps: i32) -> Vec<f64> {
    let step = (high / low).powf(1.0 / f64::from(steps));
    (0..steps).map(|at| low * step.powi(at)).chain([high]).collect()
}

/// Whether `objective` is as good as `target`, but for rounding.
pub(super) fn reaches(objective: f64, target: f64, maximise: bool) -> bool {
    let above = Inexact::objective(objective).minus(Inexact::objective(target)).value;
    if maximise { above >= 0.0 } else { above <= 0.0 }
}

/// The band at each of the ascending `checkpoints` by which most runs had a solution. An ended run keeps its result.
pub(crate) fn convergence(results: &Results, variant: usize, instances: &[usize], checkpoints: &[f64]) -> Vec<Band> {
    let mut gaps = vec![Vec::new(); checkpoints.len()];
    let runs = instances.iter().flat_map(|&instance| results.runs(variant, instance));
    for (run, scale) in runs.filter_map(|run| Some((run, results.scales[run.instance]?))) {
        let (mut points, mut gap) = (history(run).peekable(), f64::INFINITY);
        for (&checkpoint, gaps) in checkpoints.iter().zip(&mut gaps) {
            while let Some(point) = points.next_if(|point| f64::from(point.evaluations) <= checkpoint) {
                gap = scale.gap(point.objective);
            }
            gaps.push(gap);
        }
    }
    checkpoints.iter().zip(gaps).filter_map(|(&evaluations, gaps)| Band::of(evaluations, gaps)).collect()
}

/// For each instance, the median result of all solved runs: a target that is neither trivial nor out of reach.
pub(crate) fn targets(results: &Results) -> Vec<Option<f64>> {
    let median = |instance| {
        let runs = results.started.iter().flat_map(|&variant| results.runs(variant, instance));
        quantile(&sorted(runs.filter_map(objective)), 0.5)
    };
    (0..results.study.instances.len()).map(median).collect()
}

/// The effort after which each run had reached its instance's target, ascending; infinite if it never did.
pub(crate) fn efforts_to_target(
    results: &Results,
    variant: usize,
    targets: &[Option<f64>],
    effort: Effort,
) -> Vec<f64> {
    sorted(results.compared_runs(variant).map(|(run, _)| {
        let reached = |point: &Improvement| {
            targets[run.instance].is_some_and(|target| reaches(point.objective, target, results.study.maximise))
        };
        history(run).find(reached).map_or(f64::INFINITY, |point| effort.of(&point))
    }))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analyse::data::{Dataset, Trace};
    use crate::analyse::synthetic::grid;

    /// Runs that are 20 above their results at 10 evaluations and reach them at 100; the last finds nothing.
    fn study() -> Dataset {
        let objectives = [101.0, 102.0, 103.0, 104.0, f64::NAN];
        let mut study = grid(&[]).run(1, 5, |_, _, seed| objectives[seed as usize - 1]);
        for (run, objective) in study.runs.iter_mut().zip(objectives) {
            run.trace = Trace::new([(10, 0.0625, objective + 20.0), (100, 0.125, objective)], 5);
        }
        study
    }

    #[test]
    fn bands_start_with_the_first_solutions_and_count_the_unsolved_run() {
        let study = study();
        let band = |at, median| Band { at, low: median - 1.0, median, high: median + 1.0 };
        let bands = convergence(&Results::new(&study), 0, &[0], &[5.0, 99.0, 100.0, 5000.0]);
        assert_eq!(bands, [band(99.0, 23.0), band(100.0, 3.0), band(5000.0, 3.0)]);
    }

    #[test]
    fn runs_that_miss_the_target_stay_in_the_count() {
        let study = study();
        let results = Results::new(&study);
        assert_eq!(targets(&results), [Some(102.5)]);
        let never = f64::INFINITY;
        assert_eq!(
            efforts_to_target(&results, 0, &targets(&results), Effort::Seconds),
            [0.125, 0.125, never, never, never]
        );
    }
}
