use std::borrow::Cow;
use std::sync::Arc;

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::Value;

use super::{Arithmetic, ConfigError, Forecast, Moment, Scope, Uses, Variables};

/// A parameter that a recipe may give as a number, or as a schedule such as `"0.5 * (1 - progress)"`.
///
/// Mark it `scheduled`, so that its limits hold throughout the run, and read it once a generation with
/// [`Scheduled::now`] or [`Context::value_of`](crate::stateful::Context::value_of). An operator without state needs
/// none of this: any of its numbers may follow a schedule.
///
/// ```
/// use gantry_framework::Scheduled;
/// use gantry_framework::prelude::*;
///
/// #[parameters]
/// struct Settings {
///     #[param(default = 0.5, min = 0, max = 1, scheduled)]
///     rate: Scheduled,
/// }
/// ```
#[derive(Clone, Debug)]
pub struct Scheduled {
    first: f64,
    schedule: Option<Arc<Schedule>>,
}

type Limits = fn(&f64) -> Result<(), ConfigError>;

#[derive(Debug)]
pub(crate) struct Schedule {
    pub uses: Uses,
    text: String,
    variables: Variables,
    path: Vec<String>,
    limits: Limits,
}

impl Schedule {
    pub fn at(&self, moment: Moment) -> Result<f64, ConfigError> {
        let located = |message| ConfigError { path: self.path.clone(), message };
        let (value, _) = Arithmetic::on(&self.variables).at(Some(moment)).evaluate(&self.text).map_err(located)?;
        (self.limits)(&value).map(|()| value).map_err(|fault| located(fault.message))
    }
}

impl Scheduled {
    /// Its value when a run starts.
    pub fn first(&self) -> f64 {
        self.first
    }

    pub(crate) fn schedule(&self) -> Option<&Schedule> {
        self.schedule.as_deref()
    }

    /// What `#[param(scheduled)]` reads it with.
    #[doc(hidden)]
    pub fn read<'de, D: Deserializer<'de>>(deserializer: D, limits: Limits) -> Result<Self, D::Error> {
        let text = match Value::deserialize(deserializer)? {
            Value::String(text) => text,
            other => {
                return other
                    .as_f64()
                    .map(Self::from)
                    .ok_or_else(|| Error::custom(format!("expected a number, not {other}")));
            }
        };
        let (variables, path) = Scope::current(|scope| (scope.variables.clone(), scope.path().to_vec()));
        let start = Arithmetic::on(&variables).at(Some(Moment::default()));
        let (first, uses) = start.evaluate(&text).map_err(Error::custom)?;
        if !uses.any() {
            return Ok(first.into());
        }
        let schedule = Arc::new(Schedule { uses, text, variables, path: path.clone(), limits });
        let tried = Arc::clone(&schedule);
        let trial = Arc::new(move |moment| tried.at(moment).map(drop));
        Scope::change(|scope| scope.forecasts.push(Forecast { path, uses, trial }));
        Ok(Self { first, schedule: Some(schedule) })
    }
}

impl From<f64> for Scheduled {
    fn from(constant: f64) -> Self {
        Self { first: constant, schedule: None }
    }
}

impl Serialize for Scheduled {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match &self.schedule {
            Some(schedule) => schedule.text.serialize(serializer),
            None => self.first.serialize(serializer),
        }
    }
}

impl<'de> Deserialize<'de> for Scheduled {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::read(deserializer, |_| Ok(()))
    }
}

impl schemars::JsonSchema for Scheduled {
    fn inline_schema() -> bool {
        true
    }

    fn schema_name() -> Cow<'static, str> {
        "schedule".into()
    }

    fn json_schema(_: &mut schemars::SchemaGenerator) -> schemars::Schema {
        schemars::json_schema!({ "type": "number", "x-scheduled": true })
    }
}
