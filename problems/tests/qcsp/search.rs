//! The strong search and the lower bound.

use gantry_framework::prelude::*;
use gantry_framework::{Decoding, Outcome, Solver, StopReason, kit, load};
use gantry_operators as _;
use gantry_problems::qcsp::{Plan, Qcsp, QcspGenerator};
use serde_json::{Value, json};

use crate::exhaustive::optimum;
use crate::samples::{example, generated, varied, varied_of_size};

pub fn shipped() -> Value {
    toml::from_str(gantry_configs::SOLVE_QCSP).unwrap()
}

fn with_algorithm(algorithm: Value) -> Value {
    json!({ "problem": { "decoder": "any-order" }, "algorithm": algorithm })
}

/// The bound does not stop it, so that a bound that is too high cannot hide a better schedule.
fn run(problem: &Qcsp, mut recipe: Value, evaluations: u64) -> Outcome {
    recipe["stop"] = json!({ "evaluations": evaluations });
    let solver = Solver::load(&Instance::new(problem.clone()), &recipe).unwrap();
    solver.run(1).unwrap_or_else(|failure| panic!("{failure}\n{problem:?}"))
}

pub fn best_makespan(problem: &Qcsp, recipe: Value, evaluations: u64) -> f64 {
    run(problem, recipe, evaluations).best.unwrap().objective
}

/// Vessels of every kind that are small enough for exhaustive search, with their optima.
fn tiny(count: usize) -> impl Iterator<Item = (Qcsp, f64)> {
    let mut rng = Rng::new(3);
    (0..count).map(move |case| {
        let (tasks, cranes) = [(7, 1), (7, 2), (6, 3), (6, 2), (5, 5), (4, 12), (2, 3), (1, 2)][case % 8];
        let problem = varied_of_size(tasks, cranes, &mut rng);
        let optimum = optimum(&problem);
        (problem, optimum)
    })
}

#[test]
fn the_shipped_search_equals_exhaustive_search_and_the_bound_never_passes_it() {
    let mut tight = 0;
    for (problem, optimum) in tiny(400) {
        assert_eq!(best_makespan(&problem, shipped(), 20_000), optimum, "{problem:?}");
        let bound = problem.bound().unwrap();
        assert!(bound <= optimum, "{bound} > {optimum}: {problem:?}");
        tight += usize::from(bound == optimum);
    }
    assert!(tight > 100, "the bound met only {tight} optima");
}

#[test]
fn the_timeline_alone_tries_everything_and_ends_at_the_optimum() {
    for (problem, optimum) in tiny(240).chain([(example(), 145.0)]) {
        let outcome = run(&problem, with_algorithm(json!("timeline")), 10_000_000);
        assert_eq!((outcome.reason, outcome.best.unwrap().objective), (StopReason::Exhausted, optimum), "{problem:?}");
    }
}

#[test]
fn the_route_walk_alone_reaches_nearly_every_tiny_optimum() {
    let walk = json!({ "type": "annealing", "neighbourhood": "routes", "moves": 2000, "start_temperature": 2 });
    let missed =
        tiny(200).filter(|(problem, optimum)| best_makespan(problem, with_algorithm(walk.clone()), 30_000) > *optimum);
    assert!(missed.count() <= 4);
}

#[test]
fn the_beam_finds_the_best_sweep_of_all_assignments() {
    let sweep: Plugin<dyn Decoding<Plan>> = load(&json!("sweep")).unwrap();
    for seed in 0..12 {
        let problem = generated(QcspGenerator::default().with_tasks(12).with_bays(8), seed);
        let (mut decoder, mut plan) = (sweep.evaluator(&Instance::new(problem.clone())), Plan::new(12, 2));
        let sweeps = (0..1 << 12).map(|choice| {
            plan.parts_mut().0.iter_mut().enumerate().for_each(|(task, crane)| *crane = choice >> task & 1);
            decoder.evaluate(&plan).objective().unwrap()
        });
        let best_sweep = sweeps.fold(f64::INFINITY, f64::min);
        // The decoder also turns round where Φ forces it to, which takes the beam that turns.
        assert!(
            best_makespan(&problem, with_algorithm(json!({ "type": "beam", "turns": true })), 100_000) <= best_sweep
        );
    }
}

