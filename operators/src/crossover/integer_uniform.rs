use gantry_framework::Integers;
use gantry_framework::prelude::*;

use crate::draw;

/// Uniform crossover (Syswerda, 1989): for each gene a fair coin says which child gets it from which parent.
#[plugin("uniform", Crossover<Integers>, default)]
pub struct IntegerUniform;

impl Crossover<Integers> for IntegerUniform {
    fn cross(&self, parents: [&Integers; 2], children: [&mut Integers; 2], scratch: &mut Scratch, rng: &mut Rng) {
        let [first, second] = children;
        let exchanged = scratch.flags.filled(first.len(), false);
        draw::toss(exchanged, rng);
        for (at, &exchanged) in exchanged.iter().enumerate() {
            (first[at], second[at]) = (parents[usize::from(exchanged)][at], parents[usize::from(!exchanged)][at]);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::crossover::Uniform;
    use crate::testing::assert_crosses_like;

    #[test]
    fn it_exchanges_the_genes_that_the_crossover_of_bits_does() {
        assert_crosses_like(&IntegerUniform, &Uniform);
    }
}
