//! The keys `objectives` and `goal`.

use std::collections::BTreeSet;
use std::sync::{Mutex, PoisonError};

use gantry_framework::pareto::MOST_OBJECTIVES;
use gantry_framework::prelude::*;
use schemars::JsonSchema;
use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::Value;

/// Keys of a solution, and columns beside the objectives' own.
const RESERVED: [&str; 7] = ["objective", "x", "solution", "variant", "instance", "seed", "point"];

/// Whether an objective is to be low or high.
#[parameters]
pub(super) enum Direction {
    #[serde(alias = "minimize")]
    Minimise,
    #[serde(alias = "maximize")]
    Maximise,
}

#[derive(Clone, Debug, Serialize, JsonSchema)]
#[serde(untagged)]
pub(super) enum Goals {
    All(Direction),
    Each(Vec<Direction>),
}

// A derived one would lose the message that names the choices.
impl<'de> Deserialize<'de> for Goals {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let given = Value::deserialize(deserializer)?;
        let read = |one| gantry_framework::load(one).map_err(|fault| D::Error::custom(fault.message));
        match &given {
            Value::Array(all) => all.iter().map(read).collect::<Result<_, _>>().map(Self::Each),
            one => read(one).map(Self::All),
        }
    }
}

impl Goals {
    /// That of the objective at `place`.
    pub fn of(&self, place: usize) -> Goal {
        let direction = match self {
            Self::All(direction) => direction,
            Self::Each(all) => &all[place],
        };
        if *direction == Direction::Maximise { Goal::Maximise } else { Goal::Minimise }
    }
}

pub(super) fn check(names: Option<&[String]>, goals: &Goals) -> Result<(), ConfigError> {
    let count = names.map_or(1, <[_]>::len);
    if names.is_some() && !(2..=MOST_OBJECTIVES).contains(&count) {
        let message = format!("needs from 2 to {MOST_OBJECTIVES} names; for one objective, leave it out");
        return Err(ConfigError::new("objectives", message));
    }
    let names = names.unwrap_or_default();
    for (at, name) in names.iter().enumerate() {
        let fault = match name.as_str() {
            _ if name.trim().is_empty() || name.contains(char::is_control) => "is no name",
            taken if RESERVED.contains(&taken) => "has another use in solutions and results; choose another name",
            _ if names[..at].contains(name) => "is named twice",
            _ => continue,
        };
        return Err(ConfigError::new(&at.to_string(), format!("{name:?} {fault}")).under("objectives"));
    }
    match goals {
        Goals::Each(all) if all.len() != count => {
            Err(ConfigError::new("goal", format!("lists {} goals, but `objectives` names {}", all.len(), names.len())))
        }
        _ => Ok(()),
    }
}

/// A problem's names last as long as the program. Each is kept once, however often a recipe is read.
pub(super) fn lasting(name: &str) -> &'static str {
    static NAMES: Mutex<BTreeSet<&'static str>> = Mutex::new(BTreeSet::new());
    let mut names = NAMES.lock().unwrap_or_else(PoisonError::into_inner);
    let lasting = names.get(name).copied().unwrap_or_else(|| name.to_owned().leak());
    names.insert(lasting);
    lasting
}
