//! A range of numbers in `[vary]`, such as `{ from = 10, to = 400, log = true }`.

use gantry_framework::{ConfigError, catalogue, load};
use serde_json::Value;

use super::keys::known_keys;
use super::limits;
use crate::common::schema::{forms, has_type};

const KEYS: [&str; 5] = ["from", "to", "log", "steps", "integer"];
/// Up to here a float holds every whole number.
const LARGEST_WHOLE: f64 = (1_u64 << 53) as f64;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Range {
    from: f64,
    to: f64,
    log: bool,
    whole: bool,
    pub(super) steps: Option<usize>,
}

impl Range {
    /// Whether a table in `[vary]` is a range. If not, it holds further keys, and those have lists or ranges.
    pub(super) fn is_meant(table: &Value) -> bool {
        KEYS.iter()
            .chain(&["min", "max", "low", "high"])
            .any(|key| table.get(key).is_some_and(|value| !value.is_array() && !value.is_object()))
    }

    /// The range for the key at `path` of the recipe `top`.
    pub(super) fn in_recipe(table: &Value, path: &[String], top: &Value) -> Result<Self, ConfigError> {
        let key = path.last().map_or("", String::as_str);
        let is_parameter =
            matches!(path, [algorithm, parameters, _] if algorithm == "algorithm" && parameters == "parameters");
        match rivals(top).as_slice() {
            // No plugin knows a rival's parameter, but a value with a point shows that it is real.
            rivals @ [_, ..] if is_parameter => {
                Self::new(table, rivals.iter().any(|rival| rival["parameters"][key].is_f64()).then_some(false))
            }
            _ => Self::new(table, takes_only_whole(key)),
        }
    }

    /// `is_whole` is what is known of the key that it is for.
    fn new(table: &Value, is_whole: Option<bool>) -> Result<Self, ConfigError> {
        known_keys(table, &KEYS)?;
        let end = |end: &str| match &table[end] {
            Value::Null => Err(ConfigError::new("", format!("the range lacks `{end}`"))),
            value => value.as_f64().ok_or_else(|| ConfigError::new(end, format!("expected a number, not {value}"))),
        };
        let flag = |flag: &str| load::<Option<bool>>(&table[flag]).map_err(|fault| fault.under(flag));
        let (from, to, log) = (end("from")?, end("to")?, flag("log")? == Some(true));
        let has_no_point = !table["from"].is_f64() && !table["to"].is_f64();
        let whole = flag("integer")?.or(is_whole).unwrap_or(has_no_point);
        let steps = table.get("steps").map(|steps| limits::count(steps, limits::VARIANTS));
        let steps = steps.transpose().map_err(|fault| fault.under("steps"))?.map(|steps| steps as usize);

        let [first, last] = [&table["from"], &table["to"]];
        let (key, message) = if from >= to {
            ("", format!("the range from {first} to {last} is empty; `from` must be below `to`"))
        } else if log && from <= 0.0 {
            ("from", format!("a logarithmic range must stay above zero, and this one begins at {first}"))
        } else if whole && [from, to].iter().any(|end| end.fract() != 0.0 || end.abs() > LARGEST_WHOLE) {
            ("", "a range of whole numbers needs whole ends, of at most 2^53".to_owned())
        } else if steps == Some(1) {
            ("steps", "must be at least 2, as both ends are steps".to_owned())
        } else {
            return Ok(Self { from, to, log, whole, steps });
        };
        Err(ConfigError::new(key, message))
    }

    /// `steps` evenly spaced values with both ends. Those that rounding makes equal count once.
    pub(super) fn levels(&self, steps: usize) -> Vec<Value> {
        let mut levels: Vec<_> = (0..steps).map(|step| self.rounded(step as f64 / (steps - 1) as f64, 6)).collect();
        levels.dedup();
        levels
    }

    /// The value `share` of the way from `from` to `to`, with no more digits than a search can tell apart.
    pub fn value_at(&self, share: f64) -> Value {
        self.rounded(share, 3)
    }

    /// The reverse of [`Range::value_at`]. A number outside the range counts as its nearer end.
    pub fn share_of(&self, number: f64) -> f64 {
        let [from, to, number] = [self.from, self.to, number.clamp(self.from, self.to)].map(|value| self.scaled(value));
        if from < to { ((number - from) / (to - from)).clamp(0.0, 1.0) } else { 0.0 }
    }

    /// The share of each of its values, if there are no more than `most`.
    pub fn few_shares(&self, most: usize) -> Option<Vec<f64>> {
        let count = Some(self.to - self.from + 1.0).filter(|&count| self.whole && count <= most as f64)?;
        Some((0..count as usize).map(|step| self.share_of(self.from + step as f64)).collect())
    }

    /// Such as "whole numbers on a logarithmic scale".
    pub fn kind(&self) -> String {
        format!(
            "{} numbers{}",
            if self.whole { "whole" } else { "real" },
            if self.log { " on a logarithmic scale" } else { "" }
        )
    }

    /// The values next to its two ends, unless it has whole numbers.
    pub fn inner_ends(&self) -> Option<[Value; 2]> {
        (!self.whole).then(|| [1e-6, 1.0 - 1e-6].map(|share| self.rounded(share, 9)))
    }

    /// Halved, so that no difference overflows.
    fn scaled(&self, number: f64) -> f64 {
        if self.log { libm::log(number) } else { number / 2.0 }
    }

