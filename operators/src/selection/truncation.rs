use gantry_framework::prelude::*;

use crate::best;

/// Truncation selection (Mühlenbein and Schlierkamp-Voosen, 1993): equal chances for the best, none for the rest.
#[plugin("truncation", Selection)]
pub struct Truncation {
    /// The share of the population that may breed. It is rounded to whole individuals, and to at least one.
    #[param(default = 0.5, above = 0.0, max = 1.0)]
    fraction: f64,
}

impl Selection for Truncation {
    fn select(&self, fitness: &[Fitness], chosen: &mut [usize], scratch: &mut Scratch, rng: &mut Rng) {
        let breeders = scratch.indices.filled(best::share(self.fraction, fitness.len()), 0);
        best::find(fitness, 0..fitness.len(), breeders, &mut scratch.fitness);
        chosen.fill_with(|| breeders[rng.below(breeders.len())]);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_frequencies;

    #[test]
    fn frequencies_match_theory() {
        let (costs, with) = ([3.0, -1.0, 9.0, 2.0, 5.0], |fraction| Truncation::default().with_fraction(fraction));
        assert_frequencies(&with(0.4), &costs, &[0.0, 1.0, 0.0, 1.0, 0.0]);
        assert_frequencies(&with(0.01), &costs, &[0.0, 1.0, 0.0, 0.0, 0.0]);
        assert_frequencies(&with(1.0), &costs, &[1.0; 5]);
    }
}
