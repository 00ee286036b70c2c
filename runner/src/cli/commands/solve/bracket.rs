//! The best objective and the bound, between which the optimum lies.

use gantry_framework::__private::{room, tighter};
use gantry_framework::{Goal, Instance};

use crate::report::number::{exact, gap};

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Bracket {
    pub best: Option<f64>,
    /// The bound that an algorithm proved.
    pub proved: Option<f64>,
}

impl Bracket {
    /// The better best and the tighter bound of the two.
    pub fn narrowed(self, goal: Goal, other: Self) -> Self {
        let best = self.best.into_iter().chain(other.best).min_by(|a, b| goal.cost(*a).total_cmp(&goal.cost(*b)));
        Self { best, proved: tighter(goal, self.proved, other.proved) }
    }

    /// Whether the best has met the proved bound, or shown it to be false.
    pub fn is_closed(self, goal: Goal) -> bool {
        self.best.zip(self.proved).is_some_and(|(best, proved)| room(goal, best, proved) <= 0.0)
    }

    /// The tighter of the proved bound and the problem's own. One that the best beats is left out.
    pub fn bound(self, instance: &Instance) -> Option<f64> {
        let holds = |&bound: &f64| self.best.is_none_or(|best| room(instance.goal(), best, bound) >= 0.0);
        tighter(instance.goal(), instance.bound().filter(holds), self.proved.filter(holds))
    }
}

pub(super) fn bound_name(goal: Goal) -> &'static str {
    match goal {
        Goal::Minimise => "lower_bound",
        Goal::Maximise => "upper_bound",
    }
}

/// As a share of the bound, unless that is zero.
pub(super) fn gap_text(goal: Goal, objective: f64, bound: f64) -> String {
    match room(goal, objective, bound) {
        0.0 => "0%".to_owned(),
        room if bound == 0.0 => exact(room),
        room => format!("{}%", gap(100.0 * room / bound.abs())),
    }
}
