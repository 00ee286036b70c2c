//! A vessel and its cranes, what follows from their data alone, and a schedule.

mod chains;
mod derived;
mod heads_tails;
mod network;
mod schedule;
mod vessel;

pub(super) use chains::Chains;
pub(super) use derived::Derived;
pub(super) use heads_tails::{HeadsAndTails, arrival, first_arrival, way_clear};
pub(super) use network::{Network, place};
pub use schedule::{Schedule, ScheduledTask};
pub(super) use vessel::{MOST_BAYS, MOST_CRANES, MOST_MARGIN, MOST_PAIRS, MOST_TASKS, MOST_TICKS};
pub use vessel::{Qcsp, Time};
