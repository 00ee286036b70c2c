//! Finding out whether a changed program still gives the stored results.

use std::collections::BTreeSet;
use std::sync::{Arc, Mutex, PoisonError};

use gantry_framework::__private::Crew;
use gantry_framework::{ConfigError, Controls, Solver};

use super::pool;
use super::session::Session;
use crate::common::error::Result;
use crate::common::text::{count, printable};
use crate::study::plan::manifest::Slot;
use crate::study::store::{Record, Replay, Stored, Writer};

/// Runs each of `doubtful` again, and logs whether it came out the same.
pub(super) fn all(session: &Session, doubtful: Vec<(&Stored, Slot)>, crew: &Arc<Crew>, log: &Writer) -> Result<()> {
    let (manifest, monitor) = (&session.plan.manifest, session.monitor);
    monitor.note(&format!("The program has changed: replaying {}.", count(doubtful.len(), "stored run")));
    let mut tasks = Vec::new();
    session.index.records(doubtful, |record, &slot| tasks.push((record, slot)))?;

    // One difference settles a variant, so the short replays go first.
    tasks.sort_by_key(|(_, slot)| manifest.instance(slot.instance).size);

    let changed = Mutex::new(BTreeSet::new());
    let differing = || changed.lock().unwrap_or_else(PoisonError::into_inner);
    crew.expect(tasks.len());
    pool::each(&tasks, crew.seats(), monitor, |(stored, slot)| {
        if differing().contains(&(slot.variant, stored.binary)) {
            crew.end_run();
            return Ok(());
        }
        let solver = session.plan.solver(*slot).and_then(|solver| without_clock(solver, stored));
        session.perform(*slot, solver, Controls::default().with_pace(stored.pace.clone()), crew, |again| {
            let same = again.repeats(stored);
            if !same {
                differing().insert((slot.variant, stored.binary));
            }
            log.append(&Replay { key: stored.key, seed: stored.seed, binary: manifest.binary, of: stored.binary, same })
        })
    })?;

    let changed: BTreeSet<_> = differing().iter().map(|(variant, _)| *variant).collect();
    monitor.note(&match changed.first() {
        None => "All came out the same, so the stored runs of those variants are kept.".to_owned(),
        Some(&first) => format!(
            "The results of {} differ now, such as `{}`. Those are run again; the old runs stay in the log.",
            count(changed.len(), "variant"),
            printable(manifest.name_of(first))
        ),
    });
    Ok(())
}

/// Puts the evaluations that the stored run had in the place of a time limit, which makes the replay exact.
pub(super) fn without_clock(solver: Solver, stored: &Record) -> Result<Solver, ConfigError> {
    let mut stop = solver.stop().clone();
    // A run that read its progress needs its own limits, and has its pace instead. A rival is told its time.
    if stored.pace.is_empty() && !solver.is_rival() && stop.time.take().or(stop.cpu_time.take()).is_some() {
        // Where another rule ended the run, it must be met again before this one is.
        let spare = u64::from(stored.stop != "time");
        let limit = stored.evaluations.saturating_add(spare).max(1);
        stop.evaluations = Some(stop.evaluations.map_or(limit, |own| own.min(limit)));
    }
    solver.with_stop(stop)
}
