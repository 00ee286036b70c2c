//! What follows from a vessel's data, worked out once, when it is first needed.

use std::fmt;
use std::sync::{Arc, OnceLock};

use super::heads_tails::HeadsAndTails;
use super::network::Network;
use super::vessel::Qcsp;

/// Shared by a vessel's clones. It adds nothing to the data, so it plays no part in comparing vessels.
#[derive(Clone, Default)]
pub(crate) struct Derived {
    network: Arc<OnceLock<Network>>,
    heads_and_tails: Arc<OnceLock<HeadsAndTails>>,
}

impl Qcsp {
    #[inline]
    pub(crate) fn network(&self) -> &Network {
        self.derived.network.get_or_init(|| Network::new(self))
    }

    #[inline]
    pub(crate) fn heads_and_tails(&self) -> &HeadsAndTails {
        self.derived.heads_and_tails.get_or_init(|| HeadsAndTails::new(self))
    }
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
