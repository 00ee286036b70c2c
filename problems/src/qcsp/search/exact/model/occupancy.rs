//! How long each crane is on either side of each stop.

use super::assignment::Assignment;
use super::paths::Paths;
use super::quay::{Quay, Side};
use crate::qcsp::search::exact::engine::{Engine, Sum, Var};

pub(super) struct Occupancy {
    /// By crane and stop: the time that it spends left of the stop.
    before: Vec<Vec<Var>>,
    /// The same, and at the stop.
    through: Vec<Vec<Var>>,
}

impl Occupancy {
    pub fn new(engine: &mut Engine, quay: &Quay<'_>, assignment: &Assignment, paths: &Paths) -> Self {
        let mut table = || {
            let mut row = || Vec::from_iter(quay.stops.iter().map(|_| engine.quantity(0, quay.deadline)));
            Vec::from_iter((0..quay.cranes()).map(|_| row()))
        };
        let occupancy = Self { before: table(), through: table() };
        for crane in 0..quay.cranes() {
            occupancy.add_up(engine, quay, assignment, paths, crane);
        }
        for crane in 1..quay.cranes() {
            occupancy.keep_order(engine, crane);
        }
        let mut first_bays = Vec::from_iter(quay.stacks.iter().flat_map(|it| [it.bay - quay.problem.margin, it.bay]));
        first_bays.sort_unstable();
        first_bays.dedup();
        for bay in first_bays {
            let last = quay.cranes() - 1;
            let few = (1..=2).flat_map(|more| (more..=last).map(move |right| (right - more, right)));
            for cranes in few.chain((last > 2).then_some((0, last))) {
                occupancy.share_stretch(engine, quay, assignment, paths, bay, cranes);
            }
        }
        occupancy
    }

    /// A crane's time is spent at stops and in gaps. At a stop it does its work there, and may wait to be ready.
    fn add_up(&self, engine: &mut Engine, quay: &Quay<'_>, assignment: &Assignment, paths: &Paths, crane: usize) {
        let (before, through) = (&self.before[crane], &self.through[crane]);
        let mut busy = vec![Sum::default(); quay.stops.len()];
        busy[quay.origin(crane)] = quay.delay(crane).into();
        for (stack, load) in quay.stacks.iter().zip(&assignment.load) {
            let busy = &mut busy[quay.stop(crane, stack.bay)];
            *busy = load[crane] + std::mem::take(busy);
        }
        for (stop, busy) in busy.into_iter().enumerate() {
            engine.require(busy + before[stop], through[stop]);
        }
        for gap in quay.gaps() {
            engine.require(paths.time_in(quay, crane, gap) + through[gap - 1], before[gap]);
        }
        engine.require(before[0], 0);
        engine.require(quay.deadline, through[through.len() - 1]);
    }

    /// Whenever a crane is left of a point, so is its left neighbour.
    fn keep_order(&self, engine: &mut Engine, crane: usize) {
        for table in [&self.before, &self.through] {
            table[crane].iter().zip(&table[crane - 1]).for_each(|(&own, &neighbour)| engine.require(own, neighbour));
        }
    }

    /// The rules above, added up over the `margin + 1` bays from `bay` on and the cranes from `right` down to `left`.
    fn share_stretch(
        &self,
        engine: &mut Engine,
        quay: &Quay<'_>,
        assignment: &Assignment,
        paths: &Paths,
        bay: i64,
        (left, right): (usize, usize),
    ) {
        let bays = bay..bay + quay.problem.margin + 1;
        let stacks = quay.stacks.iter().zip(&assignment.load_from).filter(|(stack, _)| bays.contains(&stack.bay));
        let mut busy: Sum = stacks.map(|(_, load_from)| load_from[left] - load_from[right + 1]).sum();
        let stops_of = |crane| (quay.stop(crane, bays.start)..quay.stop(crane, bays.end)).map(move |stop| (crane, stop));
        let stops = Vec::from_iter((left..=right).rev().flat_map(stops_of));
        for &(crane, _) in stops.iter().filter(|&&(crane, stop)| stop == quay.origin(crane)) {
            busy = busy + quay.delay(crane);
        }
        for pair in stops.windows(2) {
            let [(crane, _), (next, gap)] = [pair[0], pair[1]];
            let mut crossings = paths.crossings(crane, gap);
            if crane != next {
                // Either crane's time in the gap between their stops may be counted.
                crossings = engine.quantity(0, 4);
                [crane, next].into_iter().for_each(|crane| engine.require(paths.crossings(crane, gap), crossings));
            }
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
