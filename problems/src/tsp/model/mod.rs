//! Cities and their distances, and a tour of them.

mod distances;
mod metric;
mod plane;
mod tree;

use std::sync::OnceLock;

use serde::{Deserialize, Serialize};

pub(super) use distances::{Distances, SMALL, Table, triangle_index};
pub(super) use metric::{METRICS, Metric, Point};
pub(super) use tree::{Node, Shortlist, Tree};

/// With coordinates within [`FARTHEST`], every tour's length is then exact as an `f64`.
pub(super) const MOST_CITIES: usize = 1_000_000;
pub(super) const FARTHEST: f64 = 1e9;

/// Cities and the distances between them. Its methods count cities from 0.
#[derive(Clone, Debug)]
pub struct Tsp {
    pub(super) cities: usize,
    pub(super) distances: Distances,
    pub(super) table: Table,
    /// Where to draw the cities, if the file says so apart from their distances.
    pub(super) display: Option<Vec<Point>>,
    /// One for each city, or none.
    pub(super) names: Vec<String>,
    pub(super) tree: OnceLock<Tree>,
}

/// A round trip.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Tour {
    /// Every city once, counted from 1, in the order of visit.
    pub tour: Vec<usize>,
}

impl Tour {
    /// The trip through these cities, counted from 1, and back to the first.
    pub fn new(tour: Vec<usize>) -> Self {
        Self { tour }
    }

    pub(super) fn legs(&self) -> impl Iterator<Item = (usize, usize)> {
        self.tour.iter().copied().zip(self.tour.iter().copied().cycle().skip(1))
    }
}

impl Tsp {
    pub(super) fn new(cities: usize, distances: Distances, display: Option<Vec<Point>>) -> Self {
        Self {
            cities,
            table: Table::new(&distances, cities),
            distances,
            display,
            names: Vec::new(),
            tree: OnceLock::new(),
        }
    }

    /// The number of cities, which is at least 1.
    pub fn cities(&self) -> usize {
        self.cities
    }

    /// The distance between two cities, the same in both directions, in the units that [`Tsp::objective`] takes.
    #[inline]
    pub fn distance(&self, from: usize, to: usize) -> i64 {
        match &self.table {
            Table::Small(table) => table[from][to].into(),
            Table::Narrow(table) => table[from * self.cities + to].into(),
            Table::Wide(table) => table[from * self.cities + to].into(),
            Table::Fine(table) => table[from * self.cities + to],
            Table::Plane(_) | Table::Absent => self.distances.between(from, to),
        }
    }

    /// A sum of [`Tsp::distance`]s as a length. It is the same number, unless the distances have decimals.
    #[inline]
    pub fn objective(&self, distance: i64) -> f64 {
        distance as f64 / self.distances.scale()
    }

    /// Each city's coordinates as the file gives them, the third 0 in the plane. `None` if it gives a matrix.
    pub fn coordinates(&self) -> Option<&[[f64; 3]]> {
        self.distances.points().map(|(_, points)| points)
    }

    /// `None` for a matrix. It is built once, for all runs.
    pub(super) fn tree(&self) -> Option<&Tree> {
        let (metric, points) = self.distances.points()?;
        Some(self.tree.get_or_init(|| Tree::new(points.iter().map(|point| metric.embed(point)))))
    }

    pub(super) fn length(&self, solution: &Tour) -> f64 {
        self.objective(solution.legs().map(|(from, to)| self.distances.between(from - 1, to - 1)).sum())
    }
}
