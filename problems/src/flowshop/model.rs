//! Jobs and machines, and the timetable that an order of the jobs gives.

use serde::{Deserialize, Serialize};

pub(super) const MOST_JOBS: usize = 100_000;
pub(super) const MOST_MACHINES: usize = 1000;
pub(super) const LONGEST_TIME: u32 = 1_000_000_000;

/// The processing time of each job on each machine. Its methods count both from 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FlowShop {
    pub(super) machines: usize,
    /// Job by job.
    pub(super) times: Vec<u32>,
}

/// The order in which every machine takes the jobs. Each operation starts as early as it can.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Sequence {
    /// Every job once, counted from 1.
    pub order: Vec<usize>,
}

impl Sequence {
    /// These jobs, counted from 1, in this order.
    pub fn new(order: Vec<usize>) -> Self {
        Self { order }
    }
}

/// One job on one machine, both counted from 1.
pub(super) struct Operation {
    pub job: usize,
    pub machine: usize,
    pub start: u64,
    pub end: u64,
}

impl FlowShop {
    /// The number of jobs, which is at least 1.
    pub fn jobs(&self) -> usize {
        self.times.len() / self.machines
    }

    /// The number of machines, which is at least 1.
    pub fn machines(&self) -> usize {
        self.machines
    }

    /// A job's time on each machine.
    #[inline]
    pub fn times(&self, job: usize) -> &[u32] {
        &self.times[job * self.machines..][..self.machines]
    }

    pub(super) fn work(&self, job: usize) -> u64 {
        self.times(job).iter().copied().map(u64::from).sum()
    }

    /// The timetable, machine by machine, so that the last operation ends last.
    pub(super) fn operations(&self, solution: &Sequence) -> impl Iterator<Item = Operation> {
        let (mut job_free, mut machine_free) = (vec![0; self.jobs()], vec![0; self.machines]);
        let pairs = (1..=self.machines).flat_map(|machine| solution.order.iter().map(move |&job| (job, machine)));
        pairs.map(move |(job, machine)| {
            let start = u64::max(job_free[job - 1], machine_free[machine - 1]);
            let end = start + u64::from(self.times(job - 1)[machine - 1]);
            (job_free[job - 1], machine_free[machine - 1]) = (end, end);
            Operation { job, machine, start, end }
        })
    }

    /// The sum of the times at which the jobs leave the last machine.
    pub(super) fn flow_time(&self, solution: &Sequence) -> f64 {
        self.operations(solution).filter(|step| step.machine == self.machines).map(|step| step.end as f64).sum()
    }

    pub(super) fn makespan(&self, solution: &Sequence) -> u64 {
        self.operations(solution).last().map_or(0, |last| last.end)
    }
}
