//! `runner --config`: run a study, resume it, or do a part of it.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use crate::cli::options::study::{Rerun, at_least_one};
use crate::cli::terminal::Terminal;
use crate::cli::{console, preview, summary};
use crate::common::error::{Error, Result};
use crate::common::text::count;
use crate::study::Results;
use crate::study::execute::{Session, failures};
use crate::study::plan::Shard;

/// The options of `runner --config`.
#[derive(Debug, clap::Args)]
pub(crate) struct Run {
    /// The recipe of the study to run or resume
    #[arg(long, short, value_name = "FILE", required = true)]
    config: Option<PathBuf>,
    /// The folder for the results [default: results/NAME, after the recipe's name]
    #[arg(long, short, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Runs at a time; results do not depend on it [default: all cores, or those that Slurm gave]
    #[arg(long, short, value_name = "N", value_parser = at_least_one)]
    jobs: Option<NonZeroUsize>,
    /// Check the recipe and show the plan, but run and write nothing
    #[arg(long)]
    dry_run: bool,
    /// Run only part I of N, counted from 1; `runner report` joins the parts
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// With --shard: after each round of a tuning or a path, wait for the other shards and go on
    #[arg(long, requires = "shard")]
    wait: bool,
    #[command(flatten)]
    rerun: Rerun,
    /// Do one stage alone. The jobs of `runner submit` use it
    #[arg(long, hide = true, conflicts_with = "shard")]
    stage: Option<Stage>,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Stage {
    Replay,
    Report,
}

impl Run {
    pub fn run(self) -> Result<()> {
        let config = self.config.as_ref().ok_or_else(|| Error::input("name a recipe with --config FILE"))?;
        let study = self.rerun.study(config, self.out.as_deref()).jobs(self.jobs.map_or(0, usize::from));
        let (jobs, cores) = (study.threads(), std::thread::available_parallelism().map_or(1, usize::from));
        // This pool loads the plan. If the host program has set it up, it stays as it is.
        let _ = rayon::ThreadPoolBuilder::new().num_threads(jobs.min(cores)).build_global();

        let terminal = Terminal::default();
        if self.dry_run {
            let session = study.open(self.shard, &terminal)?;
            // A job that writes no report goes on whatever the folder has come to hold.
            if self.shard.is_none() && self.stage.is_none() {
                session.check_room()?;
            }
            return console::print(preview::plan(&session, self.shard));
        }
        let begun = || study.open(self.shard, &terminal).and_then(|mut session| session.begin().map(|()| session));
        match (self.stage, self.shard) {
            (None, None) => summary::show(&study.run_with(&terminal)?),
            (None, Some(shard)) => run_shard(begun()?, shard, jobs, self.wait),
            (Some(Stage::Replay), _) => begun()?.work(jobs, |_| false),
            (Some(Stage::Report), _) => summary::show(&Results::of_session(&begun()?)?),
        }
    }
}

fn run_shard(mut session: Session, shard: Shard, jobs: usize, wait: bool) -> Result<()> {
    session.work(jobs, |slot| shard.has(slot))?;
    if wait && session.plan.manifest.has_rounds() {
        session.keep_working(jobs, |slot| shard.has(slot))?;
    }
    let (manifest, dir) = (&session.plan.manifest, session.store.dir.display());
    console::note(match session.index.missing(manifest).len() {
        0 => format!("Shard {shard} is done, and so is the study. `runner report {dir}` writes its report."),
        _ if manifest.has_rounds() => format!(
            "Shard {shard} has done its part of this round of the {}. When all have, run each again. Shards that run \
             side by side can go on by themselves, with --wait.",
            if manifest.tuning.is_some() { "tuning" } else { "path" }
        ),
        missing => {
            format!("Shard {shard} is done; others have {} left. Then: `runner report {dir}`.", count(missing, "run"))
        }
    });
    failures(manifest, session.index.results(manifest).filter(|(slot, _)| shard.has(*slot)))
}
