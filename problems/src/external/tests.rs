use gantry_framework::{AnyReader, Decoding, Genome, Instance, Mixed, Plugin, Reals, Rng, Solver, Source, load};
use gantry_operators as _;
use serde_json::{Value, json};

use super::search::{AsMixed, AsReals};

/// The problem with these variables. No test here starts its program.
fn problem(variables: Value) -> Result<Instance, String> {
    let table = json!({ "type": "external", "command": ["sh"], "variables": variables });
    let reader: Plugin<dyn AnyReader> = load(&table).map_err(|fault| fault.to_string())?;
    Ok(reader.read_any(&Source::new("")).unwrap().instances.remove(0).1)
}

fn all_kinds() -> Value {
    json!({
        "rate": { "from": 1e-6, "to": 0.1, "log": true },
        "fixed": { "from": 2, "to": 2 },
        "plates": { "from": -3, "to": 99, "integer": true },
        "units": { "from": 1, "to": 1000, "integer": true, "log": true },
        "doors": { "from": 0, "to": 2, "integer": true },
        "steel": ["s235", 355, true],
        "route": { "permutation": 4 },
        "back": { "permutation": 2 },
    })
}

fn points<G: Genome>(decoder: &Plugin<dyn Decoding<G>>, instance: &Instance) -> Vec<Value> {
    let (mut genome, mut evaluator, mut rng) = (decoder.model(instance), decoder.evaluator(instance), Rng::new(1));
    let point = |_| {
        genome.randomize(&mut rng);
        let point = evaluator.decode(&genome);
        let mut again = evaluator.decode(&decoder.encode_document(instance, &point).unwrap());
        let [rate, other] = [&point, &again].map(|point| point["x"]["rate"].as_f64().unwrap());
        assert!((rate / other - 1.0).abs() < 1e-14);
        again["x"]["rate"] = rate.into();
        assert_eq!(again, point);
        point["x"].clone()
    };
    (0..6000).map(point).collect()
}

#[test]
fn both_general_decoders_draw_each_kind_evenly_and_encode_what_they_decode() {
    let instance = problem(all_kinds()).unwrap();
    let (mixed, reals) = (Plugin::<dyn Decoding<Mixed>>::new(AsMixed), Plugin::<dyn Decoding<Reals>>::new(AsReals));
    for points in [points(&mixed, &instance), points(&reals, &instance)] {
        let share = |holds: &dyn Fn(&Value) -> bool| points.iter().filter(|x| holds(x)).count() as f64 / 6000.0;
        let shares = [
            (share(&|x| x["rate"].as_f64() < Some(1e-5)), 0.2),
            (share(&|x| x["fixed"] == 2.0), 1.0),
            (share(&|x| x["plates"] == -3 || x["plates"] == 99), 2.0 / 103.0),
            (share(&|x| x["units"].as_i64().unwrap() <= 10), 21_f64.ln() / 2001_f64.ln()),
            (share(&|x| x["doors"] == 2), 1.0 / 3.0),
            (share(&|x| x["steel"] == true), 1.0 / 3.0),
            (share(&|x| x["route"][0] == 4), 0.25),
            (share(&|x| x["back"] == json!([2, 1])), 0.5),
        ];
        for (found, expected) in shares {
            assert!((found - expected).abs() <= 4.0 * (expected * (1.0 - expected) / 6000.0).sqrt(), "{shares:?}");
        }
    }
}

#[test]
fn the_ends_of_a_gene_are_exactly_those_of_its_variable() {
    let instance = problem(all_kinds()).unwrap();
    let decoder = Plugin::<dyn Decoding<Reals>>::new(AsReals);
    for (is_high, expected) in [(false, json!([1e-6, -3, 1, 0, "s235"])), (true, json!([0.1, 99, 1000, 2, true]))] {
        let mut genome = decoder.model(&instance);
        genome.bounded_mut().for_each(|(gene, bounds)| *gene = if is_high { bounds.high } else { bounds.low });
        let point = decoder.evaluator(&instance).decode(&genome);
        assert_eq!(json!(["rate", "plates", "units", "doors", "steel"].map(|name| &point["x"][name])), expected);
    }
}

