//! The kit against broken operators with state.

use std::sync::atomic::{AtomicUsize, Ordering};

use gantry_framework::prelude::*;
use gantry_framework::stateful::*;

use crate::assert_caught;

/// Its state is the successes less the failures.
struct Mutate(fn(i32, &mut Permutation, &mut Context));

impl StatefulMutation<Permutation> for Mutate {
    type State = i32;

    fn mutate(&self, score: &mut i32, genome: &mut Permutation, context: &mut Context) {
        self.0(*score, genome, context);
    }

    fn learn(&self, score: &mut i32, feedback: &Feedback<Permutation>, _: &mut Context) {
        *score += if feedback.improved() { 1 } else { -1 };
    }
}

fn check(mutate: fn(i32, &mut Permutation, &mut Context)) {
    kit::check_stateful_mutation(Plugin::unlisted("mutate", Mutate(mutate)), Permutation::identity);
}

#[test]
fn a_mutation_may_depend_on_its_state() {
    check(|score, genome, _| {
        let steps = score.unsigned_abs() as usize % genome.len();
        genome.rotate_left(steps);
    });
}

#[test]
fn a_state_that_runs_away_is_found() {
    assert_caught(&["panicked", "every offspring was better"], || {
        check(|score, genome, _| genome[..score.max(0) as usize / 100].reverse());
    });
    assert_caught(&["invalid genome", "in generation 1900 of 2000"], || {
        check(|_, genome, context| genome[0] += u32::from(context.generation() == 1900));
    });
}

#[test]
fn state_outside_the_run_is_found() {
    static CALLS: AtomicUsize = AtomicUsize::new(0);
    assert_caught(&["two courses from the same seed", "`State`"], || {
        check(|_, genome, _| {
            let steps = CALLS.fetch_add(1, Ordering::Relaxed) % genome.len();
            genome.rotate_left(steps);
        });
    });
}

#[test]
fn a_mutation_must_reach_every_position() {
    assert_caught(&["made nothing new"], || check(|_, _, _| {}));
    assert_caught(&["never changed positions [0]"], || {
        check(|_, genome, context| context.rng().shuffle(&mut genome[1..]))
    });
}

struct Faulty;

impl StatefulCrossover<Bits> for Faulty {
    type State = ();

    fn cross(&self, (): &mut (), parents: [&Bits; 2], children: [&mut Bits; 2], _: &mut Context) {
        children[0].clone_from(parents[1]);
    }
}

impl StatefulSelection for Faulty {
    type State = ();

    fn select(&self, (): &mut (), fitness: &[Fitness], chosen: &mut [usize], _: &mut Context) {
        chosen.fill((0..fitness.len()).max_by_key(|&place| fitness[place]).unwrap());
    }
}

impl StatefulReplacement for Faulty {
    type State = usize;

    fn replace(&self, calls: &mut usize, _: &Pool<'_>, survivors: &mut [usize], _: &mut Context) {
        *calls += 1;
        survivors.iter_mut().enumerate().for_each(|(slot, place)| *place = if *calls > 10 { 0 } else { slot });
    }
}

#[test]
fn faults_of_the_other_roles_are_found() {
    assert_caught(&["stale"], || kit::check_stateful_crossover(Plugin::unlisted("", Faulty), Bits::zeros));
    assert_caught(&["prefers worse"], || kit::check_stateful_selection(Plugin::unlisted("", Faulty), kit::NoProblem));
    assert_caught(&["chose place 0 twice", "generation 10"], || {
        kit::check_stateful_replacement(Plugin::unlisted("", Faulty), kit::NoProblem);
    });
}

#[test]
fn the_check_for_operators_without_state_points_to_the_right_one() {
    let mutation: Plugin<dyn Mutation<Permutation>> = Plugin::unlisted("mutate", Mutate(|_, _, _| {}));
    assert_caught(&["check_stateful_"], || kit::check_mutation(&*mutation, Permutation::identity));
}
