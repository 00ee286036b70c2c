//! The length of a tour in the plane, computed for many legs at a time.

use gantry_framework::__private::widened;

use super::metric::{Metric, Point};

/// So many cities are gathered before their legs are measured.
const BATCH: usize = 128;
/// Added to a smaller number that is not negative, it leaves the nearest whole one in the last bits.
const ROUNDER: f64 = (1_u64 << 52) as f64;

/// Cities whose distances are square roots. It gives what [`Distances::between`](super::Distances::between) adds up to.
#[derive(Clone, Debug)]
pub(crate) struct Plane {
    points: Vec<[f64; 2]>,
    rounding: Rounding,
}

#[derive(Clone, Copy, Debug)]
enum Rounding {
    /// After the distance is multiplied by this.
    Nearest(f64),
    Up,
    Att,
}

impl Plane {
    /// `scale` is that of distances that are not rounded as TSPLIB does. `None` if it does not serve these cities.
    pub fn new(metric: Metric, points: &[Point], scale: Option<f64>) -> Option<Self> {
        let rounding = match (metric, scale) {
            (Metric::Euclidean, None) => Rounding::Nearest(1.0),
            (Metric::Euclidean | Metric::Ceiling, Some(scale)) => Rounding::Nearest(scale),
            (Metric::Ceiling, None) => Rounding::Up,
            (Metric::Att, None) => Rounding::Att,
            _ => return None,
        };
        let points = points.iter().map(|&[x, y, z]| (z == 0.0).then_some([x, y])).collect::<Option<_>>()?;
        Some(Self { points, rounding })
    }

    pub fn round_trip(&self, order: &[u32]) -> i64 {
        widened(
            #[inline(always)]
            || match self.rounding {
                Rounding::Nearest(scale) => self.sum(order, |square| floor(square.sqrt() * scale + 0.5)),
                Rounding::Up => self.sum(order, |square| ceiling(square.sqrt())),
                Rounding::Att => self.sum(order, |square| ceiling((square / 10.0).sqrt())),
            },
        )
    }

    /// `leg` gives a distance from the square of the straight one.
    #[inline(always)]
    fn sum(&self, order: &[u32], leg: impl Fn(f64) -> i64) -> i64 {
        let Some(&last) = order.last() else { return 0 };
        let (mut path, mut total) = ([[0.0; 2]; BATCH + 1], 0);
        path[BATCH] = self.points[last as usize];
        for cities in order.chunks(BATCH) {
            path[0] = path[BATCH];
            for (point, &city) in path[1..].iter_mut().zip(cities) {
                *point = self.points[city as usize];
            }
            for at in 0..cities.len() {
                let [x, y] = [path[at][0] - path[at + 1][0], path[at][1] - path[at + 1][1]];
                total += leg(x * x + y * y);
            }
        }
        total
    }
}

/// The nearest whole number, in both forms. A cast would keep the loop from taking several legs at a time.
#[inline(always)]
fn nearest(length: f64) -> (i64, f64) {
    let shifted = length + ROUNDER;
    (shifted.to_bits().wrapping_sub(ROUNDER.to_bits()) as i64, shifted - ROUNDER)
}

#[inline(always)]
fn floor(length: f64) -> i64 {
    let (whole, rounded) = nearest(length);
    whole - i64::from(rounded > length)
}

#[inline(always)]
fn ceiling(length: f64) -> i64 {
    let (whole, rounded) = nearest(length);
    whole + i64::from(rounded < length)
}

#[cfg(test)]
mod tests {
    use gantry_framework::Rng;

    use super::*;
    use crate::tsp::model::{Distances, FARTHEST};

    #[test]
    fn it_equals_adding_up_each_distance() {
        let mut rng = Rng::new(1);
        // Halves on a small grid make many distances that are whole, or halfway between two.
        for (step, steps) in [(0.5, 8), (1.0, 10_000), (0.001, 1_000_000), (FARTHEST / 500.0, 1000)] {
            for cities in [1, 2, 127, 128, 129, 256, 700] {
                let mut coordinate = || (rng.below(steps) as f64 - steps as f64 / 2.0) * step;
                let points = Vec::from_iter((0..cities).map(|_| [coordinate(), coordinate(), 0.0]));
                let mut order = Vec::from_iter(0..cities as u32);
                rng.shuffle(&mut order);
                let rounded = [Metric::Euclidean, Metric::Ceiling, Metric::Att];
                let exact = [Metric::Euclidean, Metric::Ceiling].map(|metric| Distances::exact(metric, points.clone()));
                for distances in rounded.map(|metric| Distances::Computed(metric, points.clone())).iter().chain(&exact)
                {
                    let leg = |at: usize| distances.between(order[at] as usize, order[(at + 1) % cities] as usize);
                    assert_eq!(distances.plane().unwrap().round_trip(&order), (0..cities).map(leg).sum::<i64>());
                }
            }
        }
    }

    #[test]
    fn it_leaves_out_space_and_other_metrics() {
        assert!(Plane::new(Metric::Euclidean, &[[1.0, 2.0, 0.0], [1.0, 2.0, 3.0]], None).is_none());
        assert!(Plane::new(Metric::Manhattan, &[[1.0, 2.0, 0.0]], None).is_none());
    }
}
