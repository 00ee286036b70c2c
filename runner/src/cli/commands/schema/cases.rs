//! A schema read as the cases that it allows, whatever their conditions.

use serde_json::{Map, Value};

use crate::cli::options::parameter::description;

/// One case of what a value may be.
#[derive(Clone, Copy)]
pub(super) struct Case<'a> {
    pub schema: &'a Value,
    /// The plugin that it holds for, if not for all.
    plugin: Option<&'a str>,
}

impl<'a> Case<'a> {
    pub fn reference(&self) -> Option<&'a str> {
        self.schema["$ref"].as_str()?.strip_prefix("#/definitions/")
    }

    pub fn inner(&self, schema: &'a Value) -> Vec<Self> {
        cases(schema, self.plugin)
    }
}

/// `schema` and every schema that may apply to the same value.
pub(super) fn cases<'a>(schema: &'a Value, plugin: Option<&'a str>) -> Vec<Case<'a>> {
    if !schema.is_object() {
        return Vec::new();
    }
    let chosen = schema["if"]["properties"]["type"]["enum"][0].as_str().or(plugin);
    let listed = ["anyOf", "oneOf", "allOf"].into_iter().filter_map(|key| schema[key].as_array()).flatten();
    let others = listed.chain([&schema["else"]]).flat_map(|other| cases(other, plugin));
    std::iter::once(Case { schema, plugin }).chain(cases(&schema["then"], chosen)).chain(others).collect()
}

/// The cases of each key under `keyword`, in the order of their first mention.
pub(super) fn by_key<'a>(cases: &[Case<'a>], keyword: &str) -> Vec<(&'a str, Vec<Case<'a>>)> {
    let keys = cases.iter().filter_map(|case| case.schema[keyword].as_object()).flat_map(Map::keys);
    let inner = |key: &str| cases.iter().flat_map(|case| case.inner(&case.schema[keyword][key])).collect::<Vec<_>>();
    distinct(keys).into_iter().map(|key| (key.as_str(), inner(key))).filter(|(_, inner)| !inner.is_empty()).collect()
}

pub(super) fn types<'a>(cases: &[Case<'a>]) -> Vec<&'a str> {
    let listed = |case: &Case<'a>| case.schema["type"].as_array().into_iter().flatten().chain([&case.schema["type"]]);
    let mut types = distinct(cases.iter().flat_map(listed).filter_map(Value::as_str));
    // Text may stand for any number, but is not worth offering there.
    let is_number = types.contains(&"number") || types.contains(&"integer");
    types.retain(|kind| *kind != "null" && !(is_number && *kind == "string"));
    types
}

/// The values of a choice, each with what it means.
pub(super) fn values(cases: &[Case<'_>]) -> Vec<(Value, Value)> {
    let mut values: Vec<(Value, Value)> = Vec::new();
    for Case { schema, .. } in cases {
        let about = |position: usize| schema["x-taplo"]["docs"]["enumValues"][position].clone();
        let listed = schema["enum"].as_array().into_iter().flatten().enumerate().map(|(at, value)| (value, about(at)));
        for (value, about) in listed.chain([(&schema["const"], schema["description"].clone())]) {
            if !value.is_null() && values.iter().all(|(known, _)| known != value) {
                values.push((value.clone(), about));
            }
        }
    }
    values
}

/// What a key is for. The keys of all plugins of a kind are offered together, so each names the plugins that have it.
pub(super) fn help(key: &[Case<'_>], table: &[Case<'_>]) -> Option<String> {
    let text = |case: &Case<'_>| {
        let default = toml::Value::try_from(&case.schema["default"]).map(|default| format!("Default: `{default}`."));
        format!("{} {}", description(case.schema), default.unwrap_or_default()).trim().to_owned()
    };
    // The words of a choice have their own descriptions.
    let key: Vec<_> = key.iter().filter(|case| case.schema.get("const").is_none()).collect();
    let all_plugins = distinct(table.iter().filter_map(|case| case.plugin));
    let texts = distinct(key.iter().map(|case| text(case)).filter(|text| !text.is_empty()));
    let paragraph = |about: &String| {
        let plugins =
            distinct(key.iter().filter(|case| about.is_empty() || text(case) == *about).filter_map(|case| case.plugin));
        let is_general = plugins.is_empty() || plugins.len() >= all_plugins.len();
        if is_general { about.clone() } else { format!("For `{}`. {about}", plugins.join("`, `")).trim().to_owned() }
    };
    let texts = if texts.is_empty() { vec![String::new()] } else { texts };
    Some(texts.iter().map(paragraph).collect::<Vec<_>>().join("\n\n")).filter(|help| !help.is_empty())
}

pub(super) fn distinct<T: PartialEq>(items: impl Iterator<Item = T>) -> Vec<T> {
    items.fold(Vec::new(), |mut kept, item| {
        if !kept.contains(&item) {
            kept.push(item);
        }
        kept
    })
}
