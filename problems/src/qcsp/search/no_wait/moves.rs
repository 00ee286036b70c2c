//! Random changes to copies of the routes.

use std::ops::Range;

use gantry_framework::Rng;

use super::route::{Route, Visit};
use super::stowage::Stowage;
use crate::qcsp::model::Time;

/// The chances that a move changes a wait, and else that it reorders one route. Otherwise tasks change crane.
const WAIT: f64 = 0.05;
const REORDER: f64 = 0.4;
/// The chance that a change to a wait shortens one, if the route has any.
const SHORTEN_A_WAIT: f64 = 0.8;
/// The chances that reordering reverses some visits, and else that it moves a whole visit rather than a piece.
const REVERSE: f64 = 0.2;
const WHOLE_VISIT: f64 = 0.4;
/// Reordering reaches over so many visits.
const REACH: usize = 12;

const MOST_PIECES: usize = 4;
/// The chances that an overloaded taker hands a piece over in turn, that it goes back, and that it is cut to fit.
const GO_ON: f64 = 0.7;
const GIVE_BACK: f64 = 0.6;
const MADE_TO_FIT: f64 = 0.8;
/// The chances that a piece joins a visit that it continues, and else that it goes beside the nearest visit.
const JOIN: f64 = 0.8;
const ON_THE_WAY: f64 = 0.6;
/// The chance that one of the routes is then reordered too.
const ALSO_REORDER: f64 = 0.15;

/// The routes of some neighbouring cranes, as a move would leave them.
pub(super) struct Draft {
    /// By crane. Only those of `cranes` mean anything.
    pub routes: Vec<Route>,
    pub cranes: Range<usize>,
}

impl Draft {
    pub fn new(cranes: usize) -> Self {
        Self { routes: vec![Route::default(); cranes], cranes: 0..0 }
    }

    /// Draws a move. Its routes still have to be timed.
    #[inline]
    pub fn draw(&mut self, routes: &[Route], stowage: &Stowage, target: Time, rng: &mut Rng) {
        let crane = rng.below(routes.len());
        self.routes[crane].copy_from(&routes[crane]);
        self.cranes = crane..crane + 1;
        if rng.chance(WAIT) {
            return self.change_a_wait(crane, rng);
        }
        if routes.len() == 1 || rng.chance(REORDER) {
            return self.reorder(crane, rng);
        }
        let (mut giver, mut rightwards) = (crane, rng.chance(0.5));
        for piece in 0..MOST_PIECES {
            rightwards = giver == 0 || (rightwards && giver + 1 < routes.len());
            let taker = if rightwards { giver + 1 } else { giver - 1 };
            if !self.cranes.contains(&taker) {
                self.routes[taker].copy_from(&routes[taker]);
                self.cranes = self.cranes.start.min(taker)..self.cranes.end.max(taker + 1);
            }
            // A crane that was just given work passes on about as much as it has no time for.
            let wanted = (piece > 0 && rng.chance(MADE_TO_FIT)).then(|| self.routes[giver].finish - target);
            self.hand_over(giver, taker, wanted, stowage, rng);
            if self.routes[taker].finish <= target || !rng.chance(GO_ON) {
                break;
            }
            (giver, rightwards) = (taker, rightwards != rng.chance(GIVE_BACK));
        }
        if rng.chance(ALSO_REORDER) {
            self.reorder(self.cranes.start + rng.below(self.cranes.len()), rng);
        }
    }

    #[inline]
    fn hand_over(&mut self, giver: usize, taker: usize, wanted: Option<Time>, stowage: &Stowage, rng: &mut Rng) {
        let Ok([ours, theirs]) = self.routes.get_disjoint_mut([giver, taker]) else { return };
        // Each bay further from the taker is half as likely.
        let depth = i64::from(rng.bits().trailing_zeros());
        let goal = if taker > giver { ours.highest_bay - depth } else { ours.lowest_bay + depth };
        let Some(index) = nearest(&ours.visits, goal, rng) else { return };
        let Visit { from, to, bay, .. } = ours.visits[index];
        let adjoins = |at_front: bool| {
            theirs
                .visits
                .iter()
                .position(|other| other.bay == bay && if at_front { other.to == from } else { other.from == to })
        };
        let (mut at_front, may_join) = (rng.chance(0.5), rng.chance(JOIN));
        let mut joined = None;
        if may_join {
            joined = adjoins(at_front).or_else(|| {
                at_front = !at_front;
                adjoins(at_front)
            });
        }
        let cut = match wanted {
            Some(work) if at_front => nearest_cut(stowage, from + 1, to, stowage.work_before[from] + work),
            Some(work) => nearest_cut(stowage, from, to - 1, stowage.work_before[to] - work),
            None => random_cut(from, to, at_front, rng),
        };
        let piece = split_off(&mut ours.visits[index], cut, at_front);
        let gap = match joined {
            Some(other) => other + usize::from(at_front),
            None if rng.chance(ON_THE_WAY) => nearest(&theirs.visits, bay, rng).map_or(0, |near| near + rng.below(2)),
            None => rng.below(theirs.visits.len() + 1),
        };
        theirs.visits.insert(gap, piece);
        let work = stowage.work(piece.from, piece.to);
        (ours.finish, theirs.finish) = (ours.finish - work, theirs.finish + work);
    }

