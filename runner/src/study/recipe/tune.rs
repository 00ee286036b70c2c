//! The `[tune]` table.

use gantry_framework::{ConfigError, load};
use serde_json::Value;

use super::keys::known_keys;
use super::limits;
use super::vary::{Design, Variation};

const KEYS: [&str; 4] = ["runs", "seed", "test", "ablation"];

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Tune {
    /// The budget of each contender.
    pub runs: usize,
    pub seed: u64,
    /// Whether the path from the recipe to the winner is run.
    pub ablation: bool,
}

impl Tune {
    /// `None` for any other design. `test` is read with the other instances.
    pub(super) fn new(table: &Value, variation: &Variation) -> Result<Option<Self>, ConfigError> {
        match (variation.design == Design::Tune, table.is_null()) {
            (false, true) => Ok(None),
            (false, false) => Err(ConfigError::new("tune", "this table needs `design = \"tune\"` at the recipe's top")),
            (true, true) => {
                Err(ConfigError::new("design", "tuning needs a budget; add a table [tune] with `runs = 1000`"))
            }
            (true, false) => {
                Self::read(table, variation.named.len().max(1)).map(Some).map_err(|fault| fault.under("tune"))
            }
        }
    }

    fn read(table: &Value, contenders: usize) -> Result<Self, ConfigError> {
        known_keys(table, &KEYS)?;
        let runs = table.get("runs").ok_or_else(|| ConfigError::new("", "the budget is missing; add `runs = 1000`"))?;
        Ok(Self {
            runs: limits::count(runs, limits::RUNS / contenders as u64).map_err(|fault| fault.under("runs"))? as usize,
            seed: load::<Option<u64>>(&table["seed"]).map_err(|fault| fault.under("seed"))?.unwrap_or(1),
            ablation: load::<Option<bool>>(&table["ablation"]).map_err(|fault| fault.under("ablation"))? != Some(false),
        })
    }
}
