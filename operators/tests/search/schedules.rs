//! Parameters that follow `progress` and `generation`.

use std::cell::RefCell;

use gantry_framework::Controls;
use gantry_framework::prelude::*;
use serde_json::{Value, json};

use crate::toys::{load, run};

thread_local!(static LEVELS: RefCell<Vec<f64>> = RefCell::default());

/// An operator that knows nothing of schedules. It notes its parameter at each call.
#[plugin("test-gauge", Mutation<Permutation>)]
struct Gauge {
    #[param(default = 0, min = 0, max = 10)]
    level: f64,
    inner: Option<Plugin<dyn Mutation<Permutation>>>,
}

impl Mutation<Permutation> for Gauge {
    fn mutate(&self, genome: &mut Permutation, rng: &mut Rng) {
        match &self.inner {
            Some(inner) => inner.mutate(genome, rng),
            None => LEVELS.with_borrow_mut(|levels| levels.push(self.level)),
        }
    }
}

fn gauge(level: &str) -> Value {
    json!({ "type": "test-gauge", "level": level })
}

fn levels(mutation: Value, rate: Value, stop: Value) -> Vec<f64> {
    LEVELS.take();
    run(&json!({ "population": 2, "mutation": mutation, "mutation_rate": rate }), stop);
    LEVELS.take()
}

fn refusal(algorithm: Value, stop: Value) -> String {
    load(&json!({ "algorithm": algorithm, "stop": stop })).unwrap_err().to_string()
}

#[test]
fn any_number_of_a_plain_operator_follows_its_schedule() {
    let four = || json!({ "generations": 4 });
    let expected = [0.0, 0.0, 2.0, 2.0, 4.0, 4.0, 6.0, 6.0];
    assert_eq!(levels(gauge("population * generation"), 1.into(), four()), expected);
    assert_eq!(levels(gauge("8 * progress"), 1.into(), four()), expected);
    assert_eq!(levels(gauge("10 * progress - 2 min 9 max 0"), 1.into(), json!({ "evaluations": 10 })), expected);
    let within = json!({ "type": "test-gauge", "inner": gauge("8 * progress") });
    assert_eq!(levels(within, 1.into(), four()), expected);
    let chosen = json!({ "type": "adaptive", "operators": [gauge("8 * progress")] });
    assert_eq!(levels(chosen, 1.into(), four()), expected);
}

#[test]
fn a_rate_follows_its_schedule() {
    let mutated = levels(gauge("generation"), "floor(2 * progress)".into(), json!({ "generations": 4, "time": "1h" }));
    assert_eq!(mutated, [2.0, 2.0, 3.0, 3.0]);
}

#[test]
fn a_schedule_that_stays_level_gives_the_run_of_its_number() {
    let digest = |size: Value, rate: Value| {
        run(&json!({ "selection": { "size": size }, "crossover_rate": rate }), json!({ "generations": 9 })).digest
    };
    assert_eq!(digest("3 + 0 * progress".into(), "0.5 + 0 * generation".into()), digest(3.into(), 0.5.into()));
}

#[test]
fn the_settings_hold_the_schedule_and_load_again() {
    let algorithm = json!({ "selection": { "size": "2 + 6 * progress" }, "mutation_rate": "1 - progress", "crossover_rate": "1 / 2" });
    let settings = load(&json!({ "algorithm": algorithm })).unwrap().settings();
    let found =
        ["/selection/size", "/mutation_rate", "/crossover_rate"].map(|key| settings["algorithm"].pointer(key).unwrap());
    assert_eq!(found, [&json!("2 + 6 * progress"), &json!("1 - progress"), &json!(0.5)]);
    assert_eq!(load(&settings).unwrap().settings(), settings);
}

