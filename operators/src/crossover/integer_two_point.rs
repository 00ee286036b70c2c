use gantry_framework::Integers;
use gantry_framework::prelude::*;

use super::two_point::{arc, exchange};

/// Two-point crossover (De Jong, 1975): the parents exchange the genes between two cuts.
///
/// The genome is taken as a ring, so its end is one of the cuts that may be drawn.
#[plugin("two-point", Crossover<Integers>)]
pub struct IntegerTwoPoint;

impl Crossover<Integers> for IntegerTwoPoint {
    fn cross(&self, parents: [&Integers; 2], children: [&mut Integers; 2], _: &mut Scratch, rng: &mut Rng) {
        exchange(parents, arc(parents[0].len(), rng), children);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::crossover::TwoPoint;
    use crate::testing::assert_crosses_like;

    #[test]
    fn it_cuts_where_the_crossover_of_bits_does() {
        assert_crosses_like(&IntegerTwoPoint, &TwoPoint);
    }
}