#[test]
fn every_decoder_and_search_gives_checked_schedules_on_any_vessel() {
    let genetic = |decoder| json!({ "problem": { "decoder": decoder }, "algorithm": { "population": 4 } });
    let recipes = [
        genetic(json!("move-aside")),
        genetic(json!("any-order")),
        genetic(json!("sweep")),
        genetic(json!({ "type": "sweep", "turns": true, "direction": "left" })),
        with_algorithm(json!({ "type": "beam", "initializer": "random" })),
        with_algorithm(json!({ "type": "beam", "turns": true, "initializer": { "type": "zones", "mixed": 1 } })),
        with_algorithm(json!({ "local_search": { "type": "descent", "neighbourhood": "routes" }, "population": 4 })),
        with_algorithm(json!({ "type": "no-wait", "initializer": "packed", "moves": 200 })),
        with_algorithm(json!({ "type": "no-wait", "initializer": "random" })),
        shipped(),
    ];
    let mut rng = Rng::new(5);
    for _ in 0..150 {
        let problem = varied(&mut rng);
        for recipe in &recipes {
            assert!(best_makespan(&problem, recipe.clone(), 1500) >= problem.bound().unwrap(), "{problem:?}");
        }
    }
}

#[test]
fn a_thousand_tasks_on_twelve_cranes_come_close_to_the_bound() {
    let problem = generated(QcspGenerator::default().with_tasks(1000).with_bays(60).with_cranes(12), 1);
    assert!(best_makespan(&problem, shipped(), 300_000) <= 1.01 * problem.bound().unwrap());
}

fn gap(generator: QcspGenerator, recipe: Value, evaluations: u64) -> f64 {
    let problem = generated(generator, 1);
    best_makespan(&problem, recipe, evaluations) / problem.bound().unwrap() - 1.0
}

#[test]
fn bays_too_full_for_the_beam_start_close_to_the_bound() {
    let vessel = QcspGenerator::default().with_tasks(2000).with_bays(24).with_cranes(8).with_precedence_density(0.05);
    assert!(gap(vessel, shipped(), 10) < 0.005);
}

#[test]
fn a_hundred_cranes_with_a_task_or_two_each_come_close_to_the_bound() {
    assert!(gap(QcspGenerator::default().with_tasks(128).with_bays(250).with_cranes(100), shipped(), 20_000) < 0.1);
}

#[test]
fn no_member_takes_a_whole_budget_in_one_step() {
    let few_tasks = QcspGenerator::default().with_tasks(128).with_bays(250).with_cranes(100);
    let linked = few_tasks.clone().with_tasks(2000).with_cross_precedences(200);
    let walk = json!({ "type": "annealing", "neighbourhood": "routes", "initializer": "random" });
    for (vessel, member) in [(few_tasks, json!("timeline")), (linked.clone(), json!("beam")), (linked, walk)] {
        let mut recipe = with_algorithm(member);
        recipe["stop"] = json!({ "generations": 1 });
        let outcome = Solver::load(&Instance::new(generated(vessel, 1)), &recipe).unwrap().run(1).unwrap();
        assert!(outcome.evaluations < 600_000, "{recipe}");
    }
}

#[test]
fn the_beam_leaves_a_poor_start_in_strides() {
    let beam = with_algorithm(json!({ "type": "beam", "initializer": "random" }));
    assert!(gap(QcspGenerator::default().with_tasks(300).with_bays(60).with_cranes(12), beam, 200_000) < 0.03);
}

#[test]
fn pairs_across_bays_cost_little() {
    let vessel = QcspGenerator::default().with_tasks(500).with_bays(30).with_cranes(6).with_cross_precedences(50);
    for vessel in [vessel.clone().with_cross_exclusions(20), vessel.with_cross_reach(3)] {
        assert!(gap(vessel, shipped(), 400_000) < 0.008);
    }
}

#[test]
fn the_operators_on_plans_pass_the_kit() {
    let shape = |size| Plan::new(size, 3);
    kit::check_mutation(&*load::<Plugin<dyn Mutation<Plan>>>(&json!("reassign")).unwrap(), shape);
    kit::check_crossover(&*load::<Plugin<dyn Crossover<Plan>>>(&json!("mix")).unwrap(), shape);
}

#[test]
fn the_bound_knows_that_a_late_crane_bars_the_way() {
    let vessel = "2,9,0,0,2,1,1\n10,10\n8,9\n0,100\n1,3\nPhi:\nPsi:\nend.";
    let problem = Qcsp::parse(vessel).unwrap();
    assert_eq!((problem.bound(), optimum(&problem)), (Some(126.0), 126.0));
}

#[test]
fn the_ablation_takes_apart_the_search_that_is_shipped() {
    let ablation: Value = toml::from_str(include_str!("../../../configs/strong-ablation.toml")).unwrap();
    assert_eq!(ablation["algorithm"], shipped()["algorithm"]);
}

#[test]
fn a_start_uses_only_the_cranes_that_have_room() {
    let problem = generated(QcspGenerator::default().with_tasks(40).with_bays(4).with_cranes(12), 1);
    let start = run(&problem, with_algorithm(json!({ "initializer": "zones" })), 1).best.unwrap();
    let schedule: gantry_problems::qcsp::Schedule = start.solution().unwrap();
    assert_eq!(schedule.tasks.iter().map(|task| task.crane).max(), Some(3));
}
