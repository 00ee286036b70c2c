//! What stays the same throughout one pass.

use super::view::View;
use crate::qcsp::model::{HeadsAndTails, Network, Time};

/// The vessel, and the makespan that the pass must meet.
#[derive(Clone, Copy)]
pub(super) struct Context<'a> {
    pub view: &'a View<'a>,
    pub network: &'a Network,
    pub heads_tails: &'a HeadsAndTails,
    pub target: Time,
}

/// How widely a pass searches, and how it ranks remainders.
#[derive(Clone, Copy)]
pub(super) struct PassSettings {
    pub way_back: bool,
    /// The beam width: the most classes in a level.
    pub width: usize,
    pub nodes_per_class: usize,
    /// The greatest inverse prior of a border that is listed.
    pub border_budget: f32,
    /// The weight of slack against the prior in the evaluation function.
    pub slack_weight: f32,
    /// The evaluations after which the pass gives up.
    pub allowance: u64,
    /// Random parts drawn for a stack that Φ does not put in one order.
    pub sampled_parts: usize,
}
