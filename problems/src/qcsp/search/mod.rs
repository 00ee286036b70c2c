//! The paper's operators, and the genomes, decoders and moves that reach far beyond them.
//!
//! The latter share one picture. A task in bay `l` on crane `v` has the *place* `l − (margin + 1)·v`. In places, cranes
//! may touch but not pass, so two tasks conflict when they share a crane or the left crane's has the larger place.

mod beam;
mod decoders;
mod exact;
mod given;
mod no_wait;
mod packed;
mod paper;
mod plan;
mod routes;
mod timeline;
mod timetable;
mod variation;
mod zones;

pub use paper::{PrecedenceSwap, PriorityRule};
pub use plan::Plan;
