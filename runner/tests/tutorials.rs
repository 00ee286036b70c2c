//! The crates under `examples/` compile and work, and the tutorials quote them exactly.

#![allow(dead_code, reason = "each example has a `main` of its own")]

#[path = "../../examples/new-learning-mutation/src/main.rs"]
mod new_learning_mutation;
#[path = "../../examples/new-local-search/src/main.rs"]
mod new_local_search;
#[path = "../../examples/new-mutation/src/main.rs"]
mod new_mutation;
#[path = "../../examples/new-problem/src/main.rs"]
mod new_problem;
#[path = "tutorials/precedence.rs"]
mod precedence;

use gantry_runner::framework::{AnyReader, Plugin, Solver, Source, load};
use serde_json::json;

fn read(path: &str) -> String {
    std::fs::read_to_string(format!("{}/../{path}", env!("CARGO_MANIFEST_DIR"))).unwrap().replace("\r\n", "\n")
}

#[test]
fn the_tutorials_quote_the_examples() {
    for (tutorial, example, files) in [
        ("write-an-operator", "new-mutation", &["src/main.rs", "study.toml"][..]),
        ("write-an-operator", "new-learning-mutation", &["src/main.rs", "study.toml"]),
        ("write-an-operator", "new-local-search", &["src/main.rs", "study.toml"]),
        ("write-a-problem", "new-problem", &["src/main.rs", "study.toml", "jobs.txt"]),
    ] {
        let text = read(&format!("docs/{tutorial}.md"));
        for file in files {
            let block = format!("\n{}```\n", read(&format!("examples/{example}/{file}")));
            assert!(text.contains(&block), "docs/{tutorial}.md differs from examples/{example}/{file}");
        }
    }
}

#[test]
fn the_new_mutation_solves_the_new_problem() {
    let reader: Plugin<dyn AnyReader> = load(&json!("tardiness")).unwrap();
    let (_, instance) = reader.read_any(&Source::new("3  4 9  2 2  3 4")).unwrap().instances.remove(0);
    let recipe = json!({ "algorithm": { "type": "annealing", "neighbourhood": { "mutation": "rotate" } } });
    let best = Solver::load(&instance, &recipe).unwrap().run(1).unwrap().best.unwrap();
    // Only this order is late by no more than 1: its jobs end at 2, 5 and 9.
    assert_eq!(best.document, json!({ "tardiness": 1, "solution": [2, 3, 1] }));
    assert!(instance.check(&json!([2, 2, 4])).unwrap().is_err());
}
