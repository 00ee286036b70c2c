//! From a recipe to the runs it asks for. Everything that can be wrong with it is found here, before any run.

mod configuration;
mod defaults;
mod design;
mod levels;
pub(crate) mod manifest;
mod path;
mod shard;
#[cfg(test)]
pub(crate) mod tests;

use std::path::Path;

use configuration::{Configuration, Draft};
use gantry_framework::{ConfigError, Solver};
use manifest::{Manifest, Slot};
use rayon::prelude::*;
use serde_json::{Value, json};
pub(crate) use shard::Shard;

use crate::error::Result;
use crate::hash::Hash;
use crate::recipe::{Design, Instances, Recipe, tree};

/// A checked study. That of an ablation path grows by a round at a time.
pub(crate) struct Plan {
    pub manifest: Manifest,
    pub instances: Instances,
    recipe: Recipe,
    /// For each variant, its configuration and the likely effort of a run on each instance.
    variants: Vec<(Configuration, Vec<f32>)>,
    walk: Option<path::Walk>,
}

impl Plan {
    /// Plans the recipe at `path`, to be run by the program whose hash is `binary`.
    pub fn new(path: &Path, binary: Hash) -> Result<Self> {
        let recipe = Recipe::read(path)?;
        let drafts = design::drafts(&recipe.variation);
        let mut instances = Instances::new(&recipe, &drafts[0].reader(&recipe)?)?
            .map_err(|fault| drafts[0].error(&recipe, &fault, None))?;
        let loaded = design::load(&recipe, drafts, &mut instances)?;
        let text = recipe.to_toml(&defaults::fill(&recipe.base, &loaded));
        let manifest = Manifest::new(&recipe, text, &instances, &loaded[0].instances[0], binary);
        let mut plan = Self { manifest, instances, recipe, variants: Vec::new(), walk: None };
        if plan.recipe.variation.design == Design::Path {
            plan.start_path(loaded)?;
        } else {
            let keys = plan.recipe.variation.keys();
            let levels = levels::Levels::new(&keys, &loaded);
            plan.manifest.keys = keys.iter().map(|key| key.join(".")).collect();
            for configuration in design::distinct(&plan.recipe, loaded)? {
                let cells = plan.cells(&configuration)?;
                plan.add(configuration.draft.name(), levels.of(&configuration), configuration, cells);
            }
        }
        Ok(plan)
    }

    /// A solver is quick to build and large to keep, so none is kept.
    pub fn solver(&self, slot: Slot) -> Result<Solver, ConfigError> {
        self.variants[slot.variant].0.solver(slot.instance)
    }

    /// A guess at how long a run takes, good only for putting the longest first.
    pub fn effort(&self, slot: Slot) -> f32 {
        self.variants[slot.variant].1[slot.instance]
    }

    /// Loads a configuration on every instance, and gives the key and the effort of each.
    fn cells(&self, configuration: &Configuration) -> Result<Vec<(Hash, f32)>> {
        let members = &self.instances.members;
        let cell = |instance: usize| {
            let (solver, member) = (configuration.solver(instance).map_err(Box::new)?, &members[instance]);
            let settings = solver.settings();
            let size = configuration.instances[instance].sizes().iter().map(|(_, size)| *size as f32).sum::<f32>();
            let effort = effort(&solver, &settings, size.max(1.0));
            let identity = json!([settings, configuration.reader, member.hash, member.label]);
            Ok((Hash::of(tree::canonical(&identity)), effort))
        };
        let cells: Vec<Result<_, Box<ConfigError>>> = (0..members.len()).into_par_iter().map(cell).collect();
        let located = |(cell, member): (Result<_, Box<ConfigError>>, _)| {
            cell.map_err(|fault| configuration.draft.error(&self.recipe, &fault, Some(member)))
        };
        cells.into_iter().zip(members.iter().map(|member| member.name.as_str())).map(located).collect()
    }

    /// Adds a variant, and returns its number.
    fn add(
        &mut self,
        name: String,
        levels: Vec<Option<String>>,
        configuration: Configuration,
        cells: Vec<(Hash, f32)>,
    ) -> usize {
        let taken = self.manifest.variants.iter().any(|variant| variant.name == name);
        let name = if taken { format!("{name} #{}", self.variants.len() + 1) } else { name };
        let (keys, efforts) = cells.into_iter().unzip();
        let (reader, settings) = (configuration.reader.clone(), configuration.filled.clone());
        self.manifest.variants.push(manifest::Variant { name, levels, reader, settings, keys });
        self.variants.push((configuration, efforts));
        self.variants.len() - 1
    }
}

/// In genes decoded, of which a second holds about a hundred million.
fn effort(solver: &Solver, settings: &Value, size: f32) -> f32 {
    let stop = solver.stop();
    let generation = settings["algorithm"]["population"].as_f64().unwrap_or(100.0) as f32;
    let limits = [
        stop.evaluations.map(|evaluations| evaluations as f32 * size),
        stop.generations.or(stop.stagnation).map(|generations| generations as f32 * generation * size),
        stop.time.map(|time| time.as_secs_f32() * 1e8),
    ];
    limits.into_iter().flatten().fold(f32::INFINITY, f32::min)
}
