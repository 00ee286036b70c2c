//! Bounds that an algorithm proves.

use gantry_framework::prelude::*;
use gantry_framework::{Controls, Failure, Outcome, Progress, Solver, StopReason};
use serde_json::{Value, json};

/// Its cost is the number of set bits, whatever its goal. The problem's own bound is a cost of 1.
struct Tally {
    goal: Goal,
    samples: Option<usize>,
}

impl Problem for Tally {
    const NAME: &'static str = "test-tally";
    const OBJECTIVE: &'static str = "tally";
    type Solution = usize;

    fn goal(&self) -> Goal {
        self.goal
    }

    fn check(&self, &count: &usize) -> Result<f64, Vec<String>> {
        Ok(self.goal.cost(count as f64))
    }

    fn objectives(&self) -> Vec<(&'static str, Goal)> {
        vec![("tally", self.goal), ("other", self.goal)]
    }

    fn measure(&self, &count: &usize) -> Vec<f64> {
        vec![self.goal.cost(count as f64); 2]
    }

    fn samples(&self) -> Option<usize> {
        self.samples
    }

    fn bound(&self) -> Option<f64> {
        Some(self.goal.cost(1.0))
    }
}

#[plugin("test-tally", Decoder)]
struct TallyBits;

impl Decoder for TallyBits {
    type Problem = Tally;
    type Genome = Bits;
    type Workspace = ();

    fn genome(&self, _: &Tally) -> Bits {
        Bits::zeros(9)
    }

    fn evaluate(&self, tally: &Tally, bits: &Bits, (): &mut ()) -> Evaluation {
        Evaluation::feasible(tally.goal.cost(self.decode(tally, bits, &mut ()) as f64))
    }

    fn decode(&self, _: &Tally, bits: &Bits, (): &mut ()) -> usize {
        bits.iter().filter(|&&bit| bit).count()
    }

    fn encode(&self, tally: &Tally, _: &usize) -> Result<Bits, String> {
        Ok(self.genome(tally))
    }
}

/// Does as it is told.
#[plugin("test-script", Algorithm<Bits>)]
struct Script {
    /// Steps parted by commas, each of words such as `find:5`, `prove:3`, `expect:3` and `warn:why`. Numbers are costs.
    steps: String,
}

struct Reciting<'a> {
    steps: Vec<&'a str>,
    goal: Goal,
}

impl Algorithm<Bits> for Script {
    fn start<'a>(&'a self, instance: &'a Instance, search: &mut Search<Bits>) -> Box<dyn Stepper<Bits> + 'a> {
        let mut run = Reciting { steps: self.steps.rsplit(',').collect(), goal: instance.goal() };
        run.step(search);
        Box::new(run)
    }

    fn population_size(&self, _: &Bits) -> Option<usize> {
        Some(2)
    }
}

impl Stepper<Bits> for Reciting<'_> {
    fn step(&mut self, search: &mut Search<Bits>) {
        for word in self.steps.pop().expect("it is not exhausted").split_whitespace() {
            let (verb, argument) = word.split_once(':').unwrap();
            let objective = argument.parse().ok().map(|cost| self.goal.cost(cost));
            match verb {
                "find" => {
                    let mut bits = search.model().clone();
                    bits[..argument.parse().unwrap()].fill(true);
                    search.evaluate(&mut bits);
                }
                "prove" => search.prove_bound(objective.unwrap()),
                "expect" => {
                    assert_eq!((search.bound(), search.seeks_own_objective()), (objective, objective.is_some()))
                }
                _ => search.warn(argument),
            }
        }
    }

    fn exhausted(&self) -> bool {
        self.steps.is_empty()
    }
}

fn script(steps: &str) -> Value {
    json!({ "type": "test-script", "steps": steps })
}

fn solver(goal: Goal, algorithm: &Value, stop: &Value) -> Solver {
    Solver::load(&Tally { goal, samples: None }.into(), &json!({ "algorithm": algorithm, "stop": stop })).unwrap()
}

fn run(algorithm: &Value) -> Result<Outcome, Failure> {
    solver(Goal::Minimise, algorithm, &json!({ "evaluations": 100 })).run(1)
}

