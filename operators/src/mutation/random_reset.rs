use gantry_framework::Integers;
use gantry_framework::prelude::*;

use crate::draw;

/// Random resetting (Eiben and Smith, 2003): gives some genes another value, each as likely as any other.
///
/// It suits genes whose values have no order. It departs from the textbook operator by never drawing the old value,
/// and by changing one gene at random if `rate` picks none; see `at_least_one`.
#[plugin("random-reset", Mutation<Integers>, default)]
pub struct RandomReset {
    /// The chance for each gene. By default, one over their number.
    #[param(above = 0.0, max = 1.0)]
    rate: Option<f64>,
    /// Whether one gene is picked at random when `rate` picks none. By default true; false is the textbook operator.
    at_least_one: Option<bool>,
}

impl Mutation<Integers> for RandomReset {
    fn mutate(&self, genome: &mut Integers, rng: &mut Rng) {
        draw::for_each_site(genome.len(), self.rate, self.at_least_one, rng, |site, rng| {
            genome[site] = draw::other_than(genome[site], genome.bounds()[site], rng);
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_shares, mutated_tally};

    #[test]
    fn every_other_value_is_equally_likely() {
        let reset = RandomReset::default().with_rate(1.0);
        assert_shares(&mutated_tally(&reset, 1, -1, 3), &[0.25, 0.25, 0.0, 0.25, 0.25]);
        assert_shares(&mutated_tally(&reset, i64::MAX, i64::MAX - 2, i64::MAX), &[0.5, 0.5, 0.0]);
        assert_shares(&mutated_tally(&reset, i64::MIN, i64::MIN, i64::MIN), &[1.0]);
    }
}
