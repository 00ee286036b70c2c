//! A vessel and its cranes, what follows from their data alone, and a schedule.

mod chains;
mod derived;
mod heads_tails;
mod network;
mod schedule;
mod time;
mod vessel;

pub(super) use chains::Chains;
pub(super) use derived::{Derived, HeadsAndTails};
pub(super) use heads_tails::{arrival, first_arrival, way_clear};
pub(super) use network::Network;
pub use schedule::{Schedule, ScheduledTask};
pub(super) use time::MOST_TICKS;
pub use time::Time;
pub use vessel::Qcsp;
pub(super) use vessel::{MOST_BAYS, MOST_CRANES, MOST_MARGIN, MOST_PAIRS, MOST_TASKS, place};
