//! What each variant has under each varied key, in words, whether it sets the key or inherits it.

use std::collections::{HashMap, HashSet};

use serde_json::{Value, json};

use super::Configuration;
use crate::recipe::tree;

pub(super) struct Levels<'a> {
    keys: &'a [Vec<String>],
    /// For each key, the name under which some variant sets a value. One that inherits the value takes that name.
    names: Vec<HashMap<String, String>>,
    /// For each key, the plugins that are known to have it.
    owners: Vec<HashSet<String>>,
}

impl<'a> Levels<'a> {
    pub fn new(keys: &'a [Vec<String>], all: &[Configuration]) -> Self {
        let mut levels =
            Self { keys, names: vec![HashMap::new(); keys.len()], owners: vec![HashSet::new(); keys.len()] };
        for (number, key) in keys.iter().enumerate() {
            for (configuration, name) in all.iter().filter_map(|one| Some((one, assigned(one, key)?))) {
                let value = levels.value(&configuration.filled, key).unwrap_or_default();
                levels.names[number].entry(tree::canonical(&value)).or_insert(name);
                levels.owners[number].extend(owner(configuration, key));
            }
        }
        levels
    }

    /// `None` where a key does not apply.
    pub fn of(&self, configuration: &Configuration) -> Vec<Option<String>> {
        let inherited = |number: usize, key: &[String]| match self.value(&configuration.filled, key) {
            Some(filled) => Some(self.name(number, self.value(&configuration.written, key), &filled)),
            None => owner(configuration, key).filter(|owner| self.owners[number].contains(owner)).map(|_| unset(key)),
        };
        self.keys
            .iter()
            .enumerate()
            .map(|(number, key)| assigned(configuration, key).or_else(|| inherited(number, key)))
            .collect()
    }

    /// The name of a value that a variant inherits under the key `number`.
    fn name(&self, number: usize, written: Option<Value>, filled: &Value) -> String {
        let names = &self.names[number];
        if let Some(name) = names.get(&tree::canonical(filled)) {
            return name.clone();
        }
        let mut written = written.unwrap_or_else(|| json!({}));
        if !written.is_object() || !written["type"].is_null() {
            return tree::label(&written);
        }
        // Spelled out, a plugin that holds others would fill lines, so its defaults are left out.
        let holds_plugins = filled.as_object().is_some_and(|table| table.values().any(Value::is_object));
        written["type"] = filled["type"].clone();
        let short = tree::label(&written);
        let is_free = || names.values().all(|name| *name != short);
        if holds_plugins && filled["type"].is_string() && is_free() { short } else { tree::label(filled) }
    }

    /// The value under `key`, without the parts that are keys in their own right.
    fn value(&self, settings: &Value, key: &[String]) -> Option<Value> {
        let mut value = tree::get(settings, key)?.clone();
        for inner in self.keys.iter().filter_map(|other| other.strip_prefix(key)) {
            tree::remove(&mut value, inner);
        }
        Some(value)
    }
}

/// The level of an optional key that has no value.
pub(super) fn unset(key: &[String]) -> String {
    if key[0] == "stop" { "none" } else { "default" }.to_owned()
}

fn assigned(configuration: &Configuration, key: &[String]) -> Option<String> {
    configuration.draft.assignments().iter().find(|set| set.path == key).map(|set| tree::label(&set.value))
}

fn owner(configuration: &Configuration, key: &[String]) -> Option<String> {
    Some(tree::get(&configuration.filled, key.split_last()?.1)?["type"].to_string())
}
