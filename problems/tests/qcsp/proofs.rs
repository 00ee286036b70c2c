//! What `exact` and `timeline` prove, and when `exact` gives up.

use gantry_framework::prelude::*;
use gantry_framework::{Controls, Outcome, Progress, Solver, StopReason};
use gantry_problems::qcsp::{Qcsp, QcspGenerator};
use serde_json::{Value, json};

use crate::exhaustive::optimum;
use crate::samples::{crowded, disguised, example, generated, varied_of_size};
use crate::search::shipped;

fn solver(problem: &Qcsp, mut recipe: Value, evaluations: u64) -> Solver {
    recipe["stop"] = json!({ "evaluations": evaluations });
    Solver::load(&Instance::new(problem.clone()), &recipe).unwrap()
}

fn run(problem: &Qcsp, recipe: Value, evaluations: u64) -> Outcome {
    solver(problem, recipe, evaluations).run(1).unwrap_or_else(|failure| panic!("{failure}\n{problem:?}"))
}

/// From a random start, so that nearly every deadline down to the optimum is asked about.
fn alone() -> Value {
    json!({ "problem": { "decoder": "any-order" }, "algorithm": { "type": "exact", "initializer": "random" } })
}

/// The makespan that `recipe` proves optimal.
pub fn proved(problem: &Qcsp, recipe: Value, evaluations: u64) -> f64 {
    let outcome = run(problem, recipe, evaluations);
    let best = outcome.best.unwrap().objective;
    assert_eq!((outcome.reason, outcome.bound), (StopReason::Bound, Some(best)), "{problem:?}");
    best
}

#[test]
fn both_provers_find_the_optimum_of_exhaustive_search_on_thousands_of_odd_vessels() {
    let (mut rng, mut above_the_simple_bound) = (Rng::new(11), 0);
    let mut timeline = alone();
    timeline["algorithm"] = json!({ "type": "timeline", "initializer": "random", "proves": true });
    for case in 0..3600 {
        let (tasks, cranes) = [(6, 1), (6, 2), (5, 3), (5, 2), (4, 5), (3, 8)][case / 2 % 6];
        let problem = if case % 2 == 0 { varied_of_size } else { crowded }(tasks, cranes, &mut rng);
        let optimum = optimum(&problem);
        assert_eq!(proved(&problem, alone(), 1_000_000), optimum, "{problem:?}");
        assert_eq!(proved(&problem, timeline.clone(), 1_000_000), optimum, "{problem:?}");
        above_the_simple_bound += usize::from(problem.bound().unwrap() < optimum);
    }
    assert!(above_the_simple_bound > 1000, "only {above_the_simple_bound} needed a proof");
}

/// The file has the first of the vessels from `benches/proofs.py --optima` that take at most 0.1 s.
#[test]
fn it_proves_the_optima_that_cp_sat_proves() {
    let cases = include_str!("cp_sat_optima.jsonl");
    assert_eq!(cases.lines().count(), 40);
    for line in cases.lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let problem = Qcsp::parse(case["vessel"].as_str().unwrap()).unwrap();
        assert_eq!(proved(&problem, alone(), 20_000_000), case["optimum"].as_f64().unwrap(), "{problem:?}");
    }
}

#[test]
fn a_pass_that_is_cut_short_proves_nothing() {
    let recipe = json!({ "type": "timeline", "proves": true, "width": 100_000 });
    let recipe = json!({ "problem": { "decoder": "any-order" }, "algorithm": recipe });
    assert_eq!(run(&example(), recipe, 10).bound, None);
}

#[test]
fn the_shipped_search_proves_every_vessel_of_up_to_nine_tasks() {
    let mut rng = Rng::new(12);
    for case in 0..120 {
        let (tasks, cranes) = (9 - rng.below(3), 1 + rng.below(6));
        let problem = if case % 2 == 0 { varied_of_size } else { crowded }(tasks, cranes, &mut rng);
        proved(&problem, shipped(), 3_000_000);
    }
}

