use gantry_framework::prelude::*;

/// Chooses every individual with the same chance: the control that shows what selection is worth.
#[plugin("random", Selection)]
pub struct Random;

impl Selection for Random {
    fn select(&self, fitness: &[Fitness], chosen: &mut [usize], _: &mut Scratch, rng: &mut Rng) {
        chosen.fill_with(|| rng.below(fitness.len()));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_frequencies;

    #[test]
    fn fitness_plays_no_part() {
        assert_frequencies(&Random, &[3.0, -1.0, f64::INFINITY], &[1.0; 3]);
    }
}
