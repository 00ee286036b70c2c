//! What must hold for the problems together.

use std::path::Path;

use gantry_framework::prelude::*;
use gantry_framework::{AnyReader, Controls, Progress, Solver};
use serde_json::{Value, json};

use super::testing::{shared, shipped};
use crate::bbob::{BbobGenerator, BbobReader};
use crate::flowshop::{FlowShopGenerator, FlowShopReader};
use crate::function::{FunctionGenerator, FunctionReader};
use crate::knapsack::{KnapsackGenerator, KnapsackReader};
use crate::qcsp::{QcspGenerator, QcspReader};
use crate::tsp::{TspGenerator, TspReader};

fn claimants(source: &Source) -> Vec<&'static str> {
    let readers: [(_, &dyn AnyReader); 6] = [
        ("bbob", &BbobReader),
        ("tsp", &TspReader),
        ("flowshop", &FlowShopReader),
        ("function", &FunctionReader),
        ("knapsack", &KnapsackReader::default()),
        ("qcsp", &QcspReader::default()),
    ];
    readers.iter().filter(|(_, reader)| reader.recognises_any(source)).map(|&(name, _)| name).collect()
}

fn generated(generator: &impl Generator) -> Source {
    Source::new(&generator.generate(&mut Rng::new(1)))
}

#[test]
fn each_file_is_recognised_by_its_own_problem_alone() {
    assert_eq!(claimants(&generated(&QcspGenerator::default())), ["qcsp"]);
    for size in 1..=6 {
        assert_eq!(claimants(&generated(&BbobGenerator::default().with_function(size))), ["bbob"]);
        assert_eq!(claimants(&generated(&TspGenerator::default().with_cities(size))), ["tsp"]);
        assert_eq!(claimants(&generated(&FunctionGenerator::default().with_dimension(size))), ["function"]);
        assert_eq!(claimants(&generated(&KnapsackGenerator::default().with_items(size))), ["knapsack"]);
        for machines in 1..=3 {
            let generator = FlowShopGenerator::default().with_jobs(size).with_machines(machines);
            assert_eq!(claimants(&generated(&generator)), ["flowshop"]);
        }
    }
    let matrix =
        "TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION";
    let bare = [
        ("3 2\n3 1 4\n2 5 0", "flowshop"),
        ("3 2\n0 3 1 2\n0 1 1 5\n0 4 1 0", "flowshop"),
        ("3 1\n0 3\n0 1\n0 4", "flowshop"),
        ("3 7\n3 2\n1 5\n4 1", "knapsack"),
        ("x,y\n3,2\n1,5", "tsp"),
        ("[3,6,0,0,1,1,1][\n3,3,9\n,1,2,2\n][0][1]", "qcsp"),
        ("3,2\n3,1,4\n2,5,0", "flowshop"),
        ("function: 8\ndimension: 3\ninstance: 1", "bbob"),
        ("dimension = 3\nFunction = F8", "bbob"),
        ("function: sphere\ndimension: 3\ninstance: 1\nsuite: BBOB", "bbob"),
        ("# as in bbob\nfunction: sphere\ndimension: 3\ninstance: 1", "function"),
        ("2 9\n3 2\n1 5", "knapsack"),
        ("9 50\n3 2\n1 5", "knapsack"),
        (&format!("{matrix}\n2 2\n3 4\n5 6"), "tsp"),
    ];
    for (text, problem) in bare {
        assert_eq!(claimants(&Source::new(text)), [problem], "{text}");
    }
    assert_eq!(claimants(&Source::new("3 2\n3 2\n1 5\n4 1")), ["flowshop", "knapsack"]);
}

#[test]
#[ignore = "needs ../shared"]
fn no_public_file_is_claimed_by_another_problem() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared");
    for (folder, problem) in [("tsplib", "tsp"), ("taillard", "flowshop"), ("qcsp/as-found", "qcsp")] {
        for entry in std::fs::read_dir(root.join(folder)).unwrap() {
            let path = format!("{folder}/{}", entry.as_ref().unwrap().file_name().display());
            let claimants = claimants(&shared(&path));
            assert!(claimants.iter().all(|&claimant| claimant == problem), "{path}: {claimants:?}");
            assert!(!claimants.is_empty() || problem == "qcsp" || path.ends_with(".csv"), "{path}");
        }
    }
}

/// A run's allocations up to its last generation.
fn allocations(instance: &Instance, recipe: &Value, generations: u64) -> u64 {
    let mut recipe = recipe.clone();
    recipe["stop"] = json!({ "generations": generations });
    let solver = Solver::load(instance, &recipe).unwrap();
    let mut last = 0;
    let controls = Controls::default().with_observer(|progress: &Progress| last = progress.generation);
    let count = allocation_counter::measure(|| drop(solver.run_with(1, controls).unwrap())).count_total;
    assert_eq!(last, generations);
    count
}

#[test]
fn searches_allocate_nothing_after_their_start() {
    let instance = |reader: &dyn AnyReader, source| reader.read_any(&source).unwrap().instances.remove(0).1;
    let iterated = |name| json!({ "algorithm": { "type": "iterated-local-search", "local_search": name } });
    let tsp = instance(&TspReader, generated(&TspGenerator::default()));
    let shop = instance(&FlowShopReader, generated(&FlowShopGenerator::default()));
    let function = instance(&FunctionReader, generated(&FunctionGenerator::default()));
    let knapsack = instance(&KnapsackReader::default(), generated(&KnapsackGenerator::default()));
    let bbob = |number| instance(&BbobReader, generated(&BbobGenerator::default().with_function(number)));
    let suite: Vec<_> = (1..=24).map(bbob).collect();
    let cases = [
        (&tsp, shipped(&TspReader, Value::Null)),
        (&tsp, iterated("lin-kernighan")),
        (&shop, shipped(&FlowShopReader, Value::Null)),
        (&shop, iterated("insertion")),
        (&function, iterated("pattern-search")),
        (&knapsack, shipped(&KnapsackReader::default(), Value::Null)),
        (&knapsack, json!({})),
    ];
    for (instance, recipe) in cases.into_iter().chain(suite.iter().map(|bbob| (bbob, json!({})))) {
        // The first run fills the tables that all runs share.
        let [_, short, long] = [1, 2, 60].map(|generations| allocations(instance, &recipe, generations));
        assert_eq!(short, long, "{recipe}");
    }
}
