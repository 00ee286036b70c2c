//! A plan beside its results folder.

use std::path::{Path, PathBuf};

use crate::common::error::Result;
use crate::common::hash::Hash;
use crate::common::monitor::Monitor;
use crate::common::text::{count, file_stem};
use crate::study::designs::{self, Rounds};
use crate::study::plan::{Plan, starts};
use crate::study::recipe::Given;
use crate::study::store::{Index, Outcomes, Redo, Store, Writer};

/// A plan, and what its results folder holds.
pub(crate) struct Session<'a> {
    pub plan: Plan,
    pub rounds: Box<dyn Rounds>,
    pub store: Store,
    pub index: Index,
    pub monitor: &'a dyn Monitor,
    /// The recipe's file, if it has one.
    config: Option<PathBuf>,
    /// The runs that are set aside in `index`, but not yet in the log.
    pub(super) unsaved: Vec<Redo>,
    /// The journals that `--redo` has made worthless.
    pub(super) stale: Vec<PathBuf>,
}

impl<'a> Session<'a> {
    /// Checks the recipe and reads the log, as the program whose hash is `binary`. It writes nothing.
    pub fn open(
        recipe: &Given,
        out: Option<&Path>,
        binary: Hash,
        reuse: bool,
        monitor: &'a dyn Monitor,
    ) -> Result<Self> {
        let (mut plan, rounds) = designs::plan(recipe.read(monitor)?, binary, monitor)?;
        let dir = out.map_or_else(|| Path::new("results").join(file_stem(&plan.manifest.name)), Path::to_owned);
        let store = Store { dir };
        store.check()?;
        if let Some(warning) = starts::overwritten(&plan.manifest, &store.dir) {
            plan.warn(&warning, monitor);
        }
        if let Ok(stored) = store.manifest() {
            plan.manifest.succeed(stored);
        }
        plan.manifest.reuse |= reuse;
        let config = recipe.path().map(Path::to_owned);
        let (index, unsaved, stale) = Default::default();
        let mut session = Self { plan, rounds, store, index, monitor, config, unsaved, stale };
        session.refresh()?;
        Ok(session)
    }

    /// Takes in the runs that have been stored since, and the rounds that they decide.
    pub fn refresh(&mut self) -> Result<()> {
        self.index.refresh(&self.store, self.monitor)?;
        self.rounds.advance(&mut self.plan, Outcomes::that_count(&self.index), self.monitor)
    }

    /// Refuses a folder in which the report could replace a file of the user's.
    pub fn check_room(&self) -> Result<()> {
        self.store.check_room(&self.plan.manifest)
    }

    pub fn save(&mut self) -> Result<()> {
        self.store.save_inputs(&self.plan, self.config.as_deref(), self.monitor)?;
        self.stale.drain(..).for_each(|journal| drop(std::fs::remove_file(journal)));
        let redone = Writer::new(&self.store.redone());
        self.unsaved.drain(..).try_for_each(|redo| redone.append(&redo)).and(redone.sync())?;
        self.store.save_manifest(&self.plan.manifest)
    }

    /// Saves the plan before its runs begin, and says if some of them are not needed with `--reuse`.
    pub fn begin(&mut self) -> Result<()> {
        self.save()?;
        self.why_redone().iter().for_each(|reason| self.monitor.note(reason));
        Ok(())
    }

    /// Says why runs that are stored are done again, if `--reuse` would keep them.
    pub fn why_redone(&self) -> Option<String> {
        let runs = Some(self.index.reusable(&self.plan.manifest)).filter(|&runs| runs > 0)?;
        Some(format!(
            "The program has changed, so what it stored with your own plugins is done again: {}. If the rebuild \
             changed no result, add --reuse.",
            count(runs, "run")
        ))
    }
}
