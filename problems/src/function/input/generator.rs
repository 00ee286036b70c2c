use gantry_framework::prelude::*;

use crate::common::vector::MOST_DIMENSIONS;
use crate::function::model::Formula;

/// A test function within its usual bounds, with its minimum moved at random.
#[plugin("function", Generator, check = Self::check_dimension)]
pub struct FunctionGenerator {
    /// Which function.
    #[param(default = Formula::Rastrigin)]
    function: Formula,
    /// The number of coordinates.
    #[param(default = 10, min = 1, max = MOST_DIMENSIONS)]
    dimension: usize,
    /// Whether to move the minimum. Left at the centre, it favours operators that average.
    #[param(default = true)]
    shifted: bool,
}

impl FunctionGenerator {
    fn check_dimension(&self) -> Result<(), ConfigError> {
        let (name, least) = (self.function.name(), self.function.least_dimension());
        if self.dimension < least {
            return Err(ConfigError::new("dimension", format!("must be at least {least} for {name}")));
        }
        Ok(())
    }
}

impl Generator for FunctionGenerator {
    fn generate(&self, rng: &mut Rng) -> String {
        let (name, Interval { low, high }) = (self.function.name(), self.function.usual_bounds());
        let mut text = format!("function: {name}\ndimension: {}\nbounds: {low} {high}\n", self.dimension);
        if self.shifted {
            // Half the way to the bounds keeps even Rosenbrock's minimum inside them.
            let shift: String = (0..self.dimension).map(|_| format!(" {:.4}", (rng.unit() - 0.5) * high)).collect();
            text += &format!("shift:{shift}\n");
        }
        text
    }
}
