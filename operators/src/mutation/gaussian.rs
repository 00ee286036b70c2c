use gantry_framework::prelude::*;

use crate::draw;

/// Gaussian mutation (Rechenberg, 1973) with a fixed step size: adds normal noise to some genes.
///
/// A gene that would leave its bounds stops at them. It departs from the textbook operator by changing one gene at
/// random if `rate` picks none; see `at_least_one`.
#[plugin("gaussian", Mutation<Reals>)]
pub struct Gaussian {
    /// The standard deviation, as a share of the gene's range.
    #[param(default = 0.1, above = 0.0, max = 10.0)]
    sigma: f64,
    /// The chance for each gene. By default, one over their number.
    #[param(above = 0.0, max = 1.0)]
    rate: Option<f64>,
    /// Whether one gene is picked at random when `rate` picks none. By default true; false is the textbook operator.
    at_least_one: Option<bool>,
}

impl Mutation<Reals> for Gaussian {
    fn mutate(&self, genome: &mut Reals, rng: &mut Rng) {
        draw::for_each_site(genome.len(), self.rate, self.at_least_one, rng, |site, rng| {
            let bounds = genome.bounds()[site];
            genome[site] = bounds.clamp(genome[site] + self.sigma * rng.normal() * bounds.width());
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_shares, reals};

    #[test]
    fn steps_are_normal_in_units_of_the_range() {
        let mut genome = reals(&[1.0; 20_000]);
        Gaussian::default().with_sigma(0.05).with_rate(1.0).mutate(&mut genome, &mut Rng::new(1));
        let mut counts = [0; 6];
        genome.iter().for_each(|gene| counts[[-1.0, 0.0, 1.0, 2.0, 3.0].partition_point(|edge| edge < gene)] += 1);
        assert_shares(&counts, &[0.02275, 0.13591, 0.34134, 0.34134, 0.13591, 0.02275]);
    }
}
