//! A beam search that builds schedules in the order of time.
//!
//! It assumes nothing of how cranes move, so it finds what short, crowded vessels need: cranes that change bay after
//! every task and wait for each other. Its choices multiply across cranes, so it is of little use on large vessels.
//!
//! # A pass that drops nothing for lack of room is a proof
//!
//! Take any schedule that ends by the target, and add its tasks by start, then end, then Φ. Each then starts no later
//! than it did, since it waits only for what the rules demand and for the start before it. None of these cuts it off:
//!
//! - **Time left.** No later task starts before this one, so the work left must fit into the cranes' time from then on.
//! - **Tails.** A task's successors in Φ, and the least travel between them, come after its end.
//! - **Stretches.** In `margin + 1` bays one task runs at a time, and only once each crane that is there now is free.
//! - **Dominance.** A later start depends only on a node's signature and times, and never rises as those times fall.
//!   So whatever can follow a node can follow one that dominates it.
//!
//! The target may fall during a pass. What was cut off under the higher one is cut off under the lower too.

mod evaluation;
mod stage;
mod tree;

use gantry_framework::prelude::*;

use super::plan::Plan;
use super::zones::Zones;
use crate::qcsp::model::{Qcsp, Time, place};
use evaluation::Evaluator;
use stage::Stage;
use tree::{CraneState, Step, Tree};

/// The tree holds at most this many cranes' states: about 60 MB with the nodes.
const MOST_STATES: usize = 2_000_000;
/// A pass pauses after so many evaluations. With many cranes a single one would take a portfolio's whole budget.
const LONG_STEP: u64 = 50_000;

/// Adds one task after another in the order of their starts, keeping the schedules that waste least time.
///
/// The beam widens on failure, and ends when it has tried everything. It is made for the `any-order` decoder.
#[plugin("timeline", Algorithm<Plan>)]
pub(crate) struct Timeline {
    /// Builds the schedule that the first pass must beat.
    #[param(default = Zones::default())]
    initializer: Plugin<dyn Initializer<Plan>>,
    /// How many partial schedules the first pass keeps at each stage.
    #[param(default = 8, min = 1, max = 1_000_000)]
    width: usize,
    /// How many times wider the beam gets after a failure.
    #[param(default = 2.0, min = 1.0, max = 100.0)]
    growth: f64,
    /// On a vessel with more tasks it does nothing.
    #[param(default = 128, min = 1, max = 128)]
    most_tasks: usize,
    /// If `true`, having tried everything it declares the best schedule optimal, which ends the run.
    proves: Option<bool>,
}

impl Algorithm<Plan, Qcsp> for Timeline {
    fn start<'a>(&'a self, problem: &'a Qcsp, search: &mut Search<Plan>) -> Box<dyn Stepper<Plan> + 'a> {
        let plan = search.spawn(&self.initializer).genome;
        let network = problem.network();
        let tasks = 0..if problem.tasks() <= self.most_tasks { problem.tasks() } else { 0 };
        let set = |tasks: &mut dyn Iterator<Item = usize>| tasks.fold(0_u128, |set, task| set | 1 << task);
        let bound_by = |task| set(&mut network.predecessors(task).chain(network.exclusive_with(task)));
        let reaches_far = |&task: &usize| {
            network
                .successors(task)
                .chain(network.exclusive_with(task))
                .any(|other| problem.bay[other] != problem.bay[task])
        };
        Box::new(Run {
            settings: self,
            problem,
            predecessors: tasks.clone().map(|task| set(&mut network.predecessors(task))).collect(),
            bound_by: tasks.clone().map(bound_by).collect(),
            tree: Tree::new(problem, set(&mut tasks.clone().filter(reaches_far))),
            tail: &problem.heads_and_tails().tail,
            time_step: network.time_step,
            work: problem.duration.iter().sum(),
            evaluator: Evaluator::new(problem),
            stages: vec![Stage::default(); tasks.len() + 1],
            states: Vec::new(),
            plan,
            width: self.width as f64,
            paused: None,
            truncated: false,
            finished: tasks.is_empty(),
        })
    }
}

struct Run<'a> {
    settings: &'a Timeline,
    problem: &'a Qcsp,
    predecessors: Vec<u128>,
    /// Each task's predecessors, and its partners in Ψ.
    bound_by: Vec<u128>,
    tail: &'a [Time],
    time_step: Time,
    work: Time,
    tree: Tree<'a>,
    evaluator: Evaluator<'a>,
    stages: Vec<Stage>,
    states: Vec<CraneState>,
    plan: Plan,
    width: f64,
    paused: Option<Pass>,
    /// Whether this pass has dropped a candidate for lack of room.
    truncated: bool,
    finished: bool,
}

/// A pass that is under way.
#[derive(Clone, Copy)]
struct Pass {
    width: usize,
    next_stage: usize,
}

impl Stepper<Plan> for Run<'_> {
    fn step(&mut self, search: &mut Search<Plan>) {
        let Some(best) = search.best_objective().filter(|_| !self.finished) else { return };
        let (target, pause_at) =
            (self.problem.in_ticks(best) - self.time_step, search.evaluations().saturating_add(LONG_STEP));
        let Pass { width, next_stage } = self.paused.take().unwrap_or_else(|| self.begin_pass(target, search));
        let mut is_found = false;
        for stage in next_stage..self.stages.len() {
            if search.stopped() || search.evaluations() >= pause_at {
                self.paused = Some(Pass { width, next_stage: stage });
                return;
            }
            if let Some(node) = self.work_off(stage, target, width, search) {
                for (position, step) in (0..self.problem.tasks()).rev().zip(self.tree.history(node)) {
                    self.plan.order[position] = step.task.into();
                    self.plan.crane[usize::from(step.task)] = step.crane.into();
                }
                search.settle(&mut self.plan);
                // It may have been offered before a pause, under a target that has since been met.
                (self.truncated, is_found) = (self.truncated || next_stage > 0, true);
                break;
            }
        }
        if self.settings.proves == Some(true) && !is_found && !self.truncated && !search.stopped() {
            search.prove_bound(best);
        }
        if search.best_objective() == Some(best) {
            (self.width, self.finished) = (self.width * self.settings.growth, !self.truncated);
        }
    }

    fn exhausted(&self) -> bool {
        self.finished
    }
}

