//! Distances as the file defines them, and a table of them for small instances.

use super::metric::{Metric, Point};
use super::plane::Plane;

/// The most units that an exact distance may have, and that a tour may: its length must be whole as an `f64`.
const FINEST_LEG: f64 = 1e12;
const FINEST_TOUR: f64 = 4e15;

/// Searches add up whole numbers. Distances with decimals are held in small units, and say how many of them make 1.
#[derive(Clone, Debug)]
pub(crate) enum Distances {
    /// Rounded as TSPLIB does.
    Computed(Metric, Vec<Point>),
    Exact(Metric, Vec<Point>, f64),
    /// The entries below the diagonal, row by row.
    Listed(Vec<u32>, f64),
}

/// The place of two different cities in [`Distances::Listed`].
#[inline]
pub(crate) fn triangle_index(one: usize, other: usize) -> usize {
    let (row, column) = (one.max(other), one.min(other));
    row * (row - 1) / 2 + column
}

impl Distances {
    /// The true distances, in the smallest decimal unit that can be added up exactly.
    pub fn exact(metric: Metric, points: Vec<Point>) -> Self {
        let (diameter, most) = (metric.diameter(&points), FINEST_LEG.min(FINEST_TOUR / points.len() as f64));
        // Powers of ten are exact up to the 22nd.
        let powers = std::iter::successors(Some(1.0), |power| Some(10.0 * power)).take(23);
        Self::Exact(metric, points, powers.take_while(|power| power * diameter <= most).last().unwrap_or(1.0))
    }

    /// The units in a distance of 1.
    #[inline]
    pub fn scale(&self) -> f64 {
        match *self {
            Self::Computed(..) => 1.0,
            Self::Exact(.., scale) | Self::Listed(_, scale) => scale,
        }
    }

    /// `None` for a matrix.
    pub fn points(&self) -> Option<(Metric, &[Point])> {
        match self {
            Self::Computed(metric, points) | Self::Exact(metric, points, _) => Some((*metric, points)),
            Self::Listed(..) => None,
        }
    }

    /// `None` unless the cities are in the plane, with distances that are square roots.
    pub fn plane(&self) -> Option<Plane> {
        let (metric, points) = self.points()?;
        Plane::new(metric, points, matches!(self, Self::Exact(..)).then(|| self.scale()))
    }

    pub fn is_geographic(&self) -> bool {
        self.points().is_some_and(|(metric, _)| metric.is_geographic())
    }

    #[inline]
    pub fn between(&self, from: usize, to: usize) -> i64 {
        match self {
            _ if from == to => 0,
            Self::Computed(metric, points) => metric.between(&points[from], &points[to]),
            Self::Exact(metric, points, scale) => (metric.length(&points[from], &points[to]) * scale + 0.5) as i64,
            Self::Listed(triangle, _) => triangle[triangle_index(from, to)].into(),
        }
    }
}

/// The most cities in a [`Table::Small`].
pub(crate) const SMALL: usize = 128;

/// The full matrix, in the narrowest type that holds it: 100 cities then fit the first-level cache.
#[derive(Clone, Debug)]
pub(crate) enum Table {
    /// Rows of a fixed length need no multiplication and no bounds check.
    Small(Box<[[u16; SMALL]; SMALL]>),
    Narrow(Vec<u16>),
    Wide(Vec<u32>),
    /// The only table of distances that have decimals.
    Fine(Vec<i64>),
    /// No matrix, but a quick way to measure a whole tour.
    Plane(Plane),
    Absent,
}

impl Table {
    pub fn new(distances: &Distances, cities: usize) -> Self {
        // Beyond these sizes a cache miss costs more than the arithmetic.
        let most_cities = if distances.is_geographic() { 1024 } else { 512 };
        if cities > most_cities {
            return distances.plane().map_or(Self::Absent, Self::Plane);
        } else if distances.scale() != 1.0 {
            return Self::Fine(
                (0..cities * cities).map(|cell| distances.between(cell / cities, cell % cities)).collect(),
            );
        }
        let mut wide = vec![0; cities * cities];
        for (from, to) in (0..cities).flat_map(|from| (0..from).map(move |to| (from, to))) {
            let Ok(distance) = u32::try_from(distances.between(from, to)) else { return Self::Absent };
            (wide[from * cities + to], wide[to * cities + from]) = (distance, distance);
        }
        match wide.iter().map(|&distance| u16::try_from(distance)).collect::<Result<Vec<_>, _>>() {
            Ok(narrow) if cities <= SMALL => {
                let mut small = Box::new([[0; SMALL]; SMALL]);
                small
                    .iter_mut()
                    .zip(narrow.chunks(cities))
                    .for_each(|(row, known)| row[..cities].copy_from_slice(known));
                Self::Small(small)
            }
            Ok(narrow) => Self::Narrow(narrow),
            Err(_) => Self::Wide(wide),
        }
    }
}
