//! The table `[problem.variables]`.

use std::borrow::Cow;

use gantry_framework::{ConfigError, IntegerInterval, Interval, load};
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use crate::external::model::{Domain, Variable, is_same};

const MOST_GENES: usize = 1_000_000;
/// Within this, the width of a range is finite.
const FARTHEST: f64 = 1e300;
/// Within this, any language's JSON holds an integer exactly.
const LARGEST_WHOLE: f64 = 1e15;

/// As the recipe writes them.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(transparent)]
pub(super) struct Variables(Map<String, Value>);

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Table {
    from: Option<f64>,
    to: Option<f64>,
    integer: Option<bool>,
    log: Option<bool>,
    permutation: Option<usize>,
}

impl Variables {
    pub fn read(&self) -> Result<Vec<Variable>, ConfigError> {
        let variable = |(name, written): (&String, &Value)| {
            Ok(Variable { name: name.clone(), domain: domain(written).map_err(|fault| fault.under(name))? })
        };
        let variables = self.0.iter().map(variable).collect::<Result<Vec<_>, _>>()?;
        match variables.iter().map(|variable| variable.domain.genes()).sum() {
            0 => Err(ConfigError::new("", "there is no variable; add one, such as x = { from = 0, to = 1 }")),
            1..=MOST_GENES => Ok(variables),
            _ => Err(ConfigError::new("", format!("they hold more than {MOST_GENES} values in all"))),
        }
    }
}

fn domain(written: &Value) -> Result<Domain, ConfigError> {
    let forms = "expected { from = …, to = … }, a list of choices, or { permutation = N }";
    match written {
        Value::Array(values) => choice(values),
        Value::Object(_) => match load(written)? {
            Table { from: Some(low), to: Some(high), integer, log, permutation: None } => {
                range(Interval { low, high }, integer == Some(true), log == Some(true))
            }
            Table { permutation: Some(items), from: None, to: None, integer: None, log: None } => match items {
                1..=MOST_GENES => Ok(Domain::Permutation(items)),
                _ => Err(ConfigError::new("permutation", format!("must be from 1 to {MOST_GENES}, not {items}"))),
            },
            _ => Err(ConfigError::new("", forms)),
        },
        other => Err(ConfigError::new("", format!("{forms}; for a fixed value, write [{other}]"))),
    }
}

fn choice(values: &[Value]) -> Result<Domain, ConfigError> {
    for (place, value) in values.iter().enumerate() {
        if values[..place].iter().any(|earlier| is_same(earlier, value)) {
            return Err(ConfigError::new(&place.to_string(), format!("the choice {value} is repeated")));
        }
    }
    if values.is_empty() { Err(ConfigError::new("", "the list is empty")) } else { Ok(Domain::Choice(values.to_vec())) }
}

fn range(bounds @ Interval { low, high }: Interval, is_integer: bool, is_log: bool) -> Result<Domain, ConfigError> {
    let limit = if is_integer { LARGEST_WHOLE } else { FARTHEST };
    for (key, end) in [("from", low), ("to", high)] {
        if !(-limit..=limit).contains(&end) {
            return Err(ConfigError::new(key, format!("must be within ±{limit:e}, not {end:e}")));
        }
        if is_integer && end.fract() != 0.0 {
            return Err(ConfigError::new(key, format!("must be a whole number with `integer`, not {end}")));
        }
    }
    match () {
        () if low > high => Err(ConfigError::new("to", format!("must be at least `from`, which is {low}, not {high}"))),
        () if is_log && low <= 0.0 => Err(ConfigError::new("from", format!("must be above 0 with `log`, not {low}"))),
        () if is_integer => {
            Ok(Domain::Integer { bounds: IntegerInterval { low: low as i64, high: high as i64 }, is_log })
        }
        () => Ok(Domain::Real { bounds, is_log }),
    }
}

impl JsonSchema for Variables {
    fn inline_schema() -> bool {
        true
    }

    fn schema_name() -> Cow<'static, str> {
        "variables".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({ "type": "object", "additionalProperties": { "type": ["object", "array"] } })
    }
}
