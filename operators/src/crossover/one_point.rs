use std::ops::Range;

use gantry_framework::prelude::*;

use super::two_point::exchange;

/// One-point crossover (Holland, 1975): the parents exchange everything after a cut between two bits.
#[plugin("one-point", Crossover<Bits>)]
pub struct OnePoint;

impl Crossover<Bits> for OnePoint {
    fn cross(&self, parents: [&Bits; 2], children: [&mut Bits; 2], _: &mut Scratch, rng: &mut Rng) {
        exchange(parents, tail(parents[0].len(), rng), children);
    }
}

/// The genes after a cut between two of them.
pub(super) fn tail(len: usize, rng: &mut Rng) -> Range<usize> {
    len.min(1 + rng.below(len.saturating_sub(1)))..len
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::testing::{bits, children};

    #[test]
    fn every_inner_cut_is_used_and_no_other() {
        let (parents, mut rng) = (["0000", "1111"].map(|digits| Bits::from(bits(digits))), Rng::new(1));
        let found: BTreeSet<_> =
            (0..100).map(|_| children(&OnePoint, parents.each_ref(), &mut rng)[0].to_vec()).collect();
        assert_eq!(found, ["0001", "0011", "0111"].map(bits).into());
    }
}
