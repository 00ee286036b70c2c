//! `--set KEY=VALUE`: one key of a recipe, changed for one call.

use std::str::FromStr;

use serde_json::Value;

use super::range::Range;
use super::tree;
use super::vary::SECTIONS;

/// Plugins nest nowhere near as deep, and every walk over a recipe recurses.
const DEEPEST: usize = 32;

#[derive(Clone, Debug)]
pub(crate) struct Change {
    /// As it was typed.
    pub text: String,
    key: Vec<String>,
    /// Null takes the key out.
    pub value: Value,
}

impl FromStr for Change {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        const FORM: &str = "expected KEY=VALUE, such as algorithm.population=50";
        let [key, ..] = outside_quotes(text, '=')[..] else { return Err(FORM) };
        let value = text.get(key.len() + 1..).ok_or(FORM)?.trim();
        let mut path = Vec::new();
        for part in outside_quotes(key, '.').into_iter().map(|part| part.trim().trim_matches(['"', '\''])) {
            // Only a name can hold a point. Elsewhere a key in quotes is a path too.
            let is_name = matches!(&path[..], [table] if table == "variants" || table == "families");
            path.extend(if is_name { vec![part] } else { part.split('.').collect() }.into_iter().map(str::to_owned));
        }
        if path.len() > DEEPEST || path.iter().any(String::is_empty) {
            return Err(FORM);
        }
        let read = || toml_value(value).or_else(|| toml_value(&requoted(value)?)).unwrap_or_else(|| value.into());
        Ok(Self { text: text.to_owned(), key: path, value: if value.is_empty() { Value::Null } else { read() } })
    }
}

/// The parts of `text` between the `mark`s that are not in quotes.
fn outside_quotes(text: &str, mark: char) -> Vec<&str> {
    let mut open = None;
    let is_mark = |c: char| {
        match open {
            Some(quote) if quote == c => open = None,
            None if "\"'".contains(c) => open = Some(c),
            _ => {}
        }
        open.is_none() && c == mark
    };
    text.split(is_mark).collect()
}

/// `None` also for what a recipe cannot hold, such as a date.
fn toml_value(text: &str) -> Option<Value> {
    fn convert(value: toml::Value) -> Option<Value> {
        Some(match value {
            toml::Value::Float(number) => serde_json::Number::from_f64(number)?.into(),
            toml::Value::Datetime(_) => return None,
            toml::Value::Array(items) => items.into_iter().map(convert).collect::<Option<_>>()?,
            toml::Value::Table(table) => {
                table.into_iter().map(|(key, value)| Some((key, convert(value)?))).collect::<Option<_>>()?
            }
            plain => serde_json::to_value(plain).ok()?,
        })
    }
    convert(text.parse().ok()?)
}

/// A list or a table with the quotes back that a shell has taken from its words, as from `[ox,pmx]`.
fn requoted(text: &str) -> Option<String> {
    const MARKS: [char; 6] = ['[', ']', '{', '}', ',', '='];
    let piece = |piece: &str| {
        let word = piece.strip_suffix(MARKS).unwrap_or(piece);
        let is_bare = !word.trim().is_empty() && !piece.ends_with('=') && toml_value(word.trim()).is_none();
        if is_bare { Value::from(word.trim()).to_string() + &piece[word.len()..] } else { piece.to_owned() }
    };
    (text.starts_with(['[', '{']) && !text.contains(['"', '\'']))
        .then(|| text.split_inclusive(MARKS).map(piece).collect())
}

impl Change {
    /// Where it goes in `recipe`.
    pub fn path(&self, recipe: &Value) -> Vec<String> {
        match self.key[0].as_str() {
            "vary" => as_spelled(recipe, &self.key, 1),
            "variants" => as_spelled(recipe, &self.key, 2),
            _ => self.key.clone(),
        }
    }

    /// Takes its key out of `[vary]`, which would otherwise override it, and returns the key if it was there.
    pub(super) fn stop_varying(&self, recipe: &mut Value) -> Option<String> {
        let path = as_spelled(recipe, &[&["vary".to_owned()], &self.key[..]].concat(), 1);
        let is_factor = tree::get(recipe, &path).is_some_and(|value| !value.is_object() || Range::is_meant(value));
        (SECTIONS.contains(&self.key[0].as_str()) && is_factor && tree::remove(recipe, &path))
            .then(|| self.key.join("."))
    }
}

/// Below its first `depth` steps, a recipe may have a path as one key in quotes, as nested tables, or as both.
fn as_spelled(recipe: &Value, key: &[String], depth: usize) -> Vec<String> {
    let (start, mut rest) = key.split_at(depth.min(key.len()));
    let mut path = start.to_vec();
    while !rest.is_empty() {
        let table = tree::get(recipe, &path).unwrap_or(&Value::Null);
        let is_there = |&steps: &usize| {
            table.get(rest[..steps].join(".")).is_some_and(|inner| steps == rest.len() || inner.is_object())
        };
        let steps = (1..=rest.len()).rev().find(is_there).unwrap_or(if path.len() == depth { rest.len() } else { 1 });
        path.push(rest[..steps].join("."));
        rest = &rest[steps..];
    }
    path
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn a_value_is_toml_or_else_text() {
        for (text, expected) in [
            ("50", json!(50)),
            (" 0.5", json!(0.5)),
            ("true", json!(true)),
            ("'7'", json!("7")),
            ("pmx", json!("pmx")),
            ("2 * max(tasks, 9)", json!("2 * max(tasks, 9)")),
            ("2020-01-05", json!("2020-01-05")),
            ("nan", json!("nan")),
            ("a=b", json!("a=b")),
            ("[ox, pmx, 3]", json!(["ox", "pmx", 3])),
            ("{type=tournament,size=2}", json!({"type": "tournament", "size": 2})),
            ("{ type = 'a', b = [1] }", json!({"type": "a", "b": [1]})),
            ("[ab]*.txt", json!("[ab]*.txt")),
            ("", Value::Null),
        ] {
            assert_eq!(format!("key={text}").parse::<Change>().unwrap().value, expected, "{text}");
        }
        assert!(["key", "=1", "a..b=1", "'a=1"].iter().all(|text| text.parse::<Change>().is_err()));
    }

    #[test]
    fn a_key_is_found_however_the_recipe_spells_it() {
        let recipe = json!({
            "vary": { "algorithm.selection": ["a"], "stop": { "time": [1] }, "algorithm.rate": { "from": 0, "to": 1 } },
            "variants": { "v1.2": { "algorithm": { "type": "tabu" } } },
        });
        for (key, expected) in [
            ("vary.algorithm.selection", "vary|algorithm.selection"),
            ("vary.algorithm.selection.size", "vary|algorithm.selection.size"),
            ("vary.'stop.time'", "vary|stop|time"),
            ("vary.algorithm.rate.to", "vary|algorithm.rate|to"),
            ("variants.\"v1.2\".algorithm.tenure", "variants|v1.2|algorithm|tenure"),
            ("variants.new.algorithm.type", "variants|new|algorithm.type"),
            ("'algorithm.population'", "algorithm|population"),
        ] {
            assert_eq!(format!("{key}=1").parse::<Change>().unwrap().path(&recipe).join("|"), expected);
        }
    }
}
