use gantry_framework::{ConfigError, Controls, Outcome, Solver, StopReason};

use super::pool;
use crate::common::error::Result;
use crate::common::monitor::Monitor;
use crate::common::panics;

/// The result of one run. The outer error means that an interrupt cut it short, so that it has none.
pub(super) fn search(
    solver: Result<Solver, ConfigError>,
    seed: u64,
    controls: Controls<'_>,
    monitor: &dyn Monitor,
) -> Result<Result<Outcome, String>> {
    let controls = controls.with_interrupt(monitor.interrupt().unwrap_or_default());
    match solver.map_err(|fault| fault.to_string()).and_then(|solver| panics::run(&solver, seed, controls)) {
        Ok(outcome) if outcome.reason == StopReason::Interrupted => Err(pool::interrupted()),
        result => Ok(result),
    }
}
