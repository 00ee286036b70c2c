//! Non-dominated sorting, by Zhang, Tian, Cheng and Jin's (2015) binary search over the fronts.
//!
//! The points are taken in an order in which none dominates an earlier one. If a front dominates a point, so do all
//! fronts before it. With two objectives only a front's last point need be asked, which makes it n log n. With three it
//! is one step of the front's staircase in the last two.

use super::points::{covers, in_order, key};
use super::scores::Scores;
use crate::Fitness;

/// The fronts of a population under Deb's constrained dominance: the infeasible come last, by their penalties.
#[derive(Default)]
pub(crate) struct Layers {
    /// The feasible places with their first two costs, in order.
    sorted: Vec<(u128, usize)>,
    /// The position in `sorted` of each front's last point, and for each point the one before it in its front.
    lasts: Vec<usize>,
    before: Vec<Option<usize>>,
    stairs: Vec<Vec<[f64; 2]>>,
    ranks: Vec<usize>,
    /// All places, front by front, and where each front ends.
    places: Vec<usize>,
    ends: Vec<usize>,
}

/// Puts `point` into the first staircase that does not cover it, and says which. So many `fronts` have one so far.
#[inline]
fn climb(stairs: &mut Vec<Vec<[f64; 2]>>, fronts: usize, point: [f64; 2]) -> usize {
    let rank = stairs[..fronts].partition_point(|steps| {
        steps[..steps.partition_point(|step| step[0] <= point[0])].last().is_some_and(|step| step[1] <= point[1])
    });
    stairs.resize_with(stairs.len().max(rank + 1), Vec::new);
    let steps = &mut stairs[rank];
    let first = steps.partition_point(|step| step[0] < point[0]);
    match steps[first..].iter().take_while(|step| step[1] >= point[1]).count() {
        0 => steps.insert(first, point),
        covered => {
            steps[first] = point;
            steps.drain(first + 1..first + covered);
        }
    }
    rank
}

impl Layers {
    /// Each front, the best first. A feasible one is sorted by its first cost, then by its second, and so on.
    pub fn of(&mut self, scores: &Scores) -> impl Iterator<Item = &mut [usize]> {
        self.sort(scores);
        self.rank(scores);
        self.gather();
        self.add_infeasible(scores);
        let (mut rest, mut start) = (&mut self.places[..], 0);
        self.ends.iter().filter_map(move |&end| rest.split_off_mut(..end - std::mem::replace(&mut start, end)))
    }

    fn sort(&mut self, scores: &Scores) {
        let feasible = (0..scores.places()).filter(|&place| scores.penalty(place).is_none());
        self.sorted.clear();
        self.sorted.extend(feasible.map(|at| (key(scores.costs(at)[0]) << 64 | key(scores.costs(at)[1]), at)));
        self.sorted.sort_unstable_by_key(|&(key, _)| key);
        // The order of equals must not depend on the standard library's sort.
        for equal in self.sorted.chunk_by_mut(|one, other| one.0 == other.0).filter(|equal| equal.len() > 1) {
            equal.sort_unstable_by(|a, b| in_order(scores.costs(a.1), scores.costs(b.1)).then(b.1.cmp(&a.1)));
        }
    }

    fn rank(&mut self, scores: &Scores) {
        let Self { sorted, lasts, before, stairs, ranks, .. } = self;
        lasts.clear();
        before.clear();
        ranks.clear();
        stairs.iter_mut().for_each(Vec::clear);
        for (position, &(first_two, place)) in sorted.iter().enumerate() {
            let costs = |position: usize| scores.costs(sorted[position].1);
            let rank = match scores.costs(place) {
                [_, _] => lasts.partition_point(|&last| sorted[last].0.rotate_left(64) < first_two.rotate_left(64)),
                own if position > 0 && costs(position - 1) == own => ranks[position - 1],
                &[_, second, third] => climb(stairs, lasts.len(), [second, third]),
                own => lasts.partition_point(|&last| {
                    std::iter::successors(Some(last), |&member| before[member]).any(|member| covers(costs(member), own))
                }),
            };
            before.push(lasts.get(rank).copied());
            ranks.push(rank);
            if rank == lasts.len() { lasts.push(position) } else { lasts[rank] = position }
        }
    }

    /// A counting sort by rank, which keeps the order within a front.
    fn gather(&mut self) {
        self.ends.clear();
        self.ends.resize(self.lasts.len(), 0);
        self.ranks.iter().for_each(|&rank| self.ends[rank] += 1);
        let mut start = 0;
        self.ends.iter_mut().for_each(|size| start += std::mem::replace(size, start));
        self.places.resize(self.sorted.len(), 0);
        for (&(_, place), &rank) in self.sorted.iter().zip(&self.ranks) {
            self.places[self.ends[rank]] = place;
            self.ends[rank] += 1;
        }
    }

    fn add_infeasible(&mut self, scores: &Scores) {
        let mut end = self.places.len();
        self.places.extend((0..scores.places()).filter(|&place| scores.penalty(place).is_some()));
        let penalty = |&place: &usize| -> Option<Fitness> { scores.penalty(place) };
        self.places[end..].sort_unstable_by_key(|place| (penalty(place), std::cmp::Reverse(*place)));
        for equal in self.places[end..].chunk_by(|one, other| penalty(one) == penalty(other)) {
            end += equal.len();
            self.ends.push(end);
        }
    }
}
