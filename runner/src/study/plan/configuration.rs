//! One variant: the recipe with some keys set anew.

use std::sync::Arc;

use gantry_framework::__private::{FileInUse, Folder, Ingredients};
use gantry_framework::{AnyReader, ConfigError, Instance, Known, Plugin, Solver, parse_duration};
use serde_json::Value;

use super::arithmetic;
use super::programs::Programs;
use crate::common::error::{Error, Result};
use crate::common::monitor::Monitor;
use crate::common::panics;
use crate::study::recipe::{self, Assignment, Instances, Recipe, Variation, tree};

/// A variant that is not loaded yet.
#[derive(Clone, Default)]
pub(crate) struct Draft {
    /// The table of `[variants]` that it builds on, and what that sets.
    pub family: Option<String>,
    pub fixed: Vec<Assignment>,
    /// Its levels from `[vary]`.
    pub varied: Vec<Assignment>,
    /// Whether a key of `varied` is dropped wherever its plugin lacks it, even one that this variant did not choose.
    pub is_lenient: bool,
}

/// A variant that loads on the first instance.
#[derive(Clone)]
pub(crate) struct Configuration {
    /// Without the assignments that do not apply.
    pub draft: Draft,
    /// The `problem`, `algorithm` and `stop` tables as written.
    pub written: Value,
    /// The same with every default, and with arithmetic still to be done.
    pub filled: Value,
    /// The keys in `filled` that hold arithmetic.
    pub expressions: Vec<Vec<String>>,
    pub reading: Reading,
    /// Of the reader and the search together, on the first instance.
    pub ingredients: Ingredients,
    /// The keys that were dropped because a plugin that this variant chose does not have them.
    pub dropped: Vec<ConfigError>,
}

/// What a variant's search is loaded on.
#[derive(Clone)]
pub(crate) struct Reading {
    /// The reader's settings, and the instances as it reads them.
    pub reader: Value,
    pub instances: Arc<[Instance]>,
    known: Arc<[Known]>,
    ingredients: Ingredients,
    folder: Arc<Folder>,
}

impl Draft {
    /// Each of `choices` on top of each named variant, or of the plain recipe if none is named.
    pub fn each(variation: &Variation, choices: &[Vec<Assignment>]) -> Vec<Self> {
        let named = (variation.named.iter()).map(|(name, set)| Self {
            family: Some(name.clone()),
            fixed: set.clone(),
            ..Self::default()
        });
        let families = if variation.named.is_empty() { vec![Self::default()] } else { named.collect() };
        families
            .iter()
            .flat_map(|family| choices.iter().map(|choice| Self { varied: choice.clone(), ..family.clone() }))
            .collect()
    }

    /// In the order they are made: a table is set before the keys in it.
    pub fn assignments(&self) -> Vec<&Assignment> {
        let mut all: Vec<_> = self.fixed.iter().chain(&self.varied).collect();
        all.sort_by_key(|assignment| assignment.path.len());
        all
    }

    pub fn name(&self) -> String {
        let level = |set: &Assignment| format!("{}={}", short_key(&set.path), tree::label(&set.value));
        let parts: Vec<_> = self.family.iter().cloned().chain(self.varied.iter().map(level)).collect();
        if parts.is_empty() { "base".to_owned() } else { parts.join(" ") }
    }

    pub fn reader(&self, recipe: &Recipe) -> Result<Plugin<dyn AnyReader>> {
        let reader =
            self.apply(&recipe.base).and_then(|written| recipe.document.within(|| recipe::reader(&written["problem"])));
        reader.map_err(|fault| self.error(recipe, &fault, None))
    }

    /// Loads it on top of `base`. The outer error is in an instance's file, the inner one in the settings.
    pub fn load(
        &self,
        recipe: &Recipe,
        base: &Value,
        instances: &mut Instances,
        monitor: &dyn Monitor,
    ) -> Result<Result<Configuration, ConfigError>> {
        let folder = Arc::clone(&recipe.document.folder);
        let (loaded, mut ingredients) =
            folder.track(|| self.apply(base).and_then(|written| Ok((recipe::reader(&written["problem"])?, written))));
        let (reader, written) = match loaded {
            Ok(loaded) => loaded,
            Err(fault) => return Ok(Err(fault)),
        };
        let files = ingredients.files.iter_mut().map(|file| &mut file.key);
        let plugins = ingredients.own_plugins.iter_mut().map(|plugin| &mut plugin.key);
        for key in files.chain(plugins).chain(&mut ingredients.programs) {
            key.insert(0, "problem".to_owned());
        }
        let known = instances.known();
        Ok(instances.read_by(&reader, monitor)?.and_then(|instances| {
            self.resolve(written, &Reading { reader: reader.settings(), instances, known, ingredients, folder })
        }))
    }

    fn apply(&self, base: &Value) -> Result<Value, ConfigError> {
        let mut written = base.clone();
        for Assignment { path, value, .. } in self.assignments() {
            if value.is_null() {
                tree::remove(&mut written, path);
            } else {
                tree::set(&mut written, path, value.clone())?;
            }
        }
        Ok(written)
    }

