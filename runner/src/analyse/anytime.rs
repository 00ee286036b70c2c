//! Fixed targets, and how soon runs reach them: the views of COCO (Hansen et al.).
//!
//! A target depends on the instance's reference alone. With best known values, two studies therefore have the same.

use super::data::Run;
use super::gap::Scale;
use super::progress::{history, reaches};
use super::results::Results;
use super::stats::{quantile, sorted};
use super::target::{Tally, longest_runs, spent};

/// Targets get five steps to a power of ten.
const STEPS: i32 = 5;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Target {
    /// In percent.
    Gap(f64),
    /// From a reference that is about zero, of which no percentage can be taken.
    Distance(f64),
    /// The one at which the recipe ends a run.
    Stop,
}

impl Target {
    /// Those for which expected running times are given, the easiest first.
    const TABULATED: [Self; 10] = [
        Self::Gap(10.0),
        Self::Gap(5.0),
        Self::Gap(1.0),
        Self::Gap(0.1),
        Self::Gap(0.0),
        Self::Distance(1e1),
        Self::Distance(1e-1),
        Self::Distance(1e-3),
        Self::Distance(1e-5),
        Self::Distance(1e-8),
    ];

    /// The objective that reaches it; `None` if it is not one for this scale.
    pub fn objective(self, scale: &Scale) -> Option<f64> {
        match self {
            Self::Gap(gap) if !scale.by_spread => Some(scale.beyond(scale.distance(gap))),
            Self::Distance(distance) if scale.by_spread => Some(scale.beyond(distance)),
            _ => None,
        }
    }
}

/// The objectives of an instance's targets, the easiest first: distances from 100 down to 10⁻⁸, or else gaps from 100%
/// down to 0.01% and then the reference itself.
fn ladder(scale: &Scale) -> Vec<f64> {
    let down_to =
        |power: i32| (power * STEPS..=2 * STEPS).rev().map(|step| libm::exp10(f64::from(step) / f64::from(STEPS)));
    let all = down_to(-8).map(Target::Distance).chain(down_to(-2).chain([0.0]).map(Target::Gap));
    all.filter_map(|target| target.objective(scale)).collect()
}

/// The empirical distribution of one variant's running times.
pub(crate) struct Distribution {
    /// At each checkpoint, the share (0 to 1) of its targets that a run had reached, on average.
    pub shares: Vec<f64>,
    /// The median evaluations of the runs that missed a target. Past that, the curve is flat for want of budget.
    pub budget: Option<f64>,
}

/// `checkpoints` are ascending evaluations. Every compared instance weighs the same.
pub(crate) fn distribution(results: &Results, variant: usize, checkpoints: &[f64]) -> Distribution {
    let (mut gains, mut budgets) = (vec![0.0; checkpoints.len() + 1], Vec::new());
    for (&instance, scale) in results.compared.iter().filter_map(|at| Some((at, results.scales[*at]?))) {
        let targets = ladder(&scale);
        let pairs = targets.len() * results.runs(variant, instance).count() * results.compared.len();
        for run in results.runs(variant, instance) {
            let mut reached = 0;
            for point in history(run) {
                let is_reached = |&&target: &&f64| reaches(point.objective, target, results.study.maximise);
                let new = targets[reached..].iter().take_while(is_reached).count();
                gains[checkpoints.partition_point(|&at| at < f64::from(point.evaluations))] +=
                    new as f64 / pairs as f64;
                reached += new;
            }
            budgets.extend((reached < targets.len() && run.evaluations > 0).then_some(run.evaluations as f64));
        }
    }
    let shares = gains[..checkpoints.len()].iter().scan(0.0, |share: &mut f64, gain| {
        *share += gain;
        Some(share.min(1.0))
    });
    Distribution { shares: shares.collect(), budget: quantile(&sorted(budgets), 0.5) }
}

/// What the variants spent to reach each tabulated target.
pub(crate) struct RunningTimes<'a> {
    results: &'a Results<'a>,
    longest: Vec<u64>,
    /// Empty if the runs do not tell their course.
    pub targets: Vec<Target>,
}

