//! The model's parts put together, for one deadline.

use super::assignment::Assignment;
use super::occupancy::Occupancy;
use super::order::Order;
use super::paths::Paths;
use super::quay::Quay;
use super::visits::Visits;
use super::workload::Workload;
use crate::qcsp::model::{Qcsp, Time};
use crate::qcsp::search::exact::engine::{Engine, Priority, Status};

/// Paths mostly follow from the tasks' cranes, and deciding them first multiplies the cases.
const PATHS: Priority = Priority { tier: 0, weight: 1.0 / 16.0 };
const LOADS: Priority = Priority { tier: 0, weight: 1.0 };
/// Times change in long cascades, which are spared when the loads alone find a conflict.
const DURATIONS: Priority = Priority { tier: 1, weight: 1.0 };
const MOMENTS: Priority = Priority { tier: 2, weight: 1.0 };

/// Can all tasks end by a deadline?
pub(crate) struct Question<'a> {
    quay: Quay<'a>,
    engine: Engine,
    assignment: Assignment,
    order: Order,
}

pub(crate) enum Answer {
    No,
    /// A schedule that ends by the deadline.
    Yes(Draft),
    /// One in which some tasks conflict. The next will not have those faults.
    Maybe(Draft),
    NotYet,
    OutOfMemory,
}

/// Each task's crane, and its start in time steps.
pub(crate) struct Draft {
    pub crane: Vec<usize>,
    pub start: Vec<Time>,
}

impl<'a> Question<'a> {
    /// The `deadline` is in time steps, and `memory` in bytes. The search first tries the cranes of `guess`.
    pub fn new(problem: &'a Qcsp, deadline: Time, guess: &[u32], memory: usize) -> Self {
        let (quay, mut engine) = (Quay::new(problem, deadline), Engine::new(memory));
        engine.priority = PATHS;
        let paths = Paths::new(&mut engine, &quay);
        engine.priority = LOADS;
        let assignment = Assignment::new(&mut engine, &quay, guess);
        let workload = Workload::new(&mut engine, &quay, &assignment, &paths);
        engine.priority = DURATIONS;
        let occupancy = Occupancy::new(&mut engine, &quay, &assignment, &workload, &paths);
        engine.priority = MOMENTS;
        let order = Order::new(&mut engine, &quay, &assignment, &paths);
        let visits = Visits::new(&mut engine, &quay, &paths, &occupancy);
        for (task, &start) in order.start.iter().enumerate() {
            visits.hold(&mut engine, &quay, &assignment, task, start);
        }
        Self { quay, engine, assignment, order }
    }

    pub fn deadline(&self) -> Time {
        self.quay.deadline
    }

    /// All that it has taken, its building included.
    pub fn work(&self) -> u64 {
        self.engine.work
    }

    /// Goes on for about so much `work`.
    pub fn pursue(&mut self, work: u64) -> Answer {
        let Self { quay, engine, assignment, order } = self;
        match engine.solve(engine.work + work) {
            Status::Refuted => Answer::No,
            Status::Paused => Answer::NotYet,
            Status::Full => Answer::OutOfMemory,
            Status::Settled => {
                let crane = Vec::from_iter((0..order.start.len()).map(|task| assignment.crane(engine, task)));
                let start = Vec::from_iter(order.start.iter().map(|&start| engine.lower(start)));
                let is_faulty = order.part_overlaps(engine, quay, assignment, &crane, &start);
                if is_faulty { Answer::Maybe(Draft { crane, start }) } else { Answer::Yes(Draft { crane, start }) }
            }
        }
    }
}
