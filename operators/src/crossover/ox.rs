use std::ops::Range;

use gantry_framework::prelude::*;

use crate::draw;

/// Order crossover, filled from left to right as in Gen and Cheng (1997) and Nguyen and Nguyen (2019).
///
/// A child keeps a segment of one parent in place. The other genes fill the free positions from the left, in the
/// other parent's order.
#[plugin("ox", Crossover<Permutation>, default)]
pub struct Ox;

impl Crossover<Permutation> for Ox {
    fn cross(&self, parents: [&Permutation; 2], children: [&mut Permutation; 2], scratch: &mut Scratch, rng: &mut Rng) {
        let [mother, father] = parents;
        let segment = draw::segment(mother.len(), rng);
        breed(mother, father, segment.clone(), children[0], scratch);
        breed(father, mother, segment, children[1], scratch);
    }
}

#[inline]
fn breed(keeper: &[u32], donor: &Permutation, segment: Range<usize>, child: &mut [u32], scratch: &mut Scratch) {
    let kept = &keeper[segment.clone()];
    donor.sift(kept, child, &mut scratch.flags);
    child.copy_within(segment.start..donor.len() - kept.len(), segment.end);
    child[segment].copy_from_slice(kept);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{children, for_many_parents, genes, permutation};

    #[test]
    fn a_worked_example() {
        let mut child = [0; 9];
        breed(&genes("123456789"), &permutation("574913628"), 2..6, &mut child, &mut Scratch::default());
        assert_eq!(child[..], genes("793456128"));
    }

    #[test]
    fn it_equals_the_papers_steps_taken_literally() {
        for_many_parents(|mother, father, rng| {
            let segment = draw::segment(mother.len(), &mut rng.clone());
            let literal = |keeper: &[u32], donor: &[u32]| {
                let mut child = donor.to_vec();
                child.retain(|gene| !keeper[segment.clone()].contains(gene));
                child.splice(segment.start..segment.start, keeper[segment.clone()].iter().copied());
                child
            };
            let found = children(&Ox, [mother, father], rng).map(|child| child.to_vec());
            assert_eq!(found, [literal(mother, father), literal(father, mother)]);
        });
    }
}
