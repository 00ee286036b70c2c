//! The vessel as the model sees it: in time steps, and on a line of places.

use std::ops::Range;

use crate::qcsp::model::{Qcsp, Time, place};

/// A way along the quay.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Side {
    Left,
    Right,
}

impl Side {
    pub const BOTH: [Self; 2] = [Self::Left, Self::Right];

    pub fn opposite(self) -> Self {
        Self::BOTH[1 - self as usize]
    }

    /// The next crane or stop on this side of `number`, if it is below `count`.
    pub fn next(self, number: usize, count: usize) -> Option<usize> {
        number.checked_add_signed(2 * self as isize - 1).filter(|&next| next < count)
    }
}

/// The tasks of one bay.
pub(super) struct Stack {
    pub bay: i64,
    pub tasks: Vec<usize>,
    pub work: Time,
}

pub(super) struct Quay<'a> {
    pub problem: &'a Qcsp,
    /// The time by which all tasks must end. It is not negative.
    pub deadline: Time,
    /// From left to right.
    pub stacks: Vec<Stack>,
    /// The places at which some crane starts or could work, from left to right. Gap `k` ends at stop `k`.
    pub stops: Vec<i64>,
    work: Time,
    time_step: Time,
}

impl<'a> Quay<'a> {
    pub fn new(problem: &'a Qcsp, deadline: Time) -> Self {
        let time_step = problem.network().time_step;
        let mut tasks = Vec::from_iter(0..problem.tasks());
        tasks.sort_by_key(|&task| problem.bay[task]);
        let stack = |tasks: &[usize]| Stack {
            bay: problem.bay[tasks[0]],
            tasks: tasks.to_vec(),
            work: tasks.iter().map(|&task| problem.duration[task] / time_step).sum(),
        };
        let stacks = Vec::from_iter(tasks.chunk_by(|&one, &other| problem.bay[one] == problem.bay[other]).map(stack));
        let mut stops = Vec::new();
        for crane in 0..problem.cranes() {
            let bays = stacks.iter().map(|stack| stack.bay).chain([problem.origin[crane]]);
            stops.extend(bays.map(|bay| place(problem, crane, bay)));
        }
        stops.sort_unstable();
        stops.dedup();
        Self { problem, deadline, work: stacks.iter().map(|stack| stack.work).sum(), stacks, stops, time_step }
    }

    pub fn cranes(&self) -> usize {
        self.problem.cranes()
    }

    /// One of the vessel's times, in steps.
    pub fn steps(&self, time: Time) -> Time {
        time / self.time_step
    }

    pub fn duration(&self, task: usize) -> Time {
        self.steps(self.problem.duration[task])
    }

    pub fn work(&self) -> Time {
        self.work
    }

    /// How long `crane` stays at its origin before the deadline, at least.
    pub fn delay(&self, crane: usize) -> Time {
        self.steps(self.problem.ready[crane]).min(self.deadline)
    }

    /// The first stop that is not left of where `crane` is in `bay`.
    pub fn stop(&self, crane: usize, bay: i64) -> usize {
        let place = place(self.problem, crane, bay);
        self.stops.partition_point(|&stop| stop < place)
    }

    pub fn stop_of(&self, crane: usize, task: usize) -> usize {
        self.stop(crane, self.problem.bay[task])
    }

    pub fn origin_stop(&self, crane: usize) -> usize {
        self.stop(crane, self.problem.origin[crane])
    }

    /// The time to go from one stop to another.
    pub fn journey(&self, from: usize, to: usize) -> Time {
        self.steps(self.problem.travel) * (self.stops[to] - self.stops[from]).abs()
    }

    pub fn gaps(&self) -> Range<usize> {
        1..self.stops.len()
    }
}
