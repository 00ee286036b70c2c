//! Beginning from a known solution.

use std::sync::Mutex;

use gantry_framework::prelude::*;
use gantry_framework::{Known, Solver};
use serde_json::{Value, json};
use tempfile::TempDir;

use crate::toys::{Ones, Sorting, algorithms, load, objective};

/// The 30 items in order, but for `swaps` pairs of neighbours. Each costs 2, and a random order about 300.
fn nearly_sorted(swaps: u32) -> Value {
    (0..30).map(|item| if item < 2 * swaps { item ^ 1 } else { item }).collect()
}

fn from_file(folder: &TempDir, name: &str, swaps: &[u32]) -> Value {
    let path = folder.path().join(name);
    std::fs::write(&path, String::from_iter(swaps.iter().map(|&swaps| format!("{}\n", nearly_sorted(swaps))))).unwrap();
    json!({ "type": "from-solution", "file": path })
}

static FIRST_COSTS: Mutex<Vec<f64>> = Mutex::new(Vec::new());

/// Notes the costs of its first three starts.
#[plugin("test-three-starts", Algorithm<Permutation>)]
struct ThreeStarts {
    initializer: Plugin<dyn Initializer<Permutation>>,
}

impl Algorithm<Permutation> for ThreeStarts {
    fn start<'a>(&'a self, _: &'a Instance, search: &mut Search<Permutation>) -> Box<dyn Stepper<Permutation> + 'a> {
        FIRST_COSTS.lock().unwrap().extend((0..3).map(|_| search.spawn(&self.initializer).fitness.cost()));
        Box::new(Done)
    }
}

struct Done;

impl Stepper<Permutation> for Done {
    fn step(&mut self, _: &mut Search<Permutation>) {}

    fn exhausted(&self) -> bool {
        true
    }
}

/// The costs of a run's starts, with `r` for a random one. A second run must have the same.
fn starts(algorithm: &Value, given: &[Value]) -> String {
    let solver = load(&json!({ "algorithm": algorithm, "stop": { "generations": 3 } })).unwrap();
    let solver = solver.with_start(given).unwrap();
    let [first, second] = [1, 2].map(|seed| {
        solver.run(seed).unwrap();
        let costs = std::mem::take(&mut *FIRST_COSTS.lock().unwrap());
        String::from_iter(costs.into_iter().map(|cost| if cost > 100.0 { "r".to_owned() } else { cost.to_string() }))
    });
    assert_eq!(first, second);
    first
}

#[test]
fn known_solutions_come_first_and_only_as_often_as_asked() {
    let folder = TempDir::new().unwrap();
    let three = |initializer: &Value| json!({ "type": "test-three-starts", "initializer": initializer });
    let with = |key: &str, value: Value| {
        let mut initializer = from_file(&folder, "one", &[1]);
        initializer[key] = value;
        three(&initializer)
    };
    let (once, random, given) = (with("copies", json!(1)), three(&json!("random")), [nearly_sorted(4)]);
    assert_eq!(starts(&once, &[]), "2rr");
    assert_eq!(starts(&with("copies", json!("items / 15")), &[]), "22r");
    assert_eq!(starts(&with("copies", json!(0)), &[]), "rrr");
    assert_eq!(starts(&with("others", from_file(&folder, "other", &[3])), &[]), "26r");
    assert_eq!(starts(&three(&from_file(&folder, "two", &[3, 2])), &[]), "46r");
    assert_eq!(starts(&once, &given), "82r");

    for (inner, given, first) in [(&once, &[][..], "2rr"), (&random, &given, "8rr")] {
        let members = json!({ "a": { "algorithm": inner }, "b": { "algorithm": inner } });
        assert_eq!(starts(&json!({ "type": "portfolio", "members": members }), given), first.repeat(2));
        assert_eq!(starts(&json!({ "type": "restarts", "algorithm": inner }), given), format!("{first}rrr"));
    }
}

#[test]
fn every_algorithm_evaluates_the_start_first() {
    let on_orders = algorithms().into_iter().chain(["tabu", "islands"].map(Value::from));
    let on_keys = ["genetic", "brkga", "differential-evolution", "l-shade", "cma-es", "particle-swarm"]
        .map(|name| ("random-keys", Value::from(name)));
    for (decoder, algorithm) in on_orders.map(|algorithm| ("order", algorithm)).chain(on_keys) {
        let recipe = json!({ "problem": { "decoder": decoder }, "algorithm": algorithm, "stop": { "evaluations": 1 } });
        let solver = load(&recipe).unwrap().with_start([&nearly_sorted(3)]).unwrap();
        assert_eq!(solver.run(1).unwrap().best.unwrap().document["solution"], nearly_sorted(3), "{algorithm}");
        assert!(solver.warnings().is_empty());
    }
}

#[test]
fn a_population_around_one_known_solution_improves_on_it() {
    let folder = TempDir::new().unwrap();
    let algorithm = json!({ "population": 30, "initializer": from_file(&folder, "start", &[10]) });
    let outcome = load(&json!({ "algorithm": algorithm, "stop": { "generations": 300 } })).unwrap().run(1).unwrap();
    assert!(outcome.trace[0].objective == 20.0 && objective(&outcome) < 20.0);
}

#[test]
fn a_repair_that_spoils_the_start_is_warned_of() {
    let solver = load(&json!({ "problem": { "repair": "zero-first" } })).unwrap();
    let solver = solver.with_start([&nearly_sorted(1)]).unwrap();
    assert!(solver.warnings()[0].message.starts_with("the repair `zero-first` changes the solution of objective 2"));
}

#[test]
fn what_cannot_be_a_start_is_refused_before_any_run() {
    let folder = TempDir::new().unwrap();
    std::fs::write(folder.path().join("a.json"), "[true, false]").unwrap();
    let initializer = json!({ "type": "from-solution", "file": folder.path().join("{instance}.json") });
    let (recipe, mut known) = (json!({ "algorithm": { "initializer": initializer } }), Known::default());
    let refusal =
        |known: &Known| Solver::load_with(&Ones { bits: 2, least: 0 }.into(), &recipe, known).unwrap_err().to_string();
    assert!(refusal(&known).contains("has no name"));
    known.name = "a".to_owned();
    let shown = refusal(&known);
    assert!(shown.starts_with("algorithm.initializer.file: the decoder `count`") && shown.contains("Decoder::encode"));

    let solver = Solver::load(&Sorting(2).into(), &json!({})).unwrap();
    assert!(solver.clone().with_start([&json!([0, 0])]).unwrap_err().message.contains("infeasible"));
    assert!(solver.with_start([&json!("01")]).unwrap_err().message.contains("no sorting solution"));
}
