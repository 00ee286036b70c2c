//! The point of a front that adds least to its hypervolume.
//!
//! Between two calls a steady-state search changes the front by a point or two. A point that leaves can only raise the
//! others' contributions, and one that comes can lower only those of its neighbours. So the old values serve as lower
//! bounds, and a contribution is computed only when its bound is the least.

use super::points::{extent, in_order};
use super::scores::Scores;
use super::volume::{Gains, MOST_EXACT, Volumes, holds, overlap};

#[derive(Default)]
pub(crate) struct Contributions {
    volumes: Volumes,
    /// The front of the last call, in its order, with the bound of each point.
    known: Vec<(Gains, f64)>,
    now: Vec<(Gains, f64)>,
    is_exact: Vec<bool>,
    neighbours: Vec<(Gains, usize)>,
    /// The worst costs and the ranges that the gains are measured by.
    frame: [(f64, f64); MOST_EXACT],
}

impl Contributions {
    /// Its position in `front`, which is sorted as [`Layers`](super::Layers) leaves it. Of equals, the last.
    pub fn least(&mut self, scores: &Scores, front: &[usize]) -> usize {
        let axes = scores.objectives();
        if axes == 2 {
            return least_in_plane(scores, front);
        }
        self.take_in(scores, front);
        self.is_exact.clear();
        self.is_exact.resize(front.len(), false);
        loop {
            let known = &self.known;
            let least = (0..known.len()).rev().min_by(|&a, &b| known[a].1.total_cmp(&known[b].1)).unwrap_or(0);
            if std::mem::replace(&mut self.is_exact[least], true) {
                return least;
            }
            let others = known[..least].iter().chain(&known[least + 1..]).map(|(gains, _)| gains);
            self.known[least].1 = self.volumes.exclusive(&known[least].0, others, axes);
        }
    }

    /// Makes `front` the known one, with the bounds that still hold.
    fn take_in(&mut self, scores: &Scores, front: &[usize]) {
        let axes = scores.objectives();
        let frame = std::array::from_fn(|axis| {
            // Halved, so that no difference overflows.
            let (best, worst) = extent(front.iter().map(|&place| scores.costs(place)[axis.min(axes - 1)] / 2.0));
            (worst, (worst - best).max(f64::MIN_POSITIVE))
        });
        if std::mem::replace(&mut self.frame, frame) != frame {
            self.known.clear();
        }
        let (mut old, mut newcomers) = (self.known.iter().peekable(), (0, 0));
        self.now.clear();
        for (position, &place) in front.iter().enumerate() {
            let mut gains = Gains::default();
            for ((gain, cost), (worst, range)) in gains.iter_mut().zip(scores.costs(place)).zip(frame) {
                *gain = 1.0 + (worst - cost / 2.0) / range;
            }
            while old.next_if(|(earlier, _)| in_order(earlier, &gains).is_gt()).is_some() {}
            let bound = old.next_if(|(earlier, _)| *earlier == gains).map(|(_, bound)| *bound);
            newcomers = if bound.is_some() { newcomers } else { (newcomers.0 + 1, position) };
            self.now.push((gains, bound.unwrap_or(0.0)));
        }
        std::mem::swap(&mut self.known, &mut self.now);
        match newcomers {
            (0, _) => {}
            (1, position) => self.forget_neighbours(position),
            _ => self.known.iter_mut().for_each(|(_, bound)| *bound = 0.0),
        }
    }

    /// A point loses nothing to a newcomer if a third point holds all that the two share.
    fn forget_neighbours(&mut self, newcomer: usize) {
        self.neighbours.clear();
        for position in (0..self.known.len()).filter(|&position| position != newcomer) {
            let shared = overlap(&self.known[newcomer].0, &self.known[position].0);
            if !self.neighbours.iter().any(|(kept, _)| holds(kept, &shared)) {
                self.neighbours.retain(|(kept, _)| !holds(&shared, kept));
                self.neighbours.push((shared, position));
            }
        }
        self.neighbours.iter().for_each(|&(_, position)| self.known[position].1 = 0.0);
    }
}

/// Both ends stay, unless they are all that there is.
fn least_in_plane(scores: &Scores, front: &[usize]) -> usize {
    let area = |&[left, own, right]: &[usize; 3]| {
        let own = scores.costs(own);
        (scores.costs(right)[0] / 2.0 - own[0] / 2.0) * (scores.costs(left)[1] / 2.0 - own[1] / 2.0)
    };
    let areas = front.array_windows().map(area).enumerate().rev();
    areas.min_by(|one, other| one.1.total_cmp(&other.1)).map_or(front.len() - 1, |(before, _)| before + 1)
}
