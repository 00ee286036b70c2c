//! What holds for every built-in operator. They are taken from the catalogue, so a new one is tested unasked.

use gantry_framework::prelude::*;
use gantry_framework::{IntegerInterval, Integers, Role, Solver, catalogue, check_catalogue};
use serde_json::{Value, json};

use crate::toys::{self, Dials, Sorting, built_ins, objective, solver_for};

fn plugin<R: Role + ?Sized>(settings: &Value) -> Plugin<R> {
    gantry_framework::load(settings).unwrap()
}

fn check(kind: &str, encoding: Option<&str>, settings: &Value) {
    fn variation<G: Genome>(kind: &str, settings: &Value, shape: fn(usize) -> G) {
        match kind {
            "crossover" => kit::check_crossover(&*plugin::<dyn Crossover<G>>(settings), shape),
            _ => kit::check_mutation(&*plugin::<dyn Mutation<G>>(settings), shape),
        }
    }
    println!("{kind} {settings}");
    match (kind, encoding) {
        ("selection", _) => kit::check_selection(&*plugin::<dyn Selection>(settings)),
        ("replacement", _) => kit::check_replacement(&*plugin::<dyn Replacement>(settings)),
        (_, Some("bits")) => variation(kind, settings, Bits::zeros),
        (_, Some("integers")) => variation(kind, settings, kit::integers),
        (_, Some("reals")) => variation(kind, settings, kit::reals),
        _ => variation(kind, settings, Permutation::identity),
    }
}

#[test]
fn each_passes_the_kit() {
    assert_eq!(built_ins().count(), 40);
    built_ins().for_each(|(kind, name, encoding)| check(kind, encoding, &json!(name)));
}

#[test]
fn each_passes_the_kit_at_the_limits_of_its_parameters() {
    let cases = [
        ("tournament", "size", json!([1, 40])),
        ("rank", "pressure", json!([1, 2])),
        ("truncation", "fraction", json!([1e-9, 1])),
        ("steady-state", "fraction", json!([1e-9, 1])),
        ("generational", "elites", json!([0, 1_000_000])),
        ("diversity", "window", json!([1, 1_000_000])),
        ("double-bridge", "max_segment", json!([1, u64::MAX])),
        ("sbx", "eta", json!([0, 1e6])),
        ("blend", "alpha", json!([0, 10])),
        ("gaussian", "sigma", json!([1e-9, 10])),
        ("polynomial", "eta", json!([0, 1e6])),
        ("bit-flip", "rate", json!([1e-300, 1])),
        ("bit-flip", "at_least_one", json!([false])),
        ("gaussian", "at_least_one", json!([false])),
        ("polynomial", "at_least_one", json!([false])),
        ("cycle", "cycles", json!(["random", "one"])),
    ];
    for (name, key, limits) in cases {
        let (kind, _, encoding) = built_ins().filter(|operator| operator.1 == name).last().unwrap();
        limits.as_array().unwrap().iter().for_each(|limit| check(kind, encoding, &json!({ "type": name, key: limit })));
    }
}

#[test]
fn integer_operators_pass_the_kit_at_their_limits_and_keep_to_any_bounds() {
    for (kind, settings) in [
        ("crossover", json!({ "type": "sbx", "eta": 0 })),
        ("mutation", json!({ "type": "polynomial", "eta": 0, "at_least_one": false })),
        ("mutation", json!({ "type": "creep", "step": u64::MAX })),
    ] {
        check(kind, Some("integers"), &settings);
    }
    let bounds = [(2, 2), (i64::MIN, i64::MIN), (i64::MAX, i64::MAX), (i64::MAX - 1, i64::MAX), (i64::MIN, i64::MAX)];
    let model = Integers::new(bounds.map(|(low, high)| IntegerInterval { low, high }));
    let (mut ends, mut scratch, mut rng) = ([model.clone(), model.clone()], Scratch::default(), Rng::new(1));
    (0..bounds.len()).for_each(|at| (ends[0][at], ends[1][at]) = bounds[at]);
    for (kind, name, _) in built_ins().filter(|operator| operator.2 == Some("integers")).flat_map(|one| [one; 200]) {
        let (mut children, name) = (ends.clone(), json!(name));
        if kind == "crossover" {
            plugin::<dyn Crossover<Integers>>(&name).cross(
                ends.each_ref(),
                children.each_mut(),
                &mut scratch,
                &mut rng,
            );
        } else {
            children.iter_mut().for_each(|child| plugin::<dyn Mutation<Integers>>(&name).mutate(child, &mut rng));
        }
        assert!(children.iter().all(|child| child.validate(&model, &mut scratch).is_ok()), "{name}: {children:?}");
    }
}

/// A stored run is found by a hash of its settings.
#[test]
fn a_parameter_added_after_the_release_is_no_part_of_the_default_settings() {
    assert_eq!(plugin::<dyn Crossover<Permutation>>(&json!("cycle")).settings(), json!({ "type": "cycle" }));
    assert_eq!(plugin::<dyn Mutation<Bits>>(&json!("bit-flip")).settings(), json!({ "type": "bit-flip" }));
    for settings in [json!({ "type": "gaussian", "sigma": 0.1 }), json!({ "type": "polynomial", "eta": 20.0 })] {
        assert_eq!(plugin::<dyn Mutation<Reals>>(&settings["type"]).settings(), settings);
    }
}