#[test]
fn a_mirrored_and_shuffled_vessel_in_seconds_has_the_same_optimum() {
    for seed in 0..4 {
        let problem = generated(QcspGenerator::default().with_tasks(24).with_bays(12).with_cranes(3), seed);
        let other = disguised(&problem, &mut Rng::new(seed));
        assert_eq!(other.bound().unwrap(), 60.0 * problem.bound().unwrap());
        assert_eq!(proved(&other, shipped(), 3_000_000), 60.0 * proved(&problem, alone(), 3_000_000));
    }
}

#[test]
fn the_bound_rises_before_the_proof_is_complete() {
    let problem = generated(QcspGenerator::default().with_tasks(30).with_cranes(3).with_travel(20), 1);
    let mut bounds = Vec::new();
    let controls = Controls::default().with_observer(|progress: &Progress| bounds.extend(progress.bound));
    let outcome = solver(&problem, alone(), 3_000_000).run_with(1, controls).unwrap();
    bounds.dedup();
    assert!(bounds.len() > 1 && bounds.is_sorted() && bounds[0] > problem.bound().unwrap(), "{bounds:?}");
    assert_eq!(bounds.last(), Some(&outcome.best.unwrap().objective));
}

#[test]
fn without_the_memory_it_says_so_and_proves_nothing() {
    let problem = generated(QcspGenerator::default().with_tasks(60).with_cranes(4), 1);
    let mut recipe = alone();
    recipe["algorithm"]["memory"] = json!(1);
    let outcome = run(&problem, recipe, 1_000_000);
    assert_eq!((outcome.reason, outcome.bound), (StopReason::Exhausted, None));
    assert!(outcome.warnings[0].contains("gave up, as it needs more than its `memory` of 1 MB"));
}

#[test]
fn it_keeps_within_its_memory() {
    let shapes = [(60, 4, 1), (200, 8, 1), (20, 30, 0), (30, 3, 40)];
    for (tasks, cranes, margin) in shapes {
        let problem = generated(QcspGenerator::default().with_tasks(tasks).with_cranes(cranes).with_margin(margin), 1);
        let mut has_searched = false;
        for megabytes in [4, 16, 64, 128] {
            let mut recipe = alone();
            recipe["algorithm"]["memory"] = json!(megabytes);
            let solver = solver(&problem, recipe, 150_000);
            let used = allocation_counter::measure(|| has_searched |= solver.run(1).unwrap().warnings.is_empty());
            assert!(used.bytes_max < megabytes * 1_000_000, "{} bytes for {tasks} tasks", used.bytes_max);
        }
        assert!(has_searched, "{tasks} tasks");
    }
}

#[test]
fn its_bound_is_the_problems_even_if_the_decoder_cannot_reach_it() {
    let (mut rng, mut unreached) = (Rng::new(13), 0);
    for problem in (0..40).map(|_| crowded(5, 2, &mut rng)) {
        let outcome = run(&problem, json!({ "problem": { "decoder": "sweep" }, "algorithm": "exact" }), 1_000_000);
        assert_eq!(outcome.bound, Some(optimum(&problem)), "{problem:?}");
        unreached += usize::from(outcome.reason == StopReason::Exhausted);
    }
    assert!(unreached > 0);
}

#[test]
fn with_another_objective_it_says_that_it_does_nothing() {
    let mut recipe = alone();
    recipe["problem"]["objectives"] = json!(["crane-time"]);
    recipe["stop"] = json!({ "evaluations": 10_000 });
    let instance = Instance::new(example()).as_in_recipe(&recipe["problem"]).unwrap();
    let outcome = Solver::load(&instance, &recipe).unwrap().run(1).unwrap();
    assert_eq!((outcome.reason, outcome.bound), (StopReason::Exhausted, None));
    assert!(outcome.warnings[0].contains("knows only the makespan"));
}
