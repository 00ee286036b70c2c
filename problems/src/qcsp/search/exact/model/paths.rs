//! The shape of each crane's path: how often it crosses each gap, and where it ends.

use std::ops::Range;

use super::quay::{Quay, Side};
use crate::qcsp::search::exact::engine::{Engine, Literal, Sum, Var};

/// More crossings than this count as this many.
pub(super) const CROSSINGS_CAP: i64 = 4;

pub(super) struct Paths {
    /// By crane and gap. There is no gap 0.
    crossings: Vec<Vec<Var>>,
    /// By crane and gap: the greater of its count and its right neighbour's.
    greater_crossings: Vec<Vec<Var>>,
    /// By crane and stop: at the deadline the crane is there or further right. A last entry is false.
    ends_from: Vec<Vec<Literal>>,
    origins: Vec<usize>,
}

impl Paths {
    pub fn new(engine: &mut Engine, quay: &Quay<'_>) -> Self {
        let origins = Vec::from_iter((0..quay.cranes()).map(|crane| quay.origin_stop(crane)));
        let mut paths = Self { crossings: Vec::new(), greater_crossings: Vec::new(), ends_from: Vec::new(), origins };
        for _ in 0..quay.cranes() {
            let crossings = quay.gaps().map(|_| engine.choice(0, CROSSINGS_CAP, 0));
            paths.crossings.push([Var::ZERO].into_iter().chain(crossings).collect());
            let ends_from = quay.gaps().map(|_| engine.flag(false));
            paths.ends_from.push([Literal::TRUE].into_iter().chain(ends_from).chain([Literal::FALSE]).collect());
        }
        for pair in paths.crossings.windows(2) {
            let greater = pair[0].iter().zip(&pair[1]).map(|(&own, &neighbour)| {
                let most = engine.quantity(0, CROSSINGS_CAP);
                [own, neighbour].into_iter().for_each(|crossings| engine.require(crossings, most));
                most
            });
            paths.greater_crossings.push(greater.collect());
        }
        for crane in 0..quay.cranes() {
            quay.gaps().for_each(|gap| paths.count_by_end(engine, crane, gap));
            for stop in 0..quay.stops.len() {
                Side::BOTH.into_iter().for_each(|side| paths.keep_order(engine, quay, crane, stop, side));
            }
        }
        paths
    }

    /// A crane ends on the far side of a gap exactly if it crosses an odd number of times.
    fn count_by_end(&self, engine: &mut Engine, crane: usize, gap: usize) {
        let (crossings, ends_right) = (self.crossings(crane, gap), self.ends_from[crane][gap]);
        let is_odd = if self.far_side(crane, gap) == Side::Right { ends_right } else { !ends_right };
        for count in 0..CROSSINGS_CAP {
            let fits = if count % 2 == 1 { is_odd } else { !is_odd };
            engine.imply(&[crossings.at_least(count), crossings.at_most(count)], fits);
        }
    }

    /// To be beyond a stop, a crane passes the stop before, and pushes its neighbour ahead of it.
    fn keep_order(&self, engine: &mut Engine, quay: &Quay<'_>, crane: usize, stop: usize, side: Side) {
        for statement in [Self::reaches, Self::ends] {
            let here = statement(self, crane, stop, side);
            if let Some(before) = side.opposite().next(stop, quay.stops.len()) {
                engine.imply(&[here], statement(self, crane, before, side));
            }
            if let Some(neighbour) = side.next(crane, quay.cranes()) {
                engine.imply(&[here], statement(self, neighbour, stop, side));
            }
        }
    }

    pub fn crossings(&self, crane: usize, gap: usize) -> Var {
        self.crossings[crane][gap]
    }

    /// The greater of the counts of `crane` and its right neighbour.
    pub fn greater_crossings(&self, crane: usize, gap: usize) -> Var {
        self.greater_crossings[crane][gap]
    }

    /// No more than the time that `crane` spends in `gaps`.
    pub fn time_in(&self, quay: &Quay<'_>, crane: usize, gaps: Range<usize>) -> Sum {
        gaps.map(|gap| self.crossings(crane, gap) * quay.journey(gap - 1, gap)).sum()
    }

    /// A new flag: `crane` goes from one stop to another. To cross a gap towards its origin, it has crossed it before.
    pub fn goes(&self, engine: &mut Engine, crane: usize, from: usize, to: usize) -> Literal {
        let (goes, heading) = (engine.flag(false), if from < to { Side::Right } else { Side::Left });
        for gap in from.min(to) + 1..=from.max(to) {
            let least = if self.far_side(crane, gap) == heading { 1 } else { 2 };
            engine.imply(&[goes], self.crossings(crane, gap).at_least(least));
        }
        goes
    }

    /// The side of `gap` on which `crane` does not start.
    pub fn far_side(&self, crane: usize, gap: usize) -> Side {
        if self.origins[crane] < gap { Side::Right } else { Side::Left }
    }

    /// Whether `crane` starts at `stop`, or further to `side`.
    pub fn starts(&self, crane: usize, stop: usize, side: Side) -> bool {
        if side == Side::Left { self.origins[crane] <= stop } else { self.origins[crane] >= stop }
    }

    /// At some time `crane` is at `stop`, or further to `side`.
    pub fn reaches(&self, crane: usize, stop: usize, side: Side) -> Literal {
        if self.starts(crane, stop, side) {
            return Literal::TRUE;
        }
        self.crossings(crane, if side == Side::Left { stop + 1 } else { stop }).at_least(1)
    }

    /// At the deadline `crane` is at `stop`, or further to `side`.
    pub fn ends(&self, crane: usize, stop: usize, side: Side) -> Literal {
        if side == Side::Left { !self.ends_from[crane][stop + 1] } else { self.ends_from[crane][stop] }
    }
}
