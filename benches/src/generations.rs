//! One generation of the default algorithm with its default operators, on each problem.

use std::time::{Duration, Instant};

use gantry_framework::{Controls, Instance, Progress, Solver, catalogue};
use serde_json::json;

use crate::instances::instance;
use crate::{Case, POPULATION, Work, is_timed};

/// Runs are no longer than this, so that the number of repeats does not decide how far they converge.
const LONGEST_RUN: u64 = 20;

pub(crate) fn cases() -> Vec<Case> {
    let problems =
        catalogue().iter().filter(|entry| entry.kind == "problem" && is_timed(entry)).map(|entry| entry.name);
    let cases = problems.flat_map(|problem| {
        let by_genome = move |scale| generations(instance(problem, scale), POPULATION);
        let by_population = move |scale| generations(instance(problem, 1), POPULATION * scale);
        [
            Case { name: format!("generation by genome ({problem})"), prepare: Box::new(by_genome) },
            Case { name: format!("generation by population ({problem})"), prepare: Box::new(by_population) },
        ]
    });
    cases.collect()
}

fn generations(instance: Instance, population: usize) -> Work {
    let mut seed = 0;
    Box::new(move |repeats| {
        let lengths = (0..repeats).step_by(LONGEST_RUN as usize).map(|done| LONGEST_RUN.min(repeats - done));
        let times = lengths.map(|generations| {
            let recipe = json!({ "algorithm": { "population": population }, "stop": { "generations": generations } });
            seed += 1;
            after_the_first_population(
                &Solver::load(&instance, &recipe).expect("the defaults suit every problem"),
                seed,
            )
        });
        times.sum()
    })
}

fn after_the_first_population(solver: &Solver, seed: u64) -> Duration {
    let (mut start, mut elapsed) = (None, Duration::ZERO);
    let clock = |_: &Progress| elapsed = start.get_or_insert_with(Instant::now).elapsed();
    solver.run_with(seed, Controls::default().with_observer(clock)).expect("built-in plugins do not fail");
    elapsed
}
