//! The algorithms for real vectors in awkward boxes and settings. The tests of `bbob` hold them to their references.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use gantry_framework::{Controls, Outcome, Progress, Solver, Stop, StopReason};
use serde_json::{Value, json};

use crate::bowl::Bowl;
use crate::toys::{REAL_RIVALS, objective, solver_for};

/// Each with its defaults, and in its other forms.
fn forms() -> impl Iterator<Item = Value> {
    REAL_RIVALS.map(|name| json!({ "type": name })).into_iter().chain([
        json!({ "type": "cma-es", "covariance": "diagonal", "restarts": "bipop" }),
        json!({ "type": "cma-es", "population": 2, "active": false }),
        json!({ "type": "differential-evolution", "strategy": "rand-to-best", "differences": 2, "trial_crossover": "exp" }),
        json!({ "type": "differential-evolution", "population": 30, "dither": 0.5, "out_of_bounds": "clamp" }),
        json!({ "type": "l-shade", "archive": 0, "memory": 1 }),
        json!({ "type": "particle-swarm", "topology": "ring", "inertia": "0.8 - 0.5 * progress" }),
    ])
}

/// BRKGA only ever draws genes at random, so it comes no closer than chance brings one gene.
fn assert_solved(algorithm: &Value, outcome: &Outcome) {
    let close = if algorithm["type"] == "brkga" { 1e-3 } else { 1e-8 };
    assert!(objective(outcome) < close, "{algorithm}: {}", objective(outcome));
}

#[test]
fn each_finds_an_optimum_inside_or_on_bounds_of_any_scale() {
    let bounds = [(0.0, 1e-200), (7.0, 7.0), (-1e250, 1e250), (-3.0, -2.0), (1e6, 1e6 + 1.0)];
    for algorithm in forms() {
        for aim in [0.0, 0.3, 1.0] {
            assert_solved(&algorithm, &Bowl::new(&bounds, aim).run(&algorithm, 12_000));
        }
    }
}

#[test]
fn each_runs_on_one_gene_or_none_or_fixed_ones() {
    for algorithm in forms() {
        for bounds in [&[][..], &[(2.0, 2.0); 3], &[(0.0, 1.0)], &[(1.0, 1.0 + f64::EPSILON), (0.0, 5e-324)]] {
            assert_solved(&algorithm, &Bowl::new(bounds, 0.0).run(&algorithm, 4000));
        }
    }
}

#[test]
fn each_copes_with_infinite_costs_and_with_a_repair() {
    for algorithm in forms() {
        assert_solved(&algorithm, &Bowl { forbidden: 0.6, ..Bowl::cube(4) }.run(&algorithm, 12_000));
        assert_eq!(Bowl { forbidden: 2.0, ..Bowl::cube(4) }.run(&algorithm, 4000).best, None);
        let (problem, stop) = (json!({ "repair": "test-tenths" }), json!({ "evaluations": 5000 }));
        let recipe = json!({ "problem": problem, "algorithm": algorithm, "stop": stop });
        assert_solved(&algorithm, &Solver::load(&Bowl::cube(4).into(), &recipe).unwrap().run(1).unwrap());
    }
}

#[test]
fn each_sorts_through_random_keys() {
    for algorithm in forms() {
        let solver = solver_for(Some("reals"), 10, &algorithm, 1);
        let stop = Stop::default().with_evaluations(15_000).with_bound(true);
        // One order in 3.6 million costs 0, and one in 70,000 up to 4.
        assert!(objective(&solver.with_stop(stop).unwrap().run(1).unwrap()) <= 2.0, "{algorithm}");
    }
}

#[test]
fn each_starts_from_its_initializer() {
    for name in REAL_RIVALS {
        assert!(objective(&Bowl::cube(5).run(&json!({ "type": name, "initializer": "test-near" }), 1)) < 1e-7);
    }
    let near = json!({ "type": "cma-es", "initializer": "test-near", "sigma": 1e-4 });
    assert!(objective(&Bowl::cube(5).run(&near, 200)) < 1e-9);
}

#[test]
fn threads_and_recording_leave_the_course_alone_and_diversity_falls() {
    for name in REAL_RIVALS {
        let watched = Bowl::cube(5).run(&json!({ "type": name, "threads": 3, "record_diversity": true }), 600);
        let plain = Bowl::cube(5).run(&json!(name), 600);
        assert_eq!((watched.digest, plain.series.len()), (plain.digest, 0), "{name}");
        let points = &watched.series[0].points;
        assert!(points[points.len() - 1].1 < points[0].1, "{name}: {points:?}");
    }
}

