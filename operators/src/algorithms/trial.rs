//! What the forms of differential evolution share in making a trial vector.

use gantry_framework::prelude::*;

/// Which genes a trial takes from the mutant. It always takes one.
#[parameters]
#[non_exhaustive]
pub enum TrialCrossover {
    /// Binomial: each further gene with the chance `cr`.
    Bin,
    /// Exponential: a stretch of neighbours, which goes on with the chance `cr` and wraps around.
    Exp,
}

impl TrialCrossover {
    /// Makes `trial` of the genes of `target` and those that `mutant` gives for a position.
    #[inline]
    pub(super) fn cross(
        self,
        cr: f64,
        target: &[f64],
        mut mutant: impl FnMut(usize, &mut Rng) -> f64,
        trial: &mut [f64],
        rng: &mut Rng,
    ) {
        trial.copy_from_slice(target);
        let certain = rng.below(trial.len());
        for j in (certain..trial.len()).chain(0..certain) {
            if j == certain || rng.chance(cr) {
                trial[j] = mutant(j, rng);
            } else if self == Self::Exp {
                break;
            }
        }
    }
}

/// A random place below `end` that is not among the `taken`. There must be one.
#[inline]
pub(super) fn other_than(taken: &[usize], end: usize, rng: &mut Rng) -> usize {
    loop {
        let place = rng.below(end);
        if !taken.contains(&place) {
            return place;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_shares;

    #[test]
    fn the_number_of_genes_taken_is_binomial_or_geometric() {
        let cases =
            [(TrialCrossover::Bin, [0.064, 0.288, 0.432, 0.216]), (TrialCrossover::Exp, [0.4, 0.24, 0.144, 0.216])];
        for (crossover, shares) in cases {
            let (mut rng, mut trial, mut counts) = (Rng::new(1), [0.0; 4], [0; 4]);
            for _ in 0..20_000 {
                crossover.cross(0.6, &[0.0; 4], |_, _| 1.0, &mut trial, &mut rng);
                counts[trial.iter().sum::<f64>() as usize - 1] += 1;
                assert!(crossover == TrialCrossover::Bin || trial != [1.0, 0.0, 1.0, 0.0]);
            }
            assert_shares(&counts, &shares);
        }
    }
}
