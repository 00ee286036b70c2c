//! The kit against broken selections and replacements.

use std::cmp::Reverse;
use std::sync::atomic::{AtomicUsize, Ordering};

use gantry_framework::kit::{check_replacement, check_selection};
use gantry_framework::prelude::*;

use crate::assert_caught;

struct Select(fn(&[Fitness], &mut [usize], &mut Rng));

impl Selection for Select {
    fn select(&self, fitness: &[Fitness], chosen: &mut [usize], _: &mut Scratch, rng: &mut Rng) {
        self.0(fitness, chosen, rng);
    }
}

/// Keeps the first of the places that the function lists.
struct Keep(fn(&Pool<'_>) -> Vec<usize>);

impl Replacement for Keep {
    fn replace(&self, pool: &Pool<'_>, survivors: &mut [usize], _: &mut Scratch, _: &mut Rng) {
        survivors.iter_mut().zip(self.0(pool)).for_each(|(slot, place)| *slot = place);
    }
}

#[track_caller]
fn selection_fails(words: &[&str], select: fn(&[Fitness], &mut [usize], &mut Rng)) {
    assert_caught(words, || check_selection(&Select(select)));
}

#[track_caller]
fn replacement_fails(words: &[&str], keep: fn(&Pool<'_>) -> Vec<usize>) {
    assert_caught(words, || check_replacement(&Keep(keep)));
}

fn sorted_by<K: Ord>(pool: &Pool<'_>, key: impl Fn(usize, Fitness) -> K) -> Vec<usize> {
    let mut places: Vec<_> = (0..pool.fitness.len()).collect();
    places.sort_by_key(|&place| key(place, pool.fitness[place]));
    places
}

fn next_call() -> usize {
    static CALLS: AtomicUsize = AtomicUsize::new(0);
    CALLS.fetch_add(1, Ordering::Relaxed)
}

#[test]
fn the_sound_operators_that_the_broken_ones_are_made_from_pass() {
    check_selection(&Select(|fitness, chosen, rng| chosen.fill_with(|| rng.below(fitness.len()))));
    check_replacement(&Keep(|pool| sorted_by(pool, |_, fitness| fitness)));
}

#[test]
fn a_choice_that_is_not_valid_is_caught() {
    selection_fails(&["outside 0..1"], |fitness, chosen, rng| chosen.fill_with(|| rng.below(fitness.len() + 1)));
    selection_fails(&["left slot 0 of 1 unfilled"], |_, chosen, _| chosen.as_chunks_mut().0.fill([0, 0]));
    replacement_fails(&["chose place 0 twice"], |pool| vec![0; pool.parents]);
    replacement_fails(&["unfilled", "0 offspring"], |pool| (pool.parents..pool.fitness.len()).collect());
}

#[test]
fn arithmetic_that_awkward_costs_break_is_caught() {
    selection_fails(&["the selection panicked"], |fitness, chosen, rng| {
        let total: f64 = fitness.iter().map(|fitness| 1.0 / fitness.cost()).sum();
        chosen.fill_with(|| {
            let mut left = rng.unit() * total;
            let spun = fitness.iter().position(|fitness| {
                left -= 1.0 / fitness.cost();
                left < 0.0
            });
            spun.unwrap()
        });
    });
}

#[test]
fn hidden_state_is_caught() {
    selection_fails(&["same seed"], |fitness, chosen, _| chosen.fill_with(|| next_call() % fitness.len()));
    replacement_fails(&["same seed"], |pool| {
        let mut places: Vec<_> = (0..pool.fitness.len()).collect();
        places.rotate_left(next_call() % pool.fitness.len());
        places
    });
}

#[test]
fn doing_nothing_is_caught() {
    selection_fails(&["the same choice whatever"], |fitness, chosen, _| {
        chosen.iter_mut().zip(0..).for_each(|(slot, place)| *slot = place % fitness.len());
    });
    replacement_fails(&["never admitted an offspring"], |pool| (0..pool.parents).collect());
}

#[test]
fn a_place_that_is_overlooked_is_caught() {
    selection_fails(&["never chose places [8]"], |fitness, chosen, rng| {
        chosen.fill_with(|| rng.below(fitness.len() - 1))
    });
    replacement_fails(&["never replaced the parents at places [0]"], |pool| {
        sorted_by(pool, |place, fitness| (place != 0, fitness))
    });
    replacement_fails(&["never admitted the offspring at places [17]"], |pool| {
        sorted_by(pool, |place, fitness| (place + 1 == pool.fitness.len(), fitness))
    });
}

#[test]
fn taking_higher_for_better_is_caught() {
    selection_fails(&["lower is better"], |fitness, chosen, rng| {
        chosen.fill_with(|| {
            let (one, other) = rng.pair(fitness.len());
            if fitness[one] > fitness[other] { one } else { other }
        });
    });
    replacement_fails(&["lower is better"], |pool| sorted_by(pool, |_, fitness| Reverse(fitness)));
}
