use std::sync::Arc;

use gantry_framework::__private::Crew;
use gantry_framework::{ConfigError, Controls, Outcome, Solver, StopReason};

use super::pool;
use super::session::Session;
use crate::common::error::Result;
use crate::common::monitor::Monitor;
use crate::common::panics;
use crate::study::plan::manifest::Slot;
use crate::study::store::Record;

impl Session<'_> {
    /// Does one of the runs that `crew` expects, and has it stored by `keep`.
    ///
    /// Its workers' answers stay on disk until then, and also after a failure, so that none is paid for twice.
    pub(super) fn perform(
        &self,
        slot: Slot,
        solver: Result<Solver, ConfigError>,
        mut controls: Controls<'_>,
        crew: &Arc<Crew>,
        keep: impl FnOnce(Record) -> Result<()>,
    ) -> Result<()> {
        let manifest = &self.plan.manifest;
        let journal = self.plan.journal_key(slot).map(|key| self.store.journal(key));
        if let Some(journal) = &journal {
            controls = controls.with_crew(Arc::clone(crew)).with_journal(journal.clone());
        }
        let result = search(solver, slot.seed, controls, self.monitor)?;
        crew.end_run();
        let spent = journal.filter(|_| result.is_ok());
        keep(Record::new(manifest, slot, result))?;
        spent.into_iter().for_each(|journal| drop(std::fs::remove_file(journal)));
        Ok(())
    }
}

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
