use gantry_framework::Integers;
use gantry_framework::prelude::*;

use super::one_point::tail;
use super::two_point::exchange;

/// One-point crossover (Holland, 1975): the parents exchange everything after a cut between two genes.
#[plugin("one-point", Crossover<Integers>)]
pub struct IntegerOnePoint;

impl Crossover<Integers> for IntegerOnePoint {
    fn cross(&self, parents: [&Integers; 2], children: [&mut Integers; 2], _: &mut Scratch, rng: &mut Rng) {
        exchange(parents, tail(parents[0].len(), rng), children);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::crossover::OnePoint;
    use crate::testing::assert_crosses_like;

    #[test]
    fn it_cuts_where_the_crossover_of_bits_does() {
        assert_crosses_like(&IntegerOnePoint, &OnePoint);
    }
}
