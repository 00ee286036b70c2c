//! Test functions of real vectors within bounds.

mod decoder;
mod formula;
mod generator;
mod pattern_search;
mod reader;
#[cfg(test)]
mod tests;

use gantry_framework::{Interval, Problem};
use serde::{Deserialize, Serialize};

pub use decoder::VectorDecoder;
pub use formula::Formula;
pub use generator::FunctionGenerator;
pub use pattern_search::PatternSearch;
pub use reader::FunctionReader;

use crate::common::numbering::sheet;

const MOST_DIMENSIONS: usize = 100_000;

/// A formula of `x - shift`, to be minimised over a box.
#[derive(Clone, Debug, PartialEq)]
pub struct Function {
    formula: Formula,
    bounds: Interval,
    shift: Vec<f64>,
}

/// A point in the box.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Vector {
    /// Its coordinates.
    pub x: Vec<f64>,
}

impl Vector {
    /// The point with these coordinates.
    pub fn new(x: Vec<f64>) -> Self {
        Self { x }
    }
}

impl Function {
    /// Which function it is.
    pub fn formula(&self) -> Formula {
        self.formula
    }

    /// The number of coordinates, which is at least 1.
    pub fn dimension(&self) -> usize {
        self.shift.len()
    }

    /// The values that each coordinate may take.
    pub fn bounds(&self) -> Interval {
        self.bounds
    }

    /// The value at `x`, which has [`Function::dimension`] coordinates.
    #[inline]
    pub fn value(&self, x: &[f64]) -> f64 {
        self.formula.at(x.iter().zip(&self.shift).map(|(x, shift)| x - shift))
    }
}

impl Problem for Function {
    const NAME: &'static str = "function";
    const OBJECTIVE: &'static str = "value";
    type Solution = Vector;

    fn check(&self, Vector { x }: &Vector) -> Result<f64, Vec<String>> {
        let Interval { low, high } = self.bounds;
        let outside = (1..).zip(x).filter(|(_, x)| !(low..=high).contains(x));
        let mut faults: Vec<_> = outside.map(|(axis, x)| format!("x{axis} is {x}, outside {low} to {high}")).collect();
        if x.len() != self.dimension() {
            faults.push(format!("x has {} coordinates instead of {}", x.len(), self.dimension()));
        }
        if faults.is_empty() { Ok(self.value(x)) } else { Err(faults) }
    }

    fn sizes(&self) -> Vec<(&'static str, usize)> {
        vec![("dimension", self.dimension())]
    }

    /// Every formula is a sum of terms that cannot be negative.
    fn bound(&self) -> Option<f64> {
        Some(0.0)
    }

    fn describe(&self, Vector { x }: &Vector) -> String {
        (1..).zip(x).map(|(axis, x)| format!("x{axis} = {x:?}")).collect::<Vec<_>>().join("\n")
    }

    fn table(&self, Vector { x }: &Vector) -> Option<Vec<Vec<String>>> {
        Some(sheet(["coordinate", "x"], (1..).zip(x).map(|(axis, x)| [axis.to_string(), format!("{x:?}")])))
    }
}
