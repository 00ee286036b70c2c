//! The symmetric travelling salesman problem, read from TSPLIB files.

mod bound;
mod decoder;
mod distances;
mod generator;
mod matrix;
mod metric;
mod nearest_neighbour;
mod outline;
mod picture;
mod reader;
mod search;
#[cfg(test)]
mod tests;
mod tree;

use std::sync::OnceLock;

use gantry_framework::Problem;
use serde::{Deserialize, Serialize};

pub use decoder::TourDecoder;
use distances::{Distances, Table};
pub use generator::TspGenerator;
use metric::Point;
pub use nearest_neighbour::NearestNeighbour;
pub use reader::TspReader;
pub use search::{Kick, LinKernighan, OrOpt, TwoOpt};
use tree::Tree;

use crate::common::numbering::{faults, in_rows, sheet};

/// With coordinates within [`FARTHEST`], every tour's length is then exact as an `f64`.
const MOST_CITIES: usize = 1_000_000;
const FARTHEST: f64 = 1e9;

/// Cities and the whole-number distances between them. Its methods count cities from 0.
#[derive(Clone, Debug)]
pub struct Tsp {
    cities: usize,
    distances: Distances,
    table: Table,
    /// Where to draw the cities, if the file says so apart from their distances.
    display: Option<Vec<Point>>,
    tree: OnceLock<Tree>,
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

    fn legs(&self) -> impl Iterator<Item = (usize, usize)> {
        self.tour.iter().copied().zip(self.tour.iter().copied().cycle().skip(1))
    }
}

impl Tsp {
    fn new(cities: usize, distances: Distances, display: Option<Vec<Point>>) -> Self {
        Self { cities, table: Table::new(&distances, cities), distances, display, tree: OnceLock::new() }
    }

    /// The number of cities, which is at least 1.
    pub fn cities(&self) -> usize {
        self.cities
    }

    /// The distance between two cities, the same in both directions.
    #[inline]
    pub fn distance(&self, from: usize, to: usize) -> i64 {
        match &self.table {
            Table::Small(table) => table[from][to].into(),
            Table::Narrow(table) => table[from * self.cities + to].into(),
            Table::Wide(table) => table[from * self.cities + to].into(),
            Table::Absent => self.distances.between(from, to),
        }
    }

    /// Each city's coordinates as the file gives them, the third 0 in the plane. `None` if it gives a matrix.
    pub fn coordinates(&self) -> Option<&[[f64; 3]]> {
        match &self.distances {
            Distances::Computed(_, points) => Some(points),
            Distances::Listed(_) => None,
        }
    }

    /// `None` for a matrix. It is built once, for all runs.
    fn tree(&self) -> Option<&Tree> {
        let Distances::Computed(metric, points) = &self.distances else { return None };
        Some(self.tree.get_or_init(|| Tree::new(points.iter().map(|point| metric.embed(point)))))
    }

    fn length(&self, solution: &Tour) -> i64 {
        solution.legs().map(|(from, to)| self.distances.between(from - 1, to - 1)).sum()
    }
}

impl Problem for Tsp {
    const NAME: &'static str = "tsp";
    const OBJECTIVE: &'static str = "length";
    type Solution = Tour;

    fn check(&self, solution: &Tour) -> Result<f64, Vec<String>> {
        let faults = faults(&solution.tour, self.cities, "city", true);
        if faults.is_empty() { Ok(self.length(solution) as f64) } else { Err(faults) }
    }

    fn sizes(&self) -> Vec<(&'static str, usize)> {
        vec![("cities", self.cities)]
    }

    fn bound(&self) -> Option<f64> {
        bound::held_karp(self).map(|bound| bound as f64)
    }

    fn describe(&self, solution: &Tour) -> String {
        format!("Cities in the order of visit:\n{}", in_rows(&solution.tour))
    }

    fn table(&self, solution: &Tour) -> Option<Vec<Vec<String>>> {
        let rows = (1..)
            .zip(solution.legs())
            .map(|(leg, (from, to))| [leg, from as i64, to as i64, self.distance(from - 1, to - 1)]);
        Some(sheet(["leg", "from", "to", "distance"], rows))
    }

    fn picture(&self, solution: &Tour) -> Option<String> {
        picture::draw(self, solution)
    }
}
