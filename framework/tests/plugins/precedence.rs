//! A user's plugin takes the name or the `default` mark of a built-in one, and only where it serves.

use gantry_framework::algorithms::RandomStart;
use gantry_framework::prelude::*;
use gantry_framework::stateful::*;
use gantry_framework::{Setup, Solver, Stop, catalogue};
use serde_json::{Value, json};

/// The user's own genome, whose one gene is its cost.
#[derive(Clone, Debug, PartialEq)]
struct Dial(usize);

impl Genome for Dial {
    const ENCODING: &'static str = "dial";

    fn randomize(&mut self, rng: &mut Rng) {
        self.0 = 10 + rng.below(10);
    }

    fn validate(&self, _: &Self, _: &mut Scratch) -> Result<(), String> {
        Ok(())
    }

    fn size(&self) -> usize {
        1
    }

    fn same_gene(&self, other: &Self, _: usize) -> bool {
        self == other
    }
}

register_genome!(Dial);

macro_rules! problem {
    ($ty:ident, $decoder:ident) => {
        struct $ty;

        impl Problem for $ty {
            // All have one name, so that only their types tell them apart.
            const NAME: &'static str = "dialling";
            type Solution = usize;

            fn check(&self, &dial: &usize) -> Result<f64, Vec<String>> {
                Ok(dial as f64)
            }
        }

        #[plugin("as-it-is", Decoder)]
        struct $decoder;

        impl Decoder for $decoder {
            type Problem = $ty;
            type Genome = Dial;
            type Workspace = ();

            fn genome(&self, _: &$ty) -> Dial {
                Dial(10)
            }

            fn evaluate(&self, _: &$ty, dial: &Dial, (): &mut ()) -> Evaluation {
                Evaluation::feasible(dial.0 as f64)
            }

            fn decode(&self, _: &$ty, dial: &Dial, (): &mut ()) -> usize {
                dial.0
            }
        }
    };
}

problem!(Plain, PlainDecoder);
problem!(Special, SpecialDecoder);

#[plugin("turn", Mutation<Dial>)]
struct Turn;

impl Mutation<Dial> for Turn {
    fn mutate(&self, dial: &mut Dial, _: &mut Rng) {
        dial.0 += 1;
    }
}

#[plugin("adaptive", StatefulCrossover<Dial>)]
struct Still;

impl StatefulCrossover<Dial, Special> for Still {
    type State = ();

    fn cross(&self, (): &mut (), _: [&Dial; 2], _: [&mut Dial; 2], _: &mut Context<Special>) {}
}

#[plugin("random", Initializer<Dial>)]
struct StartAtFive;

impl Initializer<Dial, Special> for StartAtFive {
    fn initialize(&self, _: &Special, dial: &mut Dial, _: &mut Scratch, _: &mut Rng) {
        dial.0 = 5;
    }
}

#[plugin("none", Repair<Dial>)]
struct ResetToThree;

impl Repair<Dial> for ResetToThree {
    fn repair(&self, _: &Instance, dial: &mut Dial, _: &mut Scratch, _: &mut Rng) {
        dial.0 = 3;
    }
}

#[plugin("annealing", Algorithm<Dial>, default)]
struct Guessing {
    #[param(default = RandomStart)]
    initializer: Plugin<dyn Initializer<Dial>>,
}

impl Algorithm<Dial> for Guessing {
    fn start<'a>(&'a self, _: &'a Instance, _: &mut Search<Dial>) -> Box<dyn Stepper<Dial> + 'a> {
        unimplemented!()
    }
}

#[plugin("crossing", Algorithm<Dial>)]
struct Crossing {
    crossover: Plugin<dyn Crossover<Dial>>,
}

impl Algorithm<Dial> for Crossing {
    fn start<'a>(&'a self, _: &'a Instance, _: &mut Search<Dial>) -> Box<dyn Stepper<Dial> + 'a> {
        unimplemented!()
    }
}

