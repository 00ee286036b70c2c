//! `[vary]` as the space of a race: from a point to the keys that it sets, and back.

use serde_json::Value;

use super::race::point::{Dimension, Point};
use crate::study::plan::configuration::{Configuration, Draft};
use crate::study::recipe::{Assignment, Factor, tree};

/// A range with no more whole numbers than this is searched number by number.
const FEW: usize = 40;

pub(super) struct Space {
    pub factors: Vec<Factor>,
    pub dimensions: Vec<Dimension>,
    /// The keys that choose a plugin, and so decide whether other keys apply.
    pub switches: Vec<usize>,
}

impl Space {
    pub fn new(mut factors: Vec<Factor>) -> Self {
        let dimensions = factors.iter_mut().map(dimension).collect();
        let is_switch = |&key: &usize| {
            let path = factors[key].path();
            let plugin = path.strip_suffix(&["type".to_owned()]).unwrap_or(path);
            let holds = |other: &Factor| other.path() != path && other.path().starts_with(plugin);
            path == ["problem", "decoder"] || factors.iter().any(holds)
        };
        Self { switches: (0..factors.len()).filter(is_switch).collect(), dimensions, factors }
    }

    pub fn assignment(&self, key: usize, coordinate: f64) -> Assignment {
        let Factor { levels, range } = &self.factors[key];
        match (range, &self.dimensions[key]) {
            (Some(range), _) => Assignment { value: range.value_at(coordinate), ..levels[0].clone() },
            (None, Dimension::Steps(steps)) => levels[steps.partition_point(|&step| step < coordinate)].clone(),
            (None, _) => levels[coordinate as usize].clone(),
        }
    }

    /// `contender` with the keys of `point`.
    pub fn draft(&self, contender: &Draft, point: &[Option<f64>]) -> Draft {
        let varied = point.iter().enumerate().filter_map(|(key, at)| Some(self.assignment(key, (*at)?)));
        Draft { varied: varied.collect(), is_lenient: true, ..contender.clone() }
    }

    /// `point` as it was loaded: rounded, and without the keys that turned out not to apply.
    pub fn settled(&self, point: &[Option<f64>], loaded: &Configuration) -> Point {
        let settle = |(Factor { levels, range }, at): (&Factor, &Option<f64>)| {
            let set = loaded.draft.varied.iter().find(|set| set.path == levels[0].path)?;
            range.map_or(*at, |range| Some(range.share_of(set.value.as_f64()?)))
        };
        self.factors.iter().zip(point).map(settle).collect()
    }

    /// The point that is nearest to any settings. A key is unset if they lack it, or have none of its levels.
    pub fn nearest(&self, configuration: &Configuration) -> Point {
        // Arithmetic counts as what it comes to on the first instance, unless the same arithmetic is a level.
        let computed = configuration.solver(0).map(|(solver, _)| solver.settings()).unwrap_or_default();
        let locate = |(factor, dimension): (&Factor, &Dimension)| {
            let value = tree::get(&configuration.filled, factor.path())?;
            let number = value.as_f64().or_else(|| tree::get(&computed, factor.path())?.as_f64());
            let mut levels = factor.levels.iter().map(|level| &level.value);
            match (factor.range, dimension) {
                (Some(range), _) => Some(range.share_of(number?)),
                (None, Dimension::Steps(steps)) => {
                    let number = number?;
                    let distances = levels.filter_map(|level| Some((level.as_f64()? - number).abs()));
                    distances.zip(steps).min_by(|one, other| one.0.total_cmp(&other.0)).map(|(_, step)| *step)
                }
                (None, _) => {
                    let fitting = levels.by_ref().enumerate().filter(|(_, level)| describes(level, value));
                    fitting.max_by_key(|(_, level)| tree::label(level).len()).map(|(level, _)| level as f64)
                }
            }
        };
        self.factors.iter().zip(&self.dimensions).map(locate).collect()
    }
}

/// A list of numbers is put in order, so that the model can take neighbours to be alike.
fn dimension(Factor { levels, range }: &mut Factor) -> Dimension {
    if let Some(range) = range {
        return range.few_shares(FEW).map_or(Dimension::Smooth, Dimension::Steps);
    }
    if levels.len() < 3 || !levels.iter().all(|level| level.value.is_number()) {
        return Dimension::Choice(levels.len());
    }
    let number = |level: &Assignment| level.value.as_f64().unwrap_or_default();
    levels.sort_by(|one, other| number(one).total_cmp(&number(other)));
    Dimension::Steps((0..levels.len()).map(|step| step as f64 / (levels.len() - 1) as f64).collect())
}

/// Whether `filled` has all that `written` says.
fn describes(written: &Value, filled: &Value) -> bool {
    match (written, filled) {
        (Value::Object(table), _) => table.iter().all(|(key, value)| describes(value, &filled[key])),
        (Value::Array(items), Value::Array(others)) => {
            items.len() == others.len() && items.iter().zip(others).all(|(item, other)| describes(item, other))
        }
        (Value::String(_), Value::Object(_)) => *written == filled["type"],
        (Value::Number(one), Value::Number(other)) => one.as_f64() == other.as_f64(),
        _ => written == filled,
    }
}
