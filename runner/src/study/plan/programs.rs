use serde::{Deserialize, Serialize};

/// The other programs that a variant runs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Programs {
    /// Whether one computes the objective.
    pub has_workers: bool,
    /// Whether one is the algorithm.
    pub is_rival: bool,
}

impl Programs {
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }
}
