//! The model's parts put together, for one deadline.

use super::assignment::Assignment;
use super::handovers;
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
    Yes(Sketch),
    /// One in which some tasks are too close in time. The model now has more rules against that.
    Maybe(Sketch),
    NotYet,
    OutOfMemory,
}

/// Each task's crane, and its start in time steps.
pub(crate) struct Sketch {
    pub crane: Vec<usize>,
    pub start: Vec<Time>,
}

impl<'a> Question<'a> {
    /// The `deadline` is in time steps, and `memory` in bytes. The search first tries the cranes of `guess`.
    ///
    /// A large model takes a while to build, so between its parts `goes_on` is asked whether it is still wanted.
    pub fn new(
        problem: &'a Qcsp,
        deadline: Time,
        guess: &[u32],
        memory: usize,
        mut goes_on: impl FnMut() -> bool,
    ) -> Option<Self> {
        let (quay, mut engine) = (Quay::new(problem, deadline), Engine::new(memory));
        let mut next_part = |priority| goes_on().then_some(priority);
        engine.priority = next_part(PATHS)?;
        let paths = Paths::new(&mut engine, &quay);
        engine.priority = next_part(LOADS)?;
        let assignment = Assignment::new(&mut engine, &quay, guess);
        engine.priority = next_part(LOADS)?;
        let workload = Workload::new(&mut engine, &quay, &assignment, &paths);
        handovers::require(&mut engine, &quay, &assignment, &paths);
        engine.priority = next_part(DURATIONS)?;
        let occupancy = Occupancy::new(&mut engine, &quay, &assignment, &workload, &paths);
        engine.priority = next_part(MOMENTS)?;
        let order = Order::new(&mut engine, &quay, &assignment, &paths);
        let visits = Visits::new(&mut engine, &quay, &paths, &occupancy);
        for (task, &start) in order.start.iter().enumerate() {
            engine.priority = next_part(MOMENTS)?;
            visits.hold(&mut engine, &quay, &assignment, task, start);
        }
        Some(Self { quay, engine, assignment, order })
    }

    pub fn deadline(&self) -> Time {
        self.quay.deadline
    }

    /// All that it has taken, its building included.
    pub fn effort(&self) -> u64 {
        self.engine.effort
    }

    /// Goes on for about so much `effort`.
    pub fn pursue(&mut self, effort: u64) -> Answer {
        let Self { quay, engine, assignment, order } = self;
        match engine.solve(engine.effort + effort) {
            Status::Refuted => Answer::No,
            Status::Paused => Answer::NotYet,
            Status::Full => Answer::OutOfMemory,
            Status::Settled => {
                let crane = Vec::from_iter((0..order.start.len()).map(|task| assignment.crane(engine, task)));
                let start = Vec::from_iter(order.start.iter().map(|&start| engine.lower(start)));
                let is_faulty = order.separate_overlaps(engine, quay, assignment, &crane, &start);
                if is_faulty { Answer::Maybe(Sketch { crane, start }) } else { Answer::Yes(Sketch { crane, start }) }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use gantry_framework::prelude::*;

    use super::super::size::Size;
    use super::Question;
    use crate::qcsp::{Qcsp, QcspGenerator};

    #[test]
    fn a_model_is_about_the_size_that_was_expected() {
        for (tasks, bays, cranes, margin) in [(50, 15, 4, 1), (40, 40, 30, 1), (300, 4, 3, 0), (30, 30, 3, 40)] {
            let generator = QcspGenerator::default().with_tasks(tasks).with_bays(bays).with_cranes(cranes);
            let problem = Qcsp::parse(&generator.with_margin(margin).generate(&mut Rng::new(1))).unwrap();
            let question = Question::new(&problem, problem.horizon, &vec![0; tasks], 1 << 30, || true).unwrap();
            let share = question.engine.bytes() as f64 / Size::of(&problem).bytes as f64;
            assert!((0.2..=1.0).contains(&share), "{share} of the estimate with {tasks} tasks");
        }
    }
}
