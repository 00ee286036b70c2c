//! What the forms of differential evolution share in making a trial vector.

use std::hint::select_unpredictable;

use gantry_framework::prelude::*;

use super::bounds::OutOfBounds;
use crate::draw::Odds;

/// Which genes a trial takes from the mutant. It takes at least one.
#[parameters]
#[non_exhaustive]
pub enum TrialCrossover {
    /// Binomial: each further gene with the chance `cr`.
    Bin,
    /// Exponential: a stretch of neighbours, which goes on with the chance `cr` and wraps around.
    Exp,
}

/// How a mutant becomes a trial.
pub(super) struct Crossing {
    pub crossover: TrialCrossover,
    pub cr: f64,
    /// Whether one random gene is the mutant's for certain. Otherwise it is so only if no other is.
    pub is_forced: bool,
    pub out_of_bounds: OutOfBounds,
}

impl Crossing {
    /// Turns `mutant`, which is a move from `origin`, into a trial: it gets some genes of `target`, and those that it
    /// keeps are brought within their bounds.
    #[inline]
    pub fn cross(&self, target: &Reals, origin: &[f64], mutant: &mut [f64], rng: &mut Rng) {
        let (len, first) = (mutant.len(), rng.below(mutant.len()));
        let Some(&first_gene) = mutant.get(first) else { return };
        let land = |j: usize, gene, rng: &mut Rng| self.out_of_bounds.land(origin[j], gene, target.bounds()[j], rng);
        let has_first = self.is_forced || rng.chance(self.cr);
        mutant[first] = if has_first { land(first, first_gene, rng) } else { target[first] };
        let mut has_taken = has_first;
        if self.crossover == TrialCrossover::Bin {
            has_taken |= take_each(self.cr, first, target, mutant, &land, rng);
        } else {
            let mut goes_on = has_first;
            for j in (first + 1..len).chain(0..first) {
                goes_on = goes_on && rng.chance(self.cr);
                mutant[j] = if goes_on { land(j, mutant[j], rng) } else { target[j] };
            }
        }
        if !has_taken {
            mutant[first] = land(first, first_gene, rng);
        }
    }
}

/// The binomial crossover of all genes but the `first`, from that one on. It says whether the mutant kept any.
// Inlined, it would not have the registers that it needs.
#[inline(never)]
fn take_each(
    cr: f64,
    first: usize,
    target: &Reals,
    mutant: &mut [f64],
    land: &dyn Fn(usize, f64, &mut Rng) -> f64,
    rng: &mut Rng,
) -> bool {
    let (len, odds) = (mutant.len(), Odds::new(cr));
    let (genes, bounds) = (&target[..len], &target.bounds()[..len]);
    let (mut local, mut j, mut has_taken) = (rng.clone(), first, false);
    for _ in 1..len {
        j = select_unpredictable(j + 1 < len, j.wrapping_add(1), 0);
        let (is_taken, gene) = (odds.hold(&mut local), mutant[j]);
        // A branch on `is_taken` would often be mispredicted.
        mutant[j] = f64::from_bits(select_unpredictable(is_taken, gene.to_bits(), genes[j].to_bits()));
        has_taken |= is_taken;
        if gene < bounds[j].low || gene > bounds[j].high {
            std::hint::cold_path();
            *rng = local;
            if is_taken {
                mutant[j] = land(j, gene, rng);
            }
            local = rng.clone();
        }
    }
    *rng = local;
    has_taken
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
            let crossing = Crossing { crossover, cr: 0.6, is_forced: true, out_of_bounds: OutOfBounds::Clamp };
            let (mut rng, mut counts, target) =
                (Rng::new(1), [0; 4], Reals::new([Interval { low: -1.0, high: 1.0 }; 4]));
            for _ in 0..20_000 {
                let mut trial = [1.0, 7.0, 1.0, 1.0];
                crossing.cross(&target, &target, &mut trial, &mut rng);
                counts[trial.iter().sum::<f64>() as usize - 1] += 1;
                assert!(crossover == TrialCrossover::Bin || trial != [1.0, 0.0, 1.0, 0.0]);
            }
            assert_shares(&counts, &shares);
        }
    }
}
