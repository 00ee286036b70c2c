use std::hint::select_unpredictable;

use gantry_framework::prelude::*;

/// Tournament selection (Goldberg and Deb, 1991): the best of a few individuals drawn at random.
///
/// `size` may exceed the population. Of equals, the first drawn wins.
#[plugin("tournament", Selection, default)]
pub struct Tournament {
    /// How many compete. More means stronger selection; 1 means none.
    #[param(default = 4, min = 1, max = 1_000_000)]
    size: usize,
    /// Whether all compete once before any competes again. By default false: entrants are drawn with replacement.
    shuffled: Option<bool>,
}

impl Selection for Tournament {
    fn select(&self, fitness: &[Fitness], chosen: &mut [usize], scratch: &mut Scratch, rng: &mut Rng) {
        if self.shuffled == Some(true) {
            let deck = scratch.indices.empty(fitness.len());
            let mut deal = || {
                if deck.is_empty() {
                    deck.extend(0..fitness.len());
                }
                deck.swap_remove(rng.below(deck.len()))
            };
            return chosen.fill_with(|| winner(fitness, self.size, &mut deal));
        }
        // A local copy of the generator stays in registers.
        let mut local = rng.clone();
        for parent in chosen {
            *parent = winner(fitness, self.size, || local.below(fitness.len()));
        }
        *rng = local;
    }
}

#[inline]
fn winner(fitness: &[Fitness], size: usize, mut draw: impl FnMut() -> usize) -> usize {
    let mut winner = draw();
    let mut best = fitness[winner];
    for _ in 1..size {
        let rival = draw();
        winner = select_unpredictable(fitness[rival] < best, rival, winner);
        best = best.min(fitness[rival]);
    }
    winner
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_frequencies, fitness};

    #[test]
    fn the_first_drawn_of_the_best_wins() {
        let mut draws = [0, 3, 1, 4].into_iter();
        assert_eq!(winner(&fitness(&[7.0, 2.0, 1.0, 2.0, 9.0]), 4, || draws.next().unwrap()), 3);
    }

    #[test]
    fn when_shuffled_the_best_wins_each_time_that_all_have_competed() {
        let (tournament, mut chosen) = (Tournament::default().with_size(2).with_shuffled(true), [0; 600]);
        tournament.select(
            &fitness(&[7.0, 2.0, 1.0, 3.0, 9.0, 4.0]),
            &mut chosen,
            &mut Scratch::default(),
            &mut Rng::new(1),
        );
        assert!(chosen.chunks(3).all(|winners| winners.contains(&2) && !winners.contains(&4)) && chosen.contains(&0));
    }

    #[test]
    fn frequencies_match_theory() {
        for size in [1, 2, 4, 8] {
            // The winner has rank r if all are of rank r or worse, but not all are worse.
            let weights =
                [2.0, 0.0, 4.0, 1.0, 3.0].map(|rank| f64::powi(5.0 - rank, size) - f64::powi(4.0 - rank, size));
            let tournament = Tournament::default().with_size(size as usize);
            assert_frequencies(&tournament, &[3.0, -8.0, f64::INFINITY, 0.0, 4.0], &weights);
        }
        assert_frequencies(&Tournament::default(), &[1.0; 3], &[1.0; 3]);
    }
}
