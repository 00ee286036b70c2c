//! Sending what a study lacks to Slurm, and waiting for it.

use std::path::PathBuf;

use super::chain::Chain;
use super::ledger::Ledger;
use super::options::SbatchOptions;
use super::script::Scripts;
use super::{stages, watch};
use crate::common::error::{Error, Result};
use crate::study::execute::Session;

pub(crate) struct Submission<'a> {
    /// The number of array tasks to split the study into.
    pub tasks: usize,
    pub options: SbatchOptions,
    /// Whether the session has set stored runs aside.
    pub redoes: bool,
    pub wait: bool,
    /// Is given each job's number and what it does, as soon as the job is queued.
    pub on_queued: &'a dyn Fn(u64, &str),
}

/// How far a submission has brought a study.
pub(crate) enum Ending {
    /// `sbatch` only tested the first job: what that job would do, and what Slurm said.
    Tested { job: String, answer: String },
    /// The jobs go on by themselves, or none was needed and nothing is to be written.
    Left,
    /// No job was needed, and the report can be written.
    Stored,
    /// The jobs have ended, and the report can be written. Their output is in this folder.
    Ended(PathBuf),
}

impl Submission<'_> {
    pub fn send(&self, session: &mut Session) -> Result<Ending> {
        let (options, monitor) = (&self.options, session.monitor);
        session.check_room()?;
        let scripts = Scripts::new(session)?;
        let ledger = Ledger::new(&scripts.folder);
        let queued = watch::settled(&ledger, session)?;
        if self.redoes && !queued.is_empty() {
            return Err(Error::input(
                "--redo: jobs of this folder are still queued, and would store runs that are set aside",
            )
            .with_help("wait for them or cancel them; to go on with an earlier --redo, leave the option out"));
        }
        if queued.is_empty() && session.index.missing(&session.plan.manifest).is_empty() {
            monitor.note("Every run is stored, so nothing is submitted.");
            return if options.test_only { Ok(Ending::Left) } else { session.save().map(|()| Ending::Stored) };
        }
        watch::check_can_start(&queued)?;
        watch::note_held(&queued, monitor);

        let manifest = &session.plan.manifest;
        let runs = session.index.results(manifest).count();
        let clusters = stages::clusters(options.clusters.as_deref(), &queued);
        let task_count = || stages::task_count(self.tasks.min(runs), clusters.clone()?.as_deref(), monitor);
        let stages = stages::needed(session, scripts.study, &queued, task_count)?;
        if let Some(first) = stages.first() {
            let mut chain = Chain {
                scripts: &scripts,
                ledger: &ledger,
                options,
                monitor,
                on_queued: self.on_queued,
                in_rounds: manifest.has_rounds(),
                clusters: clusters?,
                jobs: queued.into_iter().map(|queued| queued.job).collect(),
            };
            if options.test_only {
                return Ok(Ending::Tested { job: first.describe(), answer: chain.test(first)? });
            }
            session.begin()?;
            let way_on = "the runs are set aside already, so leave out --redo from now on";
            chain.submit(&stages).map_err(|error| if self.redoes { error.with_help(way_on) } else { error })?;
        } else {
            monitor.note("All that is missing is in the queue already, so nothing is submitted.");
        }
        if !self.wait || options.test_only {
            return Ok(Ending::Left);
        }
        watch::until_ended(&ledger, monitor)?;
        session.refresh()?;
        session.save().map(|()| Ending::Ended(scripts.folder))
    }
}
