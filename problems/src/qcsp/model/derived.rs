//! What follows from a vessel's data, worked out once, when it is first needed.

use std::fmt;
use std::sync::{Arc, OnceLock};

use super::network::Network;
use super::time::Time;

/// Shared by a vessel's clones. It adds nothing to the data, so it plays no part in comparing vessels.
#[derive(Clone, Default)]
pub(crate) struct Derived {
    pub(super) network: Arc<OnceLock<Network>>,
    pub(super) heads_and_tails: Arc<OnceLock<HeadsAndTails>>,
}

/// The time that must pass before each task starts, and after it ends.
pub(crate) struct HeadsAndTails {
    pub head: Vec<Time>,
    pub tail: Vec<Time>,
}

impl PartialEq for Derived {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Derived {}

impl fmt::Debug for Derived {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("..")
    }
}
