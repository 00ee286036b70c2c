//! The weightings of MOEA/D. Subproblem `i` belongs to the member at place `i`.

use crate::pareto::{Points, Scores, spread_weights, squared_distance};
use crate::prelude::*;

/// The authors' code puts this for a weight of zero, so that no objective is ignored.
const LEAST_WEIGHT: f64 = 1e-4;

/// How a weighting makes one number of the objectives, each measured from the best value found.
#[parameters]
#[non_exhaustive]
pub enum Decomposition {
    /// The greatest weighted objective.
    Tchebycheff,
    /// The distance along the weighting's line, plus `theta` times the distance from it.
    Pbi,
    /// The weighted sum, which reaches only the convex parts of a front.
    WeightedSum,
}

pub(super) struct Subproblems {
    weights: Points,
    /// So many for each subproblem, the nearest first.
    neighbours: Vec<u16>,
    neighbourhood: usize,
    method: (Decomposition, f64),
    ideal: Vec<f64>,
    /// One over each objective's range.
    scales: Vec<f64>,
}

impl Subproblems {
    pub fn new(
        objectives: usize,
        count: usize,
        neighbours: usize,
        method: (Decomposition, f64),
        rng: &mut Rng,
    ) -> Self {
        let (weights, neighbourhood) = (spread_weights(objectives, count, rng), neighbours.min(count));
        let nearest = |own: &[f64]| {
            let distances = weights.iter().map(|other| Fitness::new(squared_distance(own, other)));
            let mut others = Vec::from_iter(distances.zip(0..));
            others.select_nth_unstable(neighbourhood - 1);
            others.truncate(neighbourhood);
            others.sort_unstable();
            others.into_iter().map(|(_, other)| other)
        };
        let neighbours = weights.iter().flat_map(nearest).collect();
        let weights = match method.0 {
            Decomposition::Pbi => weights.iter().map(of_unit_length).collect(),
            _ => weights.map(|_, weight| weight.max(LEAST_WEIGHT)),
        };
        Self {
            weights,
            neighbours,
            neighbourhood,
            method,
            ideal: vec![f64::INFINITY; objectives],
            scales: vec![1.0; objectives],
        }
    }

    pub fn neighbours(&self, subproblem: usize) -> impl Iterator<Item = usize> {
        self.neighbours[subproblem * self.neighbourhood..][..self.neighbourhood].iter().map(|&other| other.into())
    }

    pub fn update_ideal(&mut self, scores: &Scores, place: usize) {
        if scores.penalty(place).is_none() {
            self.ideal.iter_mut().zip(scores.costs(place)).for_each(|(best, cost)| *best = best.min(*cost));
        }
    }

    /// An objective on which all members agree keeps the range that it had.
    pub fn update_ranges(&mut self, scores: &Scores) {
        let feasible = || (0..self.weights.len()).filter(|&place| scores.penalty(place).is_none());
        for (axis, scale) in self.scales.iter_mut().enumerate() {
            let range = feasible().map(|place| scores.costs(place)[axis] - self.ideal[axis]).fold(0.0, f64::max);
            if range.is_normal() {
                *scale = 1.0 / range;
            }
        }
    }

    fn value(&self, subproblem: usize, costs: &[f64]) -> f64 {
        let offsets =
            costs.iter().zip(&self.ideal).zip(&self.scales).map(|((cost, best), scale)| (cost - best) * scale);
        let pairs = offsets.zip(&self.weights[subproblem]);
        let weighted = pairs.clone().map(|(offset, weight)| offset * weight);
        match self.method {
            (Decomposition::Tchebycheff, _) => weighted.fold(0.0, f64::max),
            (Decomposition::WeightedSum, _) => weighted.sum(),
            (Decomposition::Pbi, theta) => {
                let along: f64 = weighted.sum();
                let aside = pairs.map(|(offset, weight)| offset - along * weight);
                along + theta * aside.map(|aside| aside * aside).sum::<f64>().sqrt()
            }
        }
    }

    /// How well the solution at `place` solves `subproblem`, for operators that learn.
    pub fn fitness(&self, subproblem: usize, scores: &Scores, place: usize) -> Fitness {
        let value = scores.penalty(place).is_none().then(|| self.value(subproblem, scores.costs(place)));
        value.and_then(Fitness::new).unwrap_or(Fitness::WORST)
    }

    /// Whether the solution at `rival` is at least as good for `subproblem` as its own member.
    pub fn prefers(&self, subproblem: usize, scores: &Scores, rival: usize) -> bool {
        match [rival, subproblem].map(|place| scores.penalty(place)) {
            [None, None] => {
                self.value(subproblem, scores.costs(rival)) <= self.value(subproblem, scores.costs(subproblem))
            }
            [rivals, own] => rivals <= own,
        }
    }
}

fn of_unit_length(weights: &[f64]) -> Vec<f64> {
    let length = weights.iter().map(|weight| weight * weight).sum::<f64>().sqrt();
    weights.iter().map(|weight| weight / length).collect()
}
