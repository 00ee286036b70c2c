use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use gantry_framework::algorithms::Genetic;
use gantry_framework::prelude::*;
use gantry_framework::{Controls, Progress, Setup, Solver, Stop, StopReason};
use gantry_operators::{crossover::Ox, mutation::Swap, replacement::MuPlusLambda, selection::Random};
use serde_json::{Value, json};

use crate::toys::{Ones, Order, Sorting, algorithms, load, objective, run};

fn history(solver: &Solver) -> Vec<Progress> {
    let mut history = Vec::new();
    solver.run_with(1, Controls::default().with_observer(|progress: &Progress| history.push(*progress))).unwrap();
    history
}

fn ones(least: usize, stop: Value) -> Solver {
    let recipe = json!({ "algorithm": { "population": 30, "mutation_rate": 0.5 }, "stop": stop });
    Solver::load(&Ones { bits: 60, least }.into(), &recipe).unwrap()
}

#[test]
fn evaluations_are_exact_for_every_algorithm() {
    for algorithm in algorithms() {
        for limit in [1, 2, 19, 20, 21, 64, 101, 1234] {
            let outcome = run(&algorithm, json!({ "evaluations": limit }));
            assert_eq!((outcome.evaluations, outcome.reason), (limit, StopReason::Evaluations), "{algorithm}");
            assert!(outcome.best.is_some());
        }
    }
}

#[test]
fn generations_are_exact_for_every_algorithm() {
    for algorithm in algorithms() {
        let outcome = run(&algorithm, json!({ "generations": 7 }));
        assert_eq!((outcome.generations, outcome.reason), (7, StopReason::Generations), "{algorithm}");
    }
    assert_eq!(run(&json!({ "population": 10, "offspring": 3 }), json!({ "generations": 7 })).evaluations, 31);
}

#[test]
fn stagnation_ends_a_run_so_many_generations_after_its_last_gain() {
    for algorithm in algorithms() {
        let solver = load(&json!({ "algorithm": algorithm, "stop": { "stagnation": 5 } })).unwrap();
        let history = history(&solver);
        let plateaus: Vec<_> = history.chunk_by(|one, other| one.best == other.best).map(<[_]>::len).collect();
        let (last, earlier) = plateaus.split_last().unwrap();
        assert!(*last == 6 && earlier.iter().all(|&length| length < 6), "{algorithm}: {plateaus:?}");
        assert_eq!(solver.run(1).unwrap().reason, StopReason::Stagnation);
    }
}

#[test]
fn a_target_ends_a_run_at_the_evaluation_that_meets_it() {
    for algorithm in algorithms() {
        let outcome = run(&algorithm, json!({ "target": 150 }));
        assert!(outcome.reason == StopReason::Target && objective(&outcome) <= 150.0, "{algorithm}");
        assert!(objective(&run(&algorithm, json!({ "evaluations": outcome.evaluations - 1 }))) > 150.0);
    }
}

#[test]
fn the_target_of_a_maximised_objective_is_met_from_below() {
    let outcome = ones(0, json!({ "target": 50 })).run(1).unwrap();
    assert_eq!(outcome.reason, StopReason::Target);
    assert!(objective(&outcome) >= 50.0 && outcome.trace[outcome.trace.len() - 2].objective < 50.0);
}

#[test]
fn the_bound_ends_a_run_only_if_asked() {
    let algorithm = json!({ "type": "annealing", "neighbourhood": { "mutation": "swap" } });
    let proved = run(&algorithm, json!({ "bound": true }));
    assert_eq!((proved.reason, objective(&proved)), (StopReason::Bound, 0.0));
    let unasked = run(&algorithm, json!({ "evaluations": proved.evaluations + 10 }));
    assert_eq!((unasked.reason, objective(&unasked)), (StopReason::Evaluations, 0.0));
}

#[test]
fn the_first_rule_met_wins_and_no_run_is_endless() {
    let genetic = json!({ "population": 10 });
    assert_eq!(run(&genetic, json!({ "generations": 3, "evaluations": 41 })).reason, StopReason::Generations);
    assert_eq!(run(&genetic, json!({ "generations": 3, "evaluations": 39 })).reason, StopReason::Evaluations);
    assert_eq!(run(&genetic, json!({ "target": -1 })).evaluations, 100_000);
}

#[test]
fn a_run_that_the_clock_ended_replays_by_its_evaluations() {
    for algorithm in algorithms().into_iter().chain([json!({ "threads": 2 })]) {
        for time in ["1ns", "5ms"] {
            let timed = run(&algorithm, json!({ "time": time }));
            let replayed = run(&algorithm, json!({ "evaluations": timed.evaluations }));
            assert_eq!(timed.reason, StopReason::Time);
            assert_eq!((replayed.digest, replayed.generations), (timed.digest, timed.generations), "{algorithm}");
            assert_eq!(replayed.best, timed.best);
        }
    }
}

#[test]
fn an_interrupt_ends_a_run_soon_and_keeps_its_best() {
    for algorithm in algorithms() {
        let (flag, mut raised_at) = (Arc::new(AtomicBool::new(false)), 0);
        let raise = |progress: &Progress| {
            if progress.generation >= 3 && !flag.swap(true, Ordering::Relaxed) {
                raised_at = progress.evaluations;
            }
        };
        let controls = Controls::default().with_interrupt(flag.clone()).with_observer(raise);
        let outcome = load(&json!({ "algorithm": algorithm })).unwrap().run_with(1, controls).unwrap();
        assert!(outcome.reason == StopReason::Interrupted && outcome.best.is_some());
        assert!(outcome.evaluations <= raised_at + 64, "{algorithm}");
    }
}

