use gantry_framework::prelude::*;

/// Cycle crossover (Oliver, Smith and Holland, 1987): every gene keeps the position it has in one of the parents.
///
/// The cycles of positions on which the parents differ go to each child by turns, from the left. Nothing is drawn
/// at random, and parents that differ on a single cycle are copied.
#[plugin("cycle", Crossover<Permutation>)]
pub struct Cycle;

impl Crossover<Permutation> for Cycle {
    fn cross(&self, parents: [&Permutation; 2], children: [&mut Permutation; 2], scratch: &mut Scratch, _: &mut Rng) {
        let ([mother, father], [first, second]) = (parents, children);
        let position = scratch.genes.filled(mother.len(), 0);
        mother.iter().zip(0..).for_each(|(&gene, at)| position[gene as usize] = at);
        let done = scratch.flags.filled(mother.len(), false);
        let mut sources = [mother, father];
        for start in 0..mother.len() {
            if done[start] {
                continue;
            }
            let mut at = start;
            while !done[at] {
                (first[at], second[at], done[at]) = (sources[0][at], sources[1][at], true);
                at = position[father[at] as usize] as usize;
            }
            if mother[start] != father[start] {
                sources.reverse();
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{children, for_many_parents, genes, permutation};

    fn crossed(parents: [&str; 2]) -> [Vec<u32>; 2] {
        let parents = parents.map(permutation);
        children(&Cycle, parents.each_ref(), &mut Rng::new(1)).map(|child| child.to_vec())
    }

    #[test]
    fn a_worked_example() {
        assert_eq!(crossed(["123456789", "937826514"]), ["137426589", "923856714"].map(genes));
    }

    #[test]
    fn a_shared_gene_does_not_use_up_a_turn() {
        assert_eq!(crossed(["12345", "21354"]), ["12354", "21345"].map(genes));
    }

    #[test]
    fn every_position_keeps_its_two_genes() {
        for_many_parents(|mother, father, rng| {
            let [first, second] = children(&Cycle, [mother, father], rng);
            for at in 0..mother.len() {
                assert!([(mother[at], father[at]), (father[at], mother[at])].contains(&(first[at], second[at])));
            }
        });
    }
}
