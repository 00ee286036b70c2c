//! A study: recipe → plan → execute → store. A design chooses its variants, and Slurm jobs may run it.

pub(crate) mod compare;
mod designs;
pub(crate) mod execute;
pub(crate) mod export;
mod findings;
pub(crate) mod plan;
pub(crate) mod precedence;
pub(crate) mod recipe;
mod results;
pub(crate) mod slurm;
pub(crate) mod store;
mod tabular;

use std::num::NonZeroUsize;
use std::path::PathBuf;

use execute::{Session, binary_hash, with_full_stack};
pub use findings::{Comparison, Effect, Estimate, Findings, Standing, Step};
use plan::Shard;
use recipe::{Change, Given, Written};
pub use results::{Results, Run};

use crate::common::error::{Error, Result};
use crate::common::monitor::{Monitor, Silent, WarningKeeper};

/// A study to run: a recipe, and where and how to run it. It does what `runner --config` does, but leaves the terminal
/// and signals to you.
///
/// ```
/// use gantry_runner::Study;
///
/// let recipe = r#"
///     seeds = 5
///     problem = { type = "tsp", instances = { generate = { cities = 20, count = 2 } } }
///     stop = { evaluations = 1000 }
///     vary = { "algorithm.crossover" = ["ox", "pmx"] }
/// "#;
/// # let folder = tempfile::tempdir().unwrap();
/// # let folder = folder.path();
/// let results = Study::from_toml(recipe).out(folder).run()?;
/// assert_eq!(results.runs().len(), 20);
/// println!("{}", results.findings().verdicts[0]);
/// # Ok::<(), gantry_runner::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "a study does nothing until it is run"]
pub struct Study {
    recipe: Given,
    out: Option<PathBuf>,
    jobs: Option<NonZeroUsize>,
    redo: Vec<String>,
    reuse: bool,
}

impl Study {
    /// The study of the recipe in the file at `path`, which is read when the study is run.
    pub fn from_file(path: impl Into<PathBuf>) -> Self {
        Self::of(Written::File(path.into()))
    }

    /// The study of a recipe's text.
    ///
    /// Its relative paths start at the working directory, and its default name is `study`.
    pub fn from_toml(recipe: impl Into<String>) -> Self {
        Self::of(Written::Text(recipe.into()))
    }

    fn of(recipe: Written) -> Self {
        Self { recipe: recipe.into(), out: None, jobs: None, redo: Vec::new(), reuse: false }
    }

    /// Changes keys of the recipe, as `--set` does.
    pub(crate) fn with_changes(mut self, changes: &[Change]) -> Self {
        self.recipe.changes.extend_from_slice(changes);
        self
    }

    /// Sets the folder for the results. The default is `results/NAME`, after the recipe's name.
    pub fn out(self, folder: impl Into<PathBuf>) -> Self {
        Self { out: Some(folder.into()), ..self }
    }

    /// Sets how many runs go at a time, which changes no result.
    ///
    /// The default, and 0, is all cores or those that Slurm gave.
    pub fn jobs(self, jobs: usize) -> Self {
        Self { jobs: NonZeroUsize::new(jobs), ..self }
    }

    /// Does stored runs again, as `--redo` does: the `"failed"` ones, `"all"`, or those of the variant of this name.
    ///
    /// Several calls add up. It holds each time that the study is run, so leave it out when you resume.
    pub fn redo(mut self, which: impl Into<String>) -> Self {
        self.redo.push(which.into());
        self
    }

    /// Vouches that the last rebuild changed no result, as `--reuse` does. The stored runs of your own plugins are then
    /// kept if replays agree. Left in your code, it vouches for every later edit too.
    pub fn reuse(self, reuse: bool) -> Self {
        Self { reuse, ..self }
    }

    /// Does the runs that the folder lacks, writes the report there, and returns all the runs with their findings.
    ///
    /// # Errors
    ///
    /// If the recipe or a file that it names is bad, or the results cannot be written. A run that fails is no error:
    /// it is among the results, and [`Results::check`] tells of it.
    pub fn run(&self) -> Result<Results> {
        self.run_with(&Silent)
    }

    /// Like [`Study::run`], and tells `monitor` how it is getting on.
    ///
    /// # Errors
    ///
    /// Also if the monitor interrupts it. Every finished run is then stored, and the next call does the rest.
    pub fn run_with(&self, monitor: &dyn Monitor) -> Result<Results> {
        with_full_stack(|| {
            let keeper = WarningKeeper::new(monitor);
            let mut session = self.open(None, &keeper)?;
            session.check_room()?;
            session.begin()?;
            session.work(self.threads(), |_| true)?;
            let results = Results::of_session(&session)?;
            Ok(results.with_warnings(keeper.into_warnings()))
        })
    }

    /// Checks the recipe and reads the log, for a caller that does only a part of the study. It writes nothing.
    pub(crate) fn open<'a>(&self, shard: Option<Shard>, monitor: &'a dyn Monitor) -> Result<Session<'a>> {
        gantry_framework::check_catalogue().map_err(Error::input)?;
        precedence::notes().iter().for_each(|note| monitor.note(note));
        let mut session = Session::open(&self.recipe, self.out.as_deref(), binary_hash(), self.reuse, monitor)?;
        session.set_aside(&self.redo, shard).map(|()| session)
    }

    /// How many runs go at a time.
    pub(crate) fn threads(&self) -> usize {
        let threads = self.jobs.or_else(slurm::cores_given).or_else(|| std::thread::available_parallelism().ok());
        threads.map_or(1, usize::from)
    }
}
