//! What the forms of differential evolution share in making a trial vector.

use gantry_framework::prelude::*;

/// Which genes a trial takes from the mutant. It takes at least one.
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
    ///
    /// One random gene is the mutant's for certain if it is `forced`, and otherwise if no other is.
    #[inline]
    pub(super) fn cross(
        self,
        cr: f64,
        forced: bool,
        target: &[f64],
        mut mutant: impl FnMut(usize, &mut Rng) -> f64,
        trial: &mut [f64],
        rng: &mut Rng,
    ) {
        trial.copy_from_slice(target);
        let (first, mut has_taken) = (rng.below(trial.len()), false);
        for j in (first..trial.len()).chain(0..first) {
            if (forced && j == first) || rng.chance(cr) {
                (trial[j], has_taken) = (mutant(j, rng), true);
            } else if self == Self::Exp {
                break;
            }
        }
        if !has_taken && !trial.is_empty() {
            trial[first] = mutant(first, rng);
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
                crossover.cross(0.6, true, &[0.0; 4], |_, _| 1.0, &mut trial, &mut rng);
                counts[trial.iter().sum::<f64>() as usize - 1] += 1;
                assert!(crossover == TrialCrossover::Bin || trial != [1.0, 0.0, 1.0, 0.0]);
            }
            assert_shares(&counts, &shares);
        }
    }
}
