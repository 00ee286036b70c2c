use gantry_framework::Goal;
use serde::{Deserialize, Serialize};

use crate::analyse::fronts::{Aim, Aims};
use crate::common::hash::Hash;
use crate::common::panics;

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
    /// Only with several objectives.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub aims: Option<Aims>,
}

pub(super) fn aims(instance: &gantry_framework::Instance) -> Option<Aims> {
    let aim = |(name, goal): (&str, Goal)| Aim { name: name.to_owned(), maximise: goal == Goal::Maximise };
    instance.has_trade_offs().then(|| Aims {
        objectives: instance.objectives().into_iter().map(aim).collect(),
        reference: instance.reference().map(<[f64]>::to_vec),
        true_extents: panics::catch(|| instance.true_front()).ok().flatten().map(|front| front.extents()),
    })
}
