//! The loop that runs a study: replay, run, take in the results, plan the next round.

use std::collections::HashSet;
use std::sync::{Arc, Once};
use std::time::{Duration, Instant};

use gantry_framework::__private::Crew;
use gantry_framework::Controls;

use super::session::Session;
use super::{pool, replay};
use crate::common::error::{Error, Result};
use crate::common::text::printable;
use crate::study::plan::manifest::Slot;
use crate::study::store::{Record, Writer};

/// Between two looks at what other shards have stored.
const LONGEST_PAUSE: Duration = Duration::from_secs(2);

impl Session<'_> {
    /// Replays what is in doubt and does the missing runs that are `wanted`, until there are none.
    pub fn work(&mut self, jobs: usize, wanted: impl Fn(Slot) -> bool) -> Result<()> {
        let (runs, replays) = (Writer::new(&self.store.runs()), Writer::new(&self.store.replays()));
        let (mut ran, mut replayed) = (HashSet::new(), HashSet::new());
        let vanished =
            Error::failed(format!("lines written to {} are not there any more", self.store.runs().display()));
        let planned = if self.plan.manifest.has_rounds() { usize::MAX } else { self.plan.manifest.runs() };
        let (crew, warned) = (Crew::new(jobs, planned), Once::new());
        loop {
            let manifest = &self.plan.manifest;
            let doubtful = self.index.to_replay(manifest);
            if doubtful.is_empty() {
                let mut missing = self.index.missing(manifest);
                missing.retain(|&slot| wanted(slot));
                if missing.is_empty() {
                    return Ok(());
                }
                if !missing.iter().all(|&slot| ran.insert(manifest.key(slot))) {
                    return Err(vanished);
                }
                self.run_all(missing, &crew, &runs, &warned).and(runs.sync())?;
            } else {
                if !doubtful.iter().all(|(stored, slot)| {
                    replayed.insert((manifest.name_of(slot.variant).to_owned(), manifest.key(*slot), stored.binary))
                }) {
                    return Err(vanished);
                }
                replay::all(self, doubtful, &crew, &replays).and(replays.sync())?;
            }
            self.refresh()?;
            self.store.save_manifest(&self.plan.manifest)?;
        }
    }

    /// Waits for the runs that other shards have, and does those of each further round that are `wanted`.
    pub fn keep_working(&mut self, jobs: usize, wanted: impl Fn(Slot) -> bool) -> Result<()> {
        let (mut since, mut is_told) = (Instant::now(), false);
        while let missing = self.index.missing(&self.plan.manifest)
            && !missing.is_empty()
        {
            if missing.into_iter().any(&wanted) {
                self.work(jobs, &wanted)?;
                (since, is_told) = (Instant::now(), false);
                continue;
            }
            if self.monitor.is_interrupted() {
                return Err(pool::interrupted());
            }
            if since.elapsed() > LONGEST_PAUSE && !std::mem::replace(&mut is_told, true) {
                self.monitor.note("Waiting for the other shards to finish this round.");
            }
            // Short rounds are not held up, and long ones put little load on a shared disk.
            std::thread::sleep((since.elapsed() / 10).clamp(Duration::from_millis(10), LONGEST_PAUSE));
            self.refresh()?;
        }
        self.store.save_manifest(&self.plan.manifest)
    }

    /// Of the runs' warnings only the first is given, as the report counts them all.
    fn run_all(&self, mut slots: Vec<Slot>, crew: &Arc<Crew>, log: &Writer, warned: &Once) -> Result<()> {
        let Self { plan, rounds, store, index, monitor, .. } = self;
        let (study, dir) = (rounds.headline(&plan.manifest), printable(&store.dir.display().to_string()));
        monitor.note(&format!("{study}. Running {} of them into {dir}", slots.len()));
        store.save_machine(plan.manifest.binary)?;
        // Seed by seed, a study that is cut short is balanced and the time left is easy to foretell. Within a seed
        // the long runs go first, so that no thread is left alone with one at the end.
        slots.sort_by(|a, b| a.seed.cmp(&b.seed).then(plan.effort(*b).total_cmp(&plan.effort(*a))));
        crew.expect(slots.len());
        pool::each(&slots, crew.seats(), *monitor, |&slot| {
            self.perform(slot, plan.solver(slot), Controls::default(), crew, |record| {
                if let Some(warning) = record.warnings.first() {
                    let Record { variant, instance, seed, .. } = &record;
                    let warning = Error::failed(format!("`{variant}` on `{instance}` with seed {seed}: {warning}"));
                    warned.call_once(|| monitor.warning(&warning));
                }
                log.append(&Record { attempt: index.attempt(plan.manifest.key(slot)), ..record })
            })
        })
    }
}
