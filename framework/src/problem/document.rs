//! A solution as JSON, together with its objective.
//!
//! A struct's fields stand beside the objective. Anything else goes under `solution`: a map or an enum would take
//! the objective for one of its own keys.

use serde::de::value::Error;
use serde::de::{DeserializeOwned, Deserializer, Error as _, Visitor};
use serde_json::{Map, Value};

use crate::ConfigError;

const WHOLE: &str = "solution";

/// A document that begins with `objectives`, each under its name. `solution` is an `S`.
pub(super) fn write_solution<S: DeserializeOwned>(objectives: &[(&str, f64)], solution: Value) -> Value {
    let number = |objective: f64| {
        let whole = objective.fract() == 0.0 && objective.abs() < 2_f64.powi(53);
        if whole { Value::from(objective as i64) } else { Value::from(objective) }
    };
    let mut document = Map::from_iter(objectives.iter().map(|&(name, objective)| (name.to_owned(), number(objective))));
    let names = || objectives.iter().map(|(name, _)| *name);
    match solution {
        // A number under an objective's name is that objective once more.
        Value::Object(fields)
            if is_struct::<S>() && names().filter_map(|name| fields.get(name)).all(Value::is_number) =>
        {
            document.extend(fields.into_iter().filter(|(key, _)| names().all(|name| name != key)));
        }
        other => drop(document.insert(WHOLE.to_owned(), other)),
    }
    Value::Object(document)
}

/// A document that states no objective.
pub(super) fn wrap_solution(solution: Value) -> Value {
    Value::Object(Map::from_iter([(WHOLE.to_owned(), solution)]))
}

pub(crate) fn read_solution<S: DeserializeOwned>(document: &Value) -> Result<S, ConfigError> {
    let read = |value| {
        serde_path_to_error::deserialize::<&Value, S>(value).map_err(|error| ConfigError {
            path: error.path().iter().map(|step| step.to_string().trim_matches(['[', ']']).to_owned()).collect(),
            message: error.inner().to_string(),
        })
    };
    let Some(inner) = document.get(WHOLE) else { return read(document) };
    let read_inner = || read(inner).map_err(|error| error.under(WHOLE));
    // A struct may have a field of that name.
    if is_struct::<S>() { read(document).or_else(|_| read_inner()) } else { read_inner() }
}

fn is_struct<S: DeserializeOwned>() -> bool {
    let mut asked_for_struct = false;
    let _ = S::deserialize(Probe(&mut asked_for_struct));
    asked_for_struct
}

/// Gives nothing, and notes whether a struct was asked for.
struct Probe<'a>(&'a mut bool);

impl<'de> Deserializer<'de> for Probe<'_> {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value, Error> {
        Err(Error::custom(""))
    }

    fn deserialize_struct<V: Visitor<'de>>(self, _: &str, _: &[&str], visitor: V) -> Result<V::Value, Error> {
        *self.0 = true;
        self.deserialize_any(visitor)
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf option unit unit_struct
        newtype_struct seq tuple tuple_struct map enum identifier ignored_any
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;
    use std::fmt::Debug;

    use serde::{Deserialize, Serialize};
    use serde_json::json;

    use super::*;

    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    struct Priced<T> {
        cost: T,
        solution: u8,
    }

    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    enum Move {
        Left(u8),
    }

    /// The document of `solution`, which must read back as it was.
    #[track_caller]
    fn written<S: Debug + PartialEq + Serialize + DeserializeOwned>(solution: S) -> Value {
        let document = write_solution::<S>(&[("cost", 7.0)], json!(solution));
        assert_eq!(read_solution(&document), Ok(solution));
        document
    }

    #[test]
    fn any_kind_of_solution_reads_back_unchanged() {
        assert_eq!(written(Priced { cost: 7.0, solution: 1 }), json!({ "cost": 7, "solution": 1 }));
        assert_eq!(written(Priced { cost: [3, 4], solution: 1 })["solution"], json!({ "cost": [3, 4], "solution": 1 }));
        assert_eq!(written(BTreeMap::from([("a".to_owned(), 1)])), json!({ "cost": 7, "solution": { "a": 1 } }));
        assert_eq!(written(BTreeMap::from([(5, 1)])), json!({ "cost": 7, "solution": { "5": 1 } }));
        assert_eq!(written(Move::Left(2)), json!({ "cost": 7, "solution": { "Left": 2 } }));
        assert_eq!(written(json!([1])), json!({ "cost": 7, "solution": [1] }));
    }
}
