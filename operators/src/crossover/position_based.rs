use std::hint::select_unpredictable;

use gantry_framework::prelude::*;

use crate::draw;

/// Position-based crossover (Syswerda, 1991): a child keeps one parent's genes at a random half of the positions.
///
/// The other genes fill the free positions from the left, in the other parent's order.
#[plugin("position-based", Crossover<Permutation>)]
pub struct PositionBased;

impl Crossover<Permutation> for PositionBased {
    fn cross(&self, parents: [&Permutation; 2], children: [&mut Permutation; 2], scratch: &mut Scratch, rng: &mut Rng) {
        let [mother, father] = parents;
        let [keep, free] = scratch.flags.split(mother.len(), false);
        let rest = scratch.genes.filled(mother.len(), 0);
        draw::toss(keep, rng);
        breed(mother, father, keep, children[0], free, rest);
        breed(father, mother, keep, children[1], free, rest);
    }
}

fn breed(keeper: &[u32], donor: &[u32], keep: &[bool], child: &mut [u32], free: &mut [bool], rest: &mut [u32]) {
    keeper.iter().zip(keep).for_each(|(&gene, &keep)| free[gene as usize] = !keep);
    let mut count = 0;
    for &gene in donor {
        rest[count] = gene;
        count += usize::from(free[gene as usize]);
    }
    let mut next = 0;
    for ((slot, &gene), &keep) in child.iter_mut().zip(keeper).zip(keep) {
        *slot = select_unpredictable(keep, gene, rest[next]);
        next += usize::from(!keep);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{bits, genes};

    #[test]
    fn a_worked_example() {
        let mut child = [0; 8];
        breed(&genes("24687531"), &genes("12345678"), &bits("01100100"), &mut child, &mut [false; 8], &mut [0; 8]);
        assert_eq!(child[..], genes("14623578"));
    }
}