#[test]
fn each_gains_from_migrants() {
    for name in REAL_RIVALS {
        let best = |migrants| {
            let algorithm = json!({ "type": name, "population": 40 });
            let islands = json!({ "type": "islands", "algorithm": algorithm, "interval": 2, "migrants": migrants });
            objective(&Bowl::cube(10).run(&islands, 8000))
        };
        assert!(best(1) < best(0) / 2.0, "{name}: {} against {}", best(1), best(0));
    }
}

#[test]
fn none_allocates_after_its_first_generation() {
    for algorithm in forms() {
        let [short, long] = [2, 40].map(|generations| {
            let solver = Bowl::cube(8).solver(&algorithm, json!({ "generations": generations })).unwrap();
            allocation_counter::measure(|| drop(solver.run(1).unwrap())).count_total
        });
        // A schedule's text is read anew each time.
        assert!(long == short || algorithm["inertia"].is_string(), "{algorithm}: {long} against {short}");
    }
}

#[test]
fn a_large_generation_is_given_up_half_built_and_the_run_can_be_repeated() {
    for name in REAL_RIVALS {
        let algorithm = json!({ "type": name, "population": 100 });
        let (solver, flag) =
            (Bowl::cube(2000).solver(&algorithm, json!({})).unwrap(), Arc::new(AtomicBool::new(false)));
        let interrupt = |_: &Progress| flag.store(true, Ordering::Relaxed);
        let cut =
            solver.run_with(1, Controls::default().with_interrupt(flag.clone()).with_observer(interrupt)).unwrap();
        assert_eq!((cut.reason, cut.evaluations), (StopReason::Interrupted, 100 + u64::from(name == "cma-es")));
        assert_eq!(Bowl::cube(2000).run(&algorithm, cut.evaluations).digest, cut.digest);
    }
}

#[test]
fn l_shade_shrinks_in_a_straight_line() {
    let (solver, mut spent) = (Bowl::cube(10).solver(&json!("l-shade"), json!({ "evaluations": 10_000 })), Vec::new());
    let controls = Controls::default().with_observer(|progress: &Progress| spent.push(progress.evaluations as f64));
    solver.unwrap().run_with(1, controls).unwrap();
    assert_eq!(spent[..2], [180.0, 360.0]);
    for pair in spent[1..spent.len() - 1].windows(2) {
        assert_eq!(pair[1] - pair[0], (180.0 - 176.0 * pair[0] / 10_000.0).round());
    }
}

#[test]
fn cma_es_without_restarts_ends_when_it_has_converged() {
    let outcome = Bowl::cube(3).run(&json!({ "type": "cma-es", "restarts": "none" }), 100_000);
    assert!(outcome.reason == StopReason::Exhausted && outcome.evaluations < 3000 && objective(&outcome) < 1e-28);
}

#[test]
fn settings_that_cannot_work_are_refused() {
    let de = "differential-evolution";
    let cases = [
        (json!({ "type": de, "population": 3 }), 5, "algorithm.population: must be at least 4, not 3"),
        (json!({ "type": de, "population": 4, "strategy": "best", "differences": 2 }), 5, "at least 5, not 4"),
        (json!({ "type": de, "cr": "2 * progress" }), 5, "algorithm.cr: must be at most 1"),
        (json!({ "type": "brkga", "elites": 0.6, "mutants": 0.4 }), 5, "60 elites and 40 mutants leave no room"),
        (json!({ "type": "l-shade", "population": 5, "final_population": 6 }), 5, "at least `final_population`"),
        (json!("l-shade"), 10_000, "180000 members of 10000 genes would take 66.2 GB; the limit is 4"),
        (json!({ "type": "cma-es", "covariance": "full" }), 1001, "algorithm.covariance: a full matrix is too large"),
        (json!({ "type": "cma-es", "population": 1 }), 5, "algorithm.population: must be at least 2"),
        (json!({ "type": "particle-swarm", "population": 1_000_000 }), 1000, "would take 24.0 GB"),
    ];
    for (algorithm, genes, expected) in cases {
        let error = Bowl::cube(genes).solver(&algorithm, json!({})).unwrap_err().to_string();
        assert!(error.contains(expected), "{error}");
    }
    for name in REAL_RIVALS {
        let error = Bowl::new(&[(0.0, 1.0), (0.0, f64::INFINITY)], 0.0).solver(&json!(name), json!({})).unwrap_err();
        assert!(error.message.contains("gene 2 has 0e0 to inf"), "{error}");
    }
    assert!(Bowl::cube(5).solver(&json!("l-shade"), json!({ "stagnation": 5 })).is_err());
}
