//! What operators with state see and hear in each algorithm, and `adaptive`.

use std::cell::RefCell;
use std::collections::HashMap;

use gantry_framework::prelude::*;
use gantry_framework::stateful::*;
use gantry_framework::{Outcome, load as load_plugin};
use serde_json::{Value, json};

use crate::toys::{Sorting, load, objective, run};

/// What the spy heard of one offspring.
#[derive(Clone, Debug, PartialEq)]
struct Heard {
    generation: u64,
    progress: f64,
    /// The cost of the genome before and after the spy changed it.
    made: [f64; 2],
    fitness: f64,
    parents: [f64; 2],
    survived: bool,
}

thread_local!(static HEARD: RefCell<Vec<Heard>> = RefCell::default());

/// Swaps two genes. As a crossover it does so to a copy of each parent.
#[plugin("test-spy", StatefulMutation<Permutation, Sorting>, StatefulCrossover<Permutation, Sorting>)]
struct Spy;

type Made = HashMap<usize, [f64; 2]>;

fn swap(made: &mut Made, number: usize, genome: &mut Permutation, context: &mut Context<Sorting>) {
    let (before, items) = (Sorting::cost(genome), context.problem().0);
    let (one, other) = context.rng().pair(items);
    genome.swap(one, other);
    made.insert(number, [before, Sorting::cost(genome)]);
}

fn hear(made: &mut Made, feedback: &Feedback<Permutation>, context: &Context<Sorting>) {
    let heard = Heard {
        generation: context.generation(),
        progress: context.progress(),
        made: made.remove(&feedback.offspring).expect("it hears only of its own offspring, and once"),
        fitness: feedback.fitness.cost(),
        parents: feedback.parents.map(Fitness::cost),
        survived: feedback.survived,
    };
    HEARD.with_borrow_mut(|all| all.push(heard));
}

impl StatefulMutation<Permutation, Sorting> for Spy {
    type State = Made;

    fn mutate(&self, made: &mut Made, genome: &mut Permutation, context: &mut Context<Sorting>) {
        swap(made, context.offspring(), genome, context);
    }

    fn learn(&self, made: &mut Made, feedback: &Feedback<Permutation>, context: &mut Context<Sorting>) {
        hear(made, feedback, context);
    }
}

impl StatefulCrossover<Permutation, Sorting> for Spy {
    type State = Made;

    fn cross(
        &self,
        made: &mut Made,
        parents: [&Permutation; 2],
        children: [&mut Permutation; 2],
        context: &mut Context<Sorting>,
    ) {
        for (which, child) in children.into_iter().enumerate() {
            child.clone_from(parents[which]);
            swap(made, context.offspring() + which, child, context);
        }
    }

    fn learn(&self, made: &mut Made, feedback: &Feedback<Permutation>, context: &mut Context<Sorting>) {
        hear(made, feedback, context);
    }
}

fn heard(algorithm: &Value, generations: u64) -> Vec<Heard> {
    HEARD.take();
    run(algorithm, json!({ "generations": generations }));
    HEARD.take()
}

#[test]
fn an_operator_hears_of_its_own_offspring_in_every_algorithm() {
    let nested = json!({ "type": "adaptive", "operators": ["swap", "test-spy"] });
    let mutating = |mutation: &Value, duplicates| {
        json!({
            "population": 9, "crossover_rate": 0, "mutation": mutation, "mutation_rate": 0.6, "duplicates": duplicates,
        })
    };
    let spy = json!("test-spy");
    for algorithm in [
        mutating(&spy, "allow"),
        mutating(&spy, "reject-fitness"),
        mutating(&nested, "allow"),
        json!({
            "population": 9, "crossover": spy, "crossover_rate": 0.6, "mutation_rate": 0,
            "duplicates": "reject-fitness",
        }),
        json!({ "type": "islands", "interval": 2, "algorithm": mutating(&spy, "allow") }),
        json!({ "type": "annealing", "neighbourhood": { "mutation": spy } }),
        json!({ "type": "iterated-local-search", "perturbation": spy }),
        json!({ "type": "tabu", "mutation": spy, "candidates": 5 }),
    ] {
        let heard = heard(&algorithm, 40);
        for one in &heard {
            assert_eq!(one.made, [one.parents[0], one.fitness], "{algorithm}");
            assert_eq!(one.progress, one.generation as f64 / 40.0);
        }
        assert!(heard.len() >= 40 && heard[heard.len() - 1].generation >= 35, "{algorithm}");
        assert!(heard.iter().any(|one| one.survived) && !heard.iter().all(|one| one.survived), "{algorithm}");
    }
}

