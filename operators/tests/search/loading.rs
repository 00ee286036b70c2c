//! From a recipe's tables to a search, or to an error that names the key.

use gantry_framework::{Rng, Solver};
use serde_json::{Value, json};

use crate::toys::{Ones, algorithms, load};

#[track_caller]
fn assert_refused(recipe: Value, path: &str, words: &str) {
    let error = load(&recipe).unwrap_err();
    assert!(error.path.join(".") == path && error.message.contains(words), "{recipe}: {error}");
}

#[track_caller]
fn assert_algorithm_refused(algorithm: Value, path: &str, words: &str) {
    assert_refused(json!({ "algorithm": algorithm }), &format!("algorithm.{path}"), words);
}

#[test]
fn an_empty_recipe_gets_the_defaults_of_its_encoding() {
    let operators = |solver: Solver| {
        let algorithm = &solver.settings()["algorithm"];
        ["selection", "crossover", "mutation", "replacement"].map(|kind| algorithm[kind]["type"].clone())
    };
    assert_eq!(operators(load(&json!({})).unwrap()), ["tournament", "ox", "rsm", "steady-state"]);
    let keys = load(&json!({ "problem": { "decoder": "random-keys" } })).unwrap();
    assert_eq!(operators(keys), ["tournament", "sbx", "polynomial", "steady-state"]);
    let bits = Solver::load(&Ones { bits: 5, least: 0 }.into(), &json!({})).unwrap();
    assert_eq!(operators(bits), ["tournament", "uniform", "bit-flip", "steady-state"]);
}

#[test]
fn filled_in_settings_load_as_the_same_search() {
    for algorithm in algorithms() {
        let solver =
            load(&json!({ "algorithm": algorithm, "stop": { "evaluations": "10 * items", "time": 90.5 } })).unwrap();
        let again = load(&solver.settings()).unwrap();
        assert_eq!(again.settings(), solver.settings());
        assert_eq!(again.run(1).unwrap().digest, solver.run(1).unwrap().digest);
    }
}

#[test]
fn arithmetic_uses_the_sizes_and_the_algorithms_numbers() {
    let algorithm = json!({
        "population": "2 * items + 1", "mutation_rate": "1 / items", "selection": { "size": "population / 8" },
    });
    let stop = json!({ "generations": "10 * population", "evaluations": "none" });
    let settings = load(&json!({ "algorithm": algorithm, "stop": stop })).unwrap().settings();
    assert_eq!(settings["algorithm"]["population"], 61);
    assert_eq!(settings["algorithm"]["mutation_rate"], 1.0 / 30.0);
    assert_eq!(settings["algorithm"]["selection"], json!({ "type": "tournament", "size": 8 }));
    assert_eq!(settings["stop"], json!({ "generations": 610, "bound": false }));
}

#[test]
fn a_number_that_is_rounded_is_rounded_wherever_it_is_named() {
    let algorithm = json!({ "population": "items / 4", "mutation_rate": "1 / population" });
    let settings =
        load(&json!({ "algorithm": algorithm, "stop": { "generations": "0.145 * 100" } })).unwrap().settings();
    assert_eq!(settings["algorithm"]["population"], 8);
    assert_eq!(settings["algorithm"]["mutation_rate"], 0.125);
    assert_eq!(settings["stop"]["generations"], 15);
}

#[test]
fn arithmetic_follows_the_usual_order_of_operations() {
    let cases = [
        ("items - 10 - 5", 15.0),
        ("items - 10 + 5", 25.0),
        ("items + 10 - 5 + 1", 36.0),
        ("items / 3 * 2", 20.0),
        ("items / 3 / 2", 5.0),
        ("60 / items * 2", 4.0),
        ("100 - items - 5 + 2", 67.0),
        ("2 + 3 * items", 92.0),
        ("2 * (items - 1)", 58.0),
        ("2 * items ^ 2", 1800.0),
        ("sqrt(items + 6)", 6.0),
        ("-(items ^ 2) - 2 ^ 2", -904.0),
        ("(-items) ^ 2 * 2 ^ -1", 450.0),
        ("2 ^ (3 ^ 2) + min(2 ^ 2, 3 ^ 2)", 516.0),
    ];
    for (text, expected) in cases {
        assert_eq!(load(&json!({ "stop": { "target": text } })).unwrap().stop().target, Some(expected), "{text}");
    }
}

#[test]
fn arithmetic_that_cannot_be_done_is_refused() {
    let cases = [
        ("2 * itmes", "did you mean `items`?"),
        ("2 *", "expected a number, or arithmetic"),
        ("", "expected a number, or arithmetic"),
        ("2 ^ 3 ^ 2", "put brackets in"),
        ("-items ^ 2", "put brackets in"),
        ("3 * -(items + 1) ^ 2", "put brackets in"),
        ("items / 0", "not a finite number"),
        ("nan", "not a finite number"),
        ("1 - items", "cannot be negative"),
        ("items ^ 99", "too large"),
        ("items / 100", "at least 1"),
        (&"(".repeat(5000), "200 characters at most"),
    ];
    for (text, words) in cases {
        assert_algorithm_refused(json!({ "population": text }), "population", words);
    }
}

