//! A study as it is stored beside its log: all that a report needs to know, with no recipe or plugin at hand.
//!
//! Every later release must read what this one writes, so a field that is added needs a default.

use std::collections::BTreeMap;
use std::ops::Range;

use gantry_framework::Goal;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::instance::{Instance, aims};
use super::programs::Programs;
use super::tuning::{Candidate, Tuning};
use crate::analyse::fronts::Aims;
use crate::common::hash::Hash;
use crate::common::text::{count, printable, shape};
use crate::study::recipe::{Instances, Recipe, limits, size};

/// The version of the manifest and of the log's lines.
pub(crate) const FORMAT: u64 = 1;

/// A variant is replayed on so many instances before another build's runs of it are kept.
const REPLAYED_INSTANCES: usize = 5;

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
    /// The build that ran the study before `binary` did, and those that the user vouched for then.
    #[serde(default)]
    pub earlier_builds: Vec<Hash>,
    /// Whether the user has said that `binary` gives the results of `earlier_builds`.
    #[serde(default)]
    pub reuse: bool,
    /// The first release asked for no particular instances: any one replay would do.
    #[serde(default)]
    pub replayed_instances: usize,
    /// The files that plugins read, by their paths from `folder`.
    #[serde(default)]
    pub files: BTreeMap<String, Hash>,
    #[serde(default)]
    pub folder: String,
    /// Variants share these, and refer to them by position.
    #[serde(default)]
    pub expressions: Vec<Expression>,
    /// What the recipe was warned of.
    #[serde(default)]
    pub warnings: Vec<String>,
    /// The name of the variant that every other is compared with. A design with rounds may add that variant later.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub baseline: Option<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub families: Vec<String>,
    /// If it is there, `instances` and `variants` are those of the final comparison.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub tuning: Option<Tuning>,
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
    /// Whether it uses a plugin or a problem that is not built in.
    #[serde(default)]
    pub own_code: bool,
    #[serde(default, skip_serializing_if = "Programs::is_empty")]
    pub programs: Programs,
    /// Positions in [`Manifest::expressions`].
    #[serde(default)]
    pub expressions: Vec<usize>,
}

/// Arithmetic in the recipe.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Expression {
    pub key: String,
    pub text: String,
    /// What it comes to on each instance.
    pub values: Vec<Option<f64>>,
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
    /// The candidates and the instances of a tuning are numbered on from the last variant and the last instance.
    pub variant: usize,
    pub instance: usize,
    pub seed: u64,
    /// Its row in `runs.csv` or in `tuning.csv`, counted from 0.
    pub row: usize,
}

impl Manifest {
    /// A study with no variants yet.
    pub(super) fn new(recipe: &Recipe, instances: &Instances, binary: Hash) -> Self {
        let read = &instances.chosen;
        let (families, places) = recipe.families.of(&instances.names());
        let all = instances.members.iter().zip(read).zip(places).map(|((member, instance), family)| Instance {
            name: member.name.clone(),
            text: member.hash,
            label: member.label.clone(),
            best_known: member.best_known,
            size: size(instance),
            family,
            aims: aims(instance),
        });
        let mut compared: Vec<_> = all.collect();
        let training = compared.split_off(instances.compared);
        let sample = &read[0];
        Self {
            version: FORMAT,
            release: env!("CARGO_PKG_VERSION").to_owned(),
            binary,
            name: recipe.name.clone(),
            objective: if sample.has_trade_offs() { "hypervolume" } else { sample.objective() }.to_owned(),
            maximise: sample.has_trade_offs() || sample.goal() == Goal::Maximise,
            recipe: String::new(),
            keys: Vec::new(),
            seeds: recipe.seeds.clone(),
            instances: compared,
            variants: Vec::new(),
            path: None,
            earlier_builds: Vec::new(),
            reuse: false,
            replayed_instances: REPLAYED_INSTANCES,
            files: BTreeMap::new(),
            folder: String::new(),
            expressions: Vec::new(),
            warnings: Vec::new(),
            baseline: None,
            families,
            tuning: recipe.tune.map(|tune| Tuning::new(tune, training)),
        }
    }

    /// Only once every plugin is loaded is it known whether any reads a file from the recipe's folder.
    pub(super) fn describe(&mut self, recipe: &Recipe, text: String) {
        let folder = Some(&recipe.document.folder).filter(|folder| folder.is_used());
        (self.recipe, self.folder) =
            (text, folder.map(|folder| folder.path().to_string_lossy().into()).unwrap_or_default());
    }

    /// Whether it has several objectives, so that its runs end with fronts.
    pub fn has_fronts(&self) -> bool {
        self.instances.iter().any(|instance| instance.aims.is_some())
    }

    pub fn is_of_first_release(&self) -> bool {
        self.replayed_instances == 0
    }

    /// The position of `expression`, which is added if it is new.
    pub(super) fn number_of(&mut self, expression: Expression) -> usize {
        self.expressions.iter().position(|known| *known == expression).unwrap_or_else(|| {
            self.expressions.push(expression);
            self.expressions.len() - 1
        })
    }

