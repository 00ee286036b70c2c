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
    // Such differences seldom leave two short numbers. Between those the room is real, and no proof may close it.
    let is_real = || room > 0.0 && is_short(objective) && is_short(bound);
    if room.abs() <= rounding && !is_real() { 0.0 } else { room }
}

/// Whether 15 significant digits spell it exactly.
fn is_short(number: f64) -> bool {
    format!("{number:.14e}").parse() == Ok(number)
}

/// Of two bounds, the one that rules out more.
pub fn tighter(goal: Goal, one: Option<f64>, other: Option<f64>) -> Option<f64> {
    one.into_iter().chain(other).reduce(|one, other| if goal.cost(other) > goal.cost(one) { other } else { one })
}

#[cfg(test)]
mod tests {
    use super::{Goal, room};

    #[test]
    fn rounding_is_forgiven_but_a_tick_of_room_is_not() {
        assert_eq!(room(Goal::Minimise, 0.1 + 0.2, 0.3), 0.0);
        assert_eq!(room(Goal::Minimise, 0.3, 0.1 + 0.2), 0.0);
        assert!(room(Goal::Minimise, 2000.000000002, 2000.000000001) > 0.0);
        assert!(room(Goal::Maximise, 2000.000000001, 2000.000000002) > 0.0);
    }
}
