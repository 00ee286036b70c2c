use gantry_framework::prelude::*;

use crate::best;

/// (μ + λ) replacement (Schwefel, 1981): the best of parents and offspring together survive.
///
/// An offspring wins a tie with a parent, so that the search can drift across a plateau.
#[plugin("mu-plus-lambda", Replacement)]
pub struct MuPlusLambda;

impl Replacement for MuPlusLambda {
    fn replace(&self, pool: &Pool<'_>, survivors: &mut [usize], scratch: &mut Scratch, _: &mut Rng) {
        best::find(pool.fitness, 0..pool.fitness.len(), survivors, &mut scratch.fitness);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{fitness, surviving};

    #[test]
    fn the_best_survive_whatever_their_age() {
        assert_eq!(surviving(&MuPlusLambda, &[4.0, 1.0, 6.0], &[5.0, 2.0, 7.0, 9.0]), [1.0, 2.0, 4.0]);
    }

    #[test]
    fn an_offspring_wins_a_tie() {
        let (fitness, mut survivors) = (fitness(&[1.0, 1.0]), [0]);
        let pool = Pool::new(&fitness, 1, &|_, _| 0.0);
        MuPlusLambda.replace(&pool, &mut survivors, &mut Scratch::default(), &mut Rng::new(1));
        assert_eq!(survivors, [1]);
    }
}
