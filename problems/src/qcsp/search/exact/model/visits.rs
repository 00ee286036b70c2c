//! When each crane is first and last in each *region*, which is a stop and all beyond it on one side.

use super::assignment::Assignment;
use super::occupancy::Occupancy;
use super::paths::Paths;
use super::quay::{Quay, Side};
use crate::qcsp::search::exact::engine::{Engine, Literal, Var};

/// For a region that the crane never reaches, both times are 0.
#[derive(Clone, Copy)]
struct Visit {
    happens: Literal,
    first: Var,
    last: Var,
}

pub(super) struct Visits {
    /// By crane, stop and side.
    all: Vec<Vec<[Visit; 2]>>,
}

impl Visits {
    pub fn new(engine: &mut Engine, quay: &Quay<'_>, paths: &Paths, occupancy: &Occupancy) -> Self {
        let mut visit = |crane, stop, side| {
            let first = if paths.starts(crane, stop, side) { Var::ZERO } else { engine.quantity(0, quay.deadline) };
            let last = engine.quantity(0, quay.deadline);
            engine.imply(&[paths.ends(crane, stop, side)], last.at_least(quay.deadline));
            // The time in a region lies between the first and the last moment there.
            engine.require(occupancy.time_from(quay, crane, stop, side), last - first);
            Visit { happens: paths.reaches(crane, stop, side), first, last }
        };
        let mut of_crane =
            |crane| (0..quay.stops.len()).map(|stop| Side::BOTH.map(|it| visit(crane, stop, it))).collect();
        let visits = Self { all: (0..quay.cranes()).map(&mut of_crane).collect() };
        for crane in 0..quay.cranes() {
            for stop in 0..quay.stops.len() {
                Side::BOTH.into_iter().for_each(|side| visits.nest(engine, quay, paths, crane, stop, side));
            }
            quay.gaps().for_each(|gap| visits.cross(engine, quay, paths, occupancy, crane, gap));
        }
        visits
    }

    fn of(&self, crane: usize, stop: usize, side: Side) -> Visit {
        self.all[crane][stop][side as usize]
    }

    /// A crane in a region has its neighbour on that side in it too, and is itself in the next wider region.
    fn nest(&self, engine: &mut Engine, quay: &Quay<'_>, paths: &Paths, crane: usize, stop: usize, side: Side) {
        let Visit { happens, first, last } = self.of(crane, stop, side);
        if let Some(neighbour) = side.next(crane, quay.cranes()).map(|neighbour| self.of(neighbour, stop, side)) {
            engine.require_if(&[happens], neighbour.first, first);
            engine.require(last, neighbour.last);
        }
        let Some(before) = side.opposite().next(stop, quay.stops.len()) else { return };
        let (wider, journey) = (self.of(crane, before, side), quay.journey(before, stop));
        engine.require(last, wider.last);
        // It crosses the gap between the two stops on its way in, and on its way out.
        engine.require_if(&[happens, !paths.ends(crane, stop, side)], last + journey, wider.last);
        if !paths.starts(crane, stop, side) {
            let delay = if before == quay.origin_stop(crane) { quay.delay(crane) } else { 0 };
            engine.require_if(&[happens], wider.first + delay + journey, first);
        }
    }

    /// What few crossings of a gap say about the regions on its two sides.
    fn cross(
        &self,
        engine: &mut Engine,
        quay: &Quay<'_>,
        paths: &Paths,
        occupancy: &Occupancy,
        crane: usize,
        gap: usize,
    ) {
        let (crossings, side) = (paths.crossings(crane, gap), paths.far_side(crane, gap));
        let [near_stop, far_stop] = if side == Side::Right { [gap - 1, gap] } else { [gap, gap - 1] };
        let (near, far) = (self.of(crane, near_stop, side.opposite()), self.of(crane, far_stop, side));
        // With one, it leaves the near side for good.
        engine.require_if(&[far.happens, crossings.at_most(1)], near.last + quay.journey(gap - 1, gap), far.first);
        // With at most two, its time on the far side is in one piece.
        engine.require_if(
            &[crossings.at_most(2)],
            far.last - far.first,
            occupancy.time_from(quay, crane, far_stop, side),
        );
    }

    /// While a task is worked, its crane and all on one side of it are where they would be in its bay, or beyond.
    pub fn hold(&self, engine: &mut Engine, quay: &Quay<'_>, assignment: &Assignment, task: usize, start: Var) {
        for crane in 0..quay.cranes() {
            for side in Side::BOTH {
                let is_pushed = assignment.on_or_beyond(task, crane, side.opposite());
                let visit = self.of(crane, quay.stop_of(crane, task), side);
                engine.imply(&[is_pushed], visit.happens);
                engine.require_if(&[is_pushed], visit.first, start);
                engine.require_if(&[is_pushed], start + quay.duration(task), visit.last);
            }
        }
    }
}
