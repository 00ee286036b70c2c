//! The variants of a study, each loaded on every instance.

use std::collections::{BTreeSet, HashMap};

use gantry_framework::{ConfigError, Solver};
use rayon::prelude::*;
use serde_json::Value;

use super::cell::Cell;
use super::configuration::{Configuration, Draft};
use super::levels::Levels;
use super::manifest::{self, Manifest, Slot};
use super::tuning::{Candidate, Trial};
use super::{defaults, differences, key, loading, starts, surprises};
use crate::common::error::{Error, Result};
use crate::common::hash::Hash;
use crate::common::monitor::Monitor;
use crate::study::recipe::{Instances, Recipe, tree};

/// A checked study. Its design adds the variants, at once or a round at a time.
pub(crate) struct Plan {
    pub manifest: Manifest,
    pub instances: Instances,
    pub recipe: Recipe,
    /// The recipe's complete settings, without any variant's changes.
    unvaried: Value,
    /// For each variant, its configuration and the likely effort of a run on each instance.
    pub(super) variants: Vec<(Configuration, Vec<f32>)>,
    /// The same for each candidate of a tuning, on the instances that it has runs on.
    candidates: Vec<(Configuration, HashMap<usize, f32>)>,
}

impl Plan {
    /// A plan with no variants yet, and `drafts` loaded. `binary` is the hash of the program that will run it.
    ///
    /// [`Plan::review`] comes next.
    pub fn new(
        recipe: Recipe,
        drafts: Vec<Draft>,
        binary: Hash,
        monitor: &dyn Monitor,
    ) -> Result<(Self, Vec<Configuration>)> {
        let mut instances = Instances::new(&recipe, &drafts[0].reader(&recipe)?, monitor)?
            .map_err(|fault| drafts[0].error(&recipe, &fault, None))?;
        let loaded = loading::load(&recipe, drafts, &mut instances, monitor)?;
        let manifest = Manifest::new(&recipe, &instances, binary);
        let (variants, candidates) = (Vec::new(), Vec::new());
        Ok((Self { manifest, instances, recipe, unvaried: Value::Null, variants, candidates }, loaded))
    }

    /// Writes the recipe out with the defaults that all of `loaded` share, and warns of what is odd in them.
    pub fn review(&mut self, loaded: &[Configuration], monitor: &dyn Monitor) {
        let Self { recipe, manifest, instances, .. } = self;
        let filled = defaults::fill(&recipe.base, loaded);
        manifest.describe(recipe, recipe.to_toml(&filled));
        for surprise in surprises::all(recipe, loaded).into_iter().chain(surprises::empty_families(recipe, instances)) {
            monitor.warning(&surprise);
            manifest.warnings.push(surprise.message());
        }
        // The recipe need not work without its variants.
        self.unvaried = match self.load(&Draft::default(), monitor) {
            Ok(Ok(configuration)) => configuration.filled,
            _ => filled,
        };
    }

    /// Loads `draft` on top of the recipe. The outer error is in an instance's file, the inner one in the settings.
    pub fn load(&mut self, draft: &Draft, monitor: &dyn Monitor) -> Result<Result<Configuration, ConfigError>> {
        draft.load(&self.recipe, &self.recipe.base, &mut self.instances, monitor)
    }

    /// Makes the keys that the recipe varies those of the study, and returns their levels as `loaded` name them.
    pub fn take_keys(&mut self, loaded: &[Configuration]) -> Levels {
        let keys = self.recipe.variation.keys();
        self.manifest.keys = keys.iter().map(|key| key.join(".")).collect();
        Levels::new(&keys, loaded)
    }

    /// The plan of a design whose variants are `drafts`, whatever the results.
    pub fn fixed(recipe: Recipe, drafts: Vec<Draft>, binary: Hash, monitor: &dyn Monitor) -> Result<Self> {
        let (mut plan, loaded) = Self::new(recipe, drafts, binary, monitor)?;
        plan.review(&loaded, monitor);
        let levels = plan.take_keys(&loaded);
        for configuration in loading::distinct(&plan.recipe, loaded)? {
            let cells = plan.cells(&configuration)?;
            plan.add(configuration.draft.name(), levels.of(&configuration), configuration, cells, monitor);
        }
        Ok(plan)
    }

    /// That of a variant or a candidate.
    pub fn configuration(&self, variant: usize) -> &Configuration {
        self.variants.get(variant).map_or_else(|| &self.candidates[variant - self.variants.len()].0, |(own, _)| own)
    }

    /// A solver is quick to build and large to keep, so none is kept.
    pub fn solver(&self, slot: Slot) -> Result<Solver, ConfigError> {
        self.configuration(slot.variant).solver(slot.instance).map(|(solver, _)| solver)
    }

    /// What names the journal of a run that has workers.
    pub fn journal_key(&self, slot: Slot) -> Option<(Hash, u64)> {
        let configuration = Some(self.configuration(slot.variant)).filter(|it| it.programs().has_workers)?;
        let (solver, files) = configuration.solver(slot.instance).ok()?;
        Some((
            key::of_journal(configuration, solver.settings(), &files, &self.instances.members[slot.instance]),
            slot.seed,
        ))
    }

    /// A guess at how long a run takes, good only for putting the longest first.
    pub fn effort(&self, slot: Slot) -> f32 {
        match self.variants.get(slot.variant) {
            Some((_, efforts)) => efforts[slot.instance],
            None => self.candidates[slot.variant - self.variants.len()].1[&slot.instance],
        }
    }

