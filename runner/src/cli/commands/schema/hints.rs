//! What an editor offers, derived from what the schema checks.
//!
//! The checks use `if` and `then`, which give exact messages. Taplo, the usual TOML language server, completes nothing
//! from those, never looks at a table's `type`, and overflows its stack on an `allOf`. So the checks are put out of its
//! way, and beside them stands a hint: all that they allow in any case, in the few keywords that Taplo follows.

use serde_json::{Map, Value, json};

use super::cases::{Case, by_key, cases, distinct, help, types, values};

/// How many keys deep a table offers dotted keys. Plugins hold plugins without end.
const DEPTH: usize = 2;

/// The schemas that a `$ref` may name, before they get their hints.
pub(super) struct Hints<'a>(pub &'a Map<String, Value>);

/// A schema that takes anything, and offers what `schema` describes.
pub(super) fn only_offered(schema: Value) -> Value {
    json!({ "anyOf": [true, schema] })
}

impl<'a> Hints<'a> {
    /// A schema that takes exactly what `check` does, and offers that.
    pub fn add_to(&self, check: &'a Value) -> Value {
        let mut hint = self.hint(&cases(check, None));
        if let Some(description) = check.get("description") {
            hint["description"] = description.clone();
        }
        // The first choice always holds, so no hint is ever checked.
        json!({ "if": true, "then": check, "anyOf": [true, hint] })
    }

    /// The keys of `sections` and of the plugins in them, such as "algorithm.selection.size", each as a list.
    pub fn lists_by_path(&self, sections: &'a Value) -> Map<String, Value> {
        let sections = sections.as_object().into_iter().flatten();
        let mut level: Vec<_> = sections.map(|(key, schema)| (key.clone(), cases(schema, None))).collect();
        let mut paths = Map::new();
        for _ in 0..DEPTH {
            for (path, table) in std::mem::take(&mut level) {
                let table = self.resolved(&table);
                for (key, inner) in by_key(&table, "properties") {
                    let mut list = json!({ "description": help(&inner, &table).unwrap_or_default(), "type": "array" });
                    let item = self.hint(&inner);
                    if item.get("$ref").or(item.get("enum")).is_some() {
                        list["items"] = item;
                    }
                    paths.insert(format!("{path}.{key}"), list);
                    level.push((format!("{path}.{key}"), inner));
                }
            }
        }
        paths
    }

    fn resolved(&self, cases: &[Case<'a>]) -> Vec<Case<'a>> {
        let referred = |case: &Case<'a>| Some(self::cases(self.0.get(case.reference()?)?, None));
        cases.iter().flat_map(|case| referred(case).unwrap_or(vec![*case])).collect()
    }

    fn hint(&self, cases: &[Case<'a>]) -> Value {
        let (references, cases): (Vec<Case>, Vec<Case>) = cases.iter().partition(|case| case.reference().is_some());
        let mut choices = distinct(references.iter().map(|case| json!({ "$ref": case.schema["$ref"] })));
        if !cases.is_empty() {
            choices.push(self.merged(&cases));
        }
        if choices.len() == 1 { choices.remove(0) } else { json!({ "anyOf": choices }) }
    }

    fn merged(&self, cases: &[Case<'a>]) -> Value {
        let mut hint = self.outline(cases, DEPTH);
        let (values, about): (Vec<_>, Vec<_>) = values(cases).into_iter().unzip();
        let defaults = distinct(cases.iter().filter_map(|case| case.schema.get("default")));
        if !values.is_empty() {
            hint["enum"] = values.into();
            hint["x-taplo"] = json!({ "docs": { "enumValues": about } });
        } else if let [default] = defaults[..]
            && toml::Value::try_from(default).is_ok()
        {
            hint["default"] = default.clone();
        }
        // Taplo offers every key under `properties`, however deep, and their values as the table's own. So that has
        // only an outline, and the rest goes under a pattern, which is followed only along the cursor's path.
        for (key, inner) in by_key(cases, "properties") {
            hint["patternProperties"][format!("^{}$", escaped(key))] = self.hint(&inner);
        }
        for (pattern, inner) in by_key(cases, "patternProperties") {
            hint["patternProperties"][pattern] = self.hint(&inner);
        }
        let under = |keyword: &str| {
            let inner: Vec<_> = cases.iter().flat_map(|case| case.inner(&case.schema[keyword])).collect();
            (!inner.is_empty()).then(|| self.hint(&inner))
        };
        if let Some(entry) = under("additionalProperties") {
            hint["additionalProperties"] = entry;
        }
        if let Some(item) = under("items") {
            // With the cursor inside an item, Taplo takes the step into the list twice.
            hint["items"] = json!({ "anyOf": [item, { "const": null, "items": item }] });
        }
        hint
    }

    /// The types that `cases` allow, and their keys with what each is for, `depth` levels down.
    fn outline(&self, cases: &[Case<'a>], depth: usize) -> Value {
        let cases = self.resolved(cases);
        let mut outline = json!({});
        match &types(&cases)[..] {
            [] => {}
            [only] => outline["type"] = json!(only),
            several => outline["type"] = json!(several),
        }
        for (key, inner) in by_key(&cases, "properties").into_iter().filter(|_| depth > 0) {
            let mut property = self.outline(&inner, depth - 1);
            // TOML has no null, so no value is offered from here.
            property["const"] = Value::Null;
            if let Some(help) = help(&inner, &cases) {
                property["description"] = help.into();
            }
            outline["properties"][key] = property;
        }
        outline
    }
}

/// `key` as part of a pattern.
pub(super) fn escaped(key: &str) -> String {
    key.chars()
        .flat_map(|letter| r"\.+*?()|[]{}^$".contains(letter).then_some('\\').into_iter().chain([letter]))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_plugin_that_holds_its_own_kind_in_any_shape_gets_a_finite_hint() {
        let own = json!({ "$ref": "#/definitions/move" });
        let keys = json!({
            "first": { "anyOf": [own, { "type": "null" }] },
            "others": { "type": "array", "items": own },
            "a.b": { "allOf": [{ "enum": ["left", null] }] },
            "weights": { "type": "array", "default": [1, null] },
        });
        let check = json!({ "if": { "properties": { "type": { "enum": ["mine"] } } }, "then": { "properties": keys } });
        let definitions = Map::from_iter([("move".to_owned(), check.clone())]);
        let hint = &Hints(&definitions).add_to(&check)["anyOf"][1];

        let inner = &hint["properties"]["first"]["properties"]["first"];
        assert!(inner.is_object() && inner.get("properties").is_none(), "{hint:#}");
        let by_pattern = &hint["patternProperties"];
        assert_eq!(by_pattern["^others$"]["items"]["anyOf"][0], own);
        assert_eq!(by_pattern[r"^a\.b$"]["enum"], json!(["left"]));
        // Taplo crashes on either.
        assert!(by_pattern["^weights$"].get("default").is_none() && !hint.to_string().contains("allOf"));
    }
}
