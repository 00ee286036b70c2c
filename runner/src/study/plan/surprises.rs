//! Warnings for a recipe that is valid, but probably does something else than its writer meant.

use std::borrow::Cow;
use std::collections::{BTreeMap, HashSet};
use std::path::Path;

use gantry_framework::__private::OwnPlugin;
use serde_json::{Map, Value};

use super::configuration::{Configuration, Draft};
use crate::common::error::Error;
use crate::study::recipe::{Assignment, Instances, Recipe, tree};

pub(super) fn all(recipe: &Recipe, loaded: &[Configuration]) -> Vec<Error> {
    [lost_settings, idle_keys, untracked_files].iter().flat_map(|find| find(recipe, loaded)).collect()
}

pub(super) fn empty_families(recipe: &Recipe, instances: &Instances) -> Vec<Error> {
    let warning = |name: &str| {
        let message = format!("the family `{name}` has no instance; each is in the first family that matches its name");
        recipe.document.error_at(&["families", name].map(str::to_owned), message)
    };
    recipe.families.empty(&instances.names()).into_iter().map(warning).collect()
}

/// A value replaces all that the recipe has under its key, even the parameters that the new plugin has too.
fn lost_settings(recipe: &Recipe, loaded: &[Configuration]) -> Vec<Error> {
    let mut losers: BTreeMap<_, (&Assignment, Vec<String>)> = BTreeMap::new();
    for configuration in loaded {
        // Of two nested keys that a variant sets, the inner one is blamed for what lies under it.
        let mut blamed = HashSet::new();
        for set in configuration.draft.assignments().into_iter().rev() {
            let mut lost = left_out(&set.path, &recipe.base, configuration);
            lost.retain(|(key, _)| blamed.insert(key.clone()));
            let lost = would_apply(lost, configuration);
            let lost = lost.iter().map(|(key, value)| format!("{} = {}", key.join("."), tree::label(value)));
            let lost = lost.collect::<Vec<_>>().join(", ");
            if !lost.is_empty() {
                let (_, names) = losers.entry((&set.key_origin, lost)).or_insert((set, Vec::new()));
                names.push(configuration.draft.name());
            }
        }
    }
    let warning = |((_, lost), (set, names)): ((_, String), (&Assignment, Vec<String>))| {
        let (key, first) = (set.path.join("."), &names[0]);
        let who = match names.len() {
            1 => format!("the variant `{first}` replaces `{key}` whole, and so loses"),
            all => format!("the variant `{first}` and {} more replace `{key}` whole, and so lose", all - 1),
        };
        let inner = if key == "stop" { "stop.KEY".to_owned() } else { format!("{key}.type") };
        let message = format!("{who} what would still apply: {lost}");
        recipe.document.error_at(&set.value_origin, message).with_help(format!(
            "to keep it, set single keys by their paths in quotes, such as \"{inner}\"; \
             to drop it with no warning, give the variant a value of its own"
        ))
    };
    losers.into_iter().map(warning).collect()
}

/// The keys that `base` has under `path` and the variant does not write, with their values.
fn left_out(path: &[String], base: &Value, variant: &Configuration) -> Vec<(Vec<String>, Value)> {
    let table = |settings: &Value| match tree::get(settings, path) {
        Some(Value::Object(table)) => table.clone(),
        Some(name @ Value::String(_)) => Map::from_iter([("type".to_owned(), name.clone())]),
        _ => Map::new(),
    };
    if !tree::get(&variant.filled, path).is_some_and(Value::is_object) {
        return Vec::new();
    }
    let own = table(&variant.written);
    let under = |(key, value): (String, Value)| {
        let inner = [path, std::slice::from_ref(&key)].concat();
        if own.contains_key(&key) { left_out(&inner, base, variant) } else { vec![(inner, value)] }
    };
    table(base).into_iter().flat_map(under).collect()
}

/// Those of `settings` that the variant takes, and that make it another one.
fn would_apply(mut settings: Vec<(Vec<String>, Value)>, variant: &Configuration) -> Vec<(Vec<String>, Value)> {
    // They are put back one on top of the other, since arithmetic in one may name another.
    let (mut restored, mut applying) = (Cow::Borrowed(variant), Vec::new());
    loop {
        let taken = settings.iter().enumerate().find_map(|(place, (key, value))| {
            let mut written = restored.written.clone();
            tree::set(&mut written, key, value.clone()).ok()?;
            Some((place, Draft::default().resolve(written, &variant.reading).ok()?))
        });
        let Some((place, with)) = taken else { return applying };
        let setting = settings.remove(place);
        applying.extend((with.filled != restored.filled).then_some(setting));
        restored = Cow::Owned(with);
    }
}

/// A key is dropped where the plugin lacks it. That suits a grid, but a named variant's own key was meant for it.
fn idle_keys(recipe: &Recipe, loaded: &[Configuration]) -> Vec<Error> {
    let drafts = loaded.iter().map(|configuration| &configuration.draft);
    let used: HashSet<_> = drafts.flat_map(|draft| draft.fixed.iter().map(|set| &set.key_origin)).collect();
    let sets = recipe.variation.named.iter().flat_map(|(name, sets)| sets.iter().map(move |set| (name, set)));
    let warning = |(name, set): (&String, &Assignment)| {
        let key = set.path.join(".");
        let message = format!("`{key}` has no effect in the variant `{name}`, whose plugin has no such parameter");
        recipe.document.error_at(&set.key_origin, message)
    };
    sets.filter(|(_, set)| !used.contains(&set.key_origin)).map(warning).collect()
}

/// A plugin that opens a file by itself hides it from the run's key.
fn untracked_files(recipe: &Recipe, loaded: &[Configuration]) -> Vec<Error> {
    let (mut seen, mut warnings) = (HashSet::new(), Vec::new());
    for configuration in loaded {
        let ingredients = &configuration.ingredients;
        for plugin @ OwnPlugin { key: path, .. } in &ingredients.own_plugins {
            let parameters = tree::get(&configuration.filled, path).and_then(Value::as_object);
            for (key, name) in parameters.into_iter().flatten().flat_map(|(key, value)| texts(key, value)) {
                let is_tracked = ingredients.files.iter().any(|file| file.name == name);
                let is_file = || Path::new(name).is_file() || recipe.document.folder.path().join(name).is_file();
                if !is_tracked && !seen.contains(&(plugin.name, key)) && is_file() {
                    seen.insert((plugin.name, key));
                    let message = format!(
                        "`{key}` of the {} `{}` names the file {name}, but an edit to that file will go unnoticed",
                        plugin.kind, plugin.name
                    );
                    let advice =
                        "if the plugin reads it, make the parameter a `DataFile`, or use --redo after each edit";
                    warnings.push(Error::input(message).with_help(advice));
                }
            }
        }
    }
    warnings
}

/// The strings of a parameter, but for those of a plugin within it.
fn texts<'a>(key: &'a str, value: &'a Value) -> Vec<(&'a str, &'a str)> {
    match value {
        Value::String(text) if key != "type" => vec![(key, text)],
        Value::Array(items) => items.iter().flat_map(|item| texts(key, item)).collect(),
        Value::Object(table) if !table.contains_key("type") => {
            table.values().flat_map(|inner| texts(key, inner)).collect()
        }
        _ => Vec::new(),
    }
}
