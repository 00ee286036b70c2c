//! What happens to stored runs when an operator is edited.

use std::cell::Cell;

use gantry_framework::prelude::*;

use super::{Lab, RECIPE, undisturbed};
use crate::analyse::data::Outcome;
use crate::error::Status;
use crate::execute::wrap_up::failures;

thread_local!(static STEPS: Cell<usize> = const { Cell::new(1) });

/// Stands for an operator whose source changes between builds. With no steps it is broken.
#[plugin("under-test", Mutation<Permutation>)]
struct UnderTest;

impl Mutation<Permutation> for UnderTest {
    fn mutate(&self, genome: &mut Permutation, rng: &mut Rng) {
        assert!(STEPS.get() > 0, "no steps");
        for _ in 0..STEPS.get() {
            let (one, other) = rng.pair(genome.len());
            genome.swap(one, other);
        }
    }
}

fn recipe() -> String {
    RECIPE.replace("'rsm'", "'under-test'")
}

#[test]
fn only_the_variants_that_differ_are_redone_and_builds_never_mix() {
    let (lab, recipe) = (Lab::new(), recipe());
    let more_seeds = recipe.replace("seeds = 2", "seeds = 3");
    assert_eq!([lab.run("first", &recipe), lab.run("same again", &recipe)], [8, 0]);
    let before = lab.outcomes();

    STEPS.set(3);
    assert_eq!([lab.run("edited", &recipe), lab.run("edited", &more_seeds)], [4, 4]);
    assert_eq!(lab.outcomes(), undisturbed(&more_seeds));
    assert_ne!(before, undisturbed(&recipe));

    // Back at the first build, the third seed is kept for the other variant alone.
    STEPS.set(1);
    assert_eq!(lab.run("first", &more_seeds), 2);
    assert_eq!(lab.outcomes(), undisturbed(&more_seeds));
}

#[test]
fn a_verdict_is_reached_once() {
    let lab = Lab::new();
    lab.run("first", RECIPE);
    let replays =
        || lab.open("second", RECIPE).map(|session| session.index.to_replay(&session.plan.manifest).len()).unwrap();
    assert_eq!((replays(), lab.run("second", RECIPE), replays()), (2, 0, 0));
}

#[test]
fn a_run_that_the_clock_ended_is_replayed_exactly() {
    let (lab, recipe) = (Lab::new(), recipe().replace("generations = 10", "time = '5ms'"));
    assert_eq!([lab.run("first", &recipe), lab.run("same again", &recipe)], [8, 0]);
}

#[test]
fn a_panic_fails_its_run_alone_until_the_program_changes() {
    let (lab, recipe) = (Lab::new(), recipe());
    STEPS.set(0);
    assert_eq!([lab.run("broken", &recipe), lab.run("broken", &recipe)], [8, 0]);
    assert!(lab.outcomes()[..4].iter().all(|outcome| matches!(outcome, Outcome::Solved(_))));
    let session = lab.open("broken", &recipe).unwrap();
    let error = failures(&session.plan.manifest, session.index.results(&session.plan.manifest)).unwrap_err();
    assert_eq!(error.status(), Status::Failed);
    for part in ["4 runs failed", "the mutation `under-test` panicked: no steps", "rebuilt.rs:"] {
        assert!(error.to_string().contains(part), "{error}");
    }

    STEPS.set(1);
    assert_eq!(lab.run("mended", &recipe), 4);
    assert_eq!(lab.outcomes(), undisturbed(&recipe));
}
