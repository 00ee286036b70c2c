//! The instance and its limits.

use super::chains::Chains;
use super::derived::Derived;
use super::network::Network;
use super::schedule::{Schedule, ScheduledTask};
use super::time::Time;

pub(crate) const MOST_TASKS: usize = 10_000;
pub(crate) const MOST_CRANES: usize = 100;
pub(crate) const MOST_BAYS: i64 = 10_000;
pub(crate) const MOST_MARGIN: i64 = 100;
pub(crate) const MOST_PAIRS: usize = 1_000_000;

/// A vessel and its cranes. Tasks and cranes count from 0, cranes from left to right.
///
/// There is at least one task and one crane, Φ has no cycle, and the cranes start far enough apart.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Qcsp {
    pub(crate) duration: Vec<Time>,
    pub(crate) bay: Vec<i64>,
    pub(crate) ready: Vec<Time>,
    pub(crate) origin: Vec<i64>,
    pub(crate) travel: Time,
    pub(crate) margin: i64,
    pub(crate) precedence: Vec<(usize, usize)>,
    pub(crate) exclusive: Vec<(usize, usize)>,
    /// One for each task, or none.
    pub(crate) names: Vec<String>,
    pub(crate) decimals: u32,
    pub(crate) bays: usize,
    pub(crate) horizon: Time,
    pub(crate) chains: Chains,
    pub(crate) derived: Derived,
}

impl Qcsp {
    /// The number of tasks.
    #[inline]
    pub fn tasks(&self) -> usize {
        self.duration.len()
    }

    /// The number of cranes.
    #[inline]
    pub fn cranes(&self) -> usize {
        self.origin.len()
    }

    /// The vessel's length in bays.
    pub fn bays(&self) -> usize {
        self.bays
    }

    /// How long each task takes.
    pub fn durations(&self) -> &[Time] {
        &self.duration
    }

    /// The bay of each task, numbered as in the file.
    pub fn task_bays(&self) -> &[i64] {
        &self.bay
    }

    /// When each crane may leave its first bay.
    pub fn ready_times(&self) -> &[Time] {
        &self.ready
    }

    /// Where each crane starts.
    pub fn first_bays(&self) -> &[i64] {
        &self.origin
    }

    /// The time a crane needs to move one bay.
    pub fn travel(&self) -> Time {
        self.travel
    }

    /// The empty bays that neighbouring cranes keep between them.
    pub fn margin(&self) -> i64 {
        self.margin
    }

    /// Φ: the first task of each pair ends before the second starts. No pair appears twice.
    pub fn precedence(&self) -> &[(usize, usize)] {
        &self.precedence
    }

    /// Ψ: the tasks of each pair do not overlap in time. No pair appears twice.
    pub fn exclusive(&self) -> &[(usize, usize)] {
        &self.exclusive
    }

    /// A task's name, if the file gave names.
    pub fn name(&self, task: usize) -> Option<&str> {
        self.names.get(task).map(String::as_str)
    }

    /// The decimal places of the file's times.
    pub fn decimals(&self) -> u32 {
        self.decimals
    }

    /// A makespan that no schedule exceeds unless it waits for no reason. It is below 10¹⁵.
    pub fn horizon(&self) -> Time {
        self.horizon
    }

    #[inline]
    pub(crate) fn network(&self) -> &Network {
        self.derived.network.get_or_init(|| {
            let times = self.duration.iter().chain(&self.ready).chain([&self.travel]);
            Network::new(&self.bay, &self.precedence, &self.exclusive, times.copied())
        })
    }

    /// A time in the file's unit.
    #[inline]
    pub fn in_units(&self, ticks: Time) -> f64 {
        ticks as f64 / 10_i64.pow(self.decimals) as f64
    }

    /// The inverse of [`Qcsp::in_units`].
    pub(crate) fn in_ticks(&self, units: f64) -> Time {
        (units * 10_i64.pow(self.decimals) as f64).round() as Time
    }

    /// The schedule that gives each task this crane and start. It is not checked.
    ///
    /// # Panics
    /// If a slice has fewer items than there are tasks.
    pub fn schedule(&self, crane: &[usize], start: &[Time]) -> Schedule {
        let row = |task: usize| ScheduledTask {
            task: task + 1,
            name: self.name(task).map(str::to_owned),
            crane: crane[task] + 1,
            start: self.in_units(start[task]),
            end: self.in_units(start[task] + self.duration[task]),
        };
        Schedule { tasks: (0..self.tasks()).map(row).collect() }
    }

    /// What users call a task: its name, safe to print, or its number from 1.
    pub(crate) fn label(&self, task: usize) -> String {
        self.name(task).map_or_else(|| (task + 1).to_string(), printable)
    }
}

/// The place of `bay` for `crane`. In places, cranes may touch but not pass.
#[inline]
pub(crate) fn place(problem: &Qcsp, crane: usize, bay: i64) -> i64 {
    bay - (problem.margin + 1) * crane as i64
}

/// `name` on one line, with what could steer a terminal, reorder text or break XML spelled out.
fn printable(name: &str) -> String {
    let steers = |sign| matches!(sign, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}');
    let spelled =
        |sign: char| if sign.is_control() || steers(sign) { sign.escape_default().to_string() } else { sign.into() };
    name.chars().map(spelled).collect()
}
