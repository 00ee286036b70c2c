//! A point in a box: the solution of every problem over real vectors.

use gantry_framework::Interval;
use serde::{Deserialize, Serialize};

use super::numbering::sheet;

pub(crate) const MOST_DIMENSIONS: usize = 100_000;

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

    /// The coordinates, if there are `dimension` of them and all lie within the bounds. Else every fault.
    pub(crate) fn checked(&self, dimension: usize, bounds: Interval) -> Result<&[f64], Vec<String>> {
        self.checked_by_axis(dimension, |_| bounds)
    }

    /// The same with `bounds` for each axis, counted from 0.
    pub(crate) fn checked_by_axis(
        &self,
        dimension: usize,
        bounds: impl Fn(usize) -> Interval,
    ) -> Result<&[f64], Vec<String>> {
        let fault = |(axis, x): (usize, &f64)| {
            let Interval { low, high } = bounds(axis);
            (!(low..=high).contains(x)).then(|| format!("x{} is {x}, outside {low} to {high}", axis + 1))
        };
        let mut faults: Vec<_> = self.x.iter().enumerate().filter_map(fault).collect();
        if self.x.len() != dimension {
            faults.push(format!("x has {} coordinates instead of {dimension}", self.x.len()));
        }
        if faults.is_empty() { Ok(&self.x) } else { Err(faults) }
    }

    pub(crate) fn describe(&self) -> String {
        (1..).zip(&self.x).map(|(axis, x)| format!("x{axis} = {x:?}")).collect::<Vec<_>>().join("\n")
    }

    pub(crate) fn table(&self) -> Vec<Vec<String>> {
        sheet(["coordinate", "x"], (1..).zip(&self.x).map(|(axis, x)| [axis.to_string(), format!("{x:?}")]))
    }
}
