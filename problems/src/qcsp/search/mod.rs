//! Genomes, decoders and moves that reach far beyond the paper's method.
//!
//! They share one picture. A task in bay `l` on crane `v` has the *place* `l − (margin + 1)·v`. In places, cranes
//! may touch but not pass, so two tasks conflict when they share a crane or the left crane's has the larger place.

mod beam;
mod decoders;
mod margins;
mod network;
mod plan;
mod routes;
mod timeline;
mod timetable;
mod variation;
mod zones;

pub(super) use margins::{Margins, arrival};
pub(super) use network::Network;
pub use plan::Plan;
