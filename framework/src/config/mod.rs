//! Turning a recipe's tables into checked values, with errors that name the key.

mod blueprint;
mod data_file;
mod error;
mod expression;
mod folder;
mod forecast;
mod length_of_time;
mod limits;
mod loader;
mod moment;
mod scheduled;
mod scope;

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

pub(crate) use blueprint::Blueprint;
pub use data_file::{DataFile, FromFile};
pub use error::{ConfigError, nearest_name};
pub(crate) use error::{Mistake, unknown};
pub(crate) use expression::{Arithmetic, Variables, evaluate, nearest_whole};
pub use folder::{FileInUse, Folder, Ingredients, OwnPlugin};
pub(crate) use folder::{Watched, note_own_plugin, note_part, note_program, recipe_folder, watch};
pub(crate) use forecast::{Forecast, NO_BUDGET};
pub use length_of_time::{LengthOfTime, parse_duration};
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
