//! How alike the model takes two settings to be, and how that is learnt.

use super::point::Dimension;

/// Positions in [`Kernel::logarithms`]. A weight for each dimension follows.
pub(super) const SIGNAL: usize = 0;
pub(super) const QUIRK: usize = 1;
pub(super) const NOISE: usize = 2;
pub(super) const WEIGHTS: usize = 3;

/// The deviation of each logarithm's normal prior: for a variance, and for a weight. A weight is held closer, since a
/// key that matters only among the best settings would else be written off before those are found.
const DOUBTS: [f64; 2] = [1.5, 0.6];

/// A rational quadratic kernel with a weight for each key. Two levels of a choice are one unit apart.
pub(super) struct Kernel {
    is_choice: Vec<bool>,
    /// The variances of what nearby settings share, of what is a candidate's own, and of a run; then the weights.
    logarithms: Vec<f64>,
    pub values: Vec<f64>,
    priors: Vec<f64>,
    /// The last change of each logarithm.
    moves: Vec<f64>,
}

impl Kernel {
    pub fn new(dimensions: &[Dimension]) -> Self {
        let is_choice: Vec<_> = dimensions.iter().map(|dimension| matches!(dimension, Dimension::Choice(_))).collect();
        // Whatever the number of keys, two random points begin about equally alike.
        let weight = |&is_choice: &bool| (if is_choice { 3.0 } else { 12.0 }) / dimensions.len().max(2) as f64;
        let values: Vec<_> = [1.0, 0.01, 0.3].into_iter().chain(is_choice.iter().map(weight)).collect();
        let priors: Vec<_> = values.iter().copied().map(libm::log).collect();
        Self { is_choice, logarithms: priors.clone(), moves: vec![0.0; values.len()], values, priors }
    }

    /// A key that does not apply counts as a level of its own, or as the middle of its range.
    pub fn place(&self, point: &[Option<f64>]) -> Vec<f64> {
        let unset = |is_choice| if is_choice { -1.0 } else { 0.5 };
        point.iter().zip(&self.is_choice).map(|(at, &is_choice)| at.unwrap_or(unset(is_choice))).collect()
    }

    /// The covariance of `place` with each of the first `count` of `places`, which holds a list for each dimension.
    pub fn row(&self, place: &[f64], places: &[Vec<f64>], count: usize) -> Vec<f64> {
        let mut row = self.nearness(place, places, count);
        row.iter_mut().for_each(|nearness| *nearness = self.covariance(*nearness));
        row
    }

    /// The same before it is turned into a covariance: 1 at the place itself, and towards 0 far from it.
    pub fn nearness(&self, place: &[f64], places: &[Vec<f64>], count: usize) -> Vec<f64> {
        let mut row = vec![0.0; count];
        for ((&own, others), weight) in place.iter().zip(places).zip(&self.values[WEIGHTS..]) {
            row.iter_mut().zip(others).for_each(|(sum, &other)| *sum += weight * apart(own, other));
        }
        row.iter_mut().for_each(|square| *square = nearness(*square));
        row
    }

    pub fn between(&self, one: &[f64], other: &[f64]) -> f64 {
        let squares = one.iter().zip(other).zip(&self.values[WEIGHTS..]);
        self.covariance(nearness(squares.map(|((&one, &other), weight)| weight * apart(one, other)).sum()))
    }

    pub fn covariance(&self, nearness: f64) -> f64 {
        self.values[SIGNAL] * nearness * nearness
    }

    /// One step of Rprop (Riedmiller and Braun, 1993). `slopes` are those of the likelihood's logarithm.
    pub fn climb(&mut self, slopes: &[f64]) {
        for (at, slope) in slopes.iter().enumerate() {
            let doubt = DOUBTS[usize::from(at >= WEIGHTS)];
            let slope = slope - (self.logarithms[at] - self.priors[at]) / (doubt * doubt);
            let last = self.moves[at];
            let size = if last == 0.0 { 0.3 } else { last.abs() * if last * slope > 0.0 { 1.3 } else { 0.5 } };
            self.moves[at] = size.clamp(0.04, 0.6).copysign(slope);
            self.logarithms[at] = (self.logarithms[at] + self.moves[at]).clamp(-9.0, 7.0);
            self.values[at] = libm::exp(self.logarithms[at]);
        }
    }
}

fn nearness(squared_distance: f64) -> f64 {
    1.0 / (1.0 + squared_distance / 4.0)
}

/// The squared distance along one dimension. No range is longer than 1, so the limit only evens out levels.
pub(super) fn apart(one: f64, other: f64) -> f64 {
    let square = (one - other) * (one - other);
    if square < 1.0 { square } else { 1.0 }
}
