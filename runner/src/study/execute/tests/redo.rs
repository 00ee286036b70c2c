//! `--redo`.

use std::cell::Cell;

use gantry_framework::prelude::*;

use super::resume::PATH;
use super::{Lab, RECIPE, undisturbed};
use crate::analyse::data::Outcome;
use crate::study::execute::Session;
use crate::study::plan::Shard;

thread_local!(pub(super) static OUTAGES: Cell<usize> = const { Cell::new(0) });

/// Depends on something outside the run, as on a licence server.
#[plugin("flaky", Mutation<Permutation>)]
struct Flaky;

impl Mutation<Permutation> for Flaky {
    fn mutate(&self, genome: &mut Permutation, rng: &mut Rng) {
        assert!(OUTAGES.replace(OUTAGES.get().saturating_sub(1)) == 0, "no licence");
        let (one, other) = rng.pair(genome.len());
        genome.swap(one, other);
    }
}

fn set_aside(
    lab: &Lab,
    recipe: &str,
    words: &[&str],
    shard: Option<Shard>,
) -> crate::common::error::Result<Session<'static>> {
    let mut session = lab.open("a", recipe)?;
    let words: Vec<_> = words.iter().map(|&word| word.to_owned()).collect();
    session.set_aside(&words, shard).map(|()| session)
}

pub(super) fn redo(lab: &Lab, recipe: &str, words: &[&str]) -> usize {
    lab.finish(set_aside(lab, recipe, words, None).unwrap())
}

#[test]
fn failed_runs_are_done_again_and_no_others() {
    let (lab, recipe) = (Lab::new(), RECIPE.replace("'rsm'", "'flaky'"));
    OUTAGES.set(3);
    assert_eq!([lab.run("a", &recipe), lab.run("a", &recipe)], [8, 0]);
    assert_eq!([redo(&lab, &recipe, &["failed"]), redo(&lab, &recipe, &["failed"])], [3, 0]);
    assert_eq!(lab.outcomes(), undisturbed(&recipe));
}

#[test]
fn the_new_result_counts_even_if_it_is_a_failure() {
    let (lab, recipe) = (Lab::new(), RECIPE.replace("'rsm'", "'flaky'"));
    lab.run("a", &recipe);
    OUTAGES.set(1);
    assert_eq!([redo(&lab, &recipe, &["mutation=flaky"]), lab.run("a", &recipe)], [4, 0]);
    assert_eq!(lab.outcomes().iter().filter(|outcome| matches!(outcome, Outcome::Failed(_))).count(), 1);
}

#[test]
fn variants_are_chosen_by_name() {
    let (lab, recipe) = (Lab::new(), format!("{RECIPE}[variants.plain]\n[variants.all]\nstop.generations = 2"));
    assert_eq!(lab.run("a", &recipe), 16);
    for (words, runs) in [
        (&["plain mutation=rsm"][..], 4),
        (&["plain"], 8),
        (&["plain", "all mutation=swap"], 12),
        (&["variants.all"], 8),
        (&["all"], 16),
    ] {
        assert_eq!(redo(&lab, &recipe, words), runs, "{words:?}");
    }
    let refusal = set_aside(&lab, &recipe, &["plain mutation=rms"], None).err().unwrap().to_string();
    assert!(refusal.contains("did you mean `plain mutation=rsm`?"), "{refusal}");
}

#[test]
fn a_redo_that_is_cut_short_is_resumed_and_a_dry_run_changes_nothing() {
    let lab = Lab::new();
    lab.run("earlier", RECIPE);
    lab.run("a", RECIPE);
    let mut session = set_aside(&lab, RECIPE, &["all"], None).unwrap();
    assert_eq!((session.index.missing(&session.plan.manifest).len(), lab.run("a", RECIPE)), (8, 0));
    session.save().unwrap();
    assert!(lab.outcomes().iter().all(|outcome| *outcome == Outcome::Pending));
    assert_eq!([lab.run("a", RECIPE), lab.run("a", RECIPE)], [8, 0]);
}

#[test]
fn each_shard_redoes_its_own_part() {
    let (lab, twins) = (Lab::new(), format!("{RECIPE}[variants.one]\n[variants.other]"));
    lab.run("a", &twins);
    for shard in (0..3).map(|index| Shard { index, count: 3 }) {
        let mut session = set_aside(&lab, &twins, &["all"], Some(shard)).unwrap();
        session.save().unwrap();
        session.work(1, |slot| shard.has(slot)).unwrap();
    }
    assert_eq!((lab.lines(), lab.outcomes()), (16, undisturbed(&twins)));
    assert!(set_aside(&lab, PATH, &["all"], Some(Shard { index: 0, count: 3 })).is_err());
}

#[test]
fn a_path_is_walked_again_by_the_new_results() {
    let ends = "[variants.long]\n[variants.short]\nalgorithm.mutation = 'flaky'\nstop.generations = 1";
    let start = RECIPE.split("[vary]").next().unwrap().replace("generations = 10", "generations = 100");
    let (lab, recipe) = (Lab::new(), format!("design = 'path'\n{start}{ends}"));
    let first_step = |lab: &Lab| lab.study().unwrap().path.unwrap().steps[0].change.clone();
    let fresh = Lab::new();
    fresh.run("a", &recipe);
    assert!(first_step(&fresh).contains("flaky"), "{}", first_step(&fresh));

    OUTAGES.set(usize::MAX);
    lab.run("a", &recipe);
    assert!(first_step(&lab).contains("stop.generations"));
    OUTAGES.set(0);
    redo(&lab, &recipe, &["failed"]);
    assert_eq!((first_step(&lab), lab.outcomes()), (first_step(&fresh), fresh.outcomes()));
}

#[test]
fn every_round_of_another_build_s_path_is_done_again() {
    let lab = Lab::new();
    assert_eq!([lab.run("earlier", PATH), redo(&lab, PATH, &["all"])], [42, 42]);
}