    /// Takes over the history of builds from the manifest that the folder holds.
    ///
    /// A user who vouches for a rebuild speaks of the build before it, not of all that ever ran in the folder.
    pub fn succeed(&mut self, stored: Self) {
        if stored.binary == self.binary {
            (self.earlier_builds, self.reuse) = (stored.earlier_builds, stored.reuse);
        } else {
            self.earlier_builds = if stored.reuse { stored.earlier_builds } else { Vec::new() };
            self.earlier_builds.push(stored.binary);
        }
    }

    /// Whether the runs of `variant` that another `build` stored are kept if replays agree.
    pub fn may_keep(&self, variant: usize, build: Hash) -> bool {
        let own_code = self.candidate(variant).map_or_else(|| self.variants[variant].own_code, |one| one.own_code);
        !own_code || (self.reuse && self.earlier_builds.contains(&build))
    }

    /// Those of a variant or a candidate.
    pub fn programs(&self, variant: usize) -> Programs {
        self.candidate(variant).map_or_else(|| self.variants[variant].programs, |one| one.programs)
    }

    /// Whether results decide some of its runs.
    pub fn has_rounds(&self) -> bool {
        self.path.is_some() || self.tuning.is_some()
    }

    /// The numbers of its variants and candidates.
    pub fn numbers(&self) -> Range<usize> {
        0..self.variants.len() + self.tuning.as_ref().map_or(0, |tuning| tuning.candidates.len())
    }

    pub fn candidate(&self, variant: usize) -> Option<&Candidate> {
        self.tuning.as_ref()?.candidates.get(variant.checked_sub(self.variants.len())?)
    }

    pub fn name_of(&self, variant: usize) -> &str {
        self.candidate(variant).map_or_else(|| &self.variants[variant].name, |candidate| &candidate.name)
    }

    pub fn instance(&self, number: usize) -> &Instance {
        match (&self.tuning, number.checked_sub(self.instances.len())) {
            (Some(tuning), Some(number)) => &tuning.instances[number],
            _ => &self.instances[number],
        }
    }

    /// The runs of `runs.csv`.
    pub fn runs(&self) -> usize {
        self.variants.len() * self.instances.len() * self.seeds.len()
    }

    /// Such as "ablation: 12 variants × 5 instances × 10 seeds = 600 runs".
    pub fn headline(&self) -> String {
        let shape = shape(self.variants.len(), self.instances.len(), self.seeds.len());
        format!("{}: {shape} = {}", printable(&self.name), count(self.runs(), "run"))
    }

    /// The runs of one variant, by instance and then by seed; or those of a candidate, oldest first.
    pub fn slots(&self, variant: usize) -> impl Iterator<Item = Slot> {
        let trials = self.candidate(variant).into_iter().flat_map(|candidate| &candidate.trials);
        let instances = 0..if variant < self.variants.len() { self.instances.len() } else { 0 };
        let pairs = instances.flat_map(|instance| self.seeds.iter().map(move |&seed| (instance, seed)));
        let first_row = variant * self.instances.len() * self.seeds.len();
        let all = pairs.zip(first_row..).chain(trials.map(|trial| ((trial.instance, trial.seed), trial.row)));
        all.map(move |((instance, seed), row)| Slot { variant, instance, seed, row })
    }

    /// What the log knows a run by.
    pub fn key(&self, slot: Slot) -> (Hash, u64) {
        match self.candidate(slot.variant) {
            Some(candidate) => (candidate.keys[&slot.instance], slot.seed),
            None => (self.variants[slot.variant].keys[slot.instance], slot.seed),
        }
    }

    /// The keys of a variant or a candidate, one for each of its instances.
    pub fn keys_of(&self, variant: usize) -> impl Iterator<Item = &Hash> {
        let own = self.variants.get(variant).into_iter().flat_map(|variant| &variant.keys);
        own.chain(self.candidate(variant).into_iter().flat_map(|candidate| candidate.keys.values()))
    }

    /// Whether its parts fit together, as those of one read from a damaged file may not.
    pub fn is_sound(&self) -> bool {
        let sizes = [self.variants.len(), self.instances.len(), self.seeds.len()];
        let fits = |variant: &Variant| {
            (variant.keys.len(), variant.levels.len()) == (sizes[1], self.keys.len())
                && variant.expressions.iter().all(|&number| number < self.expressions.len())
        };
        let known =
            |step: &Step| step.candidates.contains(&step.variant) && step.candidates.iter().all(|&one| one < sizes[0]);
        !sizes.contains(&0)
            && limits::check_study(sizes[0], sizes[1], sizes[2]).is_ok()
            && self.seeds.iter().collect::<std::collections::HashSet<_>>().len() == sizes[2]
            && self.variants.iter().all(fits)
            && self.expressions.iter().all(|expression| expression.values.len() == sizes[1])
            && (self.instances.iter().chain(self.tuning.iter().flat_map(|tuning| &tuning.instances)))
                .all(|instance| instance.aims.as_ref().is_none_or(Aims::is_sound))
            && self.path.iter().flatten().all(known)
            && self.tuning.as_ref().is_none_or(|tuning| tuning.is_sound(sizes[0], sizes[1], self.keys.len()))
    }
}
