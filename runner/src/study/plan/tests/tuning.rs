//! What a tuning plans before it has any result.

use super::bad_input::assert_refused;
use super::{Folder, Plan, planned};

/// Seven lines, so that a test's own begin at line 8, under `[vary]`.
const START: &str = "design = 'tune'\n[problem]\ntype = 'tsp'\ninstances = { generate = { cities = 9, count = 6 } }\n\
                     [tune]\nruns = 200\n[vary]\n";
const MUTATIONS: &str = "algorithm.mutation = ['swap', 'rsm']";

fn with_tune(lines: &str) -> String {
    START.replace("runs = 200", lines) + MUTATIONS
}

/// The names of the test instances, and of the training instances.
fn instances(plan: &Plan) -> [String; 2] {
    let names = |all: &[crate::study::plan::Instance]| Vec::from_iter(all.iter().map(|it| it.name.as_str())).join(" ");
    [names(&plan.manifest.instances), names(&plan.manifest.tuning.as_ref().unwrap().instances)]
}

/// The levels of the first round's candidates, with a dash where a key does not apply.
fn candidates(vary: &str) -> Vec<Vec<String>> {
    let all = planned(&Folder::new(), &format!("{START}{vary}")).manifest.tuning.unwrap().candidates;
    all.into_iter().map(|one| one.levels.into_iter().map(|level| level.unwrap_or("-".into())).collect()).collect()
}

#[test]
fn a_bad_space_shows_its_line() {
    for (key, cause) in [
        ("population = { from = 40, to = 10 }", "the range from 40 to 10 is empty"),
        ("population = { from = 10, to = 10 }", "is empty"),
        ("mutation_rate = { from = 0.0, to = 1.0, log = true }", "must stay above zero"),
        ("mutation_rate = { from = -1.0, to = 1.0, log = true }", "must stay above zero"),
        ("mutation_rate = { from = 0.0, to = 2.0 }", "mutation_rate"),
        ("mutation_rate = { from = 0.0, to = 1.01 }", "1.01"),
        ("population = { from = 0, to = 50 }", "at least"),
        ("population = { min = 5, max = 50 }", "from"),
        ("mutation_rate = { from = 0.0 }", "lacks `to`"),
        ("mutation_rate = { from = 0.0, to = '1' }", "expected a number"),
        ("population = { from = 10, to = 40, lgo = true }", "did you mean `log`?"),
        ("population = { from = 10, to = 40, steps = 1 }", "at least 2"),
        ("population = { from = 1.5, to = 40, integer = true }", "whole ends"),
        ("populaton = { from = 10, to = 40 }", "did you mean `population`?"),
        ("crossover = ['ox', 'pmz']", "did you mean `pmx`?"),
    ] {
        assert_refused(&format!("{START}{MUTATIONS}\nalgorithm.{key}"), 9, cause);
    }
}

#[test]
fn a_bad_budget_or_design_shows_its_line() {
    assert_refused(&with_tune("runs = 14"), 6, "too small for one race");
    assert_refused(&with_tune("runs = 14"), 6, "at least 15 runs");
    assert_refused(&with_tune("rusn = 200"), 6, "did you mean `runs`?");
    assert_refused(&with_tune("seed = 2"), 5, "the budget is missing");
    assert_refused(&with_tune("test = 0.3\nruns = 200"), 6, "name the test instances");
    assert_refused(START, 1, "nothing to tune");
    assert_refused(&with_tune("runs = 200").replace("'tune'", "'grid'"), 5, "needs `design = \"tune\"`");
    let untuned = START.replace("[tune]\nruns = 200", "\n");
    assert_refused(&format!("{untuned}{MUTATIONS}"), 1, "needs a budget");
    assert_refused(&(untuned.replace("'tune'", "'grid'") + "algorithm.population = { from = 5, to = 9 }"), 8, "steps");
}

#[test]
fn a_test_instance_that_is_trained_on_is_refused_under_any_name() {
    let generated = with_tune("runs = 200\ntest = { generate = { cities = 9, seed = 6, count = 2 } }");
    assert_refused(&generated, 7, "the test instance `test-6` is also trained on, as `generated-6`");

    let (folder, cities) = (Folder::new(), |y: u8| format!("0 0\n3 {y}\n7 1\n2 9\n"));
    for (name, text) in [("a.txt", cities(1)), ("b.txt", cities(2)), ("copy.dat", cities(2).replace('\n', " \r\n"))] {
        folder.write(name, text);
    }
    for (test, cause) in [("a.txt", "`a` is also trained on"), ("copy.dat", "`copy` is also trained on, as `b`")] {
        let recipe = with_tune(&format!("runs = 200\ntest = '{test}'"));
        let shown = folder.refusal(&recipe.replace("{ generate = { cities = 9, count = 6 } }", "'*.txt'"));
        assert!(shown.contains("r.toml:7:") && shown.contains(cause), "{shown}");
    }
}

#[test]
fn the_test_instances_are_those_named_or_else_a_third() {
    let of = |recipe: &str| instances(&planned(&Folder::new(), recipe));
    let recipe = with_tune("runs = 200");
    assert_eq!(of(&recipe), ["generated-2 generated-5", "generated-1 generated-3 generated-4 generated-6"]);
    assert_eq!(of(&recipe.replace("count = 6", "count = 2")), ["generated-1 generated-2", ""]);
    let named = with_tune("runs = 200\ntest = { generate = { cities = 9, seed = 3, count = 2 } }");
    assert_eq!(of(&named.replace("count = 6", "count = 2")), ["test-3 test-4", "generated-1 generated-2"]);
}

#[test]
fn the_recipe_is_the_first_candidate_and_the_others_lie_in_the_space() {
    let all = candidates("algorithm.population = { from = 4, to = 9 }\nalgorithm.mutation_rate = { from = 0, to = 1 }");
    assert_eq!(all[0][0], "100");
    assert!(all.len() >= 20 && all[1..].iter().all(|levels| (4..=9).contains(&levels[0].parse().unwrap())));
    let rates: Vec<f64> = all[1..].iter().map(|levels| levels[1].parse().unwrap()).collect();
    assert!((0..5).all(|fifth| rates.iter().any(|rate| (rate * 5.0) as u8 == fifth)), "{rates:?}");
}

#[test]
fn a_parameter_is_tuned_only_for_the_plugins_that_have_it() {
    let mut all = candidates(
        "'algorithm.selection' = ['tournament', 'roulette']\n'algorithm.selection.size' = { from = 3, to = 5 }",
    );
    all[1..].sort();
    let others: Vec<_> = all[1..].iter().map(|levels| levels.join(" ")).collect();
    let expected = ["roulette -", "tournament 3", "tournament 4", "tournament 5"];
    assert_eq!(others, Vec::from_iter(expected.into_iter().filter(|levels| *levels != all[0].join(" "))));
}

#[test]
fn an_invalid_combination_is_no_candidate() {
    let all = candidates("problem.decoder = ['tour', 'random-keys']\nalgorithm.crossover = ['pmx', 'cycle', 'sbx']");
    let mut others: Vec<_> =
        all[1..].iter().map(|levels| levels.join(" ")).filter(|it| *it != all[0].join(" ")).collect();
    others.sort();
    assert_eq!(others, ["random-keys sbx", "tour cycle", "tour pmx"]);
}
