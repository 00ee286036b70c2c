//! The part of the recipe schema that the registered plugins decide.

use gantry_framework::{Entry, catalogue};
use serde_json::{Map, Value, json};

use crate::cli::options::parameter::summary;
use crate::cli::options::settings::plugins;
use crate::common::schema::has_type;

/// A schema that stands for any plugin of `kind`. If none is linked in, nothing is valid.
pub(super) fn any(kind: &str) -> Value {
    plugins(kind).next().map_or(false.into(), |_| json!({ "$ref": format!("#/definitions/{}", key_of(kind)) }))
}

/// A key that needs no escaping in a JSON pointer.
fn key_of(kind: &str) -> String {
    kind.replace(|character: char| !character.is_ascii_alphanumeric(), "-")
}

/// What [`any`] refers to, for each kind.
pub(super) fn definitions() -> Map<String, Value> {
    let by_kind = catalogue().chunk_by(|one, other| one.kind == other.kind);
    by_kind.map(|entries| (key_of(entries[0].kind), name_or_table(entries))).collect()
}

fn name_or_table(entries: &[&'static Entry]) -> Value {
    let tables_of = |chosen: &dyn Fn(&Entry) -> bool| {
        let mut tables = Vec::new();
        for table in entries.iter().filter(|entry| chosen(entry)).map(|entry| table(entry, &json!({ "type": true }))) {
            if !tables.contains(&table) {
                tables.push(table);
            }
        }
        match tables.as_slice() {
            [] => Value::Bool(false),
            [only] => only.clone(),
            _ => json!({ "anyOf": tables }),
        }
    };
    let mut named: Vec<_> = entries.to_vec();
    named.sort_by_key(|entry| (entry.name, !entry.is_built_in()));
    named.dedup_by_key(|entry| entry.name);

    let mut rules: Vec<_> =
        named.iter().map(|named| when_type_is(named, tables_of(&|entry| entry.answers_to(named.name)))).collect();
    let has_no_rival = |entry: &Entry| {
        let able = entries.iter().filter(|other| !other.needs_peers());
        !entry.needs_peers()
            && able.filter(|other| (other.problem, other.encoding) == (entry.problem, entry.encoding)).count() == 1
    };
    let defaults = tables_of(&|entry| entry.is_default || has_no_rival(entry));
    rules.push(json!({ "if": { "required": ["type"] }, "else": defaults }));
    let names = names(named);
    let mut type_key = names.clone();
    type_key["description"] = format!("Which {} it is.", entries[0].kind).into();
    json!({
        "type": ["string", "object"],
        "if": { "type": "string" },
        "then": names,
        "else": { "properties": { "type": type_key }, "allOf": rules },
    })
}

/// One of the names of `entries`, each with its summary for an editor to show.
pub(super) fn names(entries: impl IntoIterator<Item = &'static Entry>) -> Value {
    let (mut names, mut summaries, mut aliases) = (Vec::new(), Vec::new(), Vec::new());
    for entry in entries {
        names.push(entry.name);
        summaries.push(summary(&entry.schema()));
        aliases.extend(alias(entry));
    }
    let offered = json!({ "enum": names, "x-taplo": { "docs": { "enumValues": summaries } } });
    let is_alias = if aliases.is_empty() { false.into() } else { json!({ "enum": aliases }) };
    json!({ "type": "string", "if": is_alias, "else": offered })
}

/// The other name of a built-in plugin that nothing hides. It is valid, but not worth offering.
fn alias(entry: &Entry) -> Option<String> {
    entry.lasting_name().filter(|alias| plugins(entry.kind).all(|other| other.name != alias))
}

pub(super) fn when_type_is(entry: &Entry, table: Value) -> Value {
    let names: Vec<_> = std::iter::once(entry.name.to_owned()).chain(alias(entry)).collect();
    json!({ "if": { "required": ["type"], "properties": { "type": { "enum": names } } }, "then": table })
}

/// The table of one plugin's parameters, with the `other` keys that may stand beside them.
pub(super) fn table(entry: &Entry, other: &Value) -> Value {
    let mut schema = entry.schema();
    as_in_recipes(&mut schema);
    for (key, value) in other.as_object().into_iter().flatten() {
        schema["properties"][key] = value.clone();
    }
    schema
}

/// Lets a schema made from Rust types take what a recipe may: plugins by name or table, and arithmetic for numbers.
pub(super) fn as_in_recipes(schema: &mut Value) {
    let numeric = has_type(schema, "number") || has_type(schema, "integer");
    let Some(table) = schema.as_object_mut() else { return };
    // Rust's names and number formats mean nothing to an editor. Only a type that holds itself has a reference,
    // which would dangle here; its inner levels are left unchecked.
    table.retain(|key, value| {
        !["title", "format", "$ref", "definitions"].contains(&key.as_str()) && (key != "default" || !value.is_null())
    });
    for (key, inner) in table.iter_mut() {
        match (key.as_str(), inner) {
            ("properties" | "patternProperties", Value::Object(keys)) => keys.values_mut().for_each(as_in_recipes),
            ("anyOf" | "oneOf" | "allOf" | "items", Value::Array(forms)) => forms.iter_mut().for_each(as_in_recipes),
            ("items" | "additionalProperties", inner) => as_in_recipes(inner),
            _ => {}
        }
    }
    if let Some(Value::String(kind)) = table.shift_remove("x-plugin") {
        match any(&kind) {
            Value::Object(reference) => table.extend(reference),
            _ => drop(table.insert("not".to_owned(), true.into())),
        }
    }
    if numeric {
        let kinds = table["type"].as_array().cloned().unwrap_or_else(|| vec![table["type"].clone()]);
        let kinds = kinds.into_iter().filter(|kind| kind != "null" && kind != "string");
        table["type"] = kinds.chain(["string".into()]).collect();
    }
}
