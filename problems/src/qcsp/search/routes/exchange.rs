//! Handing tasks between neighbouring cranes, several pieces at once.
//!
//! Near the optimum every crane is full to within a few time units, so one piece alone seldom fits.

use gantry_framework::Rng;

use super::dispatch::Guide;
use super::fleet::{CommittedRoute, Fleet, Visit};
use crate::qcsp::model::Time;

pub(super) const MOST_PIECES: usize = 6;

/// The chances that the taker of a piece passes work on, or gives some back. Otherwise the giver gives more.
const PASS_ON: f64 = 0.25;
const GIVE_BACK: f64 = 0.6;
/// The chances that a piece is any one task, or from the end of the visit that does not suit the sweep.
const ONE_TASK: f64 = 0.15;
const OTHER_END: f64 = 0.1;
/// The chance that a piece goes to a random place in the taker's route, and the chances of such places.
const OFF_THE_WAY: f64 = 0.15;
const AT_AN_END: f64 = 0.4;
const INSIDE_A_VISIT: f64 = 0.15;

/// Positions `from..to` of the giver's route, all in one bay.
#[derive(Clone, Copy, Default)]
struct Piece {
    giver: usize,
    taker: usize,
    from: usize,
    to: usize,
    /// The crane's whole visit, so that it may save travel.
    whole: bool,
}

#[derive(Default)]
pub(super) struct Exchange {
    pieces: [Piece; MOST_PIECES],
    count: usize,
}

impl Exchange {
    /// Draws up to `most` pieces that do not overlap. There must be two cranes or more.
    #[inline]
    pub fn draw(&mut self, fleet: &Fleet<'_>, rank: &[u32], most: usize, rng: &mut Rng) {
        let borders = fleet.committed.len() - 1;
        let (mut border, mut rightwards) = (rng.below(borders), rng.chance(0.5));
        self.count = 0;
        for _ in 0..1 + rng.below(most) {
            let (giver, taker) = if rightwards { (border, border + 1) } else { (border + 1, border) };
            if let Some(piece) = draw_piece(fleet, rank, giver, taker, rng)
                && self
                    .pieces()
                    .iter()
                    .all(|other| other.giver != giver || other.to <= piece.from || piece.to <= other.from)
            {
                self.pieces[self.count] = piece;
                self.count += 1;
            }
            let uniform = rng.unit();
            let onward = if rightwards { border + 1 } else { border.wrapping_sub(1) };
            if uniform < PASS_ON && onward < borders {
                border = onward;
            } else if uniform < PASS_ON + GIVE_BACK {
                rightwards = !rightwards;
            }
        }
    }

    fn pieces(&self) -> &[Piece] {
        &self.pieces[..self.count]
    }

    /// How many tasks change crane.
    pub fn tasks(&self) -> usize {
        self.pieces().iter().map(|piece| piece.to - piece.from).sum()
    }

    /// A cheap floor under what the exchange does to the cost without waiting. `None` if there is no piece.
    #[inline]
    pub fn least_change(&self, fleet: &Fleet<'_>, guide: Guide) -> Option<f64> {
        let first = self.pieces().iter().map(|piece| piece.giver.min(piece.taker)).min()?;
        let mut changes = [(0, false); MOST_PIECES + 1];
        let mut last = 0;
        for piece in self.pieces() {
            let work: Time = fleet.committed[piece.giver].work(piece.from..piece.to);
            changes[piece.taker - first].0 += work;
            changes[piece.giver - first].0 -= work;
            changes[piece.giver - first].1 |= piece.whole;
            last = last.max(piece.giver.max(piece.taker));
        }
        let cranes = fleet.committed[first..=last].iter().zip(changes).map(|(route, (work, saves_travel))| {
            let before = if saves_travel { route.work(0..route.tasks.len()) } else { route.unhindered };
            guide.cost_alone(before + work) - guide.cost_alone(route.unhindered)
        });
        Some(cranes.sum())
    }

    /// The giver or the taker of one of the pieces.
    pub fn either_crane(&self, rng: &mut Rng) -> usize {
        let piece = self.pieces[rng.below(self.count)];
        if rng.chance(0.5) { piece.giver } else { piece.taker }
    }

