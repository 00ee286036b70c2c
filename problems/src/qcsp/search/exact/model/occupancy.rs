//! How long each crane is on either side of each stop.
//!
//! Whenever a crane is left of a point, so is its left neighbour. So a crane's time left of a point, and its left
//! neighbour's time right of it, never overlap. Propagating that finds the heaviest chain of work and travel that
//! runs left to right through the stops, and passes from each crane to its left neighbour.

use super::assignment::Assignment;
use super::paths::Paths;
use super::quay::{Quay, Side};
use super::workload::Workload;
use crate::qcsp::search::exact::engine::{Engine, Sum, Var};

pub(super) struct Occupancy {
    /// By crane and stop: the time that it spends left of the stop.
    before: Vec<Vec<Var>>,
    /// The same, and at the stop.
    through: Vec<Vec<Var>>,
}

impl Occupancy {
    pub fn new(
        engine: &mut Engine,
        quay: &Quay<'_>,
        assignment: &Assignment,
        workload: &Workload,
        paths: &Paths,
    ) -> Self {
        let mut table = || {
            let mut row = || Vec::from_iter(quay.stops.iter().map(|_| engine.quantity(0, quay.deadline)));
            Vec::from_iter((0..quay.cranes()).map(|_| row()))
        };
        let occupancy = Self { before: table(), through: table() };
        for crane in 0..quay.cranes() {
            occupancy.add_up(engine, quay, assignment, paths, crane);
            occupancy.add_up_without_work(engine, quay, &workload.done[crane], paths, crane);
        }
        // The left neighbour has no less time left of any point.
        for pair in [&occupancy.before, &occupancy.through].into_iter().flat_map(|table| table.windows(2)) {
            pair[1].iter().zip(&pair[0]).for_each(|(&own, &neighbour)| engine.require(own, neighbour));
        }
        let mut first_bays = Vec::from_iter(quay.stacks.iter().flat_map(|it| [it.bay - quay.problem.margin, it.bay]));
        first_bays.sort_unstable();
        first_bays.dedup();
        let last = quay.cranes() - 1;
        let few = (1..=2).flat_map(|more| (more..=last).map(move |right| (right - more, right)));
        for cranes in few.chain((last > 2).then_some((0, last))) {
            first_bays.iter().for_each(|&bay| occupancy.share_stretch(engine, quay, assignment, paths, bay, cranes));
        }
        occupancy
    }

    /// A crane's time is spent at stops and in gaps. At a stop it does its work there, and may wait to be ready.
    fn add_up(&self, engine: &mut Engine, quay: &Quay<'_>, assignment: &Assignment, paths: &Paths, crane: usize) {
        let (before, through) = (&self.before[crane], &self.through[crane]);
        let mut busy = vec![Sum::default(); quay.stops.len()];
        busy[quay.origin_stop(crane)] = quay.delay(crane).into();
        for (stack, load) in quay.stacks.iter().zip(&assignment.load) {
            let busy = &mut busy[quay.stop(crane, stack.bay)];
            *busy = load[crane] + std::mem::take(busy);
        }
        for (stop, busy) in busy.into_iter().enumerate() {
            engine.require(busy + before[stop], through[stop]);
        }
        for gap in quay.gaps() {
            engine.require(paths.time_in(quay, crane, gap..gap + 1) + through[gap - 1], before[gap]);
        }
        engine.require(before[0], 0);
        engine.require(quay.deadline, through[through.len() - 1]);
    }

    /// The same without the work, so that a wait counts against a crane's whole load before that is known bay by bay.
    fn add_up_without_work(&self, engine: &mut Engine, quay: &Quay<'_>, done: &[Var], paths: &Paths, crane: usize) {
        let (mut idle, mut next_gap) = (Var::ZERO, 1);
        for (stack, &done) in quay.stacks.iter().zip(done) {
            let stop = quay.stop(crane, stack.bay);
            let idle_before = std::mem::replace(&mut idle, engine.quantity(0, quay.deadline));
            engine.equate(done + idle, self.through[crane][stop]);
            engine.require(idle_before + paths.time_in(quay, crane, next_gap..stop + 1), idle);
            next_gap = stop + 1;
        }
        let beyond = paths.time_in(quay, crane, next_gap..quay.stops.len());
        engine.require(done[done.len() - 1] + idle + beyond, quay.deadline);
    }

    /// One chain, added up: through the `margin + 1` bays from `bay` on, with each crane from `right` down to `left`.
    ///
    /// Each crane's places there follow on those of the last. The sum has the work of all these cranes in the stretch,
    /// which is known before it is known which of them does what.
    fn share_stretch(
        &self,
        engine: &mut Engine,
        quay: &Quay<'_>,
        assignment: &Assignment,
        paths: &Paths,
        bay: i64,
        (left, right): (usize, usize),
    ) {
        let bays = [bay, bay + quay.problem.margin + 1];
        let [first, end] = bays.map(|bay| quay.stacks.partition_point(|stack| stack.bay < bay));
        let mut busy: Sum = assignment.load_from[first..end].iter().map(|from| from[left] - from[right + 1]).sum();
        let stops_of = |crane| (quay.stop(crane, bays[0])..quay.stop(crane, bays[1])).map(move |stop| (crane, stop));
        let stops = Vec::from_iter((left..=right).rev().flat_map(stops_of));
        for &(crane, _) in stops.iter().filter(|&&(crane, stop)| stop == quay.origin_stop(crane)) {
            busy = busy + quay.delay(crane);
        }
        for pair in stops.windows(2) {
            let [(crane, _), (next, gap)] = [pair[0], pair[1]];
            // The chain may pass to the next crane before the gap or after it, so the greater count holds.
            let crossings =
                if crane == next { paths.crossings(crane, gap) } else { paths.greater_crossings(next, gap) };
            busy = busy + crossings * quay.journey(gap - 1, gap);
        }
        engine.require(busy + self.before[right][stops[0].1], self.through[left][stops[stops.len() - 1].1]);
    }

    /// The time that `crane` spends at `stop` and further to `side`.
    pub fn time_from(&self, quay: &Quay<'_>, crane: usize, stop: usize, side: Side) -> Sum {
        match side {
            Side::Left => self.through[crane][stop].into(),
            Side::Right => Sum::from(quay.deadline) - self.before[crane][stop],
        }
    }
}
