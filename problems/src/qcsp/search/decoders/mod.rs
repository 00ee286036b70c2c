//! Decoders that always give a feasible schedule, because idle cranes move aside.

mod any_order;
mod first_crane;
mod sweep;

pub(super) use sweep::{Direction, sort_for_sweep};