/// Counts the genomes that it builds, and raises the flag at the third.
struct Interrupting(Arc<AtomicUsize>, Arc<AtomicBool>);

impl Initializer<Permutation> for Interrupting {
    fn initialize(&self, _: &Instance, genome: &mut Permutation, _: &mut Scratch, rng: &mut Rng) {
        genome.randomize(rng);
        self.1.store(self.0.fetch_add(1, Ordering::Relaxed) >= 2, Ordering::Relaxed);
    }
}

#[test]
fn an_interrupt_does_not_wait_for_the_whole_first_population() {
    let (built, flag) = (Arc::new(AtomicUsize::new(0)), Arc::new(AtomicBool::new(false)));
    let initializer =
        Plugin::<dyn Initializer<Permutation>>::unlisted("slow", Interrupting(built.clone(), flag.clone()));
    let genetic = Genetic::new(Random, Ox, Swap, MuPlusLambda).with_initializer(initializer);
    let solver = Setup::new(Sorting(30), Order, genetic).build(Stop::default()).unwrap();
    let outcome = solver.run_with(1, Controls::default().with_interrupt(flag)).unwrap();
    assert_eq!((built.load(Ordering::Relaxed), outcome.evaluations), (3, 1));
    assert!(outcome.reason == StopReason::Interrupted && outcome.best.is_some());
}

#[test]
fn a_smaller_penalty_is_progress_until_something_is_feasible() {
    let history = history(&ones(55, json!({ "stagnation": 4 })));
    assert!(history[..6].iter().all(|progress| progress.best.is_none()));
    assert!(history.last().unwrap().best >= Some(55.0));
}

#[test]
fn a_run_that_finds_nothing_feasible_reports_no_objective() {
    let outcome = ones(61, json!({ "stagnation": 4, "target": 1 })).run(1).unwrap();
    assert_eq!((outcome.best, outcome.trace.len(), outcome.reason), (None, 0, StopReason::Stagnation));
}

#[test]
fn a_time_takes_arithmetic_and_units() {
    let seconds = |rule: &str, text: &str| {
        let stop = load(&json!({ "stop": { rule: text } })).map_err(|fault| fault.to_string())?.stop().clone();
        assert_eq!(stop.evaluations, None);
        Ok::<_, String>(stop.time.or(stop.cpu_time).unwrap().as_secs_f64())
    };
    for (text, expected) in [
        ("items * 30ms", 0.9),
        ("items / 2 * population * 1 ms", 1.5),
        ("(items + 10) ms + 2min", 120.04),
        ("min(items^2 * 1s, 0.5m)", 30.0),
        ("items / 10", 3.0),
        ("2m 30s", 150.0),
    ] {
        assert_eq!([seconds("time", text), seconds("cpu_time", text)], [Ok(expected), Ok(expected)], "{text}");
    }
    for (text, expected) in [
        ("items / 2ms", "divides by a time"),
        ("2ms * items * 2ms", "multiplies a time by a time"),
        ("1e300 * 1s", "too long a time"),
        ("itmes * 2s", "did you mean `items`?"),
        ("(items - 30) * 1s", "is 0 seconds"),
        ("items * 30 parsecs", "a unit (ns, us, ms, s, min, h, d) or one of + - * / ^ before `parsecs`"),
        ("soon", "expected a length of time above zero"),
    ] {
        assert!(
            seconds("time", text).is_err_and(|fault| fault.starts_with("stop.time: ") && fault.contains(expected)),
            "{text}"
        );
    }
}

#[test]
fn processor_time_leaves_out_the_time_that_a_run_waits() {
    let solver = load(&json!({ "algorithm": { "population": 2 }, "stop": { "cpu_time": "50ms" } })).unwrap();
    let nap = |progress: &Progress| {
        if progress.generation == 0 {
            std::thread::sleep(std::time::Duration::from_millis(100));
        }
    };
    let outcome = solver.run_with(1, Controls::default().with_observer(nap)).unwrap();
    assert!(outcome.reason == StopReason::Time && outcome.generations > 200, "{}", outcome.generations);
}

#[test]
fn a_target_may_use_the_best_known_value_and_nothing_else_may() {
    let mut known = gantry::Known::default();
    known.best_known = Some(100.0);
    let with = |recipe: Value| Solver::load_with(&Sorting(30).into(), &recipe, &known);
    let near = json!({ "stop": { "target": "1.5 * best_known" } });
    assert_eq!(with(near.clone()).unwrap().settings(), load(&json!({ "stop": { "target": 150 } })).unwrap().settings());
    assert!(
        load(&near).unwrap_err().to_string().starts_with("stop.target: uses `best_known`, but the instance has no")
    );
    for recipe in
        [json!({ "stop": { "evaluations": "best_known" } }), json!({ "algorithm": { "population": "best_known" } })]
    {
        assert!(with(recipe).unwrap_err().message.starts_with("unknown variable `best_known`"));
    }
}
