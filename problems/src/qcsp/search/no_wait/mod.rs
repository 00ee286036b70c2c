//! Annealing on routes that are each timed as if the crane were alone.
//!
//! In a true schedule one change delays a neighbour, which delays the next, so `routes` has to time the whole vessel
//! for a move. Here no crane waits for another. Where routes break a rule they *clash*, which costs a penalty. A move
//! then touches only its own cranes, however large the vessel, and the search can pass through clashes on its way.
//!
//! A clash that persists weighs more and more, as in the breakout method, until it is worth a detour.
//! Routes without a clash are a schedule as they stand. Any others become one in the decoder, by waiting.

mod clashes;
mod moves;
mod route;
mod state;
mod stowage;

use gantry_framework::prelude::*;

use super::plan::Plan;
use super::zones::Zones;
use crate::qcsp::model::{Qcsp, Time};
use state::{Cost, State};

/// Moves for each crane at one temperature and one set of weights. They count as one generation.
const MOVES_IN_A_STEP: usize = 64;
/// A step ends early after so many evaluations, so that costly moves do not take a portfolio's whole budget.
const LONG_STEP: u64 = 100_000;
/// The weights of a crane's excess over the target, and of a clash, at the start and at the end of a cooling.
const EXCESS_WEIGHT: [f64; 2] = [0.7, 2.5];
const CLASH_WEIGHT: [f64; 2] = [0.03, 0.1];
/// The square of the excess weighs so many times as much as the excess, when that is one mean duration.
const SQUARED_EXCESS_WEIGHT: f64 = 8.0;
const LENIENCY_STEP: f64 = 0.01;
const GREATEST_LENIENCY: f64 = 0.7;
/// Decoding costs about a move for each task. So many moves a task lie between two decodings of routes that clash.
const MOVES_BETWEEN_DECODINGS: usize = 20;

/// Anneals routes in which no crane waits for another, with a penalty where they break a rule.
///
/// It is made for the `any-order` decoder, and for large vessels or Φ and Ψ across bays. Each bay keeps the order
/// that its tasks have at the start. Temperatures are in units of a task's mean duration.
#[plugin("no-wait", Algorithm<Plan>)]
pub(crate) struct NoWait {
    /// Builds the start.
    #[param(default = Zones::default())]
    initializer: Plugin<dyn Initializer<Plan>>,
    /// The temperature at the start of a cooling.
    #[param(default = 0.07, above = 0.0, max = 1e6)]
    start_temperature: f64,
    /// The temperature at its end.
    #[param(default = 0.03, above = 0.0, max = 1e6)]
    end_temperature: f64,
    /// Moves in the first cooling.
    #[param(default = 400_000, min = 1)]
    moves: u64,
    /// How many times longer each cooling is than the last.
    #[param(default = 1.5, min = 1.0, max = 100.0)]
    growth: f64,
}

impl Algorithm<Plan, Qcsp> for NoWait {
    fn start<'a>(&'a self, problem: &'a Qcsp, search: &mut Search<Plan>) -> Box<dyn Stepper<Plan> + 'a> {
        let plan = search.spawn(&self.initializer).genome;
        let mean_duration = (problem.duration.iter().sum::<Time>() as f64 / problem.tasks() as f64).max(1.0);
        Box::new(Run {
            settings: self,
            problem,
            state: State::new(problem, &plan, mean_duration),
            plan,
            mean_duration,
            length: self.moves as f64,
            done: 0.0,
            leniency: 0.0,
            moves_since_decoding: 0,
        })
    }
}

struct Run<'a> {
    settings: &'a NoWait,
    problem: &'a Qcsp,
    state: State<'a>,
    plan: Plan,
    mean_duration: f64,
    /// Moves in this cooling, and how many of them are done.
    length: f64,
    done: f64,
    /// Where the target lies between the cranes' usual finishing time, at 0, and the best makespan, at 1.
    leniency: f64,
    moves_since_decoding: usize,
}

impl Stepper<Plan> for Run<'_> {
    fn step(&mut self, search: &mut Search<Plan>) {
        let temperature =
            self.mean_duration * self.by_progress([self.settings.start_temperature, self.settings.end_temperature]);
        let mut best = self.best_makespan(search);
        let (cost, moves) = (self.cost(best), MOVES_IN_A_STEP * self.problem.cranes());
        let pause_at = search.evaluations().saturating_add(LONG_STEP);
        for _ in 0..moves {
            if search.stopped() || search.evaluations() >= pause_at {
                break;
            }
            self.done += 1.0;
            let tolerance = -temperature * f64::from(libm::logf((1.0 - search.rng().unit()) as f32));
            self.moves_since_decoding += 1;
            if self.state.try_move(cost, tolerance, search.rng()) && self.is_worth_decoding(best) {
                self.state.write(&mut self.plan);
                search.settle(&mut self.plan);
                search.spend(self.problem.tasks() as u64 / 2);
                (best, self.moves_since_decoding) = (self.best_makespan(search), 0);
            }
            search.spend(1 + self.state.take_debt());
        }
        // Where Φ leaves no even division of the work, aiming at one would keep the routes clashing for ever.
        let change = if self.state.reweigh() { LENIENCY_STEP } else { -LENIENCY_STEP };
        self.leniency = (self.leniency + change).clamp(0.0, GREATEST_LENIENCY);
        if self.done >= self.length {
            (self.length, self.done) = (self.length * self.settings.growth, 0.0);
        }
    }
}

impl Run<'_> {
    fn by_progress(&self, [first, last]: [f64; 2]) -> f64 {
        first * libm::pow(last / first, self.done / self.length)
    }

    fn best_makespan(&self, search: &Search<Plan>) -> Time {
        search.best_objective().map_or(self.problem.horizon, |best| self.problem.in_ticks(best))
    }

    fn cost(&self, best: Time) -> Cost {
        let usual = self.state.usual_finish();
        let target = (usual + self.leniency * (best as f64 - usual)).ceil() as Time;
        let excess = self.by_progress(EXCESS_WEIGHT);
        Cost {
            target: target.min(best - self.problem.network().time_step),
            excess,
            squared_excess: excess * SQUARED_EXCESS_WEIGHT / self.mean_duration,
            clash: self.mean_duration * self.by_progress(CLASH_WEIGHT),
        }
    }

    fn is_worth_decoding(&mut self, best: Time) -> bool {
        let moves_a_task = self.moves_since_decoding / self.problem.tasks();
        moves_a_task > 0
            && self.state.latest_finish() < best
            && (moves_a_task >= MOVES_BETWEEN_DECODINGS || !self.state.has_clash())
    }
}
