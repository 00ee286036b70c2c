//! What happens to stored runs when an operator is edited.

use std::cell::Cell;

use gantry_framework::prelude::*;

use super::{Lab, RECIPE, undisturbed};
use crate::analyse::data::Outcome;
use crate::common::error::ErrorKind;
use crate::study::execute::failures::failures;

thread_local! {
    pub(super) static STEPS: Cell<usize> = const { Cell::new(1) };
    /// The one length of genome on which the operator takes a step more.
    static ODD_LENGTH: Cell<usize> = const { Cell::new(0) };
}

/// Stands for an operator whose source changes between builds. With no steps it is broken.
#[plugin("under-test", Mutation<Permutation>)]
struct UnderTest;

impl Mutation<Permutation> for UnderTest {
    fn mutate(&self, genome: &mut Permutation, rng: &mut Rng) {
        assert!(STEPS.get() > 0, "no steps");
        for _ in 0..STEPS.get() + usize::from(genome.len() == ODD_LENGTH.get()) {
            let (one, other) = rng.pair(genome.len());
            genome.swap(one, other);
        }
    }
}

fn recipe() -> String {
    RECIPE.replace("'rsm'", "'under-test'")
}

/// Instances of 9 to 17 cities, of which the smallest is listed first.
fn of_many_sizes(recipe: &str) -> String {
    let instances =
        [9, 17, 10, 16, 11, 15, 12, 14, 13].map(|cities| format!("{{ generate = {{ cities = {cities} }} }}"));
    recipe.replace("{ generate = { cities = 12, count = 2 } }", &format!("[{}]", instances.join(", ")))
}

#[test]
fn an_edit_that_one_instance_meets_gives_what_a_fresh_folder_would() {
    let (lab, recipe) = (Lab::new(), of_many_sizes(&recipe()));
    assert_eq!(lab.run("first", &recipe), 36);
    let before = lab.outcomes();
    ODD_LENGTH.set(16);
    assert_eq!([lab.run("edited", &recipe), lab.run("edited", &recipe)], [18, 0]);
    assert!(lab.outcomes() == undisturbed(&recipe) && lab.outcomes() != before);
    let builds = lab.provenance().builds;
    assert_eq!(builds.iter().map(|(_, runs)| *runs).collect::<Vec<_>>(), [18, 18]);
}

#[test]
fn reuse_keeps_the_runs_and_need_not_be_said_again() {
    let (lab, recipe) = (Lab::new(), recipe());
    lab.run("first", &recipe);
    let session = lab.open("second", &recipe).unwrap();
    assert_eq!(session.index.reusable(&session.plan.manifest), 4);
    assert_eq!([lab.reuse("second", &recipe), lab.run("second", &recipe), lab.reuse("third", &recipe)], [0, 0, 0]);
    assert_eq!(lab.outcomes(), undisturbed(&recipe));
    assert_eq!(lab.run("fourth", &recipe), 4);
}

#[test]
fn reuse_never_brings_back_runs_from_before_an_edit() {
    let (lab, recipe) = (Lab::new(), of_many_sizes(&recipe()));
    lab.run("first", &recipe);
    // No replay falls on this length.
    ODD_LENGTH.set(16);
    assert_eq!([lab.run("edited", &recipe), lab.reuse("rebuilt", &recipe)], [18, 0]);
    assert_eq!(lab.outcomes(), undisturbed(&recipe));
}

#[test]
fn replays_are_spread_from_the_smallest_instance_to_the_largest() {
    let (lab, recipe) = (Lab::new(), of_many_sizes(RECIPE));
    lab.run("first", &recipe);
    let sizes = |recipe: &str| {
        let session = lab.open("second", recipe).unwrap();
        let replays = session.index.to_replay(&session.plan.manifest);
        let of_first = replays.iter().filter(|(_, slot)| slot.variant == 0);
        of_first.map(|(_, slot)| session.plan.manifest.instances[slot.instance].size).collect::<Vec<_>>()
    };
    assert_eq!(sizes(&recipe), [9, 11, 13, 15, 17]);
    // What was shown on one instance says too little of the others.
    assert_eq!(lab.run("second", &recipe.replace("[algorithm]", "only = 'generated1-1'\n[algorithm]")), 0);
    assert_eq!(sizes(&recipe), [11, 13, 15, 17]);
    assert_eq!((lab.run("second", &recipe), sizes(&recipe)), (0, vec![]));
}

#[test]
fn only_the_variants_that_differ_are_redone_and_builds_never_mix() {
    let (lab, recipe) = (Lab::new(), recipe());
    let more_seeds = recipe.replace("seeds = 2", "seeds = 3");
    assert_eq!([lab.run("first", &recipe), lab.reuse("same again", &recipe)], [8, 0]);
    let before = lab.outcomes();

    STEPS.set(3);
    // The user is wrong to vouch for this build, and a replay shows it.
    assert_eq!([lab.reuse("edited", &recipe), lab.run("edited", &more_seeds)], [4, 4]);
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
    assert_eq!((replays(), lab.run("second", RECIPE), replays()), (4, 0, 0));
}

#[test]
fn a_run_that_the_clock_ended_is_replayed_exactly() {
    let (lab, recipe) = (Lab::new(), recipe().replace("generations = 10", "time = '5ms'"));
    assert_eq!([lab.run("first", &recipe), lab.reuse("same again", &recipe)], [8, 0]);
}

#[test]
fn a_panic_fails_its_run_alone_until_the_program_changes() {
    let (lab, recipe) = (Lab::new(), recipe());
    STEPS.set(0);
    assert_eq!([lab.run("broken", &recipe), lab.run("broken", &recipe)], [8, 0]);
    assert!(lab.outcomes()[..4].iter().all(|outcome| matches!(outcome, Outcome::Solved(_))));
    let session = lab.open("broken", &recipe).unwrap();
    let error = failures(&session.plan.manifest, session.index.results(&session.plan.manifest)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Failed);
    for part in ["4 runs failed", "the mutation `under-test` panicked: no steps", "rebuilt.rs:"] {
        assert!(error.to_string().contains(part), "{error}");
    }

    STEPS.set(1);
    assert_eq!(lab.run("mended", &recipe), 4);
    assert_eq!(lab.outcomes(), undisturbed(&recipe));
}
