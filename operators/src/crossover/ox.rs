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
        let ([mother, father], [first, second]) = (parents, children);
        let Range { start, end } = draw::segment(mother.len(), rng);
        // In a population that has converged, most pairs agree on one side of the cuts, and give copies.
        let agree = |part: Range<usize>| {
            part.is_empty() || (mother[part.start] == father[part.start] && mother[part.clone()] == father[part])
        };
        if agree(start..end) {
            first.copy_from_slice(father);
            second.copy_from_slice(mother);
        } else if agree(0..start) && agree(end..mother.len()) {
            first.copy_from_slice(mother);
            second.copy_from_slice(father);
        } else {
            breed(mother, father, start..end, first, scratch);
            breed(father, mother, start..end, second, scratch);
        }
    }
}

#[inline]
fn breed(keeper: &Permutation, donor: &Permutation, segment: Range<usize>, child: &mut [u32], scratch: &mut Scratch) {
    let kept = &keeper[segment.clone()];
    donor.sift_segment(keeper, segment.clone(), child, &mut scratch.flags);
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
        breed(&permutation("123456789"), &permutation("574913628"), 2..6, &mut child, &mut Scratch::default());
        assert_eq!(child[..], genes("793456128"));
    }

    #[test]
    fn it_equals_the_papers_steps_taken_literally() {
        let check = |mother: &Permutation, father: &Permutation, rng: &mut Rng| {
            let segment = draw::segment(mother.len(), &mut rng.clone());
            let literal = |keeper: &[u32], donor: &[u32]| {
                let mut child = donor.to_vec();
                child.retain(|gene| !keeper[segment.clone()].contains(gene));
                child.splice(segment.start..segment.start, keeper[segment.clone()].iter().copied());
                child
            };
            let found = children(&Ox, [mother, father], rng).map(|child| child.to_vec());
            assert_eq!(found, [literal(mother, father), literal(father, mother)]);
        };
        for_many_parents(|mother, father, rng| {
            let mut relative = mother.clone();
            let stretch = draw::segment(mother.len(), rng);
            relative[stretch].reverse();
            [father, &relative, mother].into_iter().for_each(|father| check(mother, father, rng));
        });
    }
}
