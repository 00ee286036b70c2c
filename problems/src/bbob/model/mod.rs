//! An instance: a function's number, a dimension, and the landscape that an instance number draws for them.

mod landscape;
mod matrix;
mod peaks;
mod seed;
mod shape;
mod step;
mod suite;

use gantry_framework::Interval;

use landscape::Landscape;
pub(super) use seed::{LAST_INSTANCE, LAST_PLAIN_INSTANCE};
pub(super) use suite::{FUNCTIONS, check_dimension, check_instance, name};

/// An instance of a BBOB function, less its optimal value, to be minimised over a box.
#[derive(Clone, Debug, PartialEq)]
pub struct Bbob {
    function: usize,
    instance: u64,
    pub(super) landscape: Landscape,
}

impl Bbob {
    /// The numbers must have passed [`check_dimension`] and [`check_instance`].
    pub(super) fn new(function: usize, dimension: usize, instance: u64) -> Self {
        Self { function, instance, landscape: suite::landscape(function, dimension, instance) }
    }

    /// The function's number, from 1 to 24.
    pub fn function(&self) -> usize {
        self.function
    }

    /// The instance's number.
    pub fn instance(&self) -> u64 {
        self.instance
    }

    /// The number of coordinates, which is at least 2.
    pub fn dimension(&self) -> usize {
        self.landscape.optimum.len()
    }

    /// The values that each coordinate may take: −5 to 5.
    pub fn bounds(&self) -> Interval {
        Interval { low: -landscape::EDGE, high: landscape::EDGE }
    }

    /// f(x) − f_opt, where `x` has [`Bbob::dimension`] coordinates. Unlike the decoder, it allocates.
    pub fn value(&self, x: &[f64]) -> f64 {
        self.value_with(x, &mut self.buffers())
    }

    pub(super) fn buffers(&self) -> [Vec<f64>; 2] {
        [vec![0.0; self.dimension()], vec![0.0; self.dimension()]]
    }

    pub(super) fn value_with(&self, x: &[f64], [z, spare]: &mut [Vec<f64>; 2]) -> f64 {
        self.landscape.at(x, z, spare)
    }
}
