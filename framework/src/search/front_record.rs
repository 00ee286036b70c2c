//! What a run with several objectives keeps of its fronts. It knows no genome.

use std::time::Duration;

use super::{Snapshot, Stop};
use crate::pareto::{Points, Scores, hypervolume};
use crate::{Goal, Instance};

pub(super) struct FrontRecord {
    pub goals: Vec<Goal>,
    pub snapshots: Vec<Snapshot>,
    /// The reference point as costs, if a stop rule goes by the hypervolume.
    corner: Option<Vec<f64>>,
    /// The greatest hypervolume so far. Until there is one, getting nearer is progress: it is then the least distance
    /// from the reference point's box, negated.
    pub record: Option<f64>,
}

impl FrontRecord {
    pub fn new(instance: &Instance, stop: &Stop) -> Self {
        let goals = Vec::from_iter(instance.objectives().into_iter().map(|(_, goal)| goal));
        let reference = instance.reference().filter(|_| stop.goes_by_objective());
        let corner = reference.map(|reference| goals.iter().zip(reference).map(|(goal, &it)| goal.cost(it)).collect());
        Self { goals, snapshots: Vec::new(), corner, record: None }
    }

    /// The first so many `members` that are on the front: their places, and their costs.
    pub fn front(members: usize, scores: &Scores) -> (Vec<usize>, Points) {
        let feasible = Vec::from_iter((0..members).filter(|&place| scores.penalty(place).is_none()));
        let costs = Points::from_iter(feasible.iter().map(|&place| scores.costs(place)));
        let front = costs.front_places();
        (front.iter().map(|&at| feasible[at]).collect(), front.iter().map(|&at| &costs[at]).collect())
    }

    pub fn as_objectives(&self, costs: &Points) -> Points {
        costs.map(|axis, cost| self.goals[axis].cost(cost))
    }

    /// Takes note of the population between two steps.
    pub fn note(&mut self, members: usize, scores: &Scores, evaluations: u64, elapsed: impl Fn() -> Duration) {
        let is_due = self.snapshots.last().is_none_or(|last| evaluations - last.evaluations > last.evaluations / 4);
        if !is_due && self.corner.is_none() {
            return;
        }
        let (_, costs) = Self::front(members, scores);
        if let Some(corner) = self.corner.as_ref().filter(|_| !costs.is_empty()) {
            let excess = |point: &[f64]| point.iter().zip(corner).map(|(cost, edge)| (cost - edge).max(0.0)).sum();
            let distance = costs.iter().map(excess).fold(f64::INFINITY, f64::min);
            self.record = Some((hypervolume(&costs, corner) - distance).max(self.record.unwrap_or(f64::NEG_INFINITY)));
        }
        if is_due && !costs.is_empty() {
            self.snapshots.push(Snapshot { evaluations, elapsed: elapsed(), points: self.as_objectives(&costs) });
        }
    }
}
