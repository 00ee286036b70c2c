//! Test functions of real vectors within bounds.

mod input;
mod model;
mod search;
#[cfg(test)]
mod tests;

use gantry_framework::Problem;

pub use crate::common::vector::Vector;
pub use input::{FunctionGenerator, FunctionReader};
pub use model::{Formula, Function};
pub use search::{PatternSearch, VectorDecoder};

impl Problem for Function {
    const NAME: &'static str = "function";
    const OBJECTIVE: &'static str = "value";
    type Solution = Vector;

    fn check(&self, solution: &Vector) -> Result<f64, Vec<String>> {
        solution.checked(self.dimension(), self.bounds).map(|x| self.value(x))
    }

    fn sizes(&self) -> Vec<(&'static str, usize)> {
        vec![("dimension", self.dimension())]
    }

    /// Every formula is a sum of terms that cannot be negative.
    fn bound(&self) -> Option<f64> {
        Some(0.0)
    }

    fn describe(&self, solution: &Vector) -> String {
        solution.describe()
    }

    fn table(&self, solution: &Vector) -> Option<Vec<Vec<String>>> {
        Some(solution.table())
    }
}
