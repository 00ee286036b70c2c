//! What a manifest holds of a tuning. As there, a field that is added needs a default.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::instance::Instance;
use super::programs::Programs;
use crate::analyse::tuning::Contender;
use crate::common::hash::Hash;
use crate::study::recipe::Tune;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Tuning {
    /// The budget of each contender.
    pub runs: usize,
    /// Those that are trained on. Empty if too few were given to keep any back, so that the manifest's serve for both.
    pub instances: Vec<Instance>,
    pub contenders: Vec<Contender>,
    pub candidates: Vec<Candidate>,
    /// The contender whose winner did best in the final comparison. The ablation path is its.
    pub best: Option<usize>,
    /// The text of `tuned.toml`.
    pub recipe: Option<String>,
}

/// Settings that took part in a race.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Candidate {
    pub name: String,
    pub contender: usize,
    pub levels: Vec<Option<String>>,
    pub own_code: bool,
    #[serde(default, skip_serializing_if = "Programs::is_empty")]
    pub programs: Programs,
    /// For each instance that it has a run on.
    pub keys: BTreeMap<usize, Hash>,
    pub trials: Vec<Trial>,
    /// The share of the race's runs that beat a typical run of it, as the model last estimated.
    pub rank: Option<f64>,
}

/// A run of a candidate.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Trial {
    pub instance: usize,
    pub seed: u64,
    /// From 1.
    pub round: usize,
    /// How many were planned before it.
    pub row: usize,
}

impl Tuning {
    pub(super) fn new(tune: Tune, instances: Vec<Instance>) -> Self {
        Self { runs: tune.runs, instances, contenders: Vec::new(), candidates: Vec::new(), best: None, recipe: None }
    }

    /// The runs that are planned so far, of all contenders.
    pub fn spent(&self) -> usize {
        self.candidates.iter().map(|candidate| candidate.trials.len()).sum()
    }

    /// Whether it fits a manifest with so many variants, instances and keys.
    pub(super) fn is_sound(&self, variants: usize, instances: usize, keys: usize) -> bool {
        let spent = self.spent();
        let fits = |candidate: &Candidate| {
            let is_known = |trial: &Trial| candidate.keys.contains_key(&trial.instance) && trial.row < spent;
            candidate.contender < self.contenders.len()
                && candidate.levels.len() == keys
                && candidate.keys.keys().all(|&instance| instance < instances + self.instances.len())
                && candidate.trials.iter().all(is_known)
        };
        let is_placed = |contender: &Contender| {
            let winner = contender.winner.as_ref();
            contender.untuned < variants
                && winner.is_none_or(|winner| winner.variant < variants && winner.candidate < self.candidates.len())
        };
        !self.contenders.is_empty()
            && self.best.is_none_or(|best| best < self.contenders.len())
            && self.contenders.iter().all(is_placed)
            && self.candidates.iter().all(fits)
    }
}