fn solver(problem: impl Problem, repair: Value, algorithm: Value) -> Result<Solver, ConfigError> {
    let recipe = json!({ "problem": { "repair": repair }, "algorithm": algorithm, "stop": { "evaluations": 20 } });
    Solver::load(&problem.into(), &recipe)
}

/// The initializer's name in the settings, and whether the run started at five.
fn start(problem: impl Problem, initializer: Value) -> (Value, bool) {
    let algorithm = json!({ "type": "gantry:annealing", "initializer": initializer });
    let solver = solver(problem, Value::Null, algorithm).unwrap();
    let best = solver.run(1).unwrap().best.unwrap().objective;
    (solver.settings()["algorithm"]["initializer"]["type"].clone(), best == 5.0)
}

#[test]
fn a_name_is_taken_only_on_the_problem_that_the_users_plugin_serves() {
    assert_eq!(start(Special, json!("random")), (json!("random"), true));
    for initializer in [json!("gantry:random"), Value::Null] {
        assert_eq!(start(Special, initializer), (json!("gantry:random"), false));
    }
    for initializer in [json!("random"), json!("gantry:random"), Value::Null] {
        assert_eq!(start(Plain, initializer), (json!("random"), false));
    }
}

#[test]
fn and_only_for_its_encoding() {
    let built_in = |encoding| {
        let mut entries = catalogue().iter().filter(|entry| entry.encoding == Some(encoding) && entry.is_built_in());
        entries.find(|entry| entry.plain_name() == "annealing").unwrap().name
    };
    assert_eq!([built_in("dial"), built_in(Bits::ENCODING)], ["gantry:annealing", "annealing"]);
}

#[test]
fn a_users_mark_overrules_that_of_register_genome() {
    assert_eq!(solver(Plain, Value::Null, Value::Null).unwrap().settings()["algorithm"]["type"], "annealing");
    let is_it =
        |entry: &&&gantry::Entry| (entry.kind, entry.encoding) == ("algorithm", Some("dial")) && entry.is_default;
    assert_eq!(Vec::from_iter(catalogue().iter().filter(is_it).map(|entry| entry.name)), ["annealing"]);
}

#[test]
fn a_default_in_rust_stays_the_built_in_one() {
    let solver = Setup::new(Special, SpecialDecoder, Guessing::default()).build(Stop::default()).unwrap();
    assert_eq!(solver.settings()["algorithm"]["initializer"]["type"], "gantry:random");
}

#[test]
fn a_users_repair_called_none_is_applied() {
    let best =
        |repair| solver(Plain, repair, json!("gantry:annealing")).unwrap().run(1).unwrap().best.unwrap().objective;
    assert!(best(json!("none")) == 3.0 && best(json!("gantry:none")) >= 10.0 && best(Value::Null) >= 10.0);
}

#[test]
fn the_users_one_mutation_is_the_only_choice() {
    let settings = solver(Plain, Value::Null, json!("gantry:annealing")).unwrap().settings();
    assert_eq!(settings["algorithm"]["neighbourhood"]["mutation"]["type"], "turn");
}

#[test]
fn so_is_a_crossover_with_state_but_never_the_built_in_adaptive() {
    let crossover = |problem: Instance| {
        Solver::load(&problem, &json!({ "algorithm": "crossing" }))
            .map(|solver| solver.settings()["algorithm"]["crossover"].clone())
    };
    assert_eq!(crossover(Special.into()).unwrap(), json!({ "type": "adaptive" }));
    assert!(crossover(Plain.into()).unwrap_err().message.starts_with("name a crossover"));
}

#[test]
fn the_choices_name_both_and_the_prefix_reaches_no_plugin_of_the_users() {
    let refusal = |initializer| {
        let algorithm = json!({ "type": "annealing", "initializer": initializer });
        solver(Special, Value::Null, algorithm).err().unwrap().message
    };
    assert!(refusal("nothing").contains("gantry:random, ") && refusal("nothing").ends_with(", random"));
    let refusal = gantry::load::<Plugin<dyn Mutation<Dial>>>(&json!("gantry:turn")).unwrap_err().message;
    assert!(refusal.starts_with("unknown mutation `gantry:turn`"), "{refusal}");
}
