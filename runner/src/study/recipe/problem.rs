//! The plugins that `[problem]` names.

use gantry_framework::__private::is_readers_key;
use gantry_framework::{AnyReader, ConfigError, Generator, Plugin, catalogue, load};
use serde_json::Value;

use super::keys::known_keys;
use crate::common::panics;

/// The keys of `[problem]` that are not parameters of its reader.
pub(super) const OWN_KEYS: [&str; 6] = ["type", "instances", "only", "best_known", "decoder", "repair"];

/// Those that choose the objectives. A reader that has a parameter of such a name gets the key.
pub(super) const OBJECTIVE_KEYS: [&str; 2] = ["objectives", "reference"];

/// The keys of `[problem]` that the reader called `name` does not get.
pub(super) fn own_keys(name: &str) -> Vec<&'static str> {
    OWN_KEYS.into_iter().chain(OBJECTIVE_KEYS.into_iter().filter(|key| !is_readers_key(name, key))).collect()
}

/// The reader that a `[problem]` table names, with its parameters. An error's path starts at `problem`.
pub(crate) fn reader(problem: &Value) -> Result<Plugin<dyn AnyReader>, ConfigError> {
    let name = problem["type"].as_str().unwrap_or_default();
    let parameters =
        parameters_of("problem", name, problem, &own_keys(name)).map_err(|error| error.under("problem"))?;
    load(&parameters).map_err(|error| error.under("problem"))
}

/// Whether another program computes the problem of this name. Instances are then optional, and only it reads them.
pub(super) fn is_outsourced(name: &str) -> bool {
    catalogue().iter().any(|entry| entry.kind == "problem" && entry.answers_to(name) && entry.runs_a_program())
}

/// The table of the plugin `name`, made of `table` without the `own` keys. Keys that nobody reads are refused.
pub(super) fn parameters_of(kind: &str, name: &str, table: &Value, own: &[&str]) -> Result<Value, ConfigError> {
    let mut entries = table.as_object().cloned().ok_or_else(|| ConfigError::new("", "expected a table"))?;
    if let Some(entry) = catalogue().iter().find(|entry| entry.kind == kind && entry.answers_to(name)) {
        let schema = entry.schema();
        let declared = schema["properties"].as_object().into_iter().flatten().map(|(key, _)| key.as_str());
        known_keys(table, &own.iter().copied().chain(declared).collect::<Vec<_>>())?;
    }
    entries.retain(|key, _| !own.contains(&key.as_str()));
    entries.insert("type".to_owned(), name.into());
    Ok(entries.into())
}

/// The text of the instance that `generator` makes from `seed`.
pub(crate) fn generate(generator: &Plugin<dyn Generator>, seed: u64) -> Result<String, ConfigError> {
    panics::catch(|| generator.generate_seeded(seed))
        .map_err(|panic| ConfigError::new("", format!("the generator `{}` {panic}", generator.name())))?
}
