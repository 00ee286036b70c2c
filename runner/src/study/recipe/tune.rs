//! The `[tune]` table, and which instances are kept back from tuning.

use std::collections::HashMap;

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

/// Whether each instance is kept back: every third by size, so that the test has the same spread as the training.
///
/// Instances come as their size and what tells their content. Copies stay together, and of fewer than three none is kept.
pub(super) fn kept_back<T: Eq + std::hash::Hash>(instances: &[(usize, T)]) -> Vec<bool> {
    let mut by_size: Vec<_> = instances.iter().collect();
    by_size.sort_by_key(|(size, _)| *size);
    let mut places = HashMap::new();
    for (_, content) in by_size {
        let next = places.len();
        places.entry(content).or_insert(next);
    }
    instances.iter().map(|(_, content)| places.len() >= 3 && places[content] % 3 == 1).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_third_is_kept_back_from_all_sizes_with_its_copies() {
        let kept = |instances: &[(usize, char)]| -> String {
            instances.iter().zip(kept_back(instances)).filter(|(_, kept)| *kept).map(|((_, name), _)| name).collect()
        };
        assert_eq!(kept(&[(9, 'a'), (1, 'b'), (9, 'c'), (1, 'd'), (9, 'e'), (1, 'f'), (1, 'd')]), "cdd");
        assert_eq!(kept(&[(1, 'a'), (1, 'b'), (1, 'a')]), "");
    }
}