#[test]
fn the_variables_decide_the_genome_and_a_named_plugin_keeps_its_own_defaults() {
    let (real, wide) = (json!({ "from": 0, "to": 1 }), json!({ "from": 1, "to": 9, "integer": true }));
    let (few, order) = (json!({ "from": 1, "to": 8, "integer": true }), json!({ "permutation": 5 }));
    let settings = |variables, recipe| Solver::load(&problem(variables).unwrap(), &recipe).map(|it| it.settings());
    for (variables, decoder) in [
        (json!({ "a": real, "b": wide }), "reals"),
        (json!({ "a": few, "b": ["x", "y"] }), "integers"),
        (json!({ "a": order }), "permutation"),
        (json!({ "a": order, "b": order }), "mixed"),
        (json!({ "a": real, "b": few }), "mixed"),
    ] {
        assert_eq!(settings(variables, json!({})).unwrap()["problem"]["decoder"]["type"], decoder);
    }
    let genetic = |algorithm| settings(all_kinds(), json!({ "algorithm": algorithm })).unwrap()["algorithm"].clone();
    let own = genetic(json!({ "crossover": { "permutations": "pmx" } }));
    assert_eq!(
        [&own["crossover"]["reals"]["type"], &own["crossover"]["permutations"]["type"]],
        ["differential", "pmx"]
    );
    assert_eq!([own, genetic(json!({ "selection": "tournament" }))].map(|it| it["selection"]["size"].clone()), [2, 4]);

    for (recipe, advice) in [
        (json!({ "algorithm": "cma-es" }), "set `decoder = \"reals\"`"),
        (json!({ "algorithm": { "crossover": "pmx" } }), "write `{ permutations = \"pmx\" }`"),
        (json!({ "problem": { "decoder": "integers" } }), "the decoder `integers` cannot hold the variable `rate`"),
        (json!({ "stop": { "cpu_time": "1s" } }), "stop.cpu_time: leaves out the workers' time"),
    ] {
        let refusal = settings(all_kinds(), recipe).unwrap_err().to_string();
        assert!(refusal.contains(advice), "{refusal}");
    }
}

#[test]
fn a_bad_variable_is_refused_by_its_key() {
    for (variable, expected) in [
        (json!({ "from": 2, "to": 1 }), "a.to: must be at least `from`"),
        (json!({ "from": 0, "to": 1, "log": true }), "a.from: must be above 0"),
        (json!({ "from": 0.5, "to": 3, "integer": true }), "a.from: must be a whole number"),
        (json!({ "from": -1e308, "to": 1e308 }), "a.from: must be within"),
        (json!({ "from": 0, "to": 1, "integr": true }), "did you mean `integer`?"),
        (json!({ "from": 0 }), "a: expected { from"),
        (json!({ "permutation": 3, "to": 1 }), "a: expected { from"),
        (json!({ "permutation": 0 }), "a.permutation: must be from 1"),
        (json!([]), "a: the list is empty"),
        (json!([1, "1", 1.0]), "a.2: the choice 1.0 is repeated"),
        (json!(3), "for a fixed value, write [3]"),
    ] {
        let refusal = problem(json!({ "a": variable })).unwrap_err();
        assert!(refusal.starts_with("variables.a") && refusal.contains(expected), "{refusal}");
    }
    assert!(problem(json!({})).unwrap_err().contains("there is no variable"));
}

#[test]
fn a_point_outside_the_limits_breaks_a_rule_for_each_variable() {
    let x = json!({
        "rate": 0.2, "fixed": 2, "plates": 1.5, "units": 3.0, "steel": "355",
        "route": [1, 2, 2, 4], "back": [2, 1], "z": 0,
    });
    let broken = problem(all_kinds()).unwrap().check(&json!({ "x": x })).unwrap().unwrap_err();
    let names: Vec<_> = broken.iter().map(|rule| rule.split('`').nth(1).unwrap()).collect();
    assert_eq!(names, ["z", "rate", "plates", "doors", "steel", "route"]);
}
