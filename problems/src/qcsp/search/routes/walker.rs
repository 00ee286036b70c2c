use gantry_framework::prelude::*;

use super::dispatch::{Dispatcher, Guide};
use super::exchange::Exchange;
use super::fleet::Fleet;
use super::holds;
use super::reorder::reorder;
use super::settings::Routes;
use crate::qcsp::model::{Qcsp, Time};
use crate::qcsp::search::plan::Plan;
use crate::qcsp::search::timetable::Timetable;

/// Timing costs visits × cranes. Each so many are charged extra, or the walk would crowd out the rest of a portfolio.
const LARGE_TIMING: usize = 1024;
const LARGE_TIMING_COST: u64 = 16;
/// As much again is charged for so many tasks in a timing, tasks of routes that pieces join, and looks at Φ and Ψ.
const MANY_TASKS_TIMED: usize = 512;
const MANY_TASKS_PASSED: usize = 4096;
const MANY_LOOK_UPS: usize = 128;
/// A greater debt is paid off in steps without a move. A portfolio cannot interrupt a batch of steps, so this keeps
/// a batch short however large the vessel.
const GREATEST_INSTALMENT: u64 = 512;

pub(super) struct Walker<'a> {
    settings: &'a Routes,
    problem: &'a Qcsp,
    fleet: Fleet<'a>,
    dispatcher: Dispatcher<'a>,
    exchange: Exchange,
    timetable: Timetable,
    guide: Guide,
    /// The best objective that `guide` was aimed at.
    best: Option<f64>,
    /// The current routes' times: each task's end and each crane's.
    end: Vec<Time>,
    finish: Vec<Time>,
    /// The current cost in ticks, and what it would be if no crane waited.
    cost: f64,
    unhindered_cost: f64,
    /// The tasks that wait for another by the search's choice.
    held: Vec<u32>,
    ticks_in_a_unit: f64,
    /// Evaluations still to pay for timing routes.
    timing_debt: u64,
}

impl<'a> Walker<'a> {
    pub fn new(settings: &'a Routes, problem: &'a Qcsp) -> Self {
        Self {
            settings,
            problem,
            fleet: Fleet::new(problem),
            dispatcher: Dispatcher::new(problem),
            exchange: Exchange::default(),
            timetable: Timetable::new(problem),
            guide: Guide { target: 0, finish_weight: settings.finish_weight, travel_weight: settings.travel_weight },
            best: None,
            end: vec![0; problem.tasks() + 1],
            finish: vec![0; problem.cranes()],
            cost: 0.0,
            unhindered_cost: 0.0,
            held: Vec::with_capacity(problem.tasks()),
            timing_debt: 0,
            ticks_in_a_unit: problem.in_ticks(1.0) as f64,
        }
    }

    fn aim(&mut self, best: Option<f64>) {
        self.best = best;
        self.guide.target = self.problem.in_ticks(best.unwrap_or(0.0)) - self.dispatcher.network.time_step;
        self.price();
    }

    fn price(&mut self) {
        self.unhindered_cost = self.cost_alone();
        self.cost = self.unhindered_cost + self.cost_of_waits(self.finish.iter().copied());
    }

    fn cost_alone(&self) -> f64 {
        self.fleet.unhindered.iter().map(|&finish| self.guide.cost_alone(finish)).sum()
    }

    fn cost_of_waits(&self, finishes: impl Iterator<Item = Time>) -> f64 {
        finishes
            .zip(&self.fleet.unhindered)
            .map(|(finish, &alone)| self.guide.cost(finish) - self.guide.cost(alone))
            .sum()
    }

    /// Whether the edited routes cost no more than `limit`. If so, the dispatcher holds their times.
    fn within(&mut self, limit: f64) -> bool {
        self.fleet.measure();
        let allowance = limit - self.cost_alone();
        let Self { fleet, dispatcher, guide, .. } = self;
        let mut passes = |cranes: std::ops::Range<usize>| {
            dispatcher
                .run(cranes.start, &fleet.routes[cranes.clone()], &fleet.unhindered[cranes], *guide, allowance)
                .is_some()
        };
        let (all, edited) = (0..fleet.routes.len(), fleet.edited.clone());
        let worth_a_preview = edited.len() > 1 && 2 * edited.len() <= all.len();
        if allowance < 0.0 {
            return false;
        }
        let passed = (!worth_a_preview || passes(edited)) && passes(all);
        let timings = self.dispatcher.log.len() * self.problem.cranes() / LARGE_TIMING
            + self.problem.tasks() / MANY_TASKS_TIMED
            + self.dispatcher.look_ups / MANY_LOOK_UPS;
        self.timing_debt += timings as u64 * LARGE_TIMING_COST;
        passed
    }