#[test]
fn a_schedule_that_cannot_work_is_refused_before_any_run() {
    let (counted, long) = (|| json!({ "evaluations": 1000 }), || json!({ "generations": 100 }));
    for (algorithm, stop, expected) in [
        (
            json!({ "mutation_rate": "2 * progress" }),
            counted(),
            "algorithm.mutation_rate: must be at most 1, not 1.01, when progress is 0.505",
        ),
        (json!({ "mutation_rate": "progress - 1" }), counted(), "algorithm.mutation_rate: must be at least 0, not -1"),
        (
            json!({ "mutation_rate": "1 - generation / 64" }),
            long(),
            "algorithm.mutation_rate: must be at least 0, not -0.015625, when generation is 65",
        ),
        (
            json!({ "mutation": gauge("generation") }),
            long(),
            "algorithm.mutation.level: must be at most 10, not 11, when generation is 11",
        ),
        (
            json!({ "type": "restarts", "algorithm": { "crossover_rate": "4 * progress" } }),
            long(),
            "algorithm.algorithm.crossover_rate: must be at most 1",
        ),
        (
            json!({ "mutation_rate": "progress" }),
            json!({ "stagnation": 5 }),
            "algorithm.mutation_rate: `progress` needs a budget",
        ),
        (json!({ "population": "10 + generation" }), long(), "algorithm.population: `generation` changes during a run"),
        (json!({}), json!({ "evaluations": "10 * progress" }), "stop.evaluations: `progress` changes during a run"),
        (
            json!({ "mutation_rate": "progres" }),
            long(),
            "algorithm.mutation_rate: unknown variable `progres`; did you mean `progress`?",
        ),
        (
            json!({ "mutation": { "type": "test-gauge", "inner": { "type": "adaptive", "operators": ["swap"] } } }),
            long(),
            "algorithm.mutation.inner: the mutation `adaptive` keeps state",
        ),
    ] {
        let refusal = refusal(algorithm, stop);
        assert!(refusal.starts_with(expected), "{refusal}");
    }
}

#[test]
fn a_limit_that_only_the_end_of_the_budget_would_touch_is_kept() {
    let recipe = json!({
        "problem": { "decoder": "random-keys" },
        "algorithm": { "population": 7, "mutation": { "type": "gaussian", "sigma": "0.3 * (1 - progress)" } },
        "stop": { "evaluations": 700 },
    });
    assert_eq!(load(&recipe).unwrap().run(1).unwrap().evaluations, 700);
}

#[test]
fn a_schedule_that_leaves_its_limits_unforeseen_fails_the_run() {
    for (algorithm, key) in [
        (json!({ "mutation_rate": "generation / 10" }), "algorithm.mutation_rate"),
        (json!({ "mutation": gauge("generation") }), "algorithm.mutation.level"),
    ] {
        let fault = load(&json!({ "algorithm": algorithm })).unwrap().run(1).unwrap_err().fault;
        assert!(fault.contains(key) && fault.ends_with("when generation is 11"), "{fault}");
    }
}

#[test]
fn a_run_that_followed_the_clock_repeats_at_its_pace() {
    for stop in [json!({ "time": "30ms" }), json!({ "cpu_time": "30ms" }), json!({ "time": "1h", "stagnation": 3 })] {
        let solver =
            load(&json!({ "algorithm": { "population": 4, "mutation_rate": "progress" }, "stop": stop })).unwrap();
        // A busy machine may end a run before its first generation.
        let first = (1..).map(|seed| (seed, solver.run(seed).unwrap())).find(|(_, outcome)| outcome.generations > 0);
        let (seed, first) = first.unwrap();
        assert!(first.pace.len() == 100 && first.pace.is_sorted());
        let again = solver.run_with(seed, Controls::default().with_pace(first.pace.clone())).unwrap();
        assert_eq!((again.digest, again.evaluations, again.reason), (first.digest, first.evaluations, first.reason));
    }
    assert!(run(&json!({}), json!({ "time": "1ms" })).pace.is_empty());
}

#[test]
fn a_decay_never_rounds_to_zero() {
    for sigma in ["0.1 * 0.5^generation", "exp(-generation)"] {
        let algorithm = json!({ "mutation": { "type": "gaussian", "sigma": sigma } });
        let recipe =
            json!({ "problem": { "decoder": "random-keys" }, "algorithm": algorithm, "stop": { "generations": 9999 } });
        assert_eq!(load(&recipe).err(), None);
    }
}

#[test]
fn a_count_beside_a_time_limit_gets_a_warning_if_the_progress_is_read() {
    let warnings = |rate: Value, stop: Value| {
        load(&json!({ "algorithm": { "mutation_rate": rate }, "stop": stop })).unwrap().warnings().len()
    };
    let both = || json!({ "time": "1s", "evaluations": 1e9 });
    assert_eq!([warnings("progress".into(), both()), warnings(0.5.into(), both())], [1, 0]);
    assert_eq!(warnings("progress".into(), json!({ "time": "1s" })), 0);
}
