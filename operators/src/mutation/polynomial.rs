use std::hint::select_unpredictable;

use gantry_framework::prelude::*;

use crate::draw;
use crate::power::Exponent;

/// Polynomial mutation (Deb and Goyal, 1996), in NSGA-II's bounded form: nudges some genes.
///
/// The distribution is scaled on each side so that it ends at the bound. It departs from the textbook operator by
/// changing one gene at random if `rate` picks none; see `at_least_one`.
#[plugin("polynomial", Mutation<Reals>, default)]
pub struct Polynomial {
    /// The distribution index. Higher means smaller steps.
    #[param(default = 20.0, min = 0.0, max = 1e6)]
    eta: f64,
    /// The chance for each gene. By default, one over their number.
    #[param(above = 0.0, max = 1.0)]
    rate: Option<f64>,
    /// Whether one gene is picked at random when `rate` picks none. By default true; false is the textbook operator.
    at_least_one: Option<bool>,
}

impl Mutation<Reals> for Polynomial {
    fn mutate(&self, genome: &mut Reals, rng: &mut Rng) {
        draw::for_each_site(genome.len(), self.rate, self.at_least_one, rng, |site, rng| {
            genome[site] = nudge(genome[site], genome.bounds()[site], self.eta, rng.unit());
        });
    }
}

/// The `quantile` of the distribution around `gene`.
pub(super) fn nudge(gene: f64, bounds: Interval, eta: f64, quantile: f64) -> f64 {
    if bounds.width() == 0.0 {
        return gene;
    }
    let (room, tail, sign) = select_unpredictable(
        quantile < 0.5,
        (gene - bounds.low, 2.0 * quantile, -1.0),
        (bounds.high - gene, 2.0 * (1.0 - quantile), 1.0),
    );
    let exponent = Exponent::of_index(eta);
    let [beyond] = exponent.raise([1.0 - room / bounds.width()]);
    bounds.clamp(gene + sign * bounds.width() * (1.0 - exponent.root(tail + (1.0 - tail) * beyond)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quantiles_run_from_bound_to_bound_through_the_gene() {
        let at = |eta, quantile| nudge(2.0, Interval { low: 0.0, high: 10.0 }, eta, quantile);
        // With eta = 1 and a quarter: 2 - 10 (1 - √(0.5 + 0.5 × 0.8²)).
        let cases =
            [(20.0, 0.0, 0.0), (20.0, 0.5, 2.0), (1.0, 1.0, 10.0), (0.0, 0.75, 6.0), (1.0, 0.25, 1.055_385_138)];
        for (eta, quantile, expected) in cases {
            assert!((at(eta, quantile) - expected).abs() < 1e-8, "{eta} {quantile}: {}", at(eta, quantile));
        }
    }
}