    /// It has about `digits` digits that vary across the range.
    fn rounded(&self, share: f64, digits: i32) -> Value {
        let between = self.scaled(self.from) * (1.0 - share) + self.scaled(self.to) * share;
        let exact = if self.log { libm::exp(between) } else { 2.0 * between };
        let magnitude = |number: f64| libm::log10(number.abs().min(f64::MAX) * (1.0 - 1e-9)).floor().max(-320.0) as i32;
        let finest = magnitude(if self.log { exact.min(self.to - self.from) } else { self.to - self.from });
        let number = match usize::try_from(magnitude(exact) - finest + digits - 1) {
            _ if share <= 0.0 || share >= 1.0 => [self.from, self.to][usize::from(share >= 1.0)],
            _ if self.whole => exact.round(),
            Ok(decimals) => format!("{exact:.decimals$e}").parse().unwrap_or(exact),
            Err(_) => 0.0,
        };
        let number = number.clamp(self.from, self.to);
        if self.whole { (number as i64).into() } else { number.into() }
    }
}

/// Each table of an algorithm that is another program.
fn rivals(table: &Value) -> Vec<&Value> {
    if table["type"] == "command" {
        return vec![table];
    }
    table.as_object().into_iter().flat_map(|table| table.values()).flat_map(rivals).collect()
}

/// What the parameters called `key` take, if they agree. A rate from 0 to 1 is then not read as those two values alone.
fn takes_only_whole(key: &str) -> Option<bool> {
    let mut open: Vec<_> = catalogue().iter().map(|entry| entry.schema().clone()).collect();
    let mut kinds = [("integer", false), ("number", false)];
    while let Some(schema) = open.pop() {
        for (kind, is_taken) in &mut kinds {
            *is_taken |= forms(&schema["properties"][key]).into_iter().any(|form| has_type(form, kind));
        }
        match schema {
            Value::Object(table) => open.extend(table.into_values()),
            Value::Array(items) => open.extend(items),
            _ => {}
        }
    }
    let [(_, whole), (_, real)] = kinds;
    (whole != real).then_some(whole)
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    fn levels(table: Value, key: &str) -> String {
        let range = Range::new(&table, takes_only_whole(key)).unwrap();
        json!(range.levels(range.steps.unwrap())).to_string()
    }

    #[test]
    fn steps_are_even_on_their_scale_and_free_of_rounding_noise() {
        for (table, key, expected) in [
            (json!({"from": 10, "to": 400, "log": true, "steps": 4}), "population", "[10,34,117,400]"),
            (json!({"from": 1, "to": 3, "steps": 9}), "size", "[1,2,3]"),
            (json!({"from": 0.1, "to": 0.5, "steps": 5}), "any", "[0.1,0.2,0.3,0.4,0.5]"),
            (json!({"from": -0.3, "to": 0.6, "steps": 4}), "any", "[-0.3,0.0,0.3,0.6]"),
            (json!({"from": 1e-4, "to": 0.1, "log": true, "steps": 4}), "any", "[0.0001,0.001,0.01,0.1]"),
            (json!({"from": 1000.0, "to": 1000.001, "steps": 3}), "any", "[1000.0,1000.0005,1000.001]"),
            (json!({"from": -1e308, "to": 1e308, "steps": 3}), "any", "[-1e+308,0.0,1e+308]"),
        ] {
            assert_eq!(levels(table, key), expected);
        }
    }

    #[test]
    fn the_key_decides_whether_the_values_are_whole() {
        assert_eq!(levels(json!({"from": 0, "to": 1, "steps": 3}), "mutation_rate"), "[0.0,0.5,1.0]");
        assert_eq!(levels(json!({"from": 0, "to": 1, "steps": 3, "integer": true}), "mutation_rate"), "[0,1]");
        assert_eq!(levels(json!({"from": 0, "to": 1, "steps": 3}), "share"), "[0.0,0.5,1.0]");
        assert_eq!(levels(json!({"from": 2.0, "to": 5.0, "steps": 3}), "population"), "[2,4,5]");
        assert_eq!(levels(json!({"from": 0, "to": 1, "steps": 3}), "elites_of_no_plugin"), "[0,1]");
    }

    #[test]
    fn a_rivals_parameter_is_not_taken_for_a_plugins_of_its_name() {
        let rival = json!({ "type": "command", "parameters": { "alpha": 1, "size": 0.5 } });
        let top = json!({ "variants": { "rival": { "algorithm": rival } } });
        let is_whole = |key: &str| {
            let path = ["algorithm", "parameters", key].map(str::to_owned);
            Range::in_recipe(&json!({ "from": 0, "to": 9 }), &path, &top).unwrap().whole
        };
        assert_eq!(["alpha", "size", "mutation_rate"].map(is_whole), [true, false, true]);
    }

    #[test]
    fn a_value_leads_back_to_its_share() {
        let tables = [json!({"from": 0.0, "to": 1.0}), json!({"from": 1e-6, "to": 5.0, "log": true})];
        for range in tables.map(|table| Range::new(&table, None).unwrap()) {
            for share in (0..=97).map(|step| f64::from(step) / 97.0) {
                let value = range.value_at(share);
                assert!((range.share_of(value.as_f64().unwrap()) - share).abs() < 1e-3, "{share}: {value}");
                assert!(value.to_string().len() <= 9, "{value}");
            }
        }
    }
}
