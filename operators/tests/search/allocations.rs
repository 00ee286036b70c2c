//! Nothing is allocated after the first generation, so a long run allocates as often as a run of one.

use gantry_framework::Solver;
use serde_json::json;

use crate::toys::{self, built_ins, solver_for};

fn allocations(solver: &Solver) -> u64 {
    allocation_counter::measure(|| drop(solver.run(1).unwrap())).count_total
}

#[test]
fn no_operator_allocates_after_the_first_generation() {
    for (kind, name, encoding) in built_ins() {
        // Genomes of up to 256 genes take faster paths. Those of 5 are often duplicates, in numbers that vary.
        for (size, duplicates) in [(30, "allow"), (300, "allow"), (5, "reject-genome"), (30, "reject-fitness")] {
            let algorithm = json!({ kind: name, "population": 15, "offspring": 41, "duplicates": duplicates });
            let [short, long] =
                [1, 20].map(|generations| allocations(&solver_for(encoding, size, &algorithm, generations)));
            assert!(short > 0, "the counter is not at work");
            assert_eq!(long, short, "{name} on {size} genes with {duplicates}");
        }
    }
}

#[test]
fn no_loop_but_restarts_allocates_after_its_first_step() {
    for algorithm in toys::algorithms().into_iter().filter(|algorithm| algorithm["type"] != "restarts") {
        let [short, long] = [4, 60].map(|generations| {
            let problem = json!({ "repair": "zero-first" });
            let recipe = json!({ "problem": problem, "algorithm": algorithm, "stop": { "generations": generations } });
            allocations(&toys::load(&recipe).unwrap())
        });
        assert_eq!(long, short, "{algorithm}");
    }
}
