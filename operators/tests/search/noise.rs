//! Objectives that differ from call to call.

use std::collections::HashSet;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex};

use gantry_framework::prelude::*;
use gantry_framework::{Objective, Solver, Stop};
use serde_json::{Value, json};

use crate::toys::Sorting;

/// Sorting eight items, with a normal error of standard deviation 2.
struct Shaky {
    samples: Option<usize>,
    calls: AtomicU64,
}

impl Problem for Shaky {
    const NAME: &'static str = "test-shaky";
    type Solution = Vec<u32>;

    fn check(&self, order: &Vec<u32>) -> Result<f64, Vec<String>> {
        Ok(Sorting::cost(order))
    }

    fn samples(&self) -> Option<usize> {
        self.samples
    }

    fn bound(&self) -> Option<f64> {
        Some(0.0)
    }
}

#[plugin("test-shaky", Decoder)]
struct ShakyOrder;

impl Decoder for ShakyOrder {
    type Problem = Shaky;
    type Genome = Permutation;
    type Workspace = ();

    fn genome(&self, _: &Shaky) -> Permutation {
        Permutation::identity(8)
    }

    fn evaluate(&self, problem: &Shaky, genome: &Permutation, (): &mut ()) -> Evaluation {
        self.sample(problem, genome, problem.calls.fetch_add(1, Ordering::Relaxed), &mut ())
    }

    fn sample(&self, _: &Shaky, genome: &Permutation, seed: u64, (): &mut ()) -> Evaluation {
        Evaluation::feasible(Sorting::cost(genome) + 2.0 * Rng::new(seed).normal())
    }

    fn decode(&self, _: &Shaky, genome: &Permutation, (): &mut ()) -> Vec<u32> {
        genome.to_vec()
    }
}

fn solver(samples: Option<usize>, mut recipe: Value) -> Result<Solver, ConfigError> {
    (recipe["stop"]["evaluations"], recipe["stop"]["bound"]) = (3000.into(), true.into());
    Solver::load(&Shaky { samples, calls: 0.into() }.into(), &recipe)
}

#[test]
fn the_reported_objective_has_no_luck_in_it() {
    for recipe in [json!({}), json!({ "problem": { "decoder": "random-keys" } }), json!({ "algorithm": "annealing" })] {
        let solver = solver(Some(16), recipe).unwrap();
        let error = |seed| {
            let outcome = solver.run(seed).unwrap();
            let best = outcome.best.unwrap();
            assert!(outcome.evaluations == 3000 && outcome.trace.iter().all(|point| point.objective >= best.objective));
            best.objective - Sorting::cost(&best.solution::<Vec<u32>>().unwrap())
        };
        // Each is a mean of 16, with a standard deviation of 0.5. The luckiest evaluations are about 6 too low.
        let errors: Vec<_> = (1..=100).map(error).collect();
        let [mean, square] = [1, 2].map(|power| errors.iter().map(|error| error.powi(power)).sum::<f64>() / 100.0);
        assert!(mean.abs() < 0.15 && (0.4..0.6).contains(&square.sqrt()), "{mean} {square}");
    }
}

#[test]
fn threads_change_nothing() {
    let run = |threads| solver(Some(5), json!({ "algorithm": { "threads": threads } })).unwrap().run(1).unwrap();
    assert_eq!((run(1).digest, run(1).best), (run(3).digest, run(3).best));
}

#[test]
fn each_evaluation_has_its_own_seed_and_the_report_is_the_mean_of_the_last() {
    let seen = Arc::new(Mutex::new(Vec::new()));
    let log = Arc::clone(&seen);
    let objective = Objective::noisy(Bits::zeros(30), Goal::Maximise, 10, move |bits, seed| {
        log.lock().unwrap().push((bits.clone(), seed));
        seed as f64
    });
    let found = objective.with_stop(Stop::default().with_evaluations(500)).run(1).unwrap();
    let seen = seen.lock().unwrap();
    let (search, last) = (&seen[..500], &seen[510..]);
    assert_eq!(HashSet::<_>::from_iter(search.iter().chain(last).map(|(_, seed)| seed)).len(), 510);
    assert!(last.len() == 10 && last.iter().all(|(bits, seed)| *bits == found.genome && *seed < 1 << 31));
    assert!((found.objective - last.iter().map(|(_, seed)| *seed as f64 / 10.0).sum::<f64>()).abs() < 1e-3);
}

#[test]
fn undeclared_noise_is_named_and_a_target_is_refused() {
    let failure = solver(None, json!({})).unwrap().run(1).unwrap_err().to_string();
    assert!(failure.ends_with("implement `Problem::samples`"), "{failure}");
    assert_eq!(solver(Some(5), json!({ "stop": { "target": 1 } })).unwrap_err().path, ["stop", "target"]);
}
