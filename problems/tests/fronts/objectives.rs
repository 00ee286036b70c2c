use gantry_framework::pareto::{Points, hypervolume, igd_plus};
use gantry_framework::{AnyReader, Instance, Plugin, Solver, Source, load};
use serde::Deserialize;
use serde_json::{Value, json};

use super::{generated, rows};

fn read(problem: &str, text: &str) -> Result<Instance, String> {
    let reading = load::<Plugin<dyn AnyReader>>(&json!(problem)).unwrap().read_any(&Source::new(text));
    reading.map(|mut reading| reading.instances.remove(0).1).map_err(|fault| fault.to_string())
}

fn values(instance: &Instance, document: &Value) -> Vec<f64> {
    instance.check_all(document).unwrap().unwrap().into_iter().map(|(_, value)| value).collect()
}

#[test]
fn the_test_functions_and_their_fronts_are_pymoos() {
    #[derive(Deserialize)]
    struct Row {
        instance: Value,
        points: Points,
        values: Points,
        front_volume: Option<f64>,
    }
    let rows: Vec<Row> = rows(include_str!("values.jsonl"));
    assert_eq!(rows.len(), 31);
    for row in rows {
        let instance = generated(&row.instance);
        for (x, expected) in row.points.iter().zip(row.values.iter()) {
            let found = values(&instance, &json!({ "x": x }));
            let is_near = |(found, expected): (&f64, &f64)| (found - expected).abs() <= 1e-11 * expected.abs();
            assert!(
                found.len() == expected.len() && found.iter().zip(expected).all(is_near),
                "{}: {found:?}",
                row.instance
            );
        }
        if let Some(expected) = row.front_volume {
            let volume = hypervolume(&instance.true_front().unwrap(), &vec![1.1; instance.objectives().len()]);
            assert!((volume / expected - 1.0).abs() < 1e-6, "{}: {volume}, not {expected}", row.instance);
        }
    }
}

#[test]
fn a_long_search_comes_near_each_true_front_and_never_beats_it() {
    let functions = [("zdt", 3, 2), ("zdt", 6, 2), ("dtlz", 5, 3), ("dtlz", 6, 3), ("dtlz", 7, 3)];
    for (suite, function, dimension) in functions {
        let instance = generated(&json!({ "type": suite, "function": function, "dimension": dimension }));
        let outcome = Solver::load(&instance, &json!({ "stop": { "evaluations": 10_000 } })).unwrap().run(1).unwrap();
        let (found, best) = (outcome.front.iter().map(|it| &it.objectives).collect(), instance.true_front().unwrap());
        assert_eq!(best.front().len(), best.len(), "{suite}{function}");
        assert!(igd_plus(&found, &best) < 0.05 && igd_plus(&best, &found) < 0.01, "{suite}{function}");
        let all = Points::from_iter(best.iter().chain(found.map(|_, value| value + 1e-9).iter()));
        assert_eq!(all.front_places().iter().filter(|&&place| place < best.len()).count(), best.len());
    }
    let many = |function| generated(&json!({ "type": "dtlz", "function": function, "objectives": 16 })).true_front();
    assert_eq!([1, 5, 7].map(|function| many(function).map(|front| front.len())), [Some(3876), None, None]);
}

#[test]
fn a_run_that_is_still_nearing_the_reference_point_is_not_stagnant() {
    let recipe = json!({ "problem": { "reference": [1.1, 1.1] }, "stop": { "stagnation": 15, "evaluations": 10_000 } });
    let outcome = Solver::load(&generated(&json!({ "type": "zdt", "function": 2 })), &recipe).unwrap().run(1).unwrap();
    assert_eq!(outcome.evaluations, 10_000);
}

#[test]
fn bad_files_and_points_are_refused() {
    for (problem, text, cause) in [
        ("zdt", "function: 5\ndimension: 9", "ZDT5 is for bits"),
        ("zdt", "suite: dtlz\nfunction: 1\ndimension: 9", "the suite zdt"),
        ("zdt", "function: 1\ndimension: 1", "the dimension"),
        ("dtlz", "function: 2\nobjectives: 4\ndimension: 3", "the dimension"),
        ("dtlz", "function: 2\ndimension: 12", "`objectives: 3` is missing"),
    ] {
        assert!(read(problem, text).unwrap_err().contains(cause), "{text}");
    }
    let zdt = read("zdt", "function: 4\ndimension: 2").unwrap();
    assert_eq!(zdt.check(&json!({ "x": [-1, -1] })).unwrap(), Err(vec!["x1 is -1, outside 0 to 1".to_owned()]));
    assert_eq!(
        zdt.check(&json!({ "f2": 3, "x": [0, 0] })).unwrap(),
        Err(vec!["the f2 is given as 3, but is 1".to_owned()])
    );
}

#[test]
fn the_second_objectives_are_sums_of_finishing_times() {
    // The jobs leave the second machine at 4, 11 and 13.
    let shop = read("flowshop", "3 2\n1 4 2\n3 6 2\n").unwrap();
    assert_eq!(values(&shop, &json!({ "order": [1, 2, 3] })), [13.0, 28.0]);

    let vessel = generated(&json!({ "type": "qcsp", "tasks": 12, "cranes": 3 }));
    let recipe = json!({ "problem": { "decoder": "any-order" }, "stop": { "evaluations": 1 } });
    let plan = Solver::load(&vessel, &recipe).unwrap().run(1).unwrap().best.unwrap().document;
    let tasks = plan["tasks"].as_array().unwrap();
    let finish =
        |crane: u64| tasks.iter().filter(|it| it["crane"] == crane).map(|it| it["end"].as_u64().unwrap()).max();
    let finishes = [1, 2, 3].map(|crane| finish(crane).unwrap_or(0) as f64);
    assert_eq!(values(&vessel, &plan), [finishes.into_iter().fold(0.0, f64::max), finishes.iter().sum()]);
}

/// A run fails if its decoder's values are not the checker's.
#[test]
fn every_decoder_and_algorithm_gives_a_checked_front() {
    let vessel = generated(&json!({ "type": "qcsp", "tasks": 12, "cranes": 3 }));
    let shop = generated(&json!({ "type": "flowshop", "jobs": 12, "machines": 4 }));
    let cranes =
        ["priority-rule", "move-aside", "any-order", "sweep", "random-keys"].map(|it| (&vessel, it, "crane-time"));
    for (instance, decoder, second) in
        cranes.into_iter().chain(["sequence", "random-keys"].map(|it| (&shop, it, "flow-time")))
    {
        let recipe = |objectives: &[&str], algorithm| {
            let problem = json!({ "decoder": decoder, "objectives": objectives });
            json!({ "problem": problem, "algorithm": algorithm, "stop": { "evaluations": 1550 } })
        };
        for algorithm in ["nsga2", "sms-emoa", "moead"] {
            let outcome = Solver::load(instance, &recipe(&[second, "makespan"], algorithm)).unwrap().run(1).unwrap();
            let front = Points::from_iter(outcome.front.iter().map(|point| &point.objectives));
            assert!(
                !front.is_empty() && front.front() == front && outcome.evaluations == 1550,
                "{decoder} {algorithm}"
            );
            for point in &outcome.front {
                assert_eq!(values(instance, &point.document), [point.objectives[1], point.objectives[0]]);
            }
        }
        let alone = Solver::load(instance, &recipe(&[second], "genetic")).unwrap().run(1).unwrap().best.unwrap();
        assert_eq!(alone.objective, values(instance, &alone.document)[1]);
    }
}