    /// How a variant differs from the recipe once both are resolved, in lines for people.
    pub fn differences(&self, variant: usize) -> Vec<String> {
        differences::in_words(&self.unvaried, &self.variants[variant].0.filled)
    }

    /// The variant of this name, and those that `[vary]` makes of the named variant of this name.
    pub fn variants_called(&self, name: &str) -> Vec<usize> {
        let is_called = |&variant: &usize| {
            self.manifest.name_of(variant) == name || self.configuration(variant).draft.family.as_deref() == Some(name)
        };
        self.manifest.numbers().filter(is_called).collect()
    }

    /// Loads a configuration on every instance.
    pub fn cells(&self, configuration: &Configuration) -> Result<Vec<Cell>> {
        let members = &self.instances.members;
        let cells: Vec<_> =
            (0..members.len()).into_par_iter().map(|at| Cell::new(configuration, &self.instances, at)).collect();
        let located = |(cell, member): (Result<_, Box<ConfigError>>, _)| {
            cell.map_err(|fault| configuration.draft.error(&self.recipe, &fault, Some(member)))
        };
        cells.into_iter().zip(members.iter().map(|member| member.name.as_str())).map(located).collect()
    }

    /// Whether it loads on the smallest and the largest instance. Limits that go by size then hold on all.
    pub fn fits_all_sizes(&self, configuration: &Configuration) -> bool {
        self.instances.extremes.iter().all(|&at| at == 0 || configuration.solver(at).is_ok())
    }

    /// Warns of what `cells` were warned of, and notes the files that they read.
    pub fn take_note(&mut self, configuration: &Configuration, cells: &[Cell], monitor: &dyn Monitor) {
        for warning in starts::summarise(cells.iter().flat_map(|cell| &cell.warnings)) {
            self.warn(&configuration.draft.error(&self.recipe, &warning, None), monitor);
        }
        self.manifest.files.extend(cells.iter().flat_map(|cell| cell.files.clone()));
    }

    /// Adds a variant, and returns its number.
    pub fn add(
        &mut self,
        name: String,
        levels: Vec<Option<String>>,
        configuration: Configuration,
        cells: Vec<Cell>,
        monitor: &dyn Monitor,
    ) -> usize {
        self.take_note(&configuration, &cells, monitor);
        let cells = &cells[..self.instances.compared];
        let taken = self.manifest.variants.iter().any(|variant| variant.name == name);
        let name = if taken { format!("{name} #{}", self.variants.len() + 1) } else { name };
        let (keys, efforts) = cells.iter().map(|cell| (cell.key, cell.effort)).unzip();
        let expressions = configuration.expressions.iter().enumerate().map(|(number, key)| {
            self.manifest.number_of(manifest::Expression {
                key: key.join("."),
                text: tree::get(&configuration.filled, key).map(tree::label).unwrap_or_default(),
                values: cells.iter().map(|cell| cell.values[number]).collect(),
            })
        });
        let expressions = expressions.collect();
        let (reader, settings) = (configuration.reading.reader.clone(), configuration.filled.clone());
        let own_code = !configuration.ingredients.own_plugins.is_empty();
        let programs = configuration.programs();
        self.manifest.variants.push(manifest::Variant {
            name,
            levels,
            reader,
            settings,
            keys,
            own_code,
            programs,
            expressions,
        });
        self.variants.push((configuration, efforts));
        self.variants.len() - 1
    }

    /// Adds a candidate of a tuning, which has no runs yet.
    pub fn add_candidate(&mut self, candidate: Candidate, configuration: Configuration) {
        if let Some(tuning) = &mut self.manifest.tuning {
            let own_code = !configuration.ingredients.own_plugins.is_empty();
            tuning.candidates.push(Candidate { own_code, programs: configuration.programs(), ..candidate });
            self.candidates.push((configuration, HashMap::new()));
        }
    }

    /// Gives a candidate a run for each instance and seed of `tasks`, unless one of those instances refuses it.
    ///
    /// A candidate is loaded only where it runs, since most run on few of the instances.
    pub fn add_trials(&mut self, candidate: usize, tasks: &[(usize, u64)], round: usize) -> bool {
        let (configuration, known) = &self.candidates[candidate];
        let new: BTreeSet<_> = tasks.iter().map(|task| task.0).filter(|at| !known.contains_key(at)).collect();
        let cells: Option<Vec<_>> =
            new.into_iter().map(|at| Some((at, Cell::new(configuration, &self.instances, at).ok()?))).collect();
        let (Some(cells), Some(tuning)) = (cells, &mut self.manifest.tuning) else { return false };
        let rows = tuning.spent()..;
        let stored = &mut tuning.candidates[candidate];
        let trial = |(&(instance, seed), row)| Trial { instance, seed, round, row };
        stored.trials.extend(tasks.iter().zip(rows).map(trial));
        stored.keys.extend(cells.iter().map(|(at, cell)| (*at, cell.key)));
        self.candidates[candidate].1.extend(cells.iter().map(|(at, cell)| (*at, cell.effort)));
        true
    }

    /// Gives a warning and keeps it for the report, unless it has been given.
    pub fn warn(&mut self, warning: &Error, monitor: &dyn Monitor) {
        if !self.manifest.warnings.contains(&warning.message()) {
            monitor.warning(warning);
            self.manifest.warnings.push(warning.message());
        }
    }

    /// Drops every candidate, and all but the first `count` variants.
    pub fn truncate(&mut self, count: usize) {
        self.candidates.clear();
        self.manifest.tuning.iter_mut().for_each(|tuning| tuning.candidates.clear());
        self.variants.truncate(count);
        self.manifest.variants.truncate(count);
    }
}
