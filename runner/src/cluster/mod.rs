//! `runner submit`: a study as Slurm jobs. `docs/clusters.md` describes them.

mod ledger;
mod script;
mod slurm;

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use ledger::{Job, Ledger, Queued};
use script::{Scripts, Work};

use crate::cli::at_least_one;
use crate::error::{Error, Result};
use crate::execute::{Session, counted};
use crate::plan::Shard;
use crate::{console, interrupt};

/// The options of `runner submit`.
#[derive(Debug, clap::Args)]
pub(crate) struct Submit {
    /// The recipe of the study
    #[arg(long, short, value_name = "FILE")]
    config: PathBuf,
    /// The folder for the results, which every node must see [default: results/NAME]
    #[arg(long, short, value_name = "DIR")]
    out: Option<PathBuf>,
    /// The number of array tasks to split the study into
    #[arg(long, value_name = "N", value_parser = at_least_one)]
    tasks: NonZeroUsize,
    /// Return only when the report is there
    #[arg(long)]
    wait: bool,
    /// Options for sbatch, such as --partition=short --cpus-per-task=8
    #[arg(last = true, value_name = "SBATCH_ARGS")]
    sbatch: Vec<OsString>,
}

impl Submit {
    pub fn run(&self) -> Result<()> {
        slurm::check_options(&self.sbatch)?;
        let mut session = Session::open(&self.config, self.out.as_deref())?;
        let scripts = Scripts::new(&session)?;
        let ledger = Ledger::new(&scripts.folder);
        // The queue is read before the log, so that a task that ends in between is seen in one of them.
        let queued = ledger.queued()?;
        session.refresh()?;
        if queued.is_empty() && session.index.missing(&session.plan.manifest).is_empty() {
            console::note("Every run is stored, so nothing is submitted.");
            return session.save().and_then(|()| session.report());
        }

        let stages = self.stages(&session, &scripts, &queued)?;
        session.save()?;
        if stages.is_empty() {
            console::note("All that is missing is in the queue already, so nothing is submitted.");
        }
        let mut earlier: Vec<Job> = queued.into_iter().map(|queued| queued.job).collect();
        for (work, tasks) in stages {
            // Tasks of one array can run side by side. Any other job may store runs that this one would repeat.
            let beside =
                |job: &Job| job.study == scripts.study && job.work == work && session.plan.manifest.path.is_none();
            let waits_for =
                |job: &&Job| if work == Work::Report { true } else { job.work != Work::Report && !beside(job) };
            let after: Vec<u64> = earlier.iter().filter(waits_for).map(|job| job.id).collect();
            let request = slurm::Request {
                script: scripts.write(work)?,
                defaults: scripts.sbatch_options(work),
                tasks: &tasks,
                after,
            };
            let (id, cluster) = request.submit(&self.sbatch)?;
            let job = Job { id, cluster, study: scripts.study, work };
            ledger.add(&job)?;
            console::print(match work {
                Work::Replay => format!("Submitted job {id}: replays, as the program has changed\n"),
                Work::Shards(count) => format!("Submitted job {id}: {} of {}\n", tasks.len(), counted(count, "task")),
                Work::Report => format!("Submitted job {id}: the report\n"),
            })?;
            earlier.push(job);
        }
        if !self.wait {
            return Ok(());
        }
        wait(&ledger)?;
        session.refresh()?;
        session.save()?;
        session
            .report()
            .map_err(|error| error.with_help(format!("the jobs' output is in {}", scripts.folder.display())))
    }

    /// The jobs to submit, in order, each with its array's tasks.
    fn stages(&self, session: &Session, scripts: &Scripts, queued: &[Queued]) -> Result<Vec<(Work, BTreeSet<usize>)>> {
        let Session { plan, index, .. } = session;
        let own: Vec<_> = queued.iter().filter(|queued| queued.job.study == scripts.study).collect();
        let is_queued = |work| own.iter().any(|queued| queued.job.work == work);
        let arrays: Vec<_> = own.iter().filter_map(|queued| Some((queued.job.work.shards()?, &queued.tasks))).collect();

        let mut missing = index.missing(&plan.manifest);
        missing.retain(|&slot| !arrays.iter().any(|(count, tasks)| tasks.contains(&Shard::of(slot, *count).index)));
        let mut stages = Vec::new();
        // The rounds of a path are chained, so a gap in one is filled only when the chain has ended.
        if !missing.is_empty() && (plan.manifest.path.is_none() || arrays.is_empty()) {
            let count = self.task_count(plan.manifest.runs())?;
            if !index.to_replay(&plan.manifest).is_empty() && !is_queued(Work::Replay) {
                stages.push((Work::Replay, BTreeSet::new()));
            }
            stages.push((Work::Shards(count), missing.iter().map(|&slot| Shard::of(slot, count).index).collect()));
            stages.extend((0..plan.rounds_to_come()).map(|_| (Work::Shards(count), (0..count).collect())));
        }
        if !stages.is_empty() || !is_queued(Work::Report) {
            stages.push((Work::Report, BTreeSet::new()));
        }
        Ok(stages)
    }

    fn task_count(&self, runs: usize) -> Result<usize> {
        let wanted = self.tasks.get().min(runs);
        match slurm::array_limit() {
            Some(0) => {
                Err(Error::input("this cluster allows no job arrays").with_help("submit each `--shard I/N` as a job"))
            }
            Some(limit) if limit < wanted => {
                console::note(format!(
                    "An array may have {} on this cluster, so the study is split that way.",
                    counted(limit, "task")
                ));
                Ok(limit)
            }
            _ => Ok(wanted),
        }
    }
}

/// Returns when none of the folder's jobs is left in the queue.
fn wait(ledger: &Ledger) -> Result<()> {
    const NAP: Duration = Duration::from_millis(100);
    /// A busy controller may fail to answer now and then.
    const MOST_FAILURES: u32 = 10;
    let mut failures = 0;
    // The pause between questions grows from half a second to half a minute.
    for naps in (5..300).chain(std::iter::repeat(300)) {
        for _ in 0..naps {
            if interrupt::requested() {
                return Err(Error::interrupted("interrupted").with_help("the jobs go on; `scancel` ends them"));
            }
            std::thread::sleep(NAP);
        }
        match ledger.queued() {
            Ok(queued) if queued.is_empty() => break,
            Ok(_) => failures = 0,
            Err(error) if failures == MOST_FAILURES => return Err(error),
            Err(_) => failures += 1,
        }
    }
    Ok(())
}
