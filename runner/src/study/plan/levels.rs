//! What each variant has under each varied key, in words, whether it sets the key or inherits it.

use std::collections::{HashMap, HashSet};

use serde_json::Value;

use super::configuration::Configuration;
use crate::study::recipe::tree;

pub(crate) struct Levels {
    keys: Vec<Vec<String>>,
    /// For each key, the name under which some variant sets a value. One that inherits the value takes that name.
    names: Vec<HashMap<String, String>>,
    /// For each key, the plugins that are known to have it.
    owners: Vec<HashSet<String>>,
    /// For each key and each type of plugin under it, the different settings that variants give that plugin.
    forms: Vec<HashMap<String, HashSet<String>>>,
}

impl Levels {
    pub fn new(keys: &[Vec<String>], all: &[Configuration]) -> Self {
        let mut levels = Self {
            keys: keys.to_vec(),
            names: vec![HashMap::new(); keys.len()],
            owners: vec![HashSet::new(); keys.len()],
            forms: vec![HashMap::new(); keys.len()],
        };
        for (number, key) in keys.iter().enumerate() {
            for configuration in all {
                if let Some(value) = levels.value(&configuration.filled, key)
                    && let Some(name) = value["type"].as_str()
                {
                    levels.forms[number].entry(name.to_owned()).or_default().insert(tree::canonical(&value));
                }
            }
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
        if let Some(name) = self.names[number].get(&tree::canonical(filled)) {
            return name.clone();
        }
        // Spelled out, a plugin that holds others would fill lines, so its type stands for it if that is unique.
        let holds_plugins = filled.as_object().is_some_and(|table| table.values().any(Value::is_object));
        match filled["type"].as_str() {
            Some(name) if holds_plugins && self.forms[number].get(name).is_some_and(|forms| forms.len() == 1) => {
                name.to_owned()
            }
            _ => tree::label(
                written.as_ref().filter(|written| !written["type"].is_null() || !written.is_object()).unwrap_or(filled),
            ),
        }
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
pub(crate) fn unset(key: &[String]) -> String {
    if key[0] == "stop" { "none" } else { "default" }.to_owned()
}

fn assigned(configuration: &Configuration, key: &[String]) -> Option<String> {
    configuration.draft.assignments().iter().find(|set| set.path == key).map(|set| tree::label(&set.value))
}

fn owner(configuration: &Configuration, key: &[String]) -> Option<String> {
    Some(tree::get(&configuration.filled, key.split_last()?.1)?["type"].to_string())
}
