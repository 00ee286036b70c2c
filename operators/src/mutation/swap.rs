use gantry_framework::prelude::*;

/// Swap, or exchange, mutation (Banzhaf, 1990): two different genes change places.
#[plugin("swap", Mutation<Permutation>)]
pub struct Swap;

impl Mutation<Permutation> for Swap {
    fn mutate(&self, genome: &mut Permutation, rng: &mut Rng) {
        if genome.len() > 1 {
            let (one, other) = rng.pair(genome.len());
            genome.swap(one, other);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::mutants;

    #[test]
    fn it_makes_every_exchange_and_nothing_else() {
        assert_eq!(mutants(&Swap, 4), ["1243", "1324", "1432", "2134", "3214", "4231"]);
    }
}