    pub fn apply(&mut self, fleet: &mut Fleet<'_>, rank: &[u32], turns: bool, rng: &mut Rng) {
        let pieces = &mut self.pieces[..self.count];
        // From the back, so that positions stay true.
        pieces.sort_unstable_by_key(|piece| (piece.giver, std::cmp::Reverse(piece.from)));
        for piece in pieces.iter() {
            fleet.edit(piece.giver).drain(piece.from..piece.to);
        }
        for piece in pieces.iter() {
            fleet.edit(piece.taker);
            let Fleet { problem, committed, routes, .. } = fleet;
            let (route, tasks) = (&mut routes[piece.taker], &committed[piece.giver].tasks[piece.from..piece.to]);
            let bay_of = |task: u32| problem.bay[task as usize];
            let bay = bay_of(tasks[0]);
            let anywhere = turns && rng.chance(OFF_THE_WAY);
            if !anywhere && route.iter().any(|&task| bay_of(task) == bay) {
                tasks.iter().for_each(|&task| join_bay(route, task, rank, |other| bay_of(other) == bay));
                continue;
            }
            let position = if anywhere {
                random_gap(route, bay_of, rng)
            } else {
                let heading = common_heading(&committed[piece.taker], &committed[piece.giver], rng);
                gap_on_the_way(route, bay, heading, bay_of)
            };
            route.extend_from_slice(tasks);
            route[position..].rotate_right(tasks.len());
        }
    }
}

#[inline]
fn common_heading(taker: &CommittedRoute, giver: &CommittedRoute, rng: &mut Rng) -> i64 {
    match (taker.heading(), giver.heading()) {
        (0, 0) => 2 * rng.below(2) as i64 - 1,
        (0, heading) | (heading, _) => heading,
    }
}

#[inline]
fn draw_piece(fleet: &Fleet<'_>, rank: &[u32], giver: usize, taker: usize, rng: &mut Rng) -> Option<Piece> {
    let (ours, theirs) = (&fleet.committed[giver], &fleet.committed[taker]);
    let visits = ours.by_bay.len().checked_sub(1)? + 1;
    // Each visit further from the taker is half as likely.
    let depth = rng.bits().trailing_zeros() as usize;
    let depth = if depth < visits { depth } else { rng.below(visits) };
    let Visit { from, to, bay } = ours.by_bay[if taker > giver { visits - 1 - depth } else { depth }];

    let (cut, uniform) = (from + rng.below(to - from), rng.unit());
    let taker_comes_first = match theirs.visits.iter().find(|visit| visit.bay == bay) {
        Some(visit) => rank[theirs.tasks[visit.from] as usize] < rank[ours.tasks[from] as usize],
        None => (taker > giver) == (common_heading(theirs, ours, rng) > 0),
    };
    let (start, end) = if uniform < ONE_TASK {
        (cut, cut + 1)
    } else if taker_comes_first == (uniform < 1.0 - OTHER_END) {
        (from, cut + 1)
    } else {
        (cut, to)
    };
    Some(Piece { giver, taker, from: start, to: end, whole: end - start == to - from })
}

/// Puts `task` among the route's tasks of its bay, in an order that Φ allows.
fn join_bay(route: &mut Vec<u32>, task: u32, rank: &[u32], in_bay: impl Fn(u32) -> bool) {
    let earlier = route.iter().rposition(|&other| in_bay(other) && rank[other as usize] < rank[task as usize]);
    let position = earlier.map(|earlier| earlier + 1).or_else(|| route.iter().position(|&other| in_bay(other)));
    route.insert(position.unwrap_or(route.len()), task);
}

/// Beside the visit nearest to `bay`, on the side that keeps to `heading`.
fn gap_on_the_way(route: &[u32], bay: i64, heading: i64, bay_of: impl Fn(u32) -> i64) -> usize {
    let Some(nearest) = route.iter().map(|&task| bay_of(task)).min_by_key(|other| (other - bay).abs()) else {
        return 0;
    };
    let there = |&task: &u32| bay_of(task) == nearest;
    let gap = if heading * (nearest - bay) > 0 {
        route.iter().position(there)
    } else {
        route.iter().rposition(there).map(|last| last + 1)
    };
    gap.unwrap_or(0)
}

/// Mostly a position between two visits, the ends included; sometimes one inside a visit.
pub(super) fn random_gap(route: &[u32], bay_of: impl Fn(u32) -> i64, rng: &mut Rng) -> usize {
    let uniform = rng.unit();
    if uniform < AT_AN_END {
        return if rng.chance(0.5) { 0 } else { route.len() };
    }
    let mut position = rng.below(route.len() + 1);
    while uniform < 1.0 - INSIDE_A_VISIT
        && (1..route.len()).contains(&position)
        && bay_of(route[position - 1]) == bay_of(route[position])
    {
        position += 1;
    }
    position
}