#[test]
fn an_unknown_name_or_key_gets_the_nearest_valid_one() {
    assert_algorithm_refused(json!({ "crossover": "pxm" }), "crossover", "did you mean `pmx`?");
    assert_algorithm_refused(json!({ "selection": { "type": "tornament" } }), "selection.type", "`tournament`?");
    assert_algorithm_refused(json!({ "selection": { "sise": 3 } }), "selection.sise", "did you mean `size`?");
    assert_algorithm_refused(json!({ "crossover": { "type": "ox", "rate": 1 } }), "crossover.rate", "unknown key");
    assert_algorithm_refused(json!({ "populaton": 3 }), "populaton", "did you mean `population`?");
    assert_algorithm_refused(json!({ "duplicates": "reject" }), "duplicates", "reject-genome");
    assert_refused(json!({ "stop": { "generation": 3 } }), "stop.generation", "did you mean `generations`?");
    assert_refused(json!({ "problem": { "decoder": "ordre" } }), "problem.decoder", "did you mean `order`?");
}

#[test]
fn a_value_out_of_range_or_of_the_wrong_kind_is_refused_at_its_key() {
    assert_algorithm_refused(json!({ "crossover_rate": 90 }), "crossover_rate", "at most 1, not 90");
    assert_algorithm_refused(json!({ "selection": { "size": 0 } }), "selection.size", "at least 1, not 0");
    assert_algorithm_refused(json!({ "selection": { "size": 2.5 } }), "selection.size", "a whole number");
    assert_algorithm_refused(json!({ "replacement": { "fraction": 0 } }), "replacement.fraction", "above 0");
    assert_algorithm_refused(json!({ "population": true }), "population", "expected a number");
    assert_algorithm_refused(json!({ "mutation": ["rsm"] }), "mutation", "the name of a mutation");
    assert_algorithm_refused(json!({ "type": "portfolio", "members": {} }), "members", "needs a member");
    let member = json!({ "algorithm": { "type": "restarts", "algorithm": { "population": 0 } } });
    let portfolio = json!({ "type": "portfolio", "members": { "a": member } });
    assert_algorithm_refused(portfolio, "members.a.algorithm.algorithm.population", "at least 1");
    assert_refused(json!({ "stop": { "time": "soon" } }), "stop.time", "a length of time");
    assert_refused(json!({ "stop": { "evaluations": 0 } }), "stop.evaluations", "at least 1");
}

#[test]
fn a_population_too_large_to_hold_is_refused_before_it_is_built() {
    let instance = Ones { bits: 10_000, least: 0 }.into();
    let error = Solver::load(&instance, &json!({ "algorithm": { "population": 1_000_000 } })).unwrap_err();
    assert!(error.to_string().starts_with("algorithm.population: parents and offspring would hold"), "{error}");
}

#[test]
fn a_plugin_for_another_encoding_or_problem_is_refused_with_those_that_fit() {
    let words =
        "`sbx` is for reals, not for the permutation encoding. Those that fit: adaptive, cycle, edge-recombination,";
    assert_algorithm_refused(json!({ "crossover": "sbx" }), "crossover", words);
    assert_refused(json!({ "problem": { "decoder": "count" } }), "problem.decoder", "is for ones, not for the sorting");
    assert_algorithm_refused(json!({ "type": "cma-es" }), "type", "set `decoder = \"random-keys\"` in [problem]");
    let keys = json!({ "problem": { "decoder": "random-keys" } });
    let error = Solver::load(&Ones { bits: 5, least: 0 }.into(), &keys).unwrap_err();
    assert_eq!(
        error.to_string(),
        "problem.decoder: needs a decoder for the permutation encoding, and this problem has none"
    );
}

#[test]
fn a_damaged_recipe_is_refused_or_runs() {
    fn damage(value: &mut Value, rng: &mut Rng) {
        let wrong =
            json!([null, true, -1, 0, 1, 0.5, 1e300, u64::MAX, "", "é", "none", "items", [], [1], {}, { "type": 1 }]);
        match value.as_object_mut().filter(|table| !table.is_empty() && rng.chance(0.95)) {
            Some(table) => {
                let key = rng.below(table.len());
                damage(table.values_mut().nth(key).unwrap(), rng);
            }
            None => *value = wrong[rng.below(16)].clone(),
        }
    }
    let (mut rng, mut refused) = (Rng::new(1), 0);
    for algorithm in algorithms() {
        let whole = load(&json!({ "algorithm": algorithm })).unwrap().settings();
        for _ in 0..300 {
            let mut recipe = whole.clone();
            damage(&mut recipe, &mut rng);
            match load(&recipe) {
                Ok(solver) => {
                    let short = solver.stop().clone().with_evaluations(300);
                    assert!(solver.with_stop(short).unwrap().run(1).is_ok(), "{recipe}");
                }
                Err(error) => refused += usize::from(!error.path.is_empty()),
            }
        }
    }
    assert!(refused > 900, "{refused}");
}
