//! The problem's own rules: when each task starts, and which of two that conflict goes first.
//!
//! Most pairs never come into question, so a pair gets its rule only once a sketch has broken it.

use std::collections::BTreeMap;

use super::assignment::Assignment;
use super::paths::Paths;
use super::quay::{Quay, Side};
use crate::qcsp::model::{Time, way_clear};
use crate::qcsp::search::exact::engine::{Engine, Literal, Var};

/// A sketch gives at most this many rules for each task, so that a crowded one does not give those of all pairs.
const RULES_OF_A_SKETCH: usize = 16;

/// Under its conditions, one of two tasks ends at least `time` before the other starts.
#[derive(Clone, Copy)]
struct Separation {
    conditions: [Literal; 2],
    time: Time,
}

impl Separation {
    /// For a pair of Φ or of Ψ, and for bays within the margin, in which tasks conflict on any cranes.
    const ALWAYS: Self = Self { conditions: [Literal::TRUE; 2], time: 0 };

    /// That of two tasks, each as its stop, its number and its crane, if they conflict.
    ///
    /// The one at the higher place is then on the same crane or the left one. On a crane further left its place is
    /// higher still, and on one further right the other's is lower, so the conflict stays and needs no less time.
    fn of(quay: &Quay<'_>, assignment: &Assignment, mut jobs: [(usize, usize, usize); 2]) -> Option<Self> {
        jobs.sort_unstable();
        let [(low, low_task, low_crane), (high, high_task, high_crane)] = jobs;
        let conditions = [
            assignment.on_or_beyond(high_task, high_crane, Side::Left),
            assignment.on_or_beyond(low_task, low_crane, Side::Right),
        ];
        let conflicts = high_crane == low_crane || (high_crane < low_crane && high > low);
        conflicts.then(|| Self { conditions, time: quay.journey(low, high) })
    }
}

pub(super) struct Order {
    pub start: Vec<Var>,
    /// By pair of tasks, the lower number first: it comes first by start, then end, then a rank that follows Φ.
    is_first: BTreeMap<(usize, usize), Literal>,
    /// By crane and two stops: it goes from the one, or beyond, to the other, or beyond.
    goes: BTreeMap<(usize, usize, usize), Literal>,
}

impl Order {
    pub fn new(engine: &mut Engine, quay: &Quay<'_>, assignment: &Assignment, paths: &Paths) -> Self {
        let (problem, tasks) = (quay.problem, 0..quay.problem.tasks());
        let start = tasks.clone().map(|task| engine.quantity(0, quay.deadline - quay.duration(task))).collect();
        let mut order = Self { start, is_first: BTreeMap::new(), goes: BTreeMap::new() };
        for task in tasks {
            for crane in 0..quay.cranes() {
                // A task in conflict with a crane's wait to be ready comes after it, as that wait has no beginning.
                let opening = way_clear(problem, crane, problem.bay[task]).max().unwrap_or(0);
                engine.imply(&[assignment.on(task, crane)], order.start[task].at_least(quay.steps(opening)));
            }
            for next in problem.network().successors(task) {
                order.follow(engine, quay, assignment, paths, [task, next]);
            }
        }
        order
    }

    /// A pair of Φ. If it also conflicts, its cranes are held beyond its first place and then beyond its second.
    fn follow(
        &mut self,
        engine: &mut Engine,
        quay: &Quay<'_>,
        assignment: &Assignment,
        paths: &Paths,
        pair: [usize; 2],
    ) {
        let [task, next] = pair;
        let is_first = if task < next { Literal::TRUE } else { Literal::FALSE };
        self.is_first.insert((task.min(next), task.max(next)), is_first);
        self.put_before(engine, quay, Literal::TRUE, pair, Separation::ALWAYS);
        for crane in 0..quay.cranes() {
            for other in crane.saturating_sub(1)..quay.cranes().min(crane + 2) {
                let (from, to) = (quay.stop_of(crane, task), quay.stop_of(other, next));
                let separation = Separation::of(quay, assignment, [(from, task, crane), (to, next, other)]);
                let Some(separation) = separation.filter(|_| from != to) else { continue };
                self.put_before(engine, quay, Literal::TRUE, pair, separation);
                // Within a bay, `handovers` counts these journeys.
                if quay.problem.bay[task] == quay.problem.bay[next] {
                    continue;
                }
                for mover in crane.min(other)..=crane.max(other) {
                    let goes =
                        *self.goes.entry((mover, from, to)).or_insert_with(|| paths.goes(engine, mover, from, to));
                    engine.imply(&separation.conditions, goes);
                }
            }
        }
    }

    fn put_before(&self, engine: &mut Engine, quay: &Quay<'_>, when: Literal, pair: [usize; 2], by: Separation) {
        let ([first, then], conditions) = (pair, [when, by.conditions[0], by.conditions[1]]);
        engine.require_if(&conditions, self.start[first] + quay.duration(first) + by.time, self.start[then]);
    }

    /// Adds the rules that pairs of tasks break on these cranes and at these starts. Returns whether there were any.
    pub fn separate_overlaps(
        &mut self,
        engine: &mut Engine,
        quay: &Quay<'_>,
        assignment: &Assignment,
        crane: &[usize],
        start: &[Time],
    ) -> bool {
        let (problem, longest_journey) = (quay.problem, quay.journey(0, quay.stops.len() - 1));
        let end = Vec::from_iter((0..crane.len()).map(|task| start[task] + quay.duration(task)));
        let stop = Vec::from_iter((0..crane.len()).map(|task| quay.stop_of(crane[task], task)));
        let too_close =
            |one: usize, other: usize, time| end[one] + time > start[other] && end[other] + time > start[one];
        let mut tasks = Vec::from_iter(0..crane.len());
        tasks.sort_by_key(|&task| start[task]);

        let overlapping = problem.exclusive.iter().filter(|&&(one, other)| too_close(one, other, 0));
        let mut broken = Vec::from_iter(overlapping.map(|&(one, other)| ([one, other], Separation::ALWAYS)));
        let (most, mut looked_at) = (RULES_OF_A_SKETCH * tasks.len(), problem.exclusive.len());
        for (position, &one) in tasks.iter().enumerate() {
            for &other in tasks[position + 1..].iter().take_while(|&&other| start[other] < end[one] + longest_journey) {
                looked_at += 1;
                if !too_close(one, other, quay.journey(stop[one], stop[other])) {
                    continue;
                }
                let is_near = (problem.bay[one] - problem.bay[other]).abs() <= problem.margin;
                let by_cranes = Separation::of(quay, assignment, [one, other].map(|it| (stop[it], it, crane[it])));
                let separations = is_near.then_some(Separation::ALWAYS).into_iter().chain(by_cranes);
                broken.extend(separations.filter(|it| too_close(one, other, it.time)).map(|it| ([one, other], it)));
            }
            if broken.len() >= most {
                break;
            }
        }
        engine.effort += looked_at as u64;
        for &([one, other], separation) in broken.iter().take(most) {
            let [low, high] = [one.min(other), one.max(other)];
            let is_first = *self.is_first.entry((low, high)).or_insert_with(|| engine.flag(start[low] <= start[high]));
            self.put_before(engine, quay, is_first, [low, high], separation);
            self.put_before(engine, quay, !is_first, [high, low], separation);
        }
        !broken.is_empty()
    }
}
