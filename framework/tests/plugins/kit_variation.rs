//! The kit against broken mutations and crossovers.

use std::sync::atomic::{AtomicU64, Ordering};

use gantry_framework::kit::{self, check_crossover, check_mutation};
use gantry_framework::prelude::*;

use crate::assert_caught;

struct Mutate<G>(fn(&mut G, &mut Rng));

impl<G: Genome> Mutation<G> for Mutate<G> {
    fn mutate(&self, genome: &mut G, rng: &mut Rng) {
        self.0(genome, rng);
    }
}

struct Cross<G>(fn([&G; 2], [&mut G; 2], &mut Rng));

impl<G: Genome> Crossover<G> for Cross<G> {
    fn cross(&self, parents: [&G; 2], children: [&mut G; 2], _: &mut Scratch, rng: &mut Rng) {
        self.0(parents, children, rng);
    }
}

#[track_caller]
fn mutation_fails(words: &[&str], mutate: fn(&mut Permutation, &mut Rng)) {
    assert_caught(words, || check_mutation(&Mutate(mutate), Permutation::identity));
}

#[track_caller]
fn crossover_fails(words: &[&str], cross: fn([&Bits; 2], [&mut Bits; 2], &mut Rng)) {
    assert_caught(words, || check_crossover(&Cross(cross), Bits::zeros));
}

/// A generator that the seed does not govern.
fn ambient() -> Rng {
    static CALLS: AtomicU64 = AtomicU64::new(0);
    Rng::new(CALLS.fetch_add(1, Ordering::Relaxed))
}

/// Uniform crossover on the first `len` bits.
fn mix(parents: [&Bits; 2], [first, second]: [&mut Bits; 2], len: usize, rng: &mut Rng) {
    for at in 0..first.len() {
        let source = usize::from(at < len && rng.chance(0.5));
        (first[at], second[at]) = (parents[source][at], parents[1 - source][at]);
    }
}

#[test]
fn the_sound_operators_that_the_broken_ones_are_made_from_pass() {
    check_mutation(&Mutate::<Permutation>(|genome, rng| rng.shuffle(genome)), Permutation::identity);
    check_crossover(&Cross(|parents, children, rng| mix(parents, children, usize::MAX, rng)), Bits::zeros);
}

#[test]
fn invalid_genomes_are_caught() {
    mutation_fails(&["the mutation made an invalid genome", "more than once", "size 2"], |genome, _| genome[0] = 0);
    let unbounded = Mutate::<Reals>(|genome, rng| genome[0] += rng.unit());
    assert_caught(&["outside -5 to 5"], || check_mutation(&unbounded, kit::reals));
    assert_caught(&["NaN"], || check_mutation(&Mutate::<Reals>(|genome, _| genome[0] = f64::NAN), kit::reals));

    let spliced = Cross::<Permutation>(|[mother, father], [first, second], rng| {
        let cut = rng.below(mother.len());
        first.clone_from(mother);
        second.clone_from(father);
        first[cut..].swap_with_slice(&mut second[cut..]);
    });
    assert_caught(&["the crossover made an invalid genome"], || check_crossover(&spliced, Permutation::identity));
}

#[test]
fn randomness_from_elsewhere_is_caught() {
    mutation_fails(&["two results from the same seed"], |genome, _| ambient().shuffle(genome));
    crossover_fails(&["same seed"], |parents, children, _| mix(parents, children, usize::MAX, &mut ambient()));
}

#[test]
fn a_panic_on_a_tiny_or_odd_size_is_caught() {
    mutation_fails(&["panicked", "on size 1,"], |genome, _| genome.swap(0, 1));
    mutation_fails(&["panicked", "on size 3,"], |genome, _| {
        if genome.len() > 1 {
            genome.chunks_mut(2).for_each(|pair| pair.swap(0, 1));
        }
    });
    crossover_fails(&["panicked", "on size 1,"], |parents, children, rng| {
        mix(parents, children, rng.bits() as usize % (parents[0].len() - 1), rng);
    });
}

#[test]
fn a_panic_on_equal_parents_is_caught() {
    let dividing = Cross::<Reals>(|parents, children, _| {
        assert!(parents[0] != parents[1], "no gap");
        children.into_iter().for_each(|child| child.clone_from(parents[0]));
    });
    assert_caught(&["panicked: no gap"], || check_crossover(&dividing, kit::reals));
}

#[test]
fn doing_nothing_is_caught() {
    mutation_fails(&["changed nothing"], |_, _| {});
    crossover_fails(&["only copied the parents"], |parents, children, rng| mix(parents, children, 0, rng));
}

#[test]
fn positions_that_never_change_are_caught() {
    mutation_fails(&["never changed positions [8] of 0..9"], |genome, rng| {
        let (one, other) = rng.pair(genome.len());
        genome[one.min(other)..one.max(other)].reverse();
    });
    crossover_fails(&["never changed positions [7, 8]"], |parents, children, rng| mix(parents, children, 7, rng));
    crossover_fails(&["never changed positions [7, 8]"], |[mother, father], children, rng| {
        mix([father, mother], children, 7, rng);
    });
}

#[test]
fn a_child_of_one_parent_or_of_none_is_caught() {
    crossover_fails(&["first child that inherits from both"], |_, children, rng| {
        children.into_iter().for_each(|child| child.randomize(rng));
    });
    crossover_fails(&["first child that inherits from both"], |parents, children, rng| {
        for child in children {
            child.clone_from(parents[rng.below(2)]);
            rng.shuffle(child);
        }
    });
    crossover_fails(&["second child that inherits from both"], |parents, [first, second], rng| {
        mix(parents, [first, second], usize::MAX, rng);
        second.clone_from(parents[1]);
    });
}

#[test]
fn a_child_that_is_not_overwritten_is_caught() {
    crossover_fails(&["stale content"], |parents, [first, second], rng| {
        mix(parents, [first, &mut second.clone()], usize::MAX, rng);
    });
}
