//! The routes that are being annealed, and the test of a move.

use std::ops::Range;

use gantry_framework::Rng;

use super::clashes::Clashes;
use super::moves::Draft;
use super::route::{Route, Visit};
use super::stowage::Stowage;
use crate::qcsp::model::{Qcsp, Time};
use crate::qcsp::search::plan::Plan;
use crate::qcsp::search::timetable::Timetable;

/// Visits and link ends that are charged as one evaluation, which makes it cost about what a move of `routes` does.
const STEPS_IN_AN_EVALUATION: usize = 48;

/// What is minimised, in ticks: the cranes' finishing times, plus with these weights their excess and the clashes.
#[derive(Clone, Copy)]
pub(super) struct Cost {
    pub target: Time,
    pub excess: f64,
    pub squared_excess: f64,
    pub clash: f64,
}

impl Cost {
    #[inline]
    fn of_finish(self, finish: Time) -> f64 {
        let excess = (finish - self.target).max(0) as f64;
        finish as f64 + excess * (self.excess + self.squared_excess * excess)
    }
}

pub(super) struct State<'a> {
    problem: &'a Qcsp,
    stowage: Stowage,
    routes: Vec<Route>,
    clashes: Clashes,
    draft: Draft,
    /// The penalty of each crane's clashes, and the `version` for which it holds.
    penalties: Vec<(f32, u64)>,
    /// Rises with each change to the routes or the weights.
    version: u64,
    has_late_cranes: bool,
    /// The visits and link ends handled since they were last paid for.
    steps: usize,
}

impl<'a> State<'a> {
    pub fn new(problem: &'a Qcsp, plan: &Plan, mean_duration: f64) -> Self {
        let mut timetable = Timetable::new(problem);
        timetable.fill(problem, &plan.order, |_, task| plan.crane[task] as usize);
        let stowage = Stowage::new(problem, &timetable.sequence);
        let mut routes = vec![Route::default(); problem.cranes()];
        for task in plan.order.iter().map(|&task| task as usize) {
            let from = stowage.position[task];
            let visit = Visit { from, to: from + 1, bay: problem.bay[task], ..Visit::default() };
            routes[plan.crane[task] as usize].visits.push(visit);
        }
        let has_late_cranes = problem.ready.iter().any(|&ready| ready != problem.ready[0]);
        let mut clashes = Clashes::new(problem, &stowage, mean_duration);
        for (crane, route) in routes.iter_mut().enumerate() {
            let in_one_bay = route.visits.chunk_by_mut(|one, other| one.bay == other.bay);
            in_one_bay.for_each(|visits| visits.sort_unstable_by_key(|visit| visit.from));
            route.time(problem, &stowage, crane, has_late_cranes);
            clashes.note(&stowage, crane, route);
        }
        let (draft, penalties) = (Draft::new(routes.len()), vec![(0.0, 0); routes.len()]);
        Self { problem, stowage, routes, clashes, draft, penalties, version: 1, has_late_cranes, steps: 0 }
    }

    pub fn latest_finish(&self) -> Time {
        self.routes.iter().map(|route| route.finish).max().unwrap_or(0)
    }

    /// The mean finishing time, in which a crane counts by how long it works.
    pub fn usual_finish(&self) -> f64 {
        let spans = self.routes.iter().filter_map(|route| Some((route.visits.first()?.start, route.finish)));
        let (sum, weight) = spans.fold((0.0, 0.0), |(sum, weight), (start, finish)| {
            (sum + (finish - start) as f64 * finish as f64, weight + (finish - start) as f64)
        });
        sum / f64::max(weight, 1.0)
    }

    /// As [`Clashes::reweigh`].
    pub fn reweigh(&mut self) -> bool {
        self.version += 1;
        self.clashes.reweigh(self.problem, &self.stowage, &self.routes)
    }

    /// The evaluations that the work since the last call is worth.
    #[inline]
    pub fn take_debt(&mut self) -> u64 {
        let debt = self.steps / STEPS_IN_AN_EVALUATION;
        self.steps %= STEPS_IN_AN_EVALUATION;
        debt as u64
    }

    pub fn has_clash(&mut self) -> bool {
        (0..self.routes.len()).any(|crane| self.penalty_of(crane) > 0.0)
    }

    /// Draws a move, and makes it unless it raises the cost by more than `tolerance`.
    #[inline]
    pub fn try_move(&mut self, cost: Cost, tolerance: f64, rng: &mut Rng) -> bool {
        self.draft.draw(&self.routes, &self.stowage, cost.target, rng);
        let (cranes, mut allowance) = (self.draft.cranes.clone(), tolerance);
        for crane in cranes.clone() {
            let route = &mut self.draft.routes[crane];
            route.time(self.problem, &self.stowage, crane, self.has_late_cranes);
            allowance -= cost.of_finish(route.finish) - cost.of_finish(self.routes[crane].finish);
            self.steps += 2 * route.visits.len();
        }
        let most_relief: f32 = cranes.clone().map(|crane| self.penalty_of(crane)).sum();
        if allowance + cost.clash * f64::from(most_relief) < 0.0 {
            return false;
        }
        let before =
            if cranes.len() == 1 || most_relief == 0.0 { most_relief } else { self.penalty_among(cranes.clone()) };
        self.swap_draft();
        let is_made = cost.clash * f64::from(self.penalty_among(cranes) - before) <= allowance;
        if is_made {
            self.version += 1
        } else {
            self.swap_draft()
        }
        is_made
    }

    #[inline]
    fn penalty_of(&mut self, crane: usize) -> f32 {
        if self.penalties[crane].1 != self.version {
            self.penalties[crane] = (self.penalty_among(crane..crane + 1), self.version);
        }
        self.penalties[crane].0
    }

    fn penalty_among(&mut self, cranes: Range<usize>) -> f32 {
        let (penalty, steps) = self.clashes.penalty(self.problem, &self.stowage, &self.routes, cranes);
        self.steps += steps;
        penalty
    }

    fn swap_draft(&mut self) {
        for crane in self.draft.cranes.clone() {
            std::mem::swap(&mut self.routes[crane], &mut self.draft.routes[crane]);
            self.clashes.note(&self.stowage, crane, &self.routes[crane]);
        }
    }

    /// The tasks in the order of their starts. The decoder makes cranes wait where they still clash.
    pub fn write(&self, plan: &mut Plan) {
        let mut starts = Vec::with_capacity(self.problem.tasks());
        for (crane, route) in (0..).zip(&self.routes) {
            for visit in &route.visits {
                for position in visit.from..visit.to {
                    let task = self.stowage.task[position];
                    plan.crane[task as usize] = crane;
                    starts.push((visit.start + self.stowage.work(visit.from, position), task));
                }
            }
        }
        starts.sort_by_key(|&(start, _)| start);
        plan.order.iter_mut().zip(starts).for_each(|(place, (_, task))| *place = task);
    }
}
