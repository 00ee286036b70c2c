mod assignment;
mod capacity;
mod occupancy;
mod order;
mod paths;
mod quay;
mod visits;

use super::engine::{Engine, Status};
use crate::qcsp::model::{Qcsp, Time};
use assignment::Assignment;
use occupancy::Occupancy;
use order::Order;
use paths::Paths;
use quay::Quay;
use visits::Visits;

pub(crate) enum Answer {
    No,
    Draft { crane: Vec<usize>, start: Vec<Time>, is_schedule: bool },
    Open,
    Full,
}

pub(crate) struct Question<'a> {
    quay: Quay<'a>,
    pub engine: Engine,
    assignment: Assignment,
    order: Order,
}

impl<'a> Question<'a> {
    pub fn new(problem: &'a Qcsp, deadline: Time, guess: &[u32], capacity: usize) -> Self {
        let (quay, mut engine) = (Quay::new(problem, deadline), Engine::new(capacity));
        let paths = Paths::new(&mut engine, &quay);
        let assignment = Assignment::new(&mut engine, &quay, guess);
        capacity::require(&mut engine, &quay, &assignment, &paths);
        let occupancy = Occupancy::new(&mut engine, &quay, &assignment, &paths);
        let visits = Visits::new(&mut engine, &quay, &paths, &occupancy);
        let order = Order::new(&mut engine, &quay, &assignment, &paths);
        for (task, &start) in order.start.iter().enumerate() {
            visits.hold(&mut engine, &quay, &assignment, task, start);
        }
        Self { quay, engine, assignment, order }
    }

    pub fn ask(&mut self, until: u64) -> Answer {
        match self.engine.solve(until) {
            Status::Refuted => Answer::No,
            Status::Paused => Answer::Open,
            Status::Full => Answer::Full,
            Status::Settled => {
                let crane = Vec::from_iter((0..self.order.start.len()).map(|task| self.assignment.crane(&self.engine, task)));
                let start = Vec::from_iter(self.order.start.iter().map(|&start| self.engine.lower(start)));
                let is_schedule = !self.order.separate(&mut self.engine, &self.quay, &self.assignment, &crane, &start);
                Answer::Draft { crane, start, is_schedule }
            }
        }
    }
}
