//! The hypervolume: a sweep for two and three objectives, and slices by While, Bradstreet and Barone (2012) above.
//!
//! A point is held as its gains over the reference point, so its box reaches from the origin to it.

use super::estimate::estimate;
use super::points::Points;

/// The most objectives whose hypervolume is exact.
pub const MOST_EXACT: usize = 5;

/// Axes that are not in use hold 0.
pub(super) type Gains = [f64; MOST_EXACT];

/// The volume that `points` dominate, up to `reference`. A point that is not below it on every axis adds nothing.
///
/// Above [`MOST_EXACT`] objectives it is an estimate, the same on every call, with an error that is usually below 1%.
///
/// # Panics
/// If the points have another number of coordinates than `reference`, or fewer than two.
pub fn hypervolume(points: &Points, reference: &[f64]) -> f64 {
    let axes = reference.len();
    assert!(axes >= 2 && points.iter().all(|point| point.len() == axes), "the points must fit the reference point");
    let gains = points.map(|axis, cost| reference[axis] - cost);
    let inside = gains.iter().filter(|gains| gains.iter().all(|&gain| gain > 0.0));
    if axes > MOST_EXACT {
        return estimate(&inside.collect());
    }
    let padded = |gains: &[f64]| std::array::from_fn(|axis| gains.get(axis).copied().unwrap_or(0.0));
    Volumes::default().of(&mut Vec::from_iter(inside.map(padded)), axes)
}

/// The buffers of the exact method.
#[derive(Default)]
pub(super) struct Volumes {
    /// One for each level of the recursion.
    spare: Vec<Vec<Gains>>,
    /// The outline of a cross-section, by rising first gain and so by falling second.
    stairs: Vec<[f64; 2]>,
}

impl Volumes {
    /// The volume of the union of `boxes`, on the first so many `axes`.
    pub fn of(&mut self, boxes: &mut [Gains], axes: usize) -> f64 {
        // All gains decide the order, so that the rounding depends on the boxes alone.
        let order = |one: &Gains, other: &Gains| {
            let mut orders = (0..axes).rev().map(|axis| other[axis].total_cmp(&one[axis]));
            orders.find(|order| order.is_ne()).unwrap_or(std::cmp::Ordering::Equal)
        };
        boxes.sort_unstable_by(order);
        match axes {
            2 => {
                let add =
                    |(area, width): (f64, f64), it: &Gains| (area + (it[0] - width).max(0.0) * it[1], width.max(it[0]));
                boxes.iter().fold((0.0, 0.0), add).0
            }
            3 => {
                self.stairs.clear();
                boxes.iter().fold(0.0, |volume, gains| volume + self.add_step([gains[0], gains[1]]) * gains[2])
            }
            _ => (0..boxes.len()).fold(0.0, |volume, at| {
                volume + self.exclusive(&boxes[at], boxes[..at].iter(), axes - 1) * boxes[at][axes - 1]
            }),
        }
    }

    /// The part of the box `own` that none of `others` has.
    pub fn exclusive<'a>(&mut self, own: &Gains, others: impl Iterator<Item = &'a Gains>, axes: usize) -> f64 {
        let own: Gains = std::array::from_fn(|axis| if axis < axes { own[axis] } else { 0.0 });
        let mut shared = self.spare.pop().unwrap_or_default();
        shared.clear();
        for overlap in others.map(|other| overlap(&own, other)) {
            if !shared.iter().any(|kept| holds(kept, &overlap)) {
                shared.retain(|kept| !holds(&overlap, kept));
                shared.push(overlap);
            }
        }
        let rest = if shared == [own] { 0.0 } else { own[..axes].iter().product::<f64>() - self.of(&mut shared, axes) };
        self.spare.push(shared);
        rest.max(0.0)
    }

    /// Adds a rectangle to the cross-section, and returns the area that is new.
    fn add_step(&mut self, [width, height]: [f64; 2]) -> f64 {
        let wider = self.stairs.partition_point(|step| step[0] < width);
        let mut floor = self.stairs.get(wider).map_or(0.0, |step| step[1]);
        if floor >= height {
            return 0.0;
        }
        let (mut first, mut right, mut area) = (wider, width, 0.0);
        while first > 0 && self.stairs[first - 1][1] <= height {
            first -= 1;
            area += (right - self.stairs[first][0]) * (height - floor);
            [right, floor] = self.stairs[first];
        }
        let left = if first > 0 { self.stairs[first - 1][0] } else { 0.0 };
        let end = wider + usize::from(self.stairs.get(wider).is_some_and(|step| step[0] == width));
        self.stairs.splice(first..end, [[width, height]]);
        area + (right - left) * (height - floor)
    }
}

#[inline]
pub(super) fn overlap(one: &Gains, other: &Gains) -> Gains {
    std::array::from_fn(|axis| if one[axis] < other[axis] { one[axis] } else { other[axis] })
}

#[inline]
pub(super) fn holds(outer: &Gains, inner: &Gains) -> bool {
    outer.iter().zip(inner).fold(true, |holds, (outer, inner)| holds & (outer >= inner))
}