impl Run<'_> {
    fn all_tasks(&self) -> u128 {
        u128::MAX >> (128 - self.problem.tasks())
    }

    fn begin_pass(&mut self, target: Time, search: &mut Search<Plan>) -> Pass {
        let widest = (MOST_STATES / (self.problem.tasks() * self.problem.cranes().max(3))).max(1);
        let width = widest.min(self.width as usize);
        self.tree.cut_to_root();
        self.truncated = false;
        for stage in &mut self.stages {
            stage.candidates.clear();
            stage.cutoff = None;
        }
        self.expand(0, self.all_tasks(), target, width, search);
        Pass { width, next_stage: 0 }
    }

    /// Expands the best candidates of `stage`, unless one of them is a whole schedule.
    fn work_off(&mut self, stage: usize, target: Time, width: usize, search: &mut Search<Plan>) -> Option<u32> {
        self.tree.forget_signatures();
        // A short task leads to the same stage, which then goes another round, with what room is left.
        let (all, mut room) = (self.all_tasks(), width);
        while !self.stages[stage].candidates.is_empty() {
            let mut batch = std::mem::take(&mut self.stages[stage].candidates);
            batch.sort_by(|one, other| other.0.total_cmp(&one.0));
            room = room.max(width.div_ceil(8));
            for (slack, step) in batch {
                if search.stopped() {
                    return None;
                }
                if room == 0 {
                    (self.truncated, self.stages[stage].cutoff) = (true, Some(slack));
                    break;
                }
                let Some(node) = self.tree.add_child(step) else { continue };
                if self.tree.nodes[node as usize].done == all {
                    return Some(node);
                }
                room -= 1;
                self.expand(node, all, target, width, search);
            }
        }
        None
    }

    /// Offers every task that may come next, on every crane, to its stage.
    fn expand(&mut self, node: u32, all: u128, target: Time, width: usize, search: &mut Search<Plan>) {
        let problem = self.problem;
        let (done, clock) = (self.tree.nodes[node as usize].done, self.tree.nodes[node as usize].step.start);
        self.states.clear();
        self.states.extend_from_slice(self.tree.states(node));
        self.evaluator.work.fill(0);
        let (mut work_left, mut free_tasks, mut tried, mut judged) = (0, 0_u128, 0, 0);
        for task in members(all & !done) {
            self.evaluator.work[self.evaluator.stack_of[task]] += problem.duration[task];
            work_left += problem.duration[task];
            free_tasks |= u128::from(self.predecessors[task] & !done == 0) << task;
        }
        let time_left = |states: &[CraneState], now: Time| {
            states.iter().map(|state| (target - state.free.max(now)).max(0)).sum::<Time>()
        };
        for crane in 0..self.states.len() {
            let own = self.states[crane];
            if time_left(&self.states, own.free.max(clock)) < work_left {
                continue;
            }
            tried += u64::from(free_tasks.count_ones());
            for task in members(free_tasks) {
                let (start, duration) = (self.earliest_start(task, crane).max(clock), problem.duration[task]);
                let slack = time_left(&self.states, start) - work_left;
                if slack < 0 || start + duration + self.tail[task] > target {
                    continue;
                }
                let work_done = (self.work - work_left + duration) as f64 / self.work.max(1) as f64;
                let stage = &mut self.stages[(work_done * problem.tasks() as f64) as usize];
                if stage.cutoff.is_some_and(|cutoff| (slack + self.time_step) as f32 <= cutoff) {
                    continue;
                }
                let step = Step { parent: node, task: task as u8, crane: crane as u8, start };
                self.states[crane] = self.tree.state_after(step);
                self.evaluator.work[self.evaluator.stack_of[task]] -= duration;
                let slack = self.evaluator.slack(&self.states, start, target);
                self.evaluator.work[self.evaluator.stack_of[task]] += duration;
                self.states[crane] = own;
                judged += 1;
                // Noise breaks ties, which are many, so that no crane's variations crowd out the others'.
                let noise = search.rng().unit() * self.time_step as f64;
                if let Some(slack) = slack.map(|slack| (slack as f64 + noise) as f32) {
                    self.truncated |= stage.offer(slack, step, width);
                }
            }
        }
        // Charged so that an evaluation takes about as long as in the other searches, whatever the number of cranes.
        let cranes = self.states.len() as u64;
        search.spend(2 + judged / 2 + (tried + cranes) * cranes / 64);
    }

    #[inline]
    fn earliest_start(&self, task: usize, crane: usize) -> Time {
        let here = place(self.problem, crane, self.problem.bay[task]);
        let waits = self.states.iter().enumerate().map(|(other, state)| {
            let ahead = place(self.problem, other, state.bay.into()) - here;
            if other == crane || if other < crane { ahead > 0 } else { ahead < 0 } {
                state.free + self.problem.travel * ahead.abs()
            } else if self.bound_by[task].checked_shr(state.task).is_some_and(|bits| bits & 1 == 1) {
                state.free
            } else {
                0
            }
        });
        waits.fold(0, Time::max)
    }
}

fn members(mut set: u128) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let task = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(task)
    })
}
