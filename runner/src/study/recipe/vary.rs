//! `design`, `[vary]` and `[variants]`: how the variants depart from the recipe.

use gantry_framework::{ConfigError, load};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::keys::unknown;
use super::range::Range;
use super::{sources, tree};

/// The tables whose keys can be varied.
pub(super) const SECTIONS: [&str; 3] = ["problem", "algorithm", "stop"];

/// Plugins nest nowhere near as deep, and every walk over a recipe recurses.
const DEEPEST_KEY: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Design {
    Grid,
    OneAtATime,
    Path,
    Tune,
}

/// One key with one value.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Assignment {
    pub path: Vec<String>,
    pub value: Value,
    /// Where in the document the key is written, and where the value.
    pub key_origin: Vec<String>,
    pub value_origin: Vec<String>,
}

/// A key of `[vary]`.
#[derive(Clone)]
pub(crate) struct Factor {
    /// At least one. Those of a `range` are its two ends.
    pub levels: Vec<Assignment>,
    /// A range with no `steps`, which only tuning takes.
    pub range: Option<Range>,
}

pub(crate) struct Variation {
    pub design: Design,
    pub factors: Vec<Factor>,
    /// The tables of `[variants]`.
    pub named: Vec<(String, Vec<Assignment>)>,
}

impl Variation {
    pub(super) fn new(top: &Value) -> Result<Self, ConfigError> {
        let design = load::<Option<Design>>(&top["design"]).map_err(|fault| fault.under("design"))?;
        let keys = assignments(&top["vary"], &["vary"], Range::is_meant)?;
        let mut named = Vec::new();
        for (name, table) in entries(&top["variants"], &["variants".to_owned()])? {
            let set = assignments(table, &["variants", name], |table| table.get("type").is_some())?;
            if let Some(both) = set.iter().find(|one| keys.iter().any(|other| one.path == other.path)) {
                return Err(fault_at(&both.key_origin, "[vary] sets this key too; keep one of the two"));
            }
            if name.trim().is_empty() {
                return Err(fault_at(&["variants".to_owned(), name.clone()], "a variant's name cannot be empty"));
            }
            named.push((name.clone(), set));
        }
        let factors = keys.iter().map(|key| Factor::new(key, design == Some(Design::Tune), top));
        let factors = factors.collect::<Result<Vec<_>, _>>()?;
        if design == Some(Design::Tune) && factors.is_empty() {
            return Err(ConfigError::new("design", "there is nothing to tune; give lists or ranges under [vary]"));
        }
        if design == Some(Design::Path) && (named.len() != 2 || !factors.is_empty()) {
            let message = "a path needs two tables under [variants], its start and then its end, and no [vary]";
            return Err(ConfigError::new("design", message));
        }
        Ok(Self { design: design.unwrap_or(Design::Grid), factors, named })
    }

    /// The number of variants, before any that coincide are merged.
    pub fn count(&self) -> usize {
        let levels = self.factors.iter().map(|factor| factor.levels.len());
        let each = match self.design {
            Design::OneAtATime => 1 + levels.sum::<usize>(),
            Design::Tune => 2,
            Design::Grid | Design::Path => levels.fold(1, usize::saturating_mul),
        };
        each.saturating_mul(self.named.len().max(1))
    }

    fn assignments(&self) -> impl Iterator<Item = &Assignment> {
        self.named.iter().flat_map(|(_, set)| set).chain(self.factors.iter().map(|factor| &factor.levels[0]))
    }

    /// Every key that something sets, once, in the order written.
    pub fn keys(&self) -> Vec<Vec<String>> {
        let mut seen = std::collections::HashSet::new();
        self.assignments().filter(|set| seen.insert(&set.path)).map(|set| set.path.clone()).collect()
    }

    /// Refuses with `message` to vary these `keys` of `[problem]`.
    pub(super) fn refuse(&self, keys: &[&str], message: &str) -> Result<(), ConfigError> {
        let is_meant =
            |set: &&Assignment| set.path[0] == "problem" && set.path.get(1).is_some_and(|key| keys.contains(&&**key));
        self.assignments().find(is_meant).map_or(Ok(()), |set| Err(fault_at(&set.key_origin, message)))
    }
}

