use gantry_framework::prelude::*;

use super::wheel::Wheel;

/// Linear ranking (Baker, 1985): the chance falls in equal steps from the best to the worst.
///
/// Equals share the mean of their ranks.
#[plugin("rank", Selection)]
pub struct Rank {
    /// The best individual's chance, as a multiple of the mean. The worst has 2 minus this.
    #[param(default = 1.8, min = 1.0, max = 2.0)]
    pressure: f64,
}

impl Selection for Rank {
    fn select(&self, fitness: &[Fitness], chosen: &mut [usize], scratch: &mut Scratch, rng: &mut Rng) {
        let ranked = scratch.ranked.empty(fitness.len());
        ranked.extend(fitness.iter().copied().zip(0..));
        // The order among equals does not matter: they get one weight.
        ranked.sort_unstable_by_key(|&(fitness, _)| fitness);

        let weights = scratch.reals.filled(fitness.len(), 0.0);
        let step = 2.0 * (self.pressure - 1.0) / (fitness.len() - 1).max(1) as f64;
        let mut better = 0;
        for equals in ranked.chunk_by(|one, other| one.0 == other.0) {
            let mean_rank = better as f64 + (equals.len() - 1) as f64 / 2.0;
            equals.iter().for_each(|&(_, place)| weights[place] = (self.pressure - step * mean_rank).max(0.0));
            better += equals.len();
        }
        let wheel = Wheel::new(weights);
        chosen.fill_with(|| wheel.at(rng.unit()));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_frequencies;

    #[test]
    fn frequencies_match_theory() {
        let with = |pressure| Rank::default().with_pressure(pressure);
        assert_frequencies(&with(1.5), &[1e9, -4.0, 0.0], &[0.5, 1.5, 1.0]);
        assert_frequencies(&with(2.0), &[1.0, 2.0, 2.0, 3.0, f64::INFINITY], &[2.0, 1.25, 1.25, 0.5, 0.0]);
        assert_frequencies(&with(1.0), &[1.0, 2.0], &[1.0, 1.0]);
        assert_frequencies(&with(2.0), &[4.0; 3], &[1.0; 3]);
    }
}
