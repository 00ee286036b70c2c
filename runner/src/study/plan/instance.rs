use serde::{Deserialize, Serialize};

use crate::common::hash::Hash;

/// An instance as a manifest stores it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Instance {
    pub name: String,
    /// The hash of its file's text, and its label in that file.
    pub text: Hash,
    pub label: String,
    pub best_known: Option<f64>,
    /// The sum of its sizes.
    #[serde(default)]
    pub size: usize,
    /// A position in the manifest's families, if it has any.
    #[serde(default)]
    pub family: usize,
}
