use gantry_framework::prelude::*;

use crate::common::numbering::{as_permutation, from_one};
use crate::tsp::model::{SMALL, Table, Tour, Tsp};

/// Visits the cities in the genome's order.
#[plugin("tour", Decoder, default)]
pub struct TourDecoder;

impl Decoder for TourDecoder {
    type Problem = Tsp;
    type Genome = Permutation;
    type Workspace = ();

    fn genome(&self, tsp: &Tsp) -> Permutation {
        Permutation::identity(tsp.cities)
    }

    #[inline]
    fn evaluate(&self, tsp: &Tsp, order: &Permutation, (): &mut ()) -> Evaluation {
        let cities = tsp.cities;
        let length = match &tsp.table {
            Table::Small(table) => round_trip(order, |from, to| table[from % SMALL][to % SMALL].into()),
            Table::Narrow(table) => round_trip(order, |from, to| table[from * cities + to].into()),
            Table::Wide(table) => round_trip(order, |from, to| table[from * cities + to].into()),
            // Only these can have decimals, so the others are spared a division.
            Table::Fine(table) => {
                return Evaluation::feasible(tsp.objective(round_trip(order, |from, to| table[from * cities + to])));
            }
            Table::Plane(plane) => return Evaluation::feasible(tsp.objective(plane.round_trip(order))),
            Table::Absent => {
                return Evaluation::feasible(
                    tsp.objective(round_trip(order, |from, to| tsp.distances.between(from, to))),
                );
            }
        };
        Evaluation::feasible(length as f64)
    }

    fn decode(&self, _: &Tsp, order: &Permutation, (): &mut ()) -> Tour {
        let (before, after) = order.split_at(order.iter().position(|&city| city == 0).unwrap_or(0));
        Tour::new(from_one(after.iter().chain(before)))
    }

    fn encode(&self, _: &Tsp, solution: &Tour) -> Result<Permutation, String> {
        Ok(as_permutation(&solution.tour))
    }
}

#[inline]
fn round_trip(order: &[u32], distance: impl Fn(usize, usize) -> i64) -> i64 {
    let mut here = order.last().map_or(0, |&city| city as usize);
    let mut leg = |&city: &u32| distance(std::mem::replace(&mut here, city as usize), city as usize);
    // The compiler does not unroll a loop with bounds checks by itself.
    let (blocks, rest) = order.as_chunks::<4>();
    let most: i64 = blocks.iter().map(|[a, b, c, d]| leg(a) + leg(b) + leg(c) + leg(d)).sum();
    most + rest.iter().map(leg).sum::<i64>()
}
