use std::ops::Range;

use gantry_framework::prelude::*;

use crate::draw;

/// Partially mapped crossover (Goldberg and Lingle, 1985), which keeps as many genes as it can in position.
///
/// A child has a segment of one parent and the rest of the other. A gene that would then appear twice is replaced
/// through the mapping between the two parents' segments.
#[plugin("pmx", Crossover<Permutation>)]
pub struct Pmx;

impl Crossover<Permutation> for Pmx {
    fn cross(&self, parents: [&Permutation; 2], children: [&mut Permutation; 2], scratch: &mut Scratch, rng: &mut Rng) {
        let [mother, father] = parents;
        let (segment, position) = (draw::segment(mother.len(), rng), scratch.genes.filled(mother.len(), 0));
        breed(mother, father, segment.clone(), children[0], position);
        breed(father, mother, segment, children[1], position);
    }
}

/// Swaps each gene of the segment into place, which gives the mapping's result with no chain to follow.
fn breed(keeper: &[u32], donor: &[u32], segment: Range<usize>, child: &mut [u32], position: &mut [u32]) {
    child.copy_from_slice(donor);
    donor.iter().zip(0..).for_each(|(&gene, at)| position[gene as usize] = at);
    let kept = &keeper[segment.clone()];
    for (at, &gene) in segment.clone().zip(kept) {
        // The other half of the swap is never read again, so it waits for the copy below.
        let (displaced, vacated) = (child[at], position[gene as usize]);
        child[vacated as usize] = displaced;
        position[displaced as usize] = vacated;
    }
    child[segment].copy_from_slice(kept);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{children, for_many_parents, genes};

    #[test]
    fn a_worked_example() {
        let mut child = [0; 9];
        breed(&genes("123456789"), &genes("937826514"), 3..7, &mut child, &mut [0; 9]);
        assert_eq!(child[..], genes("932456718"));
    }

    #[test]
    fn it_equals_following_the_mapping() {
        for_many_parents(|mother, father, rng| {
            let segment = draw::segment(mother.len(), &mut rng.clone());
            let mapped = |keeper: &[u32], donor: &[u32]| {
                let resolve = |mut gene| {
                    while let Some(at) = segment.clone().find(|&at| keeper[at] == gene) {
                        gene = donor[at];
                    }
                    gene
                };
                Vec::from_iter(
                    (0..donor.len()).map(|at| if segment.contains(&at) { keeper[at] } else { resolve(donor[at]) }),
                )
            };
            let found = children(&Pmx, [mother, father], rng).map(|child| child.to_vec());
            assert_eq!(found, [mapped(mother, father), mapped(father, mother)]);
        });
    }
}
