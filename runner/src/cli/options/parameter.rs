//! A plugin's parameters as people see and type them, read from its JSON Schema.

use serde_json::Value;

use crate::common::schema::{forms, has_type};

/// One key of a plugin's table.
pub(crate) struct Parameter<'a> {
    pub key: &'a str,
    pub schema: &'a Value,
    pub required: bool,
}

/// The parameters of the table that `schema` describes, in the order of their fields.
pub(crate) fn parameters(schema: &Value) -> impl Iterator<Item = Parameter<'_>> {
    let required = |key: &str| schema["required"].as_array().is_some_and(|keys| keys.iter().any(|other| other == key));
    let properties = schema["properties"].as_object().into_iter().flatten();
    properties.map(move |(key, schema)| Parameter { key, schema, required: required(key) })
}

/// A doc comment without rustdoc's link brackets.
pub(crate) fn description(schema: &Value) -> String {
    schema["description"].as_str().unwrap_or_default().replace("[`", "`").replace("`]", "`")
}

/// The first paragraph of a doc comment, on one line.
pub(crate) fn summary(schema: &Value) -> String {
    description(schema).split("\n\n").next().unwrap_or_default().split_whitespace().collect::<Vec<_>>().join(" ")
}

fn form_of<'a>(schema: &'a Value, kind: &str) -> Option<&'a Value> {
    forms(schema).into_iter().find(|form| has_type(form, kind))
}

fn is_file(schema: &Value) -> bool {
    forms(schema).iter().any(|form| form["x-file"] == true)
}

impl Parameter<'_> {
    /// Whether it may be a value of the JSON type `kind`.
    pub fn takes(&self, kind: &str) -> bool {
        form_of(self.schema, kind).is_some()
    }

    /// The words that it must be one of, if it is a choice.
    pub fn choices(&self) -> Vec<&str> {
        let forms = forms(self.schema).into_iter();
        let words = forms.flat_map(|form| form["enum"].as_array().into_iter().flatten().chain([&form["const"]]));
        words.filter_map(Value::as_str).collect()
    }

    /// Its default as a recipe writes it.
    pub fn default(&self) -> Option<String> {
        let default = toml::Value::try_from(&self.schema["default"]).ok()?;
        Some(default.to_string())
    }

    /// The values that it takes, such as "0 to 1" or "left | right", unless any of its type will do.
    pub fn limits(&self) -> Option<String> {
        if let Some(kind) = self.schema["x-plugin"].as_str() {
            return Some(format!("any {kind}"));
        }
        if is_file(self.schema) {
            return Some("a file".to_owned());
        }
        let choices = self.choices();
        if !choices.is_empty() {
            return Some(choices.join(" | "));
        }
        let limit = |key: &str| self.schema[key].as_f64().map(crate::report::number::exact);
        let range = match (limit("exclusiveMinimum"), limit("minimum"), limit("maximum")) {
            (Some(floor), _, Some(most)) => Some(format!("above {floor}, at most {most}")),
            (Some(floor), _, None) => Some(format!("above {floor}")),
            (None, Some(least), Some(most)) => Some(format!("{least} to {most}")),
            (None, Some(least), None) => Some(format!("at least {least}")),
            (None, None, most) => most.map(|most| format!("at most {most}")),
        };
        match self.schema["x-scheduled"].as_bool() {
            Some(true) => Some(range.unwrap_or("a number".to_owned()) + ", or a schedule"),
            _ => range,
        }
    }

    /// The recipe value that `text`, from the command line, stands for. Loading it is what checks it.
    pub fn value_of(&self, text: &str) -> Value {
        value_of(self.schema, text)
    }
}

fn value_of(schema: &Value, text: &str) -> Value {
    let takes = |kind| form_of(schema, kind).is_some();
    // A path on the command line starts at the working directory, even beside a recipe.
    if is_file(schema) {
        return std::path::absolute(text).map_or_else(|_| text.into(), |path| path.to_string_lossy().into());
    }
    let word = text.trim();
    if word.starts_with(['[', '{'])
        && (takes("array") || takes("object") || !takes("string"))
        && let Ok(written) = word.parse::<toml::Value>()
        && let Ok(value) = serde_json::to_value(written)
    {
        return value;
    }
    let takes_number = takes("number") || takes("integer");
    if let Some(list) = form_of(schema, "array").filter(|_| word.contains(',') || !(takes_number || takes("string"))) {
        // A tuple has a schema for each place.
        let item = |place: usize| list["items"].get(place).unwrap_or(&list["items"]);
        let items = word.split(',').filter(|_| !word.is_empty());
        return items.enumerate().map(|(place, text)| value_of(item(place), text.trim())).collect();
    }
    match serde_json::from_str(word) {
        Ok(Value::Bool(truth)) if takes("boolean") => truth.into(),
        Ok(Value::Number(number)) if takes_number => number.into(),
        _ => text.into(),
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn text_becomes_the_type_that_the_schema_asks_for() {
        let numbers = json!({ "type": ["array", "null"], "items": { "type": "number" } });
        let one_or_many = json!({ "anyOf": [{ "type": "integer" }, numbers] });
        let cases = [
            (json!({ "type": "string" }), "1,2", json!("1,2")),
            (json!({ "type": "string" }), "[12]", json!("[12]")),
            (json!({ "type": "integer" }), "12", json!(12)),
            (json!({ "type": "integer" }), "twelve", json!("twelve")),
            (json!({ "type": "boolean" }), "false", json!(false)),
            (numbers.clone(), "3", json!([3])),
            (numbers.clone(), "1, 2.5", json!([1, 2.5])),
            (numbers.clone(), "1,,2", json!([1, "", 2])),
            (numbers.clone(), "[1, 2]", json!([1, 2])),
            (numbers, "", json!([])),
            (one_or_many.clone(), "3", json!(3)),
            (one_or_many, "3,4", json!([3, 4])),
            (json!({ "type": "array", "items": [{ "type": "string" }, { "type": "number" }] }), "1,2", json!(["1", 2])),
            (json!({ "type": "string", "x-file": true }), "w", json!(std::env::current_dir().unwrap().join("w"))),
            (json!({ "type": "object" }), "{ a = 1 }", json!({ "a": 1 })),
        ];
        for (schema, text, expected) in cases {
            assert_eq!(value_of(&schema, text), expected, "{text} as {schema}");
        }
    }
}
