//! Several objectives, on a problem from outside that gives only what it must.

use gantry_framework::pareto::{Points, hypervolume};
use gantry_framework::prelude::*;
use gantry_framework::{Outcome, Solver, StopReason};
use serde_json::{Value, json};

use crate::toys::Sorting;

const ALGORITHMS: [&str; 3] = ["nsga2", "sms-emoa", "moead"];

/// Pack items of weight 1 and values 1, 2, 3 and so on, but no more than `most`.
struct Sack {
    items: usize,
    most: usize,
    measure: fn(&[bool]) -> Vec<f64>,
}

fn value_and_weight(packed: &[bool]) -> Vec<f64> {
    let values = (1..).zip(packed).filter(|(_, is_packed)| **is_packed).map(|(value, _)| f64::from(value));
    vec![values.clone().fold(0.0, |sum, value| sum + value), values.count() as f64]
}

impl Problem for Sack {
    const NAME: &'static str = "sack";
    const OBJECTIVE: &'static str = "value";
    const GOAL: Goal = Goal::Maximise;
    type Solution = Vec<bool>;

    fn check(&self, packed: &Vec<bool>) -> Result<f64, Vec<String>> {
        let found = value_and_weight(packed);
        if found[1] <= self.most as f64 { Ok(found[0]) } else { Err(vec!["too heavy".into()]) }
    }

    fn objectives(&self) -> Vec<(&'static str, Goal)> {
        vec![("value", Goal::Maximise), ("weight", Goal::Minimise)]
    }

    fn measure(&self, packed: &Vec<bool>) -> Vec<f64> {
        (self.measure)(packed)
    }
}

#[plugin("packed", Decoder)]
struct Packed;

impl Decoder for Packed {
    type Problem = Sack;
    type Genome = Bits;
    type Workspace = ();

    fn genome(&self, sack: &Sack) -> Bits {
        Bits::zeros(sack.items)
    }

    fn evaluate(&self, sack: &Sack, bits: &Bits, _: &mut ()) -> Evaluation {
        let penalised = || Evaluation::infeasible(-value_and_weight(bits)[1]);
        sack.check(&bits.to_vec()).map_or_else(|_| penalised(), Evaluation::feasible)
    }

    fn decode(&self, _: &Sack, bits: &Bits, _: &mut ()) -> Vec<bool> {
        bits.to_vec()
    }
}

/// Hardly one in a million random packings is feasible.
fn sack() -> Instance {
    Sack { items: 40, most: 4, measure: value_and_weight }.into()
}

fn recipe(algorithm: impl Into<Value>, stop: Value) -> Value {
    json!({ "problem": { "objectives": ["weight", "value"] }, "algorithm": algorithm.into(), "stop": stop })
}

fn front(outcome: &Outcome) -> Points {
    outcome.front.iter().map(|point| &point.objectives).collect()
}

/// For `trajectories.txt`.
pub fn trajectories() -> [String; 3] {
    ALGORITHMS.map(|name| {
        let outcome = Solver::load(&sack(), &recipe(name, json!({ "evaluations": 4000 }))).unwrap().run(1).unwrap();
        format!("{name} {} {:016x}", outcome.front.len(), outcome.digest)
    })
}

#[test]
fn each_is_led_by_the_penalty_to_the_whole_front() {
    let best = Points::from_iter([[0.0, 0.0], [1.0, 40.0], [2.0, 79.0], [3.0, 117.0], [4.0, 154.0]]);
    for name in ALGORITHMS {
        let solver =
            Solver::load(&sack(), &recipe(json!({ "type": name, "population": 30 }), json!({ "evaluations": 30_000 })));
        let outcome = solver.unwrap().run(1).unwrap();
        assert_eq!((front(&outcome), &outcome.best), (best.clone(), &None), "{name}");
        assert_eq!(outcome.front[1].document["value"], 40);
        assert!(outcome.front[1].solution::<Vec<bool>>().unwrap()[39]);
        let moments = Vec::from_iter(outcome.earlier_fronts.iter().map(|front| front.evaluations));
        assert!(moments[0] > 30 && moments.len() > 10 && moments.is_sorted_by(|a, b| 4 * b > 5 * a), "{moments:?}");
    }
}

#[test]
fn one_objective_can_be_chosen_for_any_algorithm_and_the_default_stays() {
    let best = |problem: Value| {
        let solver = Solver::load(&sack(), &json!({ "problem": problem, "stop": { "evaluations": 300_000 } })).unwrap();
        (solver.run(1).unwrap().best.unwrap().objective, solver.settings()["problem"]["objectives"].clone())
    };
    assert_eq!(best(json!({})), (154.0, Value::Null));
    assert_eq!(best(json!({ "objectives": ["value"] })), (154.0, Value::Null));
    assert_eq!(best(json!({ "objectives": ["weight"] })), (0.0, json!(["weight"])));
}

