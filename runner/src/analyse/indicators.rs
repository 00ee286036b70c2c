//! How near each run's front comes to the best one.

use gantry_framework::pareto::{Points, igd_plus};
use rayon::prelude::*;

use super::data::Run;
use super::fronts::TradeOffs;
use super::results::{Results, objective};

/// Those of the runs on one instance.
pub(crate) struct Indicators<'a> {
    pub instance: usize,
    pub trade_offs: &'a TradeOffs,
    /// The true front, or else that of all runs together. The objectives have their own signs.
    pub best_front: Points,
    /// The runs that have a front, by variant and then by seed.
    pub runs: Vec<Measured<'a>>,
}

pub(crate) struct Measured<'a> {
    pub run: &'a Run,
    pub front: &'a Points,
    pub volume: f64,
    pub igd_plus: f64,
    /// With each objective divided by its range on the best front, if it has one there.
    pub scaled_igd_plus: f64,
}

impl<'a> Indicators<'a> {
    pub(super) fn all(results: &Results<'a>) -> Vec<Self> {
        (0..results.study.instances.len()).filter_map(|instance| Self::new(results, instance)).collect()
    }

    fn new(results: &Results<'a>, instance: usize) -> Option<Self> {
        let trade_offs @ TradeOffs { aims, true_front, .. } = results.study.instances[instance].trade_offs.as_ref()?;
        let runs = results.started.iter().flat_map(|&variant| results.runs(variant, instance));
        let runs = Vec::from_iter(runs.filter_map(|run| Some((run, &run.front.as_ref()?.points, objective(run)?))));
        let costs = Vec::from_iter(runs.iter().map(|(_, front, _)| aims.costs(front)));
        let joint = || Points::from_iter(costs.iter().flat_map(Points::iter)).front();
        let best = true_front.as_ref().map_or_else(joint, |front| aims.costs(front));
        let units =
            Vec::from_iter(best.extents().into_iter().map(|(low, high)| if high > low { high - low } else { 1.0 }));
        let scaled = |points: &Points| points.map(|axis, cost| cost / units[axis]);
        let scaled_best = scaled(&best);
        let measure = |((run, front, volume), costs): (_, &Points)| Measured {
            run,
            front,
            volume,
            igd_plus: igd_plus(costs, &best),
            scaled_igd_plus: igd_plus(&scaled(costs), &scaled_best),
        };
        let runs: Vec<_> = runs.into_par_iter().zip(&costs).map(measure).collect();
        (!runs.is_empty()).then(|| Self { instance, trade_offs, best_front: aims.costs(&best), runs })
    }

    pub fn of(&self, variant: usize) -> &[Measured<'a>] {
        let first = |variant: usize| self.runs.partition_point(|it| it.run.variant < variant);
        &self.runs[first(variant)..first(variant + 1)]
    }

    /// The run of `variant` with the median hypervolume. Of two in the middle, it is the lesser.
    pub fn median_run(&self, variant: usize) -> Option<&Measured<'a>> {
        let mut runs = Vec::from_iter(self.of(variant));
        runs.sort_by(|one, other| one.volume.total_cmp(&other.volume));
        runs.get(runs.len().checked_sub(1)? / 2).copied()
    }
}