#[test]
fn survival_is_what_the_replacement_decided() {
    let algorithm = json!({
        "population": 1, "crossover_rate": 0, "mutation": "test-spy", "mutation_rate": 1, "replacement": "mu-plus-lambda",
    });
    let heard = heard(&algorithm, 200);
    assert_eq!(heard.len(), 200);
    for pair in heard.windows(2) {
        assert_eq!(pair[1].parents, [if pair[0].survived { pair[0].fitness } else { pair[0].parents[0] }; 2]);
    }
}

/// Takes the places in turn, and records how many offspring it has heard of.
#[plugin("test-in-turn", StatefulSelection, StatefulReplacement)]
struct InTurn;

impl StatefulSelection for InTurn {
    type State = (usize, f64);

    fn select(&self, (next, _): &mut Self::State, fitness: &[Fitness], chosen: &mut [usize], _: &mut Context) {
        for place in chosen {
            (*place, *next) = (*next % fitness.len(), *next + 1);
        }
    }

    fn learn(&self, (_, heard): &mut Self::State, _: &Feedback, context: &mut Context) {
        *heard += 1.0;
        context.record("selected", *heard);
    }
}

impl StatefulReplacement for InTurn {
    type State = usize;

    fn replace(&self, next: &mut usize, pool: &Pool<'_>, survivors: &mut [usize], _: &mut Context) {
        *next += 1;
        survivors.iter_mut().zip(*next..).for_each(|(place, turn)| *place = turn % pool.fitness.len());
    }

    fn learn(&self, _: &mut usize, feedback: &Feedback, context: &mut Context) {
        context.record("survived", f64::from(feedback.survived));
    }
}

fn values<'a>(outcome: &'a Outcome, name: &str) -> impl DoubleEndedIterator<Item = f64> + 'a {
    outcome.series.iter().find(|series| series.name == name).unwrap().points.iter().map(|point| point.1)
}

#[test]
fn each_run_starts_with_a_new_state() {
    let algorithm = json!({ "population": 4, "selection": "test-in-turn", "replacement": "test-in-turn" });
    let solver = load(&json!({ "algorithm": algorithm, "stop": { "generations": 3 } })).unwrap();
    for outcome in [1, 2].map(|seed| solver.run(seed).unwrap()) {
        assert_eq!(Vec::from_iter(values(&outcome, "selected")), [2.5, 6.5, 10.5]);
        assert_eq!(Vec::from_iter(values(&outcome, "survived")), [0.25, 0.5, 0.75]);
    }
}

#[test]
fn sound_operators_pass_the_kit() {
    let shape = |size| (Sorting(size), Permutation::identity(size));
    kit::check_stateful_mutation(Spy, shape);
    kit::check_stateful_selection(InTurn, kit::NoProblem);
    kit::check_stateful_replacement(InTurn, Sorting(3));
    let adaptive = |operators| json!({ "type": "adaptive", "operators": operators });
    let mutation: Plugin<dyn Mutation<Reals>> = load_plugin(&adaptive(["gaussian", "polynomial"])).unwrap();
    kit::check_stateful_mutation(mutation, kit::reals);
    let crossover: Plugin<dyn Crossover<Permutation>> = load_plugin(&adaptive(["ox", "cycle"])).unwrap();
    kit::check_stateful_crossover(crossover, Permutation::identity);
}

/// A good mutation in one half of the run, and in the other a shuffle.
#[plugin("test-seasonal", StatefulMutation<Permutation>)]
struct Seasonal {
    early: bool,
}

impl StatefulMutation<Permutation> for Seasonal {
    type State = ();

