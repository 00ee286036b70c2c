//! By how much routes break the rules if no crane waits.

use std::ops::Range;

use super::route::Route;
use super::stowage::{Role, Stowage};
use crate::qcsp::model::{Qcsp, Time};

/// Cranes further apart seldom meet unless those between them do.
const NEIGHBOURS_HEEDED: usize = 4;
/// What a weight is multiplied by while its clash is there, and while it is not.
const WEIGHT_GROWTH: f32 = 1.1;
const WEIGHT_DECAY: f32 = 0.995;
const GREATEST_WEIGHT: f32 = 1000.0;
/// A clash that weighs more has withstood many attempts.
const STUBBORN_WEIGHT: f32 = 100.0;

/// When something happens, and on which crane.
#[derive(Clone, Copy, Default)]
struct Event {
    time: Time,
    crane: usize,
}

pub(super) struct Clashes {
    /// The start of the visit that begins at a position, and the end of the one that stops short of it.
    visit_start: Vec<Event>,
    visit_end: Vec<Event>,
    /// Whether a position is the first of its bay, or the one after the last.
    is_between_bays: Vec<bool>,
    /// When the task of each link end starts.
    link_start: Vec<Event>,
    /// One for each link, at the lower of its ends, and after those one for each bay.
    weights: Vec<f32>,
    /// By position, the place in `weights` of its bay.
    weight_of_bay: Vec<usize>,
    per_tick: f32,
}

impl Clashes {
    pub fn new(problem: &Qcsp, stowage: &Stowage, mean_duration: f64) -> Self {
        let bay_at = |position: usize| stowage.task.get(position).map(|&task| problem.bay[task as usize]);
        let events = vec![Event::default(); problem.tasks() + 1];
        let (mut last, mut weight_of_bay) = (stowage.link_ends.len(), Vec::new());
        for position in 0..problem.tasks() {
            last += usize::from(position > 0 && bay_at(position - 1) != bay_at(position));
            weight_of_bay.push(last);
        }
        Self {
            visit_start: events.clone(),
            visit_end: events,
            is_between_bays: (0..=problem.tasks()).map(|at| bay_at(at.wrapping_sub(1)) != bay_at(at)).collect(),
            link_start: vec![Event::default(); stowage.link_ends.len()],
            per_tick: 1.0 / mean_duration as f32,
            weights: vec![1.0; last + 1],
            weight_of_bay,
        }
    }

    /// Takes note of a route's times.
    #[inline]
    pub fn note(&mut self, stowage: &Stowage, crane: usize, route: &Route) {
        for visit in &route.visits {
            self.visit_start[visit.from] = Event { time: visit.start, crane };
            self.visit_end[visit.to] = Event { time: visit.end, crane };
            for end in stowage.link_ends_before[visit.from]..stowage.link_ends_before[visit.to] {
                let time = visit.start + stowage.work(visit.from, stowage.link_ends[end].position);
                self.link_start[end] = Event { time, crane };
            }
        }
    }

    /// The penalty for all clashes in which one of `cranes` has a part, and the steps that it took to find them.
    ///
    /// Every route must have been noted.
    #[inline]
    pub fn penalty(&self, problem: &Qcsp, stowage: &Stowage, routes: &[Route], cranes: Range<usize>) -> (f32, usize) {
        let mut total = 0.0;
        let steps = self.each(problem, stowage, routes, cranes, |weight, size| total += self.weights[weight] * size);
        (total, steps)
    }

    /// Makes the clashes that are there weigh more and the others less. Says whether a stubborn one is there.
    pub fn reweigh(&mut self, problem: &Qcsp, stowage: &Stowage, routes: &[Route]) -> bool {
        let mut is_clashing = vec![false; self.weights.len()];
        self.each(problem, stowage, routes, 0..routes.len(), |weight, _| is_clashing[weight] = true);
        for (weight, &is_clashing) in self.weights.iter_mut().zip(&is_clashing) {
            *weight = (*weight * if is_clashing { WEIGHT_GROWTH } else { WEIGHT_DECAY }).clamp(1.0, GREATEST_WEIGHT);
        }
        self.weights.iter().zip(is_clashing).any(|(&weight, is_clashing)| is_clashing && weight > STUBBORN_WEIGHT)
    }

    /// Reports each clash's place in `weights`, and its size: 1, plus its length in mean durations.
    #[inline]
    fn each(
        &self,
        problem: &Qcsp,
        stowage: &Stowage,
        routes: &[Route],
        cranes: Range<usize>,
        mut report: impl FnMut(usize, f32),
    ) -> usize {
        let mut steps = 0;
        let mut add = |weight: usize, overlap: Time, other_crane: usize| {
            if overlap > 0 {
                // A clash among `cranes` is met from both sides.
                let share = if cranes.contains(&other_crane) { 0.5 } else { 1.0 };
                report(weight, share * (1.0 + overlap as f32 * self.per_tick));
            }
        };
        for crane in cranes.clone() {
            let route = &routes[crane];
            for visit in &route.visits {
                if !self.is_between_bays[visit.from] {
                    let earlier = self.visit_end[visit.from];
                    add(self.weight_of_bay[visit.from], earlier.time - visit.start, earlier.crane);
                }
                if !self.is_between_bays[visit.to] {
                    let later = self.visit_start[visit.to];
                    add(self.weight_of_bay[visit.from], visit.end - later.time, later.crane);
                }
                let link_ends = stowage.link_ends_before[visit.from]..stowage.link_ends_before[visit.to];
                steps += 2 + link_ends.len();
                for end in link_ends {
                    let (link, ours) = (&stowage.link_ends[end], self.link_start[end]);
                    let theirs = self.link_start[link.other];
                    let if_first = ours.time + link.duration - theirs.time;
                    let if_second = theirs.time + stowage.link_ends[link.other].duration - ours.time;
                    let overlap = match link.role {
                        Role::First => if_first,
                        Role::Second => if_second,
                        Role::Either => if_first.min(if_second),
                    };
                    add(end.min(link.other), overlap, theirs.crane);
                }
            }
            for other in crane.saturating_sub(NEIGHBOURS_HEEDED)..routes.len().min(crane + NEIGHBOURS_HEEDED + 1) {
                if other > crane || other < cranes.start {
                    let (left, right) = (crane.min(other), crane.max(other));
                    let room = (problem.margin + 1) * (right - left) as i64;
                    steps += meetings(&routes[left], &routes[right], room, problem.travel, |from, overlap| {
                        add(self.weight_of_bay[from], overlap, usize::MAX)
                    });
                }
            }
        }
        steps
    }
}

/// Reports visits less than `room` bays apart, with the least delay that would part them. Returns the steps taken.
#[inline]
fn meetings(left: &Route, right: &Route, room: i64, travel: Time, mut report: impl FnMut(usize, Time)) -> usize {
    if left.highest_bay + room <= right.lowest_bay {
        return 1;
    }
    let mut pairs = 0;
    for ours in left.visits.iter().filter(|ours| ours.bay + room > right.lowest_bay) {
        for theirs in &right.visits {
            let lacking = ours.bay + room - theirs.bay;
            let overlap = (ours.end - theirs.start).min(theirs.end - ours.start) + travel * lacking;
            report(ours.from, if lacking > 0 { overlap } else { 0 });
        }
        pairs += right.visits.len();
    }
    (left.visits.len() + pairs) / 2
}
