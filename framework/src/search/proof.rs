//! A proved bound, and how a bound compares with an objective.

use super::Failure;
use crate::Goal;

/// That no solution beats `bound`, and who says so.
#[derive(Clone, Copy)]
pub(super) struct Proof {
    pub bound: f64,
    /// The plugin's kind and name.
    pub prover: (&'static str, &'static str),
}

impl Proof {
    /// Fails the run in the prover's name if a solution's `objective` beats the bound.
    pub fn verify(self, goal: Goal, objective: f64) {
        if room(goal, objective, self.bound) < 0.0 {
            let fault = format!("claimed that no solution beats {}, but one has {objective}", self.bound);
            std::panic::resume_unwind(Box::new(Failure { kind: self.prover.0, plugin: self.prover.1, fault }));
        }
    }
}

/// How much better than `objective` a solution could be under `bound`. Below zero, the bound is wrong.
pub fn room(goal: Goal, objective: f64, bound: f64) -> f64 {
    let room = goal.cost(objective - bound);
    // Sums of decimals differ in their last digits with the order of addition.
    let rounding = if bound.fract() == 0.0 && objective.fract() == 0.0 { 0.0 } else { 1e-12 * bound.abs() };
    if room.abs() <= rounding { 0.0 } else { room }
}

/// Of two bounds, the one that rules out more.
pub fn tighter(goal: Goal, one: Option<f64>, other: Option<f64>) -> Option<f64> {
    one.into_iter().chain(other).reduce(|one, other| if goal.cost(other) > goal.cost(one) { other } else { one })
}
