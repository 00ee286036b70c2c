//! Which jobs a study needs beside those that are queued, and where.

use std::collections::BTreeSet;

use super::ledger::{Queued, command_for};
use super::sbatch;
use super::script::Work;
use crate::common::error::{Error, Result};
use crate::common::hash::Hash;
use crate::common::monitor::Monitor;
use crate::common::text::count;
use crate::study::execute::Session;
use crate::study::plan::Shard;

/// A job to submit.
pub(super) struct Stage {
    pub work: Work,
    /// With none, it is no array.
    pub tasks: BTreeSet<usize>,
}

impl Stage {
    pub fn single(work: Work) -> Self {
        Self { work, tasks: BTreeSet::new() }
    }

    pub fn describe(&self) -> String {
        match self.work {
            Work::Gate => "a wait for your dependency".to_owned(),
            Work::Replay => "replays, as the program has changed".to_owned(),
            Work::Shards(all) => format!("{} of {}", self.tasks.len(), count(all, "task")),
            Work::Report => "the report".to_owned(),
        }
    }
}

/// The jobs to submit for `study`, in order. `task_count` is asked only if an array is needed.
pub(super) fn needed(
    session: &Session,
    study: Hash,
    queued: &[Queued],
    task_count: impl FnOnce() -> Result<usize>,
) -> Result<Vec<Stage>> {
    let Session { plan, rounds, index, .. } = session;
    let own = || queued.iter().filter(|queued| queued.job.study == study);
    let arrays: Vec<_> = own().filter_map(|queued| Some((queued.job.work.shards()?, &queued.live.tasks))).collect();

    let mut missing = index.missing(&plan.manifest);
    let is_chained = plan.manifest.has_rounds() && !arrays.is_empty();
    let (mut whole_rounds, mut stages) = (rounds.to_come(), Vec::new());
    if is_chained {
        // Each array of a chain does the round that is open when it starts, so more are added at the end.
        whole_rounds = (whole_rounds + usize::from(!missing.is_empty())).saturating_sub(arrays.len());
        missing.clear();
    }
    missing.retain(|&slot| !arrays.iter().any(|(count, tasks)| tasks.contains(&Shard::of(slot, *count).index)));
    if !missing.is_empty() || (is_chained && whole_rounds > 0) {
        let count = task_count()?;
        let array = |tasks| Stage { work: Work::Shards(count), tasks };
        if !index.to_replay(&plan.manifest).is_empty() && !own().any(|queued| queued.job.work == Work::Replay) {
            stages.push(Stage::single(Work::Replay));
        }
        if !missing.is_empty() {
            stages.push(array(missing.iter().map(|&slot| Shard::of(slot, count).index).collect()));
        }
        stages.extend((0..whole_rounds).map(|_| array((0..count).collect())));
    }
    // A report does not wait for jobs that were submitted after it.
    if !stages.is_empty() || own().next_back().is_none_or(|last| last.job.work != Work::Report) {
        stages.push(Stage::single(Work::Report));
    }
    Ok(stages)
}

/// `wanted`, or as many tasks as an array may have on `clusters`.
pub(super) fn task_count(wanted: usize, clusters: Option<&str>, monitor: &dyn Monitor) -> Result<usize> {
    match sbatch::array_limit(clusters) {
        Some(0) => {
            Err(Error::input("this cluster allows no job arrays").with_help("submit each `--shard I/N` as a job"))
        }
        Some(limit) if limit < wanted => {
            monitor.note(&format!(
                "An array may have {} on this cluster, so the study is split that way.",
                count(limit, "task")
            ));
            Ok(limit)
        }
        _ => Ok(wanted),
    }
}

/// Where new jobs may go, of the `wanted` clusters. A job can wait only for jobs on its own.
pub(super) fn clusters(wanted: Option<&str>, queued: &[Queued]) -> Result<Option<String>> {
    let Some(Queued { job, .. }) = queued.last() else { return Ok(wanted.map(str::to_owned)) };
    if wanted != job.cluster.as_deref() && wanted != Some("all") {
        let named = |cluster: Option<&str>| cluster.map(str::to_owned).or_else(sbatch::local_cluster);
        let (wanted, used) = (named(wanted).unwrap_or_default(), named(job.cluster.as_deref()));
        if !wanted.split(',').any(|wanted| Some(wanted) == used.as_deref()) {
            let (place, option) = match &job.cluster {
                Some(name) => (format!("the cluster `{name}`"), format!("give --clusters={name} after the `--`")),
                None => ("the local cluster".to_owned(), "name no other cluster".to_owned()),
            };
            let cancel = command_for("scancel", queued.iter().map(|queued| &queued.job));
            return Err(Error::input(format!("jobs of this study are queued on {place}, and new ones must join them"))
                .with_help(format!("{option}, or end those jobs with {cancel}")));
        }
    }
    Ok(job.cluster.clone())
}
