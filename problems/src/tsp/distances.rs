//! Distances as the file defines them, and a table of them for small instances.

use super::metric::{Metric, Point};

#[derive(Clone, Debug)]
pub(super) enum Distances {
    Computed(Metric, Vec<Point>),
    /// The entries below the diagonal, row by row.
    Listed(Vec<u32>),
}

/// The place of two different cities in [`Distances::Listed`].
#[inline]
pub(super) fn triangle_index(one: usize, other: usize) -> usize {
    let (row, column) = (one.max(other), one.min(other));
    row * (row - 1) / 2 + column
}

impl Distances {
    #[inline]
    pub fn between(&self, from: usize, to: usize) -> i64 {
        match self {
            _ if from == to => 0,
            Self::Computed(metric, points) => metric.between(&points[from], &points[to]),
            Self::Listed(triangle) => triangle[triangle_index(from, to)].into(),
        }
    }
}

/// The most cities in a [`Table::Small`].
pub(super) const SMALL: usize = 128;

/// The full matrix, in the narrowest type that holds it: 100 cities then fit the first-level cache.
#[derive(Clone, Debug)]
pub(super) enum Table {
    /// Rows of a fixed length need no multiplication and no bounds check.
    Small(Box<[[u16; SMALL]; SMALL]>),
    Narrow(Vec<u16>),
    Wide(Vec<u32>),
    Absent,
}

impl Table {
    pub fn new(distances: &Distances, cities: usize) -> Self {
        // Beyond these sizes a cache miss costs more than the arithmetic.
        let most_cities = if matches!(distances, Distances::Computed(Metric::Geographic, _)) { 1024 } else { 512 };
        if cities > most_cities {
            return Self::Absent;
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
