//! Submitting jobs one after another, each to wait for those that it must.

use super::dependency::Dependency;
use super::ledger::{Job, Ledger, command_for, this_user};
use super::options::SbatchOptions;
use super::sbatch::Request;
use super::script::{Scripts, Work};
use super::stages::Stage;
use crate::common::error::{Error, Result};
use crate::common::monitor::Monitor;
use crate::common::text::count;

pub(super) struct Chain<'a> {
    pub scripts: &'a Scripts,
    pub ledger: &'a Ledger,
    pub options: &'a SbatchOptions,
    pub monitor: &'a dyn Monitor,
    pub on_queued: &'a dyn Fn(u64, &str),
    /// Whether each array works on what the one before it stored, as the rounds of a path or a tuning do.
    pub in_rounds: bool,
    /// Where the next job may go.
    pub clusters: Option<String>,
    /// The folder's jobs in the queue, with those submitted so far.
    pub jobs: Vec<Job>,
}

impl Chain<'_> {
    /// If one of `stages` is refused, the error says what is queued and how to go on.
    pub fn submit(&mut self, stages: &[Stage]) -> Result<()> {
        let mut dependency = self.options.dependency.clone();
        for (position, stage) in stages.iter().enumerate() {
            let after = self.to_wait_for(stage.work);
            let mut submit = || {
                // A report need not name the dependency if it waits for a job that does.
                if !dependency.joins_with(&after) && (stage.work != Work::Report || position == 0) {
                    let gate = self.add(&Stage::single(Work::Gate), dependency.and_after(&[]))?;
                    dependency = Dependency::success_of(gate);
                }
                self.add(stage, dependency.and_after(&after))
            };
            submit().map_err(|error| self.with_way_on(error, &stages[position..]))?;
        }
        Ok(())
    }

    /// What Slurm says of `stage`, which is not submitted.
    pub fn test(&self, stage: &Stage) -> Result<String> {
        self.request(stage, self.options.dependency.and_after(&self.to_wait_for(stage.work))).test()
    }

    fn to_wait_for(&self, work: Work) -> Vec<u64> {
        // Tasks of one array can run side by side. Any other job may store runs that this one would repeat.
        let beside = |job: &Job| job.study == self.scripts.study && job.work == work && !self.in_rounds;
        let waits_for = |job: &&Job| match job.work {
            Work::Gate => false,
            Work::Report => work == Work::Report,
            Work::Replay | Work::Shards(_) => !beside(job),
        };
        self.jobs.iter().filter(waits_for).map(|job| job.id).collect()
    }

    fn request<'a>(&'a self, stage: &'a Stage, dependency: Option<String>) -> Request<'a> {
        let (defaults, clusters) = (self.scripts.sbatch_options(stage.work), self.clusters.as_deref());
        Request { defaults, options: self.options, clusters, tasks: &stage.tasks, dependency }
    }

    fn add(&mut self, stage: &Stage, dependency: Option<String>) -> Result<u64> {
        // From here on an interrupt is heeded between jobs, so that none is queued without being noted.
        if self.monitor.is_interrupted() {
            return Err(Error::interrupted("interrupted"));
        }
        let (id, cluster) = self.request(stage, dependency).submit(&self.scripts.write(stage.work)?, self.monitor)?;
        // Of several clusters, the one that took the first job takes all.
        if self.clusters.is_some() && cluster.is_some() {
            self.clusters.clone_from(&cluster);
        }
        let user = self.options.user.clone().or_else(this_user);
        let job = Job { id, cluster, user, study: self.scripts.study, work: stage.work };
        self.ledger.add(&job).map_err(|error| {
            error.with_help(format!("the runner cannot follow job {id}, so end it: {}", command_for("scancel", [&job])))
        })?;
        self.jobs.push(job);
        (self.on_queued)(id, &stage.describe());
        Ok(id)
    }

    fn with_way_on(&self, mut error: Error, left: &[Stage]) -> Error {
        // Such as "AssocMaxSubmitJobLimit" and "QOSMaxSubmitJobPerUserLimit".
        let is_full = error.message().contains("MaxSubmit");
        if self.jobs.is_empty() {
            error = error.with_help("nothing is queued");
        } else {
            let ids: Vec<_> = self.jobs.iter().map(|job| job.id.to_string()).collect();
            let left: Vec<_> = left.iter().map(Stage::describe).collect();
            let cancel = command_for("scancel", &self.jobs);
            let when = if is_full { " once some of your jobs have ended" } else { "" };
            error = error
                .with_help(format!("still queued: job {}; {cancel} would end that", ids.join(", job ")))
                .with_help(format!("not submitted: {}", left.join("; ")))
                .with_help(format!("give the same command again{when}: it submits only what is missing"));
        }
        match left {
            [Stage { work: Work::Report, .. }] if !self.jobs.is_empty() => {
                error.with_help(format!("or, when the jobs have ended: `{}`", self.scripts.report_command()))
            }
            [Stage { tasks, .. }, ..] if is_full && !tasks.is_empty() => error.with_help(format!(
                "each task counts against your limit on submitted jobs, and this array has {}: \
                 give a lower --tasks, or wait until other jobs have ended",
                count(tasks.len(), "task")
            )),
            _ => error,
        }
    }
}