    pub fn resolve(&self, mut written: Value, reading: &Reading) -> Result<Configuration, ConfigError> {
        let (mut draft, mut dropped) = (self.clone(), Vec::new());
        let (mut filled, ingredients) = loop {
            let (solver, ingredients) = reading.solver(0, &written);
            match solver {
                Ok(solver) => break (solver.settings(), ingredients),
                Err(fault) if self.excuses(&fault) && tree::remove(&mut written, &fault.path) => {
                    draft.fixed.retain(|set| !set.path.starts_with(&fault.path));
                    draft.varied.retain(|set| !set.path.starts_with(&fault.path));
                    dropped.push(fault);
                }
                Err(fault) => return Err(fault),
            }
        };
        for (key, value) in reading.reader.as_object().into_iter().flatten() {
            filled["problem"][key] = value.clone();
        }
        let mut expressions = Vec::new();
        arithmetic::restore(&mut filled, &written, &[], &mut expressions);
        Ok(Configuration { draft, written, filled, expressions, reading: reading.clone(), ingredients, dropped })
    }

    /// Whether `fault` is a key meant for another plugin, as a tournament's size is where roulette was chosen.
    fn excuses(&self, fault: &ConfigError) -> bool {
        let Some((_, owner)) = fault.path.split_last().filter(|_| is_unknown_key(fault)) else { return false };
        let sets = self.assignments();
        let renamed =
            sets.iter().any(|set| set.path.split_last().is_some_and(|(key, table)| key == "type" && table == owner));
        let replaced = sets.iter().any(|set| owner.starts_with(&set.path));
        // A named variant may keep the recipe's plugin, while the key is meant for that of another.
        let is_spare = (self.is_lenient || self.family.is_some())
            && self.varied.iter().any(|set| set.path.starts_with(&fault.path));
        is_spare || renamed || (replaced && sets.iter().any(|set| set.path.starts_with(&fault.path)))
    }

    /// Shows `fault` where its value is written: in this variant's own keys, or else in the recipe.
    pub fn error(&self, recipe: &Recipe, fault: &ConfigError, instance: Option<&str>) -> Error {
        let (sets, path) = (self.assignments(), fault.path.as_slice());
        let around = sets.iter().rev().find(|set| path.starts_with(&set.path));
        let within = sets.iter().find(|set| set.path.starts_with(path));
        let origin = match (around, within) {
            (Some(set), _) if set.path == path && is_unknown_key(fault) => set.key_origin.clone(),
            (Some(set), None) if set.path != path => [&set.value_origin, &path[set.path.len()..]].concat(),
            (Some(set), _) if set.path == path => set.value_origin.clone(),
            (Some(_), Some(set)) => set.key_origin.clone(),
            (None, Some(set)) if !recipe.document.has(path) => set.key_origin.clone(),
            _ => path.to_vec(),
        };
        let mut context = Vec::from_iter((!sets.is_empty()).then(|| format!("in the variant `{}`", self.name())));
        context.extend(instance.map(|name| format!("on the instance `{name}`")));
        let error = recipe.document.error_at(&origin, fault.to_string());
        if context.is_empty() { error } else { error.with_help(format!("met {}", context.join(" "))) }
    }
}

impl Configuration {
    pub fn programs(&self) -> Programs {
        let names_one =
            |table: &str| self.ingredients.programs.iter().any(|key| key.first().is_some_and(|it| it == table));
        Programs { has_workers: names_one("problem"), is_rival: names_one("algorithm") }
    }

    /// Its search on one instance, and the files that it reads there.
    pub fn solver(&self, instance: usize) -> Result<(Solver, Vec<FileInUse>), ConfigError> {
        let (solver, ingredients) = self.reading.solver(instance, &self.written);
        Ok((solver?, ingredients.files))
    }

    /// The value of each of its expressions in `settings`, which are those on one instance.
    pub fn expression_values(&self, settings: &Value) -> Vec<Option<f64>> {
        let value = |key: &Vec<String>| tree::get(settings, key).or_else(|| tree::get(&self.reading.reader, &key[1..]));
        let number =
            |value: &Value| value.as_f64().or_else(|| Some(parse_duration(value.as_str()?).ok()?.as_secs_f64()));
        self.expressions.iter().map(|key| number(value(key)?)).collect()
    }
}

impl Reading {
    fn solver(&self, instance: usize, written: &Value) -> (Result<Solver, ConfigError>, Ingredients) {
        let refusal = |panic| Err(ConfigError::new("algorithm", format!("while it was loaded, a plugin {panic}")));
        let load = || Solver::load_with(&self.instances[instance], written, &self.known[instance]);
        let (solver, mut ingredients) = self.folder.track(|| panics::catch(load).unwrap_or_else(refusal));
        ingredients.own_plugins.extend_from_slice(&self.ingredients.own_plugins);
        ingredients.programs.extend_from_slice(&self.ingredients.programs);
        ingredients.files.extend_from_slice(&self.ingredients.files);
        ingredients.files.sort();
        ingredients.files.dedup();
        (solver, ingredients)
    }
}

pub(crate) fn is_unknown_key(fault: &ConfigError) -> bool {
    fault.message.starts_with("unknown key")
}

/// A key as it appears in a variant's name.
pub(crate) fn short_key(path: &[String]) -> String {
    match path {
        [section, rest @ ..] if section != "stop" && !rest.is_empty() => rest.join("."),
        whole => whole.join("."),
    }
}
