//! A study as it is stored beside its log: all that a report needs to know, with no recipe or plugin at hand.
//!
//! Every later release must read what this one writes, so a field that is added needs a default.

use gantry_framework::Goal;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::hash::Hash;
use crate::recipe::{Instances, Recipe, limits};

/// The version of the manifest and of the log's lines.
pub(crate) const FORMAT: u64 = 1;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Manifest {
    pub version: u64,
    /// The release and the hash of the program that ran the study last.
    pub release: String,
    pub binary: Hash,
    pub name: String,
    pub objective: String,
    pub maximise: bool,
    /// The text of `recipe.toml`.
    pub recipe: String,
    pub keys: Vec<String>,
    pub seeds: Vec<u64>,
    pub instances: Vec<Instance>,
    pub variants: Vec<Variant>,
    /// The steps of an ablation path from the first variant, as far as they are decided.
    pub path: Option<Vec<Step>>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Instance {
    pub name: String,
    /// The hash of its file's text, and its label in that file.
    pub text: Hash,
    pub label: String,
    pub best_known: Option<f64>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Variant {
    pub name: String,
    pub levels: Vec<Option<String>>,
    pub reader: Value,
    /// With every default, for people to read.
    pub settings: Value,
    /// For each instance, the hash of all that a run depends on but its seed.
    pub keys: Vec<Hash>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Step {
    pub change: String,
    pub variant: usize,
    pub candidates: Vec<usize>,
}

/// The place of one run in a study.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Slot {
    pub variant: usize,
    pub instance: usize,
    pub seed: u64,
    /// Its row in `runs.csv`, counted from 0.
    pub row: usize,
}

impl Manifest {
    /// A study with no variants yet. `sample` is any of its instances.
    pub(super) fn new(
        recipe: &Recipe,
        text: String,
        instances: &Instances,
        sample: &gantry_framework::Instance,
        binary: Hash,
    ) -> Self {
        let instances = instances.members.iter().map(|member| Instance {
            name: member.name.clone(),
            text: member.hash,
            label: member.label.clone(),
            best_known: member.best_known,
        });
        Self {
            version: FORMAT,
            release: env!("CARGO_PKG_VERSION").to_owned(),
            binary,
            name: recipe.name.clone(),
            objective: sample.objective().to_owned(),
            maximise: sample.goal() == Goal::Maximise,
            recipe: text,
            keys: Vec::new(),
            seeds: recipe.seeds.clone(),
            instances: instances.collect(),
            variants: Vec::new(),
            path: None,
        }
    }

    pub fn runs(&self) -> usize {
        self.variants.len() * self.instances.len() * self.seeds.len()
    }

    /// The runs of one variant, by instance and then by seed.
    pub fn slots(&self, variant: usize) -> impl Iterator<Item = Slot> {
        let pairs = (0..self.instances.len()).flat_map(|instance| self.seeds.iter().map(move |&seed| (instance, seed)));
        let first_row = variant * self.instances.len() * self.seeds.len();
        pairs.zip(first_row..).map(move |((instance, seed), row)| Slot { variant, instance, seed, row })
    }

    /// What the log knows a run by.
    pub fn key(&self, slot: Slot) -> (Hash, u64) {
        (self.variants[slot.variant].keys[slot.instance], slot.seed)
    }

    /// Whether its parts fit together, as those of one read from a damaged file may not.
    pub fn is_sound(&self) -> bool {
        let sizes = [self.variants.len(), self.instances.len(), self.seeds.len()];
        let fits = |variant: &Variant| variant.keys.len() == sizes[1] && variant.levels.len() == self.keys.len();
        let known =
            |step: &Step| step.candidates.contains(&step.variant) && step.candidates.iter().all(|&one| one < sizes[0]);
        !sizes.contains(&0)
            && limits::check_study(sizes[0], sizes[1], sizes[2]).is_ok()
            && self.seeds.iter().collect::<std::collections::HashSet<_>>().len() == sizes[2]
            && self.variants.iter().all(fits)
            && self.path.iter().flatten().all(known)
    }
}
