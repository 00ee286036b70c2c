use gantry_framework::Integers;
use gantry_framework::prelude::*;

use super::polynomial::nudge;
use crate::{draw, rounding};

/// Polynomial mutation (Deb and Goyal, 1996), rounded: nudges some genes, by steps that grow with their range.
///
/// The distribution ends half a unit beyond each bound, so that rounding does not slight the values at the bounds. A
/// short step rounds back to the old value. One gene is picked at random if `rate` picks none; see `at_least_one`.
#[plugin("polynomial", Mutation<Integers>)]
pub struct IntegerPolynomial {
    /// The distribution index. Higher means smaller steps, of which more round to nothing.
    #[param(default = 3.0, min = 0.0, max = 1e6)]
    eta: f64,
    /// The chance for each gene. By default, one over their number.
    #[param(above = 0.0, max = 1.0)]
    rate: Option<f64>,
    /// Whether one gene is picked at random when `rate` picks none. By default true; false is the textbook operator.
    at_least_one: Option<bool>,
}

impl Mutation<Integers> for IntegerPolynomial {
    fn mutate(&self, genome: &mut Integers, rng: &mut Rng) {
        draw::for_each_site(genome.len(), self.rate, self.at_least_one, rng, |site, rng| {
            let (gene, bounds) = (genome[site], genome.bounds()[site]);
            let step = nudge(0.0, rounding::around(gene, bounds), self.eta, rng.unit());
            genome[site] = rounding::nearest(gene, step, bounds);
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_shares, mutated_tally};

    #[test]
    fn each_value_gets_the_mass_that_rounds_to_it_wherever_the_bounds_lie() {
        // With eta = 1 and five values, a step is at most t long with the chance 1 − (1 − t / 5)²: 0.19 for ½, then
        // 0.51, 0.75 and 0.91. Each side is scaled to one half.
        let (down, up) = (2.0 * 0.51, 2.0 * 0.91);
        let chances = [0.32 / down, 0.19 / down + 0.19 / up, 0.32 / up, 0.24 / up, 0.16 / up];
        let polynomial = IntegerPolynomial::default().with_eta(1.0).with_rate(1.0);
        for low in [0, -3, i64::MIN, i64::MAX - 4] {
            assert_shares(&mutated_tally(&polynomial, low + 1, low, low + 4), &chances);
        }
    }
}