impl<'a> RunningTimes<'a> {
    pub fn new(results: &'a Results<'a>) -> Self {
        let study = results.study;
        let stop = study.runs.iter().any(|run| &*run.stop == "target").then_some(Target::Stop);
        let targets = if study.has_traces() { stop.into_iter().chain(Target::TABULATED).collect() } else { Vec::new() };
        Self { results, longest: longest_runs(study), targets }
    }

    /// Over those of `instances` that have this target; `None` if the variant has no run on any.
    pub fn tally(&self, variant: usize, instances: &[usize], target: Target) -> Option<Tally> {
        instances.iter().filter_map(|&instance| self.on_instance(variant, instance, target)).reduce(Tally::plus)
    }

    fn on_instance(&self, variant: usize, instance: usize, target: Target) -> Option<Tally> {
        if self.results.study.variants[variant].lacks_evaluations {
            return None;
        }
        let wanted =
            if target == Target::Stop { None } else { Some(target.objective(&self.results.scales[instance]?)?) };
        let hitting_time = |run: &Run| match wanted {
            None => (&*run.stop == "target").then_some(run.evaluations),
            Some(wanted) => history(run)
                .find(|point| reaches(point.objective, wanted, self.results.study.maximise))
                .map(|point| point.evaluations as u64),
        };
        let add = |tally: Tally, run: &Run| {
            let time = hitting_time(run);
            tally.with(time.is_some(), time.unwrap_or_else(|| spent(run, &self.longest)))
        };
        Some(self.results.runs(variant, instance).fold(Tally::default(), add)).filter(|tally| tally.runs > 0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analyse::data::{Dataset, Outcome, Trace};
    use crate::analyse::synthetic::grid;

    /// Runs of 1,000 evaluations with these courses, on an instance whose best known value is `reference`.
    fn study(reference: f64, courses: &[&[(u64, f64)]]) -> Dataset {
        let mut study =
            grid(&[]).run(1, courses.len() as u64, |_, _, seed| courses[seed as usize - 1].last().unwrap().1);
        study.instances[0].best_known = Some(reference);
        for (run, course) in study.runs.iter_mut().zip(courses) {
            run.trace = Trace::new(course.iter().map(|&(evaluations, objective)| (evaluations, 0.1, objective)), 1);
        }
        study
    }

    #[test]
    fn a_reference_of_zero_has_cocos_51_targets() {
        let study = study(0.0, &[&[(1, 500.0), (10, 1.0), (100, 1e-8)], &[(1, 100.0)]]);
        let found = distribution(&Results::new(&study), 0, &[1.0, 10.0, 99.0, 100.0]);
        let pairs = Vec::from_iter(found.shares.iter().map(|share| (share * 102.0 * 1e6).round() / 1e6));
        assert_eq!((pairs, found.budget), (vec![1.0, 12.0, 12.0, 52.0], Some(1000.0)));
    }

    #[test]
    fn other_references_have_22_gaps_on_the_worse_side() {
        for (maximise, reference, within_one_percent) in
            [(false, 200.0, 202.0), (true, 200.0, 198.0), (false, -200.0, -198.0)]
        {
            let study = Dataset { maximise, ..study(reference, &[&[(10, within_one_percent), (100, reference)]]) };
            let found = distribution(&Results::new(&study), 0, &[9.0, 10.0, 100.0]);
            assert_eq!((found.shares, found.budget), (vec![0.0, 0.5, 1.0], None));
        }
    }

    #[test]
    fn the_expected_running_time_charges_the_runs_that_miss() {
        let mut study = study(100.0, &[&[(10, 104.0), (300, 101.0)], &[(50, 105.0)], &[(1, 100.0)]]);
        (study.runs[2].outcome, study.runs[2].evaluations) = (Outcome::Failed("broken".into()), 0);
        let results = Results::new(&study);
        let cost = |target| RunningTimes::new(&results).tally(0, &[0], target).map(|tally| tally.cost());
        assert_eq!([5.0, 1.0, 0.0].map(Target::Gap).map(cost), [530.0, 2300.0, f64::INFINITY].map(Some));
        assert_eq!(cost(Target::Distance(10.0)), None);
    }
}
