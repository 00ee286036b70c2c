//! `[vary]` and `[variants]`, whose keys are paths, quoted or dotted.

use std::collections::{BTreeMap, BTreeSet};

use gantry_framework::catalogue;
use serde_json::{Map, Value, json};

use super::hints::{Hints, escaped, only_offered};
use super::plugins::any;
use crate::cli::options::parameter::parameters;

/// `[vary]`, which offers the keys of the recipe's `sections` by their paths.
pub(super) fn vary(sections: &Value, hints: Hints<'_>) -> Value {
    paths("levels", hints.lists_by_path(sections).into())
}

/// A named variant, which offers the recipe's `sections`.
pub(super) fn variant(sections: &Value) -> Value {
    paths("settings", sections.clone())
}

/// A table of paths whose values are as the definition `values` says.
fn paths(values: &str, offered: Value) -> Value {
    json!({
        "type": "object",
        "propertyNames": { "pattern": "^(problem|algorithm|stop)(\\.|$)" },
        "allOf": [{ "$ref": format!("#/definitions/{values}") }, only_offered(json!({ "properties": offered }))],
    })
}

/// `levels` for `[vary]` and `settings` for a variant. A path is checked by its last step, if that holds a plugin.
pub(super) fn definitions() -> Map<String, Value> {
    let [levels, settings] = ["levels", "settings"].map(|name| json!({ "$ref": format!("#/definitions/{name}") }));
    let names_a_plugin = json!({ "type": ["string", "object"], "required": ["type"] });
    let (mut in_vary, mut in_variant) = (Map::new(), Map::new());
    for (key, kind) in plugin_keys() {
        let pattern = format!("(^|\\.){}$", escaped(&key));
        let level = json!({ "if": names_a_plugin, "then": any(&kind) });
        in_vary.insert(pattern.clone(), json!({ "allOf": [levels, { "items": level }] }));
        in_variant.insert(pattern, json!({ "if": names_a_plugin, "then": any(&kind), "else": settings }));
    }
    let lists = json!({
        "type": ["array", "object"],
        "minItems": 1,
        "uniqueItems": true,
        "patternProperties": in_vary,
        "additionalProperties": levels,
    });
    let has_end = |end: &str| json!({ "required": [end], "properties": { end: { "type": "number" } } });
    let is_range = json!({ "type": "object", "anyOf": [has_end("from"), has_end("to")] });
    let levels = json!({ "if": is_range, "then": range(), "else": lists });
    let settings = json!({ "patternProperties": in_variant, "additionalProperties": settings });
    Map::from_iter([("levels".to_owned(), levels), ("settings".to_owned(), settings)])
}

fn range() -> Value {
    json!({
        "required": ["from", "to"],
        "additionalProperties": false,
        "properties": {
            "from": { "description": "The lowest value.", "type": "number" },
            "to": { "description": "The highest value.", "type": "number" },
            "log": { "description": "Whether the values are spread evenly by their logarithms.", "type": "boolean" },
            "steps": { "description": "How many values. Only tuning can do without.", "type": ["integer", "string"], "minimum": 2 },
            "integer": { "description": "Whether the values are whole. By default, as the key takes them.", "type": "boolean" },
        },
    })
}

/// The keys that hold the same kind of plugin wherever they occur, each with that kind.
fn plugin_keys() -> impl Iterator<Item = (String, String)> {
    let mut kinds: BTreeMap<String, BTreeSet<Option<String>>> = BTreeMap::new();
    for key in ["algorithm", "decoder", "repair"] {
        kinds.insert(key.to_owned(), [Some(key.to_owned())].into());
    }
    for schema in catalogue().iter().map(|entry| entry.schema()) {
        for parameter in parameters(&schema) {
            let kind = parameter.schema["x-plugin"].as_str().map(str::to_owned);
            kinds.entry(parameter.key.to_owned()).or_default().insert(kind);
        }
    }
    kinds
        .into_iter()
        .filter(|(_, kinds)| kinds.len() == 1)
        .filter_map(|(key, mut kinds)| Some((key, kinds.pop_first()??)))
}
