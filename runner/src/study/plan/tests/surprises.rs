//! Recipes that may do something else than they seem to.

use super::{Folder, plan_of, planned};
use crate::study::plan::Plan;

fn plan(algorithm: &str, rest: &str) -> Plan {
    let problem = "[problem]\ntype = 'tsp'\ninstances = { generate = { cities = 9 } }";
    planned(&Folder::new(), &format!("{problem}\n[algorithm]\n{algorithm}\n{rest}"))
}

const BASE: &str = "initializer = 'nearest-neighbour'\npopulation = 30\nselection = { type = 'tournament', size = 8 }";

#[test]
fn both_ways_to_change_a_type_keep_their_meaning_and_only_the_loss_is_warned_of() {
    let variants = "[variants.dotted]\nalgorithm.type = 'annealing'\n[variants.quoted]\n'algorithm.type' = 'annealing'";
    let plan = plan(BASE, &format!("[variants.plain]\n{variants}"));
    let initializers =
        plan.manifest.variants.iter().map(|variant| &variant.settings["algorithm"]["initializer"]["type"]);
    assert_eq!(initializers.collect::<Vec<_>>(), ["nearest-neighbour", "random", "nearest-neighbour"]);
    assert_eq!(
        plan.manifest.warnings,
        ["the variant `dotted` replaces `algorithm` whole, and so loses what would still apply: \
          algorithm.initializer = nearest-neighbour"]
    );

    let says = |variant, start: &str| plan.differences(variant).iter().any(|line| line.starts_with(start));
    assert!(plan.differences(0).is_empty());
    assert!(says(1, "algorithm.initializer: nearest-neighbour → random") && !says(2, "algorithm.initializer"));
    assert!(says(2, "algorithm.type: genetic → annealing") && says(2, "without population"));
}

#[test]
fn every_way_to_replace_a_table_is_watched() {
    for (rest, lost) in [
        ("[vary]\n'algorithm.selection' = ['tournament', 'roulette']", "algorithm.selection.size = 8"),
        ("[variants.a]\nalgorithm.selection = 'tournament'", "algorithm.selection.size = 8"),
        ("[variants.a.algorithm]\ntype = 'genetic'\nselection = 'tournament'", "30, algorithm.selection.size = 8"),
        ("[vary]\nalgorithm = ['annealing']", "algorithm.initializer = nearest-neighbour"),
        ("replacement = 'generational'\n[vary]\n'algorithm.replacement' = [{}]", "replacement.type = generational"),
        ("[stop]\ntime = '1s'\n[vary]\nstop = [{ evaluations = 9 }]", "stop.time = 1s"),
    ] {
        let warnings = plan(BASE, rest).manifest.warnings;
        assert!(warnings.len() == 1 && warnings[0].ends_with(lost), "{rest}: {warnings:?}");
    }
}

#[test]
fn arithmetic_that_names_another_lost_key_is_lost_too() {
    let plan = plan("mutation_rate = '1 / population'\npopulation = 100", "[variants.a]\nalgorithm.type = 'genetic'");
    assert!(plan.manifest.warnings[0].ends_with("apply: algorithm.mutation_rate = 1 / population"));
}

#[test]
fn nothing_is_lost_if_the_variant_sets_it_or_lacks_it_or_has_it_by_default() {
    for (algorithm, rest) in [
        (BASE, "[variants.a]\nalgorithm = { type = 'annealing', initializer = 'random' }"),
        (BASE, "[vary]\n'algorithm.selection' = ['tournament', 'roulette']\n'algorithm.selection.size' = [2, 3]"),
        (BASE, "[vary]\n'algorithm.selection.type' = ['tournament', 'roulette']"),
        (BASE, "[vary]\n'algorithm.initializer' = ['random', 'nearest-neighbour']"),
        ("initializer = 'random'\npopulation = 30", "[variants.a]\nalgorithm.type = 'annealing'"),
    ] {
        assert_eq!(plan(algorithm, rest).manifest.warnings, [""; 0], "{rest}");
    }
}

#[test]
fn a_named_variant_s_key_that_does_nothing_is_warned_of() {
    let plan = plan(BASE, "[variants.plain]\n[variants.a]\n'algorithm.type' = 'annealing'\n'algorithm.population' = 9");
    assert_eq!(
        plan.manifest.warnings,
        ["`algorithm.population` has no effect in the variant `a`, whose plugin has no such parameter"]
    );
}

#[test]
fn the_shipped_recipes_mean_what_they_say() {
    for name in ["ablation", "strong-ablation", "starter", "tsp", "flowshop", "knapsack", "function", "bbob"] {
        let path = format!("{}/../configs/{name}.toml", env!("CARGO_MANIFEST_DIR"));
        assert_eq!(plan_of(path.into()).unwrap().0.manifest.warnings, [""; 0], "{name}");
    }
}
