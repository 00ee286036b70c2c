//! Turning a recipe's tables into checked values, with errors that name the key.

mod blueprint;
mod data_file;
mod error;
mod expression;
mod folder;
mod forecast;
mod limits;
mod loader;
mod moment;
mod scheduled;
mod scope;

use std::time::Duration;

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

pub(crate) use blueprint::Blueprint;
pub use data_file::{DataFile, FromFile};
pub use error::{ConfigError, nearest_name};
pub(crate) use error::{Mistake, unknown};
pub(crate) use expression::{Arithmetic, Variables, evaluate, nearest_whole};
pub use folder::{FileInUse, Folder, Ingredients};
pub(crate) use folder::{note_part, note_plugin};
pub(crate) use forecast::{Forecast, NO_BUDGET};
pub use limits::{above, max, min, whole};
pub(crate) use loader::Loader;
pub(crate) use moment::{Moment, Uses};
pub(crate) use scheduled::Schedule;
pub use scheduled::Scheduled;
pub(crate) use scope::Scope;

/// A table of parameters. `#[plugin]` and `#[parameters]` implement this.
pub trait Parameters: Serialize + DeserializeOwned + schemars::JsonSchema {
    /// Checks every parameter against its limits.
    fn validate(&self) -> Result<(), ConfigError>;
}

/// Reads any serde type from a recipe's `value`. An error has the path to the key and the nearest valid name.
pub fn load<T: DeserializeOwned>(value: &Value) -> Result<T, ConfigError> {
    Scope::default().load(value)
}

/// Reads a length of time above zero, such as `250ms`, `1.5s` or `2m 30s`. A bare number is in seconds.
pub fn parse_duration(text: &str) -> Result<Duration, String> {
    let duration = match text.trim().parse::<f64>() {
        Ok(seconds) => Duration::try_from_secs_f64(seconds).ok(),
        Err(_) => humantime::parse_duration(text.trim()).ok(),
    };
    duration
        .filter(|duration| !duration.is_zero())
        .ok_or_else(|| format!("expected a length of time above zero, such as \"2s\" or \"500ms\", not `{text}`"))
}

/// [`parse_duration`], or else arithmetic in seconds such as `jobs * 30ms`, on the variables of the recipe being read.
pub(crate) fn read_duration(text: &str) -> Result<Duration, String> {
    parse_duration(text).or_else(|fault| {
        let computed = Scope::current(|scope| Arithmetic::on(&scope.variables).in_seconds().evaluate(text));
        match computed {
            Ok((seconds, _)) if seconds > 1e15 => Err(format!("`{text}` is too long a time")),
            Ok((seconds, _)) if seconds > 0.0 && seconds < 1e-9 => Err(format!("`{text}` is too short a time")),
            Ok((seconds, _)) => parse_duration(&seconds.to_string())
                .map_err(|_| format!("expected a length of time above zero, but `{text}` is {seconds} seconds")),
            Err(cause) if text.contains(['*', '/', '+', '(', '^']) => Err(cause),
            Err(_) => Err(fault),
        }
    })
}
