//! What a search ranks genomes by.

use std::fmt;

/// Whether a problem wants its objective low or high.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// Lower is better.
    Minimise,
    /// Higher is better.
    Maximise,
}

impl Goal {
    /// Turns an objective into a cost, where lower is better, or a cost back into an objective.
    #[inline]
    pub fn cost(self, objective: f64) -> f64 {
        match self {
            Self::Minimise => objective,
            Self::Maximise => 0.0 - objective,
        }
    }
}

/// A cost that is never NaN. Lower is better, whatever the problem's [`Goal`].
// Held as an integer of the same order, so that comparing and sorting take one instruction.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Fitness(i64);

impl Fitness {
    /// An infinite cost: the fitness of what has not been evaluated.
    pub const WORST: Self = Self(f64::INFINITY.to_bits() as i64);

    /// `None` for NaN.
    #[inline]
    pub fn new(cost: f64) -> Option<Self> {
        // Adding zero turns -0 into 0.
        (!cost.is_nan()).then(|| Self(flip_negative((cost + 0.0).to_bits() as i64)))
    }

    /// The cost as a number. It may be infinite.
    #[inline]
    pub fn cost(self) -> f64 {
        f64::from_bits(flip_negative(self.0) as u64)
    }
}

#[inline]
fn flip_negative(bits: i64) -> i64 {
    bits ^ ((bits >> 63) & i64::MAX)
}

impl fmt::Debug for Fitness {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Fitness({})", self.cost())
    }
}

/// A decoder's judgement of a genome. Its numbers are in the objective's own sign.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Evaluation {
    objective: Option<f64>,
    guide: f64,
}

impl Evaluation {
    /// A feasible solution, ranked by its objective.
    #[inline]
    pub fn feasible(objective: f64) -> Self {
        Self::guided(objective, objective)
    }

    /// A feasible solution that the search ranks by `guide`, which can tell equal objectives apart.
    #[inline]
    pub fn guided(objective: f64, guide: f64) -> Self {
        Self { objective: Some(objective), guide }
    }

    /// No solution. The search ranks it by `penalised`, and never reports it.
    #[inline]
    pub fn infeasible(penalised: f64) -> Self {
        Self { objective: None, guide: penalised }
    }

    /// The objective of a feasible solution.
    #[inline]
    pub fn objective(self) -> Option<f64> {
        self.objective
    }

    /// The value that the search ranks by.
    #[inline]
    pub fn guide(self) -> f64 {
        self.guide
    }
}

/// What repeated evaluations of a noisy solution come to: the mean of the feasible ones, if those are most of them.
pub(crate) fn mean_if_mostly_feasible(objectives: impl ExactSizeIterator<Item = Option<f64>>) -> Option<f64> {
    let (all, feasible) = (objectives.len(), Vec::from_iter(objectives.flatten()));
    // From the first value on, so that equal values have exactly that mean.
    let (first, count) = (*feasible.first()?, feasible.len() as f64);
    let mean = first + feasible.iter().map(|objective| objective / count - first / count).sum::<f64>();
    (2 * feasible.len() > all).then_some(mean)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fitness_keeps_the_order_and_value_of_numbers_and_refuses_nan() {
        let costs = [f64::NEG_INFINITY, -2.5, -1e-300, 0.0, 1e-300, 3.0, f64::MAX, f64::INFINITY];
        let ranked = costs.map(|cost| Fitness::new(cost).unwrap());
        assert!(ranked.is_sorted_by(|a, b| a < b));
        assert_eq!(ranked.map(Fitness::cost), costs);
        assert_eq!(ranked[7], Fitness::WORST);
        assert_eq!(Fitness::new(-0.0), Fitness::new(0.0));
        assert_eq!(Fitness::new(f64::NAN), None);
    }
}
