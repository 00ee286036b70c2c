//! The neighbourhood that works on each crane's route.
//!
//! A move passes up to four tests of growing cost: the cranes' loads, their loads and travel, the timing of the
//! changed cranes alone, and the timing of all. Most fail the first.

mod dispatch;
mod exchange;
mod fleet;
mod holds;
mod reorder;
mod walker;

use gantry_framework::prelude::*;

use super::Plan;
use crate::qcsp::Qcsp;

/// Hands tasks between neighbouring cranes and reorders their routes, aiming just below the best makespan so far.
///
/// It is made for the `any-order` decoder.
#[plugin("routes", Neighbourhood<Plan>)]
pub(crate) struct Routes {
    /// The most groups of tasks that change crane in one move.
    #[param(default = 4, min = 1, max = exchange::MOST_PIECES)]
    pieces: usize,
    /// The share of moves that reorder a route. At 0 the cranes keep sweeping the way they began.
    #[param(default = 0.1, min = 0.0, max = 1.0)]
    turns: f64,
    /// The share of moves that make a crane let a neighbour go first, or undo that.
    #[param(default = 0.01, min = 0.0, max = 1.0)]
    waits: f64,
    /// The weight of the cranes' finishing times, beside their excess over the aim.
    #[param(default = 0.1, min = 0.0, max = 1.0)]
    finish_weight: f64,
    /// The further weight of travel, which keeps routes from tangling while the search is hot.
    #[param(default = 0.5, min = 0.0, max = 10.0)]
    travel_weight: f64,
}

impl Neighbourhood<Plan, Qcsp> for Routes {
    fn start<'a>(&'a self, problem: &'a Qcsp, _: &mut Search<Plan>) -> Box<dyn Walk<Plan> + 'a> {
        Box::new(walker::Walker::new(self, problem))
    }
}
