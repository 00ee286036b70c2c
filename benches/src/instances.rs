//! Generated instances of the built-in problems.

use gantry_framework::{AnyReader, Generator, Instance, Plugin, Source, load};
use serde_json::json;

use crate::digits::Digits;

/// An instance of `problem` at `scale` times its usual size.
pub(crate) fn instance(problem: &str, scale: usize) -> Instance {
    let mut settings = match problem {
        "qcsp" => json!({ "tasks": 50 * scale, "cranes": 4 }),
        "tsp" => json!({ "cities": 100 * scale }),
        "flowshop" => json!({ "jobs": 50 * scale, "machines": 10 }),
        "knapsack" => json!({ "items": 100 * scale }),
        "function" => json!({ "dimension": 100 * scale }),
        "bbob" => json!({ "function": 3, "dimension": 100 * scale }),
        "zdt" | "dtlz" => json!({ "function": 2, "dimension": 100 * scale }),
        "digits" => return Digits(100 * scale).into(),
        other => panic!("give the usual size of the problem `{other}` here"),
    };
    settings["type"] = problem.into();
    let generator: Plugin<dyn Generator> = load(&settings).expect("the sizes are within the generator's limits");
    let reader: Plugin<dyn AnyReader> = load(&json!(problem)).expect("the reader needs no parameter");
    let file = Source::new(&generator.generate_seeded(1).expect("there is an instance for the seed 1"));
    reader.read_any(&file).expect("a generated file can be read").instances.swap_remove(0).1
}