#[test]
fn any_size_and_budget_works_with_operators_that_learn_and_repeats() {
    let easy = Instance::from(Sack { items: 9, most: 9, measure: value_and_weight });
    let mutation = json!({ "type": "adaptive", "operators": ["bit-flip", { "type": "bit-flip", "rate": 0.5 }] });
    let algorithms = [
        json!({ "type": "nsga2", "offspring": 3, "duplicates": "reject-fitness" }),
        json!({ "type": "nsga2", "selection": "rank", "crossover_rate": "1 - progress" }),
        json!({ "type": "sms-emoa", "offspring": 5, "duplicates": "reject-genome" }),
        json!({ "type": "moead", "decomposition": "pbi", "replacements": 1, "neighbour_rate": 0.5 }),
        json!({ "type": "moead", "decomposition": "weighted-sum", "neighbours": 2 }),
    ];
    for mut algorithm in algorithms {
        for (population, evaluations) in [(2, 1), (2, 50), (7, 5), (7, 8), (20, 1001)] {
            (algorithm["population"], algorithm["mutation"]) = (population.into(), mutation.clone());
            let solver =
                Solver::load(&easy, &recipe(algorithm.clone(), json!({ "evaluations": evaluations }))).unwrap();
            let [outcome, again] = [1, 1].map(|seed| solver.run(seed).unwrap());
            assert!(
                (1..=population).contains(&outcome.front.len()) && outcome.evaluations == evaluations,
                "{algorithm}"
            );
            assert_eq!((outcome.digest, &outcome.front), (again.digest, &again.front));
            assert!(evaluations < 1000 || (outcome.series.len() == 2 && outcome.front.len() > 3), "{algorithm}");
        }
    }
}

#[test]
fn with_a_reference_point_a_run_can_stop_by_its_hypervolume() {
    let run = |stop: Value| {
        let mut recipe = recipe("nsga2", stop);
        recipe["problem"]["reference"] = json!([5, "2 - 3"]);
        let outcome = Solver::load(&sack(), &recipe).unwrap().run(1).unwrap();
        (outcome.reason, hypervolume(&front(&outcome).map(|axis, value| [value, -value][axis]), &[5.0, 1.0]))
    };
    let (reason, volume) = run(json!({ "target": 300 }));
    assert!(reason == StopReason::Target && (300.0..395.0).contains(&volume), "{volume}");
    assert_eq!(run(json!({ "stagnation": 300 })), (StopReason::Stagnation, 395.0));
}

#[test]
fn what_does_not_fit_is_refused_with_its_place_and_the_choices() {
    let refusal = |instance: &Instance, recipe: Value| Solver::load(instance, &recipe).unwrap_err().to_string();
    let of_problem = |problem: Value| refusal(&sack(), json!({ "problem": problem }));
    for (refusal, expected) in [
        (
            refusal(&sack(), recipe("tabu", json!({}))),
            "`tabu` is for one objective, but there are several: weight, value. Choices: moead, nsga2, sms-emoa",
        ),
        (refusal(&Sorting(3).into(), json!({ "algorithm": "moead" })), "`moead` is for several objectives"),
        (refusal(&sack(), recipe("nsga2", json!({ "stagnation": 5 }))), "stop.stagnation: goes by the hypervolume"),
        (of_problem(json!({ "objectives": ["value", "wieght"] })), "did you mean `weight`? Choices: value, weight"),
        (of_problem(json!({ "objectives": ["value", "value"] })), "`value` is named twice"),
        (of_problem(json!({ "objectives": [] })), "problem.objectives: the list is empty"),
        (of_problem(json!({ "objectives": 2 })), "expected a list of names"),
        (
            of_problem(json!({ "objectives": ["value", "weight"], "reference": [1] })),
            "one number for each of value, weight",
        ),
    ] {
        assert!(refusal.contains(expected), "{refusal}");
    }
}

#[test]
fn a_measure_that_is_wrong_fails_the_run() {
    let failure = |measure| {
        let solver =
            Solver::load(&Sack { items: 4, most: 4, measure }.into(), &recipe("nsga2", json!({ "generations": 1 })));
        solver.unwrap().run(1).unwrap_err().to_string()
    };
    assert!(failure(|_| vec![1.0]).contains("gave 1 values for the 2"));
    assert!(failure(|_| vec![f64::NAN, 1.0]).contains("gave NaN for the objective `value`"));
    assert!(failure(|_| vec![0.5, 1.0]).contains("by `Problem::check`, but 0.5 by `Problem::measure`"));
}

/// A problem from before there were several objectives, whose reader has keys of those names.
struct Beacon;

impl Problem for Beacon {
    const NAME: &'static str = "beacon";
    type Solution = ();

    fn check(&self, (): &()) -> Result<f64, Vec<String>> {
        Ok(1.0)
    }
}

#[plugin("beacon", Reader)]
struct BeaconReader {
    objectives: usize,
    reference: String,
}

impl Reader for BeaconReader {
    type Problem = Beacon;

    fn read(&self, _: &Source) -> Result<Reading, InputError> {
        Ok(Reading::one(Beacon))
    }
}

#[test]
fn a_reader_keeps_the_keys_that_it_had_first() {
    let problem = json!({ "objectives": 3, "reference": "north" });
    assert!(Instance::from(Beacon).as_in_recipe(&problem).unwrap().has_own_objective());
    assert!(sack().as_in_recipe(&problem).is_err());
    // So does a program that keeps keys of its own in the table.
    assert!(Solver::load(&Sorting(3).into(), &json!({ "problem": problem })).is_ok());
    assert!(Solver::load(&sack(), &json!({ "problem": { "reference": "north" } })).is_ok());
}
