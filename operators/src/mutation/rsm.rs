use std::ops::Range;

use gantry_framework::prelude::*;

use crate::draw;

/// Reverse sequence mutation, or inversion (Holland, 1975): reverses the genes from one position to another.
///
/// The two positions differ and are both included, as in Nguyen and Nguyen (2019). On a tour it is a 2-opt move.
#[plugin("rsm", Mutation<Permutation>, default)]
pub struct Rsm;

impl Mutation<Permutation> for Rsm {
    fn mutate(&self, genome: &mut Permutation, rng: &mut Rng) {
        let stretch = draw::stretch(genome.len(), rng);
        reverse(genome, stretch);
    }
}

fn reverse(genes: &mut [u32], stretch: Range<usize>) {
    genes[stretch].reverse();
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{genes, mutants};

    #[test]
    fn figure_6_of_the_paper() {
        let mut genome = genes("793456128");
        reverse(&mut genome, 2..7);
        assert_eq!(genome, genes("791654328"));
    }

    #[test]
    fn it_makes_every_reversal_and_nothing_else() {
        assert_eq!(mutants(&Rsm, 4), ["1243", "1324", "1432", "2134", "3214", "4321"]);
    }
}
