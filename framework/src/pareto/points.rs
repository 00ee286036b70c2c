use std::cmp::Ordering;

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// Points that all have the same number of coordinates. In JSON they are a list of lists.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Points {
    width: usize,
    coordinates: Vec<f64>,
}

impl Points {
    /// How many there are.
    pub fn len(&self) -> usize {
        self.iter().len()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.coordinates.is_empty()
    }

    /// Each point in turn.
    pub fn iter(&self) -> std::slice::ChunksExact<'_, f64> {
        self.coordinates.chunks_exact(self.width.max(1))
    }

    /// The same points with each coordinate changed by `change`, which is told its axis.
    #[must_use]
    pub fn map(&self, change: impl Fn(usize, f64) -> f64) -> Self {
        let axes = (0..self.width).cycle().zip(&self.coordinates);
        Self { width: self.width, coordinates: axes.map(|(axis, &value)| change(axis, value)).collect() }
    }

    /// The least and the greatest coordinate on each axis.
    pub fn extents(&self) -> Vec<(f64, f64)> {
        (0..self.width).map(|axis| extent(self.iter().map(|point| point[axis]))).collect()
    }

    /// The points that no other dominates, each once, by their first coordinate.
    #[must_use]
    pub fn front(&self) -> Self {
        self.front_places().into_iter().map(|place| &self[place]).collect()
    }

    /// The positions of [`Points::front`]. Of equal points it has the first.
    pub fn front_places(&self) -> Vec<usize> {
        let mut order = Vec::from_iter(0..self.len());
        order.sort_by(|&one, &other| in_order(&self[one], &self[other]));
        let mut kept: Vec<usize> = Vec::new();
        for place in order {
            // In the plane the last point is the lowest so far.
            let rivals = if self.width == 2 { &kept[kept.len().saturating_sub(1)..] } else { &kept };
            if !rivals.iter().rev().any(|&rival| covers(&self[rival], &self[place])) {
                kept.push(place);
            }
        }
        kept
    }
}

impl std::ops::Index<usize> for Points {
    type Output = [f64];

    #[inline]
    fn index(&self, place: usize) -> &[f64] {
        &self.coordinates[place * self.width..][..self.width]
    }
}

/// # Panics
/// If the points differ in their number of coordinates.
impl<P: AsRef<[f64]>> FromIterator<P> for Points {
    fn from_iter<I: IntoIterator<Item = P>>(points: I) -> Self {
        let mut all = Self::default();
        for point in points {
            let point = point.as_ref();
            assert!(all.is_empty() || point.len() == all.width, "points differ in their number of coordinates");
            all.width = point.len();
            all.coordinates.extend_from_slice(point);
        }
        all
    }
}

impl Serialize for Points {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.iter())
    }
}

impl<'de> Deserialize<'de> for Points {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let points = Vec::<Vec<f64>>::deserialize(deserializer)?;
        if points.iter().any(|point| point.len() != points[0].len()) {
            return Err(D::Error::custom("the points differ in their number of coordinates"));
        }
        Ok(points.into_iter().collect())
    }
}

/// Whether `one` is nowhere worse than `other`.
#[inline]
pub(super) fn covers(one: &[f64], other: &[f64]) -> bool {
    one.iter().zip(other).all(|(one, other)| one <= other)
}

/// By the first coordinate, then by the second, and so on. No point dominates one that comes before it.
#[inline]
pub(super) fn in_order(one: &[f64], other: &[f64]) -> Ordering {
    // Adding zero turns -0 into 0.
    let mut orders = one.iter().zip(other).map(|(one, other)| (one + 0.0).total_cmp(&(other + 0.0)));
    orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
}

pub(super) fn extent(values: impl Iterator<Item = f64>) -> (f64, f64) {
    values.fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), value| (low.min(value), high.max(value)))
}

/// A number that sorts as `cost` does, with 64 bits to spare.
#[inline]
pub(super) fn key(cost: f64) -> u128 {
    let bits = (cost + 0.0).to_bits();
    u128::from(bits ^ ((bits as i64 >> 63) as u64 | 1 << 63))
}
