//! `tuned.toml`: the winners as a plain recipe.

use serde_json::{Map, Value, json};

use crate::study::plan::configuration::Configuration;
use crate::study::recipe::Recipe;

const HEADING: &str = "# Written by Gantry: the settings that won the tuning, with their defaults filled in.
# Its instances are the recipe's. Results on those that were tuned on flatter it.\n";

/// With several winners each is a named variant, and the `best` is also the recipe itself, which `solve` takes.
pub(super) fn recipe(recipe: &Recipe, winners: &[&Configuration], best: usize) -> String {
    let (mut base, mut variants) = (winners[best].filled.clone(), Map::new());
    if winners.len() > 1 {
        // A variant cannot take a key of the problem away, so the recipe has only those that all winners have.
        let all_have = |key: &String| winners.iter().all(|winner| !winner.filled["problem"][key].is_null());
        base["problem"].as_object_mut().into_iter().for_each(|table| table.retain(|key, _| all_have(key)));
        let named = |winner: &&Configuration| Some((winner.draft.family.clone()?, changes(&base, &winner.filled)));
        variants.extend(winners.iter().filter_map(named));
    }
    let name = json!({ "name": format!("{}-tuned", recipe.name) });
    HEADING.to_owned() + &recipe.with_instances(&name, &base, &variants.into())
}

/// The keys of a named variant that make `settings` of `base`.
fn changes(base: &Value, settings: &Value) -> Value {
    let mut set = json!({ "algorithm": settings["algorithm"] });
    for section in ["problem", "stop"] {
        let keys = [settings, base].into_iter().filter_map(|tables| tables[section].as_object()).flat_map(Map::keys);
        for key in keys.filter(|key| base[section][key] != settings[section][key]) {
            let value = &settings[section][key];
            set[format!("{section}.{key}")] = if value.is_null() { "none".into() } else { value.clone() };
        }
    }
    set
}
