use std::ops::{DerefMut, Range};

use gantry_framework::prelude::*;

/// Two-point crossover (De Jong, 1975): the parents exchange the bits between two cuts.
///
/// The string is taken as a ring, so its end is one of the cuts that may be drawn.
#[plugin("two-point", Crossover<Bits>)]
pub struct TwoPoint;

impl Crossover<Bits> for TwoPoint {
    fn cross(&self, parents: [&Bits; 2], children: [&mut Bits; 2], _: &mut Scratch, rng: &mut Rng) {
        exchange(parents, arc(parents[0].len(), rng), children);
    }
}

/// The genes between two different cuts of a ring.
pub(super) fn arc(len: usize, rng: &mut Rng) -> Range<usize> {
    let (one, other) = rng.pair(len);
    len.min(one.min(other) + 1)..len.min(one.max(other) + 1)
}

pub(super) fn exchange<G: DerefMut<Target = [T]>, T: Copy>(
    [mother, father]: [&G; 2],
    segment: Range<usize>,
    [first, second]: [&mut G; 2],
) {
    first.copy_from_slice(mother);
    second.copy_from_slice(father);
    first[segment.clone()].swap_with_slice(&mut second[segment]);
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::testing::{bits, children};

    #[test]
    fn a_worked_example() {
        let parents = ["00001000", "11010001"].map(|digits| Bits::from(bits(digits)));
        let mut children = parents.clone();
        exchange(parents.each_ref(), 3..6, children.each_mut());
        assert_eq!(children.map(|child| child.to_vec()), ["00010000", "11001001"].map(bits));
    }

    #[test]
    fn every_pair_of_cuts_on_the_ring_is_used() {
        let (parents, mut rng) = (["0000", "1111"].map(|digits| Bits::from(bits(digits))), Rng::new(1));
        let found: BTreeSet<_> =
            (0..200).map(|_| children(&TwoPoint, parents.each_ref(), &mut rng)[0].to_vec()).collect();
        assert_eq!(found, ["0100", "0010", "0001", "0110", "0011", "0111"].map(bits).into());
    }
}
