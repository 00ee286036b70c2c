//! The operators for mixed variables.

use gantry_framework::algorithms::Genetic;
use gantry_framework::prelude::*;
use gantry_framework::{Mixed, Stop, load, minimise};
use gantry_operators::crossover::Differential;
use gantry_operators::mutation::Polynomial;
use gantry_operators::replacement::SteadyState;
use gantry_operators::selection::Tournament;
use serde_json::json;

use crate::toys::Sorting;

fn mixed(size: usize) -> Mixed {
    Mixed::new(kit::reals(size / 3), kit::integers(size / 4), [size, size / 2].map(Permutation::identity))
}

#[test]
fn they_pass_the_kit() {
    kit::check_stateful_crossover(Differential::default(), kit::reals);
    kit::check_stateful_crossover(Differential::default().with_parents(2).with_sbx(0.0), kit::reals);
    let adaptive = |operators| json!({ "permutations": { "type": "adaptive", "operators": operators } });
    kit::check_stateful_crossover(load::<Plugin<dyn Crossover<Mixed>>>(&adaptive(["ox", "pmx"])).unwrap(), mixed);
    kit::check_stateful_mutation(load::<Plugin<dyn Mutation<Mixed>>>(&adaptive(["swap", "rsm"])).unwrap(), mixed);
}

#[test]
fn every_part_is_searched() {
    let cost = |genome: &Mixed| {
        let reals = genome.reals.iter().zip(genome.reals.bounds()).map(|(x, bounds)| (x - bounds.low) / bounds.width());
        let integers = genome.integers.iter().zip(genome.integers.bounds()).filter(|(x, bounds)| **x != bounds.low);
        let orders = genome.permutations.iter().map(|order| Sorting::cost(order));
        reals.chain(orders).sum::<f64>() + integers.count() as f64
    };
    let found = minimise(mixed(8), cost).with_stop(Stop::default().with_evaluations(30_000)).run(1).unwrap();
    assert!(found.objective < 0.01, "{found:?}");
}

#[test]
fn differential_steps_follow_a_valley_in_which_sbx_stalls() {
    let result = |crossover: &str| {
        let rosenbrock = minimise(Reals::new([Interval { low: -5.0, high: 5.0 }; 4]), |x| {
            x.windows(2).map(|x| 100.0 * (x[1] - x[0] * x[0]).powi(2) + (1.0 - x[0]).powi(2)).sum()
        });
        let crossover: Plugin<dyn Crossover<Reals>> = load(&json!(crossover)).unwrap();
        let genetic =
            Genetic::new(Tournament::default().with_size(2), crossover, Polynomial::default(), SteadyState::default());
        rosenbrock.with_algorithm(genetic).with_stop(Stop::default().with_evaluations(20_000)).run(1).unwrap().objective
    };
    assert!(result("differential") < 1e-9 && result("sbx") > 1e-3);
}