    /// Some schedules need a crane to stand idle, so a visit can be given a time before which it does not start.
    fn change_a_wait(&mut self, crane: usize, rng: &mut Rng) {
        let visits = &mut self.routes[crane].visits;
        if visits.is_empty() {
            return;
        }
        let drawn = rng.below(visits.len());
        let waiting = (drawn..visits.len()).chain(0..drawn).find(|&index| visits[index].not_before > 0);
        let waiting = waiting.filter(|_| rng.chance(SHORTEN_A_WAIT));
        let visit = &mut visits[waiting.unwrap_or(drawn)];
        let change = 1 + (rng.unit() * ((visit.end - visit.start) >> rng.below(6)) as f64) as Time;
        visit.not_before = if waiting.is_some() { visit.start - change } else { visit.start + change };
    }

    #[inline]
    fn reorder(&mut self, crane: usize, rng: &mut Rng) {
        let visits = &mut self.routes[crane].visits;
        if visits.len() < 2 {
            return;
        }
        let index = rng.below(visits.len());
        let reach = index.saturating_sub(REACH)..visits.len().min(index + REACH);
        if rng.chance(REVERSE) {
            let other = reach.start + rng.below(reach.len());
            return reverse(&mut visits[index.min(other)..=index.max(other)]);
        }
        let Visit { from, to, bay, .. } = visits[index];
        if from == to {
            return;
        }
        let gap = reach.start + rng.below(reach.len() + 1);
        // What moves to an earlier time is the visit's beginning, and to a later one its end.
        let at_front = gap <= index;
        let cut = if rng.chance(WHOLE_VISIT) {
            if at_front { to } else { from }
        } else {
            random_cut(from, to, at_front, rng)
        };
        let piece = split_off(&mut visits[index], cut, at_front);
        // It cannot pass another visit to its bay, and joins that instead.
        let gap = match at_front {
            true => (gap..index).rfind(|&other| visits[other].bay == bay).map_or(gap, |other| other + 1),
            false => (index + 1..gap).find(|&other| visits[other].bay == bay).unwrap_or(gap),
        };
        visits.insert(gap, piece);
    }
}

/// One of the visits that are nearest to `bay`.
#[inline]
fn nearest(visits: &[Visit], bay: i64, rng: &mut Rng) -> Option<usize> {
    let scramble = rng.bits() as u32 | 1;
    // Distance, a random number and the index in one word, so that the least is found without a branch.
    let key = |(index, visit): (usize, &Visit)| {
        let draw = scramble.wrapping_mul(index as u32 + 1) >> 24;
        (visit.bay - bay).unsigned_abs().min(1 << 20) << 40 | u64::from(draw) << 32 | index as u64
    };
    visits.iter().enumerate().filter(|(_, visit)| visit.from < visit.to).map(key).min().map(|key| key as u32 as usize)
}

/// Small pieces are the likelier, as they fit more often.
#[inline]
fn random_cut(from: usize, to: usize, at_front: bool, rng: &mut Rng) -> usize {
    let most = if rng.chance(0.5) { to - from } else { (to - from).min(3) };
    let size = 1 + rng.below(most);
    if at_front { from + size } else { to - size }
}

/// The position from `first` to `last` whose work before it is nearest to `work`.
#[inline]
fn nearest_cut(stowage: &Stowage, first: usize, last: usize, work: Time) -> usize {
    let above = first + stowage.work_before[first..last].partition_point(|&before| before < work);
    let is_below_nearer = above > first && work - stowage.work_before[above - 1] < stowage.work_before[above] - work;
    above - usize::from(is_below_nearer)
}

/// Takes what lies before `cut`, or what lies from there on. That may leave the visit empty.
#[inline]
fn split_off(visit: &mut Visit, cut: usize, at_front: bool) -> Visit {
    let (front, back) = (Visit { to: cut, ..*visit }, Visit { from: cut, ..*visit });
    *visit = if at_front { back } else { front };
    Visit { not_before: 0, ..if at_front { front } else { back } }
}

/// Reverses the order of the bays, and keeps the order within each.
fn reverse(visits: &mut [Visit]) {
    visits.reverse();
    for later in 1..visits.len() {
        for earlier in 0..later {
            if visits[earlier].bay == visits[later].bay && visits[earlier].from > visits[later].from {
                visits.swap(earlier, later);
            }
        }
    }
}
