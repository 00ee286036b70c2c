//! The keys at the top of a recipe.

use std::collections::HashSet;

use gantry_framework::{ConfigError, catalogue, load};
use serde_json::{Value, json};

use super::document::Document;
use super::families::Families;
use super::keys::{known_keys, text, unknown};
use super::sources::{self, Sources};
use super::tune::Tune;
use super::vary::{self, Variation};
use super::{limits, problem, tree};
use crate::common::error::Result;

pub(crate) const TOP_KEYS: [&str; 12] = [
    "name",
    "folder",
    "seeds",
    "design",
    "baseline",
    "families",
    "problem",
    "algorithm",
    "stop",
    "vary",
    "variants",
    "tune",
];

/// A recipe whose own keys are checked. Those of plugins are checked when the study is planned.
pub(crate) struct Recipe {
    pub document: Document,
    pub name: String,
    pub seeds: Vec<u64>,
    /// The `problem`, `algorithm` and `stop` tables as written, without the keys that say where instances are.
    pub base: Value,
    pub variation: Variation,
    pub tune: Option<Tune>,
    /// Only the design can tell whether there is such a variant.
    pub baseline: Option<String>,
    pub families: Families,
    pub(super) sources: Sources,
}

impl Recipe {
    /// `default_name` serves if it has no `name`.
    pub fn new(document: &Document, default_name: &str) -> Result<Self> {
        document.within(|| Self::checked(document, default_name)).map_err(|fault| document.error(&fault))
    }

    fn checked(document: &Document, default_name: &str) -> Result<Self, ConfigError> {
        let top = &document.value;
        known_keys(top, &TOP_KEYS)?;
        let name = match &top["name"] {
            Value::Null => default_name.to_owned(),
            name => text(name).map_err(|fault| fault.under("name"))?.to_owned(),
        };
        let seeds = seeds(&top["seeds"]).map_err(|fault| fault.under("seeds"))?;
        let baseline =
            top.get("baseline").map(text).transpose().map_err(|fault| fault.under("baseline"))?.map(str::to_owned);
        let families = Families::new(&top["families"]).map_err(|fault| fault.under("families"))?;
        let kind = problem_type(&top["problem"]).map_err(|fault| fault.under("problem"))?;
        let own_keys = problem::own_keys(kind);
        problem::parameters_of("problem", kind, &top["problem"], &own_keys).map_err(|fault| fault.under("problem"))?;
        let variation = Variation::new(top)?;
        let shared = Vec::from_iter(problem::OBJECTIVE_KEYS.into_iter().filter(|key| own_keys.contains(key)));
        variation.refuse(&shared, "all variants are judged alike; set this once, in [problem]")?;
        let tune = Tune::new(&top["tune"], &variation)?;
        let folder = document.folder.path();
        let mut sources = Sources::new(kind, &top["problem"], folder).map_err(|fault| fault.under("problem"))?;
        sources.add_test(kind, &top["tune"], folder).map_err(|fault| fault.under("tune"))?;

        let mut base = json!({});
        for section in vary::SECTIONS.into_iter().filter(|section| !top[section].is_null()) {
            base[section] = top[section].clone();
        }
        for key in sources::KEYS {
            tree::remove(&mut base["problem"], &[key.to_owned()]);
        }
        let recipe =
            Self { document: document.clone(), name, seeds, base, variation, tune, baseline, families, sources };
        recipe.check_size(recipe.sources.count())?;
        Ok(recipe)
    }

    /// Refuses a study of so many `instances` if it is past the limits.
    pub fn check_size(&self, instances: usize) -> Result<(), ConfigError> {
        limits::check_study(self.variation.count(), instances, self.seeds.len())
    }
}

fn problem_type(problem: &Value) -> Result<&str, ConfigError> {
    let readers = || catalogue().iter().filter(|entry| entry.kind == "problem");
    let known: Vec<_> = readers().map(|reader| reader.name).collect();
    if problem["type"].is_null() {
        // A slip of the pen is likelier than an omission, and has a line to show.
        let mut keys = problem.as_object().into_iter().flatten().map(|(key, _)| key);
        return Err(match keys.find(|key| gantry_framework::nearest_name(key, ["type"]).is_some()) {
            Some(key) => ConfigError::new(key, unknown("key", key, &problem::OWN_KEYS)),
            None => ConfigError::new(
                "",
                format!("a recipe needs a [problem] table with a `type`. Choices: {}", known.join(", ")),
            ),
        });
    }
    let name = text(&problem["type"]).map_err(|fault| fault.under("type"))?;
    if readers().any(|reader| reader.answers_to(name)) {
        Ok(name)
    } else {
        Err(ConfigError::new("type", unknown("problem", name, &known)))
    }
}

fn seeds(value: &Value) -> Result<Vec<u64>, ConfigError> {
    let seeds: Vec<u64> = match value {
        Value::Null => (1..=10).collect(),
        Value::Array(_) => load(value)?,
        count => (1..=limits::count(count, limits::SEEDS)?).collect(),
    };
    if seeds.is_empty() {
        return Err(ConfigError::new("", "the list is empty; give at least one seed"));
    }
    let mut seen = HashSet::new();
    match seeds.iter().position(|&seed| !seen.insert(seed)) {
        Some(again) => Err(ConfigError::new(&again.to_string(), format!("the seed {} is repeated", seeds[again]))),
        None => Ok(seeds),
    }
}