#[test]
fn the_textbook_mutations_of_reals_leave_a_genome_alone_as_often_as_theory_says() {
    for name in ["gaussian", "polynomial"] {
        let untouched = |settings: Value| {
            let (mutation, mut rng) = (plugin::<dyn Mutation<Reals>>(&settings), Rng::new(1));
            let mut parent = kit::reals(30);
            parent.randomize(&mut rng);
            let is_untouched = |_: &u32| {
                let mut child = parent.clone();
                mutation.mutate(&mut child, &mut rng);
                child == parent
            };
            (0..10_000).filter(is_untouched).count()
        };
        assert_eq!(untouched(json!(name)), 0);
        // (29 / 30)³⁰ is 0.362.
        assert!((3400..3840).contains(&untouched(json!({ "type": name, "at_least_one": false }))), "{name}");
    }
}

#[test]
fn real_operators_keep_to_bounds_of_no_width_and_start_from_a_bound() {
    let model = Reals::new([Interval { low: 2.0, high: 2.0 }, Interval { low: -1.0, high: 1e-300 }]);
    let (mut low, mut high, mut scratch) = (model.clone(), model.clone(), Scratch::default());
    (low[1], high[1]) = (-1.0, 1e-300);
    for (kind, name, _) in built_ins().filter(|operator| operator.2 == Some("reals")) {
        for seed in 0..200 {
            let (mut children, rng) = ([low.clone(), high.clone()], &mut Rng::new(seed));
            if kind == "crossover" {
                plugin::<dyn Crossover<Reals>>(&json!(name)).cross(
                    [&low, &high],
                    children.each_mut(),
                    &mut scratch,
                    rng,
                );
            } else {
                children.iter_mut().for_each(|child| plugin::<dyn Mutation<Reals>>(&json!(name)).mutate(child, rng));
            }
            children.iter().for_each(|child| assert_eq!(child.validate(&model, &mut scratch), Ok(()), "{name}"));
        }
    }
}

#[test]
fn each_runs_on_empty_tiny_and_odd_genomes_and_populations() {
    for (kind, name, encoding) in built_ins() {
        for (size, population) in
            [0, 1, 2, 3, 7].into_iter().flat_map(|size| [1, 2, 3, 7].map(|population| (size, population)))
        {
            let algorithm = json!({ kind: name, "population": population, "mutation_rate": 0.5 });
            let outcome = solver_for(encoding, size, &algorithm, 5).run(1).unwrap();
            assert_eq!(outcome.evaluations, 6 * population, "{name}");
        }
    }
}

#[test]
fn each_improves_on_its_first_population() {
    for (kind, name, encoding) in built_ins() {
        let outcome = |generations| {
            let algorithm = json!({ kind: name, "population": 30, "mutation_rate": 0.5 });
            objective(&solver_for(encoding, 30, &algorithm, generations).run(1).unwrap())
        };
        let gain = if encoding == Some("bits") { outcome(60) / outcome(1) } else { outcome(1) / outcome(60) };
        assert!(gain > 1.15, "{name}: {gain}");
    }
}

#[test]
fn each_is_described_with_every_parameter() {
    assert_eq!(check_catalogue(), Ok(()));
    for (kind, name, _) in built_ins() {
        let schema = catalogue().iter().find(|entry| (entry.kind, entry.name) == (kind, name)).unwrap().schema();
        let mut described = schema["properties"].as_object().unwrap().values().chain([&schema]);
        assert!(described.all(|item| item["description"].is_string()), "{name}");
    }
}

#[test]
fn random_keys_give_a_repaired_solution_that_depends_on_the_keys_alone() {
    let decoder = json!({ "type": "random-keys", "decoder": "order", "repair": "zero-first" });
    let solver = toys::load(&json!({ "problem": { "decoder": decoder }, "stop": { "evaluations": 3 } })).unwrap();
    for seed in 0..20 {
        // The best genome is decoded anew, and the checker compares that with what was evaluated.
        let best = solver.run(seed).unwrap().best.unwrap();
        let order: Vec<u32> = best.solution().unwrap();
        assert_eq!((order[0], Sorting::cost(&order)), (0, best.objective));
    }
}

#[test]
fn rounding_lets_an_algorithm_for_reals_find_the_best_repaired_integers() {
    let problem = json!({ "decoder": { "type": "rounded", "repair": "first-on" } });
    let recipe =
        json!({ "problem": problem, "algorithm": "differential-evolution", "stop": { "evaluations": 20_000 } });
    let best = Solver::load(&Dials(6).into(), &recipe).unwrap().run(1).unwrap().best.unwrap();
    assert_eq!(best.solution::<Vec<i64>>().unwrap(), [1, 1, 2, 3, 4, 5]);
    let error = toys::load(&recipe).unwrap_err().to_string();
    assert!(error.starts_with("problem.decoder"), "{error}");
}

#[test]
fn rounding_gives_back_the_solution_that_a_search_starts_from() {
    let recipe =
        json!({ "problem": { "decoder": { "type": "rounded", "repair": "none" } }, "stop": { "evaluations": 1 } });
    let start = json!([0, 3, -2, 4]);
    let solver = Solver::load(&Dials(4).into(), &recipe).unwrap().with_start([&start]).unwrap();
    assert_eq!(solver.run(1).unwrap().best.unwrap().document["solution"], start);
}
