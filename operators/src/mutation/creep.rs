use gantry_framework::prelude::*;
use gantry_framework::{IntegerInterval, Integers};

use crate::draw;

/// Creep mutation (Davis, 1991): moves some genes a little, up or down.
///
/// A gene goes to any other value within `step` of it and within its bounds, each as likely as any other. It departs
/// from the textbook operator by changing one gene at random if `rate` picks none; see `at_least_one`.
#[plugin("creep", Mutation<Integers>)]
pub struct Creep {
    /// The longest step.
    #[param(default = 1, min = 1)]
    step: u64,
    /// The chance for each gene. By default, one over their number.
    #[param(above = 0.0, max = 1.0)]
    rate: Option<f64>,
    /// Whether one gene is picked at random when `rate` picks none. By default true; false is the textbook operator.
    at_least_one: Option<bool>,
}

impl Mutation<Integers> for Creep {
    fn mutate(&self, genome: &mut Integers, rng: &mut Rng) {
        draw::for_each_site(genome.len(), self.rate, self.at_least_one, rng, |site, rng| {
            let (gene, bounds, step) = (genome[site], genome.bounds()[site], i128::from(self.step));
            let [low, high] = [-step, step].map(|step| bounds.clamp(i128::from(gene) + step));
            genome[site] = draw::other_than(gene, IntegerInterval { low, high }, rng);
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_shares, mutated_tally};

    #[test]
    fn steps_are_even_and_stay_within_the_bounds() {
        let creep = |step| Creep::default().with_step(step).with_rate(1.0);
        assert_shares(&mutated_tally(&creep(2), 0, -3, 3), &[0.0, 0.25, 0.25, 0.0, 0.25, 0.25, 0.0]);
        assert_shares(&mutated_tally(&creep(1), i64::MIN, i64::MIN, i64::MIN + 2), &[0.0, 1.0, 0.0]);
        assert_shares(&mutated_tally(&creep(u64::MAX), i64::MAX, i64::MAX - 2, i64::MAX), &[0.5, 0.5, 0.0]);
    }
}