    /// Makes the routes that were just timed the current ones.
    fn accept(&mut self, current: &mut Individual<Plan>, search: &mut Search<Plan>) {
        for crane in self.fleet.edited.clone() {
            self.fleet.routes[crane].iter().for_each(|&task| current.genome.crane[task as usize] = crane as u32);
        }
        self.fleet.commit();
        std::mem::swap(&mut self.end, &mut self.dispatcher.end);
        // `finish` serves as each crane's place in its route while the order is written.
        self.finish.fill(0);
        let mut written = 0;
        for &(crane, visit_end) in &self.dispatcher.log {
            let from = std::mem::replace(&mut self.finish[crane as usize], visit_end.into());
            let tasks = &self.fleet.routes[crane as usize][from as usize..visit_end as usize];
            current.genome.order[written..written + tasks.len()].copy_from_slice(tasks);
            written += tasks.len();
        }
        self.finish.iter_mut().enumerate().for_each(|(crane, finish)| *finish = self.dispatcher.finish(crane));
        self.price();
        if self.finish.iter().all(|&finish| finish <= self.guide.target) {
            search.settle(&mut current.genome);
            self.aim(search.best_objective());
        }
        self.show_cost(current);
    }

    fn show_cost(&self, current: &mut Individual<Plan>) {
        current.fitness = Fitness::new(self.cost / self.ticks_in_a_unit).unwrap_or(Fitness::WORST);
    }

    /// Edits the routes at random. Returns false, with no edit, if the loads alone rule the move out.
    #[inline]
    fn propose(&mut self, limit: f64, rng: &mut Rng) -> bool {
        let (cranes, rank, turns) = (self.problem.cranes(), &self.dispatcher.network.rank, self.settings.turns);
        if cranes == 1 || rng.chance(turns) {
            reorder(&mut self.fleet, rng.below(cranes), rng);
            return true;
        }
        self.exchange.draw(&self.fleet, rank, self.settings.pieces, rng);
        if self
            .exchange
            .least_change(&self.fleet, self.guide)
            .is_none_or(|change| self.unhindered_cost + change > limit)
        {
            return false;
        }
        self.exchange.apply(&mut self.fleet, rank, turns > 0.0, rng);
        let passed = self.exchange.tasks() * self.problem.tasks() / cranes;
        self.timing_debt += (passed / MANY_TASKS_PASSED) as u64 * LARGE_TIMING_COST;
        if rng.chance(turns) {
            reorder(&mut self.fleet, self.exchange.either_crane(rng), rng);
        }
        true
    }

    fn change_a_hold(&mut self, current: &mut Individual<Plan>, limit: f64, search: &mut Search<Plan>) {
        let (no_task, rng) = (self.dispatcher.no_task(), search.rng());
        let change = if !self.held.is_empty() && rng.chance(0.7) {
            Some((self.held[rng.below(self.held.len())], no_task))
        } else {
            holds::draw(self.problem, &self.fleet.routes, &current.genome.crane, &self.end, rng)
        };
        let Some((task, other)) = change else { return };
        let before = std::mem::replace(self.dispatcher.hold(task), other);
        // A hold that changes nothing would only hinder later moves.
        if self.within(limit) && (other == no_task || self.dispatcher.end != self.end) {
            self.held.retain(|&held| held != task);
            self.held.extend((other != no_task).then_some(task));
            self.accept(current, search);
        } else {
            *self.dispatcher.hold(task) = before;
        }
    }
}

impl Walk<Plan> for Walker<'_> {
    fn enter(&mut self, current: &mut Individual<Plan>, search: &mut Search<Plan>) {
        let plan = &current.genome;
        self.timetable.fill(self.problem, &plan.order, |_, task| plan.crane[task] as usize);
        (0..self.problem.cranes()).for_each(|crane| self.fleet.edit(crane).clear());
        self.timetable
            .sequence
            .iter()
            .for_each(|&task| self.fleet.routes[plan.crane[task as usize] as usize].push(task));
        let no_task = self.dispatcher.no_task();
        self.held.drain(..).for_each(|task| *self.dispatcher.hold(task) = no_task);

        self.aim(search.best_objective());
        self.fleet.measure();
        let as_given = self.cost_alone() + self.cost_of_waits(self.timetable.finishes());
        if !self.within(as_given * (1.0 + 1e-12)) {
            if self.settings.waits > 0.0 {
                for (task, other) in holds::of_timetable(self.problem, &self.timetable) {
                    *self.dispatcher.hold(task) = other;
                    self.held.push(task);
                }
            }
            // Routes and holds follow the timetable's sequence, so they cannot wait for each other.
            self.within(f64::INFINITY);
        }
        self.accept(current, search);
    }

    fn step(&mut self, current: &mut Individual<Plan>, tolerance: f64, search: &mut Search<Plan>) {
        let instalment = self.timing_debt.min(GREATEST_INSTALMENT);
        search.spend(1 + instalment);
        self.timing_debt -= instalment;
        if self.timing_debt > 0 {
            return;
        }
        if search.best_objective() != self.best {
            self.aim(search.best_objective());
            self.show_cost(current);
        }
        let limit = self.cost + tolerance * self.ticks_in_a_unit + 1e-9;
        if search.rng().chance(self.settings.waits) {
            return self.change_a_hold(current, limit, search);
        }
        if self.propose(limit, search.rng()) {
            if !self.fleet.unchanged() && self.within(limit) { self.accept(current, search) } else { self.fleet.undo() }
        }
    }

    fn typical_change(&self) -> Option<f64> {
        Some(self.problem.in_units(self.problem.duration.iter().sum()) / self.problem.tasks() as f64)
    }
}
