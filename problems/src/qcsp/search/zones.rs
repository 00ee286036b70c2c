use std::ops::Range;

use gantry_framework::prelude::*;

use super::decoders::Direction;
use super::plan::Plan;
use crate::qcsp::model::{Network, Qcsp, arrival};

/// Cuts the vessel into one zone for each crane, so that all would end at about the same time, and sweeps each zone.
#[plugin("zones", Initializer<Plan>, default)]
pub(crate) struct Zones {
    /// The way of the sweep. With `both`, each start draws one.
    #[param(default = Direction::Both)]
    direction: Direction,
    /// The chance of a start in which each crane draws its own way.
    #[param(default = 0.0, min = 0.0, max = 1.0)]
    mixed: f64,
    /// How far a cut may stray, as a share of a zone's work.
    #[param(default = 0.1, min = 0.0, max = 1.0)]
    noise: f64,
}

impl Initializer<Plan, Qcsp> for Zones {
    fn initialize(&self, problem: &Qcsp, plan: &mut Plan, _: &mut Scratch, rng: &mut Rng) {
        let network = problem.network();
        let signs = self.direction.signs();
        let sign = signs[rng.below(signs.len())];
        // The crane in front reaches a shared bay first, so it takes the bay's first tasks.
        plan.order
            .sort_unstable_by_key(|&task| (problem.bay[task as usize], -sign * i64::from(network.rank[task as usize])));

        let crew = crew(problem);
        let level = common_finish(problem, crew.clone());
        let mut tasks = plan.order.iter().map(|&task| task as usize).peekable();
        let (mut cut, mut done) = (0.0, 0.0);
        for crane in crew.clone() {
            let share = (level - problem.ready[crane] as f64).max(0.0);
            cut += share;
            let is_last = crane + 1 == crew.end;
            let limit = if is_last { f64::INFINITY } else { cut + self.noise * share * (2.0 * rng.unit() - 1.0) };
            while let Some(task) = tasks.next_if(|&task| done + problem.duration[task] as f64 / 2.0 <= limit) {
                done += problem.duration[task] as f64;
                plan.crane[task] = crane as u32;
            }
        }

        // Where much of Φ spans bays, a sweep puts most tasks off, and it is better to follow Φ.
        let spanning =
            problem.precedence.iter().filter(|&&(first, then)| problem.bay[first] != problem.bay[then]).count();
        if spanning > 0 && rng.chance((2.0 * spanning as f64 / problem.tasks() as f64).min(0.6)) {
            sort_by_head(problem, &mut plan.order);
        } else if rng.chance(self.mixed) {
            let own_sign: Vec<i64> = (0..problem.cranes()).map(|_| if rng.chance(0.5) { 1 } else { -1 }).collect();
            order_by_time(problem, network, plan, &own_sign);
        } else {
            super::decoders::sort_for_sweep(problem, network, &plan.crane, sign, &mut plan.order);
        }
    }
}

/// Orders the tasks by the earliest start that Φ allows.
pub(super) fn sort_by_head(problem: &Qcsp, order: &mut [u32]) {
    let (head, rank) = (&problem.heads_and_tails().head, &problem.network().rank);
    order.sort_unstable_by_key(|&task| (head[task as usize], rank[task as usize]));
}

/// The cranes that get a zone: one more than fit along the work, and of such neighbours the first to get there.
fn crew(problem: &Qcsp) -> Range<usize> {
    let (low, high) = problem.bay.iter().fold((i64::MAX, i64::MIN), |(low, high), &bay| (low.min(bay), high.max(bay)));
    let size = problem.cranes().min(((high - low) / (problem.margin + 1)) as usize + 2);
    let crews = (size..=problem.cranes()).map(|end| end - size..end);
    crews
        .min_by_key(|crew| crew.clone().map(|crane| arrival(problem, crane, low, high)).sum::<i64>())
        .unwrap_or(0..size)
}

/// When the crew would end if work could be split at will and travel took no time.
fn common_finish(problem: &Qcsp, crew: Range<usize>) -> f64 {
    let mut ready = problem.ready[crew].to_vec();
    ready.sort_unstable();
    let mut total = problem.duration.iter().sum::<i64>() as f64;
    let finishes = (1..).zip(ready).map(|(cranes, ready)| {
        total += ready as f64;
        total / f64::from(cranes)
    });
    finishes.fold(f64::INFINITY, f64::min)
}

/// Sweeps each zone its own way, and merges the zones by the work done before each task.
fn order_by_time(problem: &Qcsp, network: &Network, plan: &mut Plan, sign: &[i64]) {
    let Plan { crane, order, .. } = plan;
    order.sort_unstable_by_key(|&task| {
        let task = task as usize;
        (sign[crane[task] as usize] * problem.bay[task], network.rank[task])
    });
    let (mut clock, mut start) = (problem.ready.clone(), vec![0; problem.tasks()]);
    for task in order.iter().map(|&task| task as usize) {
        start[task] = clock[crane[task] as usize];
        clock[crane[task] as usize] += problem.duration[task];
    }
    order.sort_unstable_by_key(|&task| (start[task as usize], network.rank[task as usize]));
}
