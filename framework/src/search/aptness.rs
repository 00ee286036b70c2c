//! Whether an algorithm and stop rules suit an instance.

use std::any::TypeId;

use serde_json::json;

use super::Stop;
use crate::{Algorithm, ConfigError, Genome, Instance, Plugin, catalogue};

/// Refuses an algorithm for one objective where there are several, and the other way round.
pub(super) fn check_algorithm<G: Genome>(
    instance: &Instance,
    algorithm: &Plugin<dyn Algorithm<G>>,
) -> Result<(), ConfigError> {
    if algorithm.seeks_front() == instance.has_trade_offs() {
        return Ok(());
    }
    let seeks_front = |name: &&str| {
        let loaded = instance.scope().load::<Plugin<dyn Algorithm<G>>>(&json!(name));
        loaded.is_ok_and(|other| other.seeks_front())
    };
    let others = catalogue().iter().filter(|entry| entry.role == TypeId::of::<dyn Algorithm<G>>());
    Err(misfit(instance, algorithm.name(), others.map(|entry| entry.name).filter(seeks_front).collect()))
}

/// `choices` are the algorithms for several objectives.
fn misfit(instance: &Instance, algorithm: &str, mut choices: Vec<&str>) -> ConfigError {
    choices.dedup();
    let names = Vec::from_iter(instance.objectives().into_iter().map(|(name, _)| name)).join(", ");
    let message = if instance.has_trade_offs() {
        format!("`{algorithm}` is for one objective, but there are several: {names}. Choices: {}", choices.join(", "))
    } else {
        format!("`{algorithm}` is for several objectives, but there is only {names}; set `objectives` in [problem]")
    };
    ConfigError::new("type", message).under("algorithm")
}

/// Refuses what noise, several objectives or another program's evaluations would make meaningless.
pub(super) fn check_stop(instance: &Instance, stop: &Stop) -> Result<(), ConfigError> {
    let refusal = |key, message: &str| Err(ConfigError::new(key, message).under("stop"));
    match instance.outsourced() {
        Some(outsourced) if outsourced.referee.is_none() => Err(ConfigError::new(
            "problem",
            "the keys `command` and `variables` are missing. Only an algorithm of the type `command` needs neither",
        )),
        Some(_) if stop.cpu_time.is_some() => refusal("cpu_time", "leaves out the workers' time; use `time`"),
        _ if instance.samples().is_some() && stop.target.is_some() => {
            refusal("target", "a lucky evaluation of a noisy objective would reach it; leave it out")
        }
        _ if instance.has_trade_offs() && stop.goes_by_objective() && instance.reference().is_none() => {
            let rule = if stop.target.is_some() { "target" } else { "stagnation" };
            refusal(rule, "goes by the hypervolume, so it needs a `reference` in [problem]")
        }
        _ => Ok(()),
    }
}
