//! A function over a box.

mod formula;

use gantry_framework::Interval;

pub use formula::Formula;

/// A formula of `x - shift`, to be minimised over a box.
#[derive(Clone, Debug, PartialEq)]
pub struct Function {
    pub(super) formula: Formula,
    pub(super) bounds: Interval,
    pub(super) shift: Vec<f64>,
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