impl Factor {
    fn new(key: &Assignment, is_tuned: bool, top: &Value) -> Result<Self, ConfigError> {
        if !key.value.is_object() {
            return Ok(Self { levels: listed(key)?, range: None });
        }
        let range = Range::in_recipe(&key.value, &key.path, top);
        let range = range.map_err(|fault| moved_to(&key.key_origin, fault))?;
        if range.steps.is_none() && !is_tuned {
            let message = "say how many values of this range to try, such as `steps = 5`, or set `design = \"tune\"`";
            return Err(fault_at(&key.key_origin, message));
        }
        let levels =
            range.levels(range.steps.unwrap_or(2)).into_iter().map(|value| Assignment { value, ..key.clone() });
        Ok(Self { levels: levels.collect(), range: range.steps.is_none().then_some(range) })
    }

    pub fn path(&self) -> &[String] {
        &self.levels[0].path
    }
}

fn fault_at(origin: &[String], message: impl Into<String>) -> ConfigError {
    moved_to(origin, ConfigError::new("", message))
}

fn moved_to(origin: &[String], fault: ConfigError) -> ConfigError {
    origin.iter().rev().fold(fault, |fault, key| fault.under(key))
}

fn entries<'a>(table: &'a Value, origin: &[String]) -> Result<Vec<(&'a String, &'a Value)>, ConfigError> {
    match table {
        Value::Null => Ok(Vec::new()),
        Value::Object(table) => Ok(table.iter().collect()),
        _ => Err(fault_at(origin, "expected a table")),
    }
}

/// The keys of `table`, quoted or dotted. A table within it is a step of a path unless it `is_value`.
fn assignments(table: &Value, origin: &[&str], is_value: fn(&Value) -> bool) -> Result<Vec<Assignment>, ConfigError> {
    let origin: Vec<String> = origin.iter().map(|&key| key.to_owned()).collect();
    let step = |outer: &[String], table| -> Result<Vec<_>, ConfigError> {
        Ok(entries(table, outer)?
            .into_iter()
            .rev()
            .map(|(key, value)| ([outer, std::slice::from_ref(key)].concat(), value))
            .collect())
    };
    let (mut found, mut seen) = (Vec::new(), std::collections::HashSet::new());
    let mut open = step(&origin, table)?;
    while let Some((place, value)) = open.pop() {
        let path: Vec<_> = place[origin.len()..].iter().flat_map(|key| key.split('.')).map(str::to_owned).collect();
        if value.is_object() && (!is_value(value) || path == ["problem"]) {
            open.extend(step(&place, value)?);
            continue;
        }
        check_key(&path).map_err(|message| fault_at(&place, message))?;
        if !seen.insert(path.clone()) {
            return Err(fault_at(&place, "this key is given twice"));
        }
        found.push(Assignment { path, value: value.clone(), value_origin: place.clone(), key_origin: place });
    }
    Ok(found)
}

fn check_key(path: &[String]) -> Result<(), String> {
    let steps: Vec<_> = path.iter().map(String::as_str).collect();
    match steps.as_slice() {
        _ if steps.contains(&"") || steps.len() > DEEPEST_KEY => {
            Err("expected a path of keys such as \"algorithm.selection.size\"".into())
        }
        ["problem"] => Err("vary the keys of [problem] one by one, such as \"problem.decoder\"".into()),
        ["problem", key, ..] if *key == "type" || sources::KEYS.contains(key) => {
            Err("all variants run on the same problem and instances; list every instance under `instances`".into())
        }
        ["seeds" | "seed", ..] => Err("all variants run with the same seeds; list them under `seeds`".into()),
        [section, ..] if !SECTIONS.contains(section) => Err(format!(
            "{}. A varied key is written with its whole path, such as \"algorithm.{}\"",
            unknown("table", section, &SECTIONS),
            steps[steps.len().min(2) - 1..].join(".")
        )),
        _ => Ok(()),
    }
}

fn listed(key: &Assignment) -> Result<Vec<Assignment>, ConfigError> {
    let values = key.value.as_array().ok_or_else(|| {
        let range = if key.value.is_number() { ", or a range, such as { from = 1, to = 9 }" } else { "" };
        fault_at(&key.key_origin, format!("expected a list of the values to try, such as [{}]{range}", key.value))
    })?;
    if values.is_empty() {
        return Err(fault_at(&key.key_origin, "the list is empty; give at least one value"));
    }
    let mut seen = std::collections::HashSet::new();
    let level = |(position, value): (usize, &Value)| {
        let value_origin = [&key.key_origin[..], &[position.to_string()]].concat();
        if !seen.insert(tree::label(value)) {
            return Err(fault_at(&value_origin, format!("the level `{}` is repeated", tree::label(value))));
        }
        Ok(Assignment {
            path: key.path.clone(),
            value: value.clone(),
            key_origin: key.key_origin.clone(),
            value_origin,
        })
    };
    values.iter().enumerate().map(level).collect()
}