    fn mutate(&self, (): &mut (), genome: &mut Permutation, context: &mut Context) {
        let (one, other) = context.rng().pair(genome.len());
        if self.early == (context.progress() < 0.5) { genome.swap(one, other) } else { genome.randomize(context.rng()) }
    }
}

#[test]
fn adaptive_follows_the_operator_that_succeeds_and_records_its_choices() {
    let operators = [true, false].map(|early| json!({ "type": "test-seasonal", "early": early }));
    let mutation = json!({ "type": "adaptive", "operators": operators });
    let recipe = json!({
        "algorithm": { "mutation": mutation, "mutation_rate": 1, "crossover_rate": 0 }, "stop": { "generations": 60 },
    });
    let outcome = gantry::Solver::load(&Sorting(300).into(), &recipe).unwrap().run(1).unwrap();
    let [early, late] =
        [1, 2].map(|number| Vec::from_iter(values(&outcome, &format!("mutation/test-seasonal #{number}"))));
    assert!(early.iter().zip(&late).all(|(early, late)| (early + late - 1.0).abs() < 1e-9));
    assert!(early[early.len() * 2 / 5] > 0.8 && late[late.len() - 1] > 0.8, "{early:?}");
}

#[test]
fn adaptive_ends_nearer_the_best_choice_than_the_mean_one() {
    let mean = |mutation: Value| {
        let algorithm = json!({ "population": 20, "mutation": mutation, "mutation_rate": 1, "crossover_rate": 0 });
        let recipe = json!({ "algorithm": algorithm, "stop": { "evaluations": 4000 } });
        let solver = gantry::Solver::load(&Sorting(100).into(), &recipe).unwrap();
        (0..5).map(|seed| objective(&solver.run(seed).unwrap())).sum::<f64>() / 5.0
    };
    let operators = ["scramble", "swap", "rsm", "displacement"];
    let singles = operators.map(|name| mean(name.into()));
    let (best, usual) = (singles.into_iter().fold(f64::MAX, f64::min), singles.iter().sum::<f64>() / 4.0);
    let adaptive = mean(json!({ "type": "adaptive", "operators": operators }));
    assert!(adaptive < best.midpoint(usual), "{adaptive} against {singles:?}");
}

#[test]
fn adaptive_refuses_a_bad_list_and_lays_a_fault_on_the_operator_that_it_chose() {
    let recipe =
        |operators: Value| json!({ "algorithm": { "mutation": { "type": "adaptive", "operators": operators } } });
    let refusal = |operators| load(&recipe(operators)).unwrap_err().to_string();
    assert!(refusal(json!([])).starts_with("algorithm.mutation.operators: needs 1 to 30 operators"));
    assert!(refusal(json!(["swap", "ox"])).starts_with("algorithm.mutation.operators.1: unknown mutation `ox`"));
    for panics in [false, true] {
        let solver = load(&recipe(json!(["swap", { "type": "test-vandal", "panics": panics }]))).unwrap();
        assert_eq!(solver.run(1).unwrap_err().plugin, "test-vandal");
    }
}

#[test]
fn diversity_is_recorded_on_request_and_changes_nothing() {
    let [plain, recorded] =
        [false, true].map(|wanted| run(&json!({ "record_diversity": wanted }), json!({ "generations": 60 })));
    assert!(plain.series.is_empty() && plain.digest == recorded.digest);
    let diversity = Vec::from_iter(values(&recorded, "diversity"));
    // Two random orders of 30 items agree in one place, on average.
    assert!((diversity[0] - 29.0 / 30.0).abs() < 0.01 && diversity[diversity.len() - 1] < 0.3, "{diversity:?}");
}

#[test]
fn each_adaptive_of_a_run_has_its_own_group_of_series() {
    let inner = json!({ "type": "adaptive", "operators": ["swap"] });
    let outcome =
        run(&json!({ "mutation": { "type": "adaptive", "operators": [inner, "swap"] } }), json!({ "generations": 9 }));
    let names: Vec<_> = outcome.series.iter().map(|series| series.name.as_str()).collect();
    assert_eq!(names, ["mutation/adaptive", "mutation/swap", "mutation 2/swap"]);
}
