//! Runs with several objectives, as plain data, and how their fronts are measured.

mod aims;
pub(crate) mod attainment;
mod frame;

use std::sync::{Mutex, PoisonError};

pub(crate) use aims::{Aim, Aims};
pub(crate) use frame::Frame;
use gantry_framework::pareto::Points;

/// What a study knows of an instance with several objectives.
#[derive(Clone, Debug)]
pub(crate) struct TradeOffs {
    pub aims: Aims,
    /// That of the hypervolumes. One cannot be derived until a run has found a front.
    pub reference: Option<Vec<f64>>,
    pub true_front: Option<Points>,
}

/// The front of one run.
#[derive(Debug)]
pub(crate) struct Front {
    /// The objectives in their own signs.
    pub points: Points,
    /// The reference point that it was last measured by, and the volume. A race asks again in every round.
    measured: Mutex<(Vec<f64>, f64)>,
}

impl Front {
    pub fn new(points: Points) -> Self {
        Self { points, measured: Mutex::default() }
    }

    pub fn volume(&self, frame: &Frame) -> f64 {
        let mut measured = self.measured.lock().unwrap_or_else(PoisonError::into_inner);
        if measured.0 != frame.reference() {
            *measured = (frame.reference(), frame.volume(&self.points));
        }
        measured.1
    }
}

impl PartialEq for Front {
    fn eq(&self, other: &Self) -> bool {
        self.points == other.points
    }
}