#[test]
fn a_run_ends_when_its_best_and_its_bound_meet_in_either_order() {
    for goal in [Goal::Minimise, Goal::Maximise] {
        for (steps, evaluations, reason, bound) in [
            ("find:5, prove:3, find:3, find:9", 9, StopReason::Bound, 3.0),
            ("find:3, prove:2, prove:3, find:9", 9, StopReason::Bound, 3.0),
            ("find:3 prove:3.0000000000001, find:9", 9, StopReason::Bound, 3.000_000_000_000_1),
            ("find:3 prove:3, find:9", 1, StopReason::Bound, 3.0),
            ("find:4 prove:3, find:9", 1, StopReason::Evaluations, 3.0),
            ("expect:1 prove:0 expect:1 prove:3 prove:2 expect:3 find:4", 9, StopReason::Exhausted, 3.0),
        ] {
            let outcome = solver(goal, &script(steps), &json!({ "evaluations": evaluations })).run(1).unwrap();
            assert_eq!((outcome.reason, outcome.bound), (reason, Some(goal.cost(bound))), "{goal:?}: {steps}");
        }
    }
}

#[test]
fn a_rising_bound_is_observed_and_is_no_stagnation() {
    let solver = solver(Goal::Minimise, &script("find:4, prove:2, prove:3, prove:4"), &json!({ "stagnation": 1 }));
    let mut bounds = Vec::new();
    solver.run_with(1, Controls::default().with_observer(|progress: &Progress| bounds.push(progress.bound))).unwrap();
    assert_eq!(bounds, [None, Some(2.0), Some(3.0), Some(4.0)]);
}

#[test]
fn a_search_that_gives_up_says_so_once_and_proves_nothing() {
    let outcome = run(&script("find:1 warn:full, warn:full")).unwrap();
    assert_eq!((outcome.reason, outcome.bound, outcome.warnings), (StopReason::Exhausted, None, vec!["full".into()]));
}

#[test]
fn a_false_proof_fails_the_run_in_the_name_of_its_plugin() {
    let beaten = "claimed that no solution beats 4, but one has 3";
    for (steps, fault) in [
        ("find:3, prove:4", beaten),
        ("prove:4, find:3", beaten),
        ("prove:NaN", "gave a bound of NaN"),
        ("prove:-inf", "gave a bound of -inf"),
    ] {
        let failure = run(&script(steps)).unwrap_err();
        assert_eq!((failure.plugin, failure.fault.as_str()), ("test-script", fault));
    }
    let members = json!({ "a": { "algorithm": script("prove:9.5") }, "b": { "algorithm": "random-search" } });
    assert_eq!(run(&json!({ "type": "portfolio", "members": members })).unwrap_err().plugin, "test-script");

    let started = solver(Goal::Minimise, &script("prove:4"), &json!({})).with_start([&json!({ "solution": 3 })]);
    assert_eq!(started.unwrap().run(1).unwrap_err().fault, beaten);
}

#[test]
fn proofs_are_ignored_with_noise_and_with_another_objective() {
    for (samples, objective) in [(Some(2), "tally"), (None, "other")] {
        let recipe =
            json!({ "problem": { "objectives": [objective] }, "algorithm": script("prove:5 expect:none find:3") });
        let outcome = Solver::load(&Tally { goal: Goal::Minimise, samples }.into(), &recipe).unwrap().run(1).unwrap();
        assert_eq!((outcome.reason, outcome.bound), (StopReason::Exhausted, None));
    }
}

#[test]
fn proofs_count_within_other_algorithms() {
    let (prover, finder) = (script("prove:0, prove:1, prove:2, prove:3"), script("find:5, find:3"));
    let both = script("find:3, prove:1, prove:2, prove:3");
    for algorithm in [
        json!({ "type": "portfolio", "members": { "a": { "algorithm": prover }, "b": { "algorithm": finder } } }),
        json!({ "type": "restarts", "algorithm": both, "patience": 1 }),
        json!({ "type": "islands", "algorithm": both }),
    ] {
        let outcome = run(&algorithm).unwrap();
        assert_eq!((outcome.reason, outcome.bound), (StopReason::Bound, Some(3.0)), "{algorithm}");
    }
}

#[test]
fn restarts_end_when_a_systematic_search_has_nothing_to_add() {
    for (steps, reason) in [
        ("find:5, prove:2", StopReason::Exhausted),
        ("find:5, warn:full", StopReason::Exhausted),
        ("warn:full", StopReason::Exhausted),
        ("find:5, find:4", StopReason::Evaluations),
    ] {
        assert_eq!(run(&json!({ "type": "restarts", "algorithm": script(steps) })).unwrap().reason, reason, "{steps}");
    }
}
