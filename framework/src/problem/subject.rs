use std::any::TypeId;

use serde::Serialize;
use serde_json::Value;

use super::document::{read_solution, wrap_solution};
use super::{Instance, Problem};

/// What a plugin works on: one [`Problem`] type, or [`Instance`] for any problem.
pub trait Subject: Send + Sync + 'static {
    /// The problem's name, if it is only one.
    const PROBLEM: Option<&'static str>;

    /// The problem's type, which tells it from another of its name.
    #[doc(hidden)]
    const TYPE: TypeId = TypeId::of::<Self>();

    /// Whether the plugin is an operator with state.
    #[doc(hidden)]
    const KEEPS_STATE: bool = false;

    /// What a [`Decoder`](super::Decoder) makes for it.
    type Solution: Serialize;

    /// Looks inside an instance.
    ///
    /// # Panics
    /// If it is of another problem. Recipes cannot bring that about; in a search built by hand it fails the run.
    fn of(instance: &Instance) -> &Self;

    /// The solution that a document holds.
    #[doc(hidden)]
    fn solution_in(_document: &Value) -> Option<Self::Solution> {
        None
    }

    /// [`Problem::measure`].
    #[doc(hidden)]
    fn values_of(&self, _solution: Self::Solution) -> Vec<f64> {
        Vec::new()
    }
}

impl<P: Problem> Subject for P {
    const PROBLEM: Option<&'static str> = Some(P::NAME);
    type Solution = P::Solution;

    #[inline]
    fn of(instance: &Instance) -> &P {
        instance.get().unwrap_or_else(|| panic!("a plugin for {} was used on {}", P::NAME, instance.problem()))
    }

    fn solution_in(document: &Value) -> Option<P::Solution> {
        read_solution(document).ok()
    }

    fn values_of(&self, solution: P::Solution) -> Vec<f64> {
        self.measure(&solution)
    }
}

impl Subject for Instance {
    const PROBLEM: Option<&'static str> = None;
    type Solution = Value;

    #[inline]
    fn of(instance: &Instance) -> &Instance {
        instance
    }

    fn solution_in(document: &Value) -> Option<Value> {
        Some(document.clone())
    }

    fn values_of(&self, solution: Value) -> Vec<f64> {
        self.problem.measure(&wrap_solution(solution))
    }
}
