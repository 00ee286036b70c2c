//! Reading a JSON Schema.

use serde_json::Value;

/// `schema` and all the alternatives that it offers, as an `Option` or an untagged enum does.
pub(crate) fn forms(schema: &Value) -> Vec<&Value> {
    let inner = ["anyOf", "oneOf", "allOf"].into_iter().filter_map(|key| schema[key].as_array()).flatten();
    std::iter::once(schema).chain(inner.flat_map(forms)).collect()
}

/// Whether `form` itself names the JSON type `kind`.
pub(crate) fn has_type(form: &Value, kind: &str) -> bool {
    form["type"] == kind || form["type"].as_array().is_some_and(|kinds| kinds.iter().any(|other| other == kind))
}
