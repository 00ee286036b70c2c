//! Small problems, and short ways to run recipes on them.

use gantry_framework::prelude::*;
use gantry_framework::{ConfigError, IntegerInterval, Integers, Outcome, Solver, catalogue};
use serde_json::{Value, json};

/// Put each item at its own number. The cost is the sum of the distances from there.
pub struct Sorting(pub usize);

impl Sorting {
    pub fn cost(order: &[u32]) -> f64 {
        order.iter().zip(0..).map(|(&item, at)| f64::from(item.abs_diff(at))).sum()
    }
}

impl Problem for Sorting {
    const NAME: &'static str = "sorting";
    type Solution = Vec<u32>;

    fn check(&self, order: &Vec<u32>) -> Result<f64, Vec<String>> {
        Permutation::try_from(order.clone()).map(|order| Self::cost(&order)).map_err(|fault| vec![fault])
    }

    fn sizes(&self) -> Vec<(&'static str, usize)> {
        vec![("items", self.0)]
    }

    fn bound(&self) -> Option<f64> {
        Some(0.0)
    }
}

#[plugin("order", Decoder, default)]
pub struct Order;

impl Decoder for Order {
    type Problem = Sorting;
    type Genome = Permutation;
    type Workspace = ();

    fn genome(&self, problem: &Sorting) -> Permutation {
        Permutation::identity(problem.0)
    }

    fn evaluate(&self, _: &Sorting, genome: &Permutation, _: &mut ()) -> Evaluation {
        Evaluation::feasible(Sorting::cost(genome))
    }

    fn decode(&self, _: &Sorting, genome: &Permutation, _: &mut ()) -> Vec<u32> {
        genome.to_vec()
    }

    fn encode(&self, _: &Sorting, order: &Vec<u32>) -> Result<Permutation, String> {
        Permutation::try_from(order.clone())
    }
}

/// Moves item 0 to the front, and its neighbour to a random place behind it.
#[plugin("zero-first", Repair<Permutation>)]
pub struct ZeroFirst;

impl Repair<Permutation, Sorting> for ZeroFirst {
    fn repair(&self, _: &Sorting, genome: &mut Permutation, _: &mut Scratch, rng: &mut Rng) {
        if let Some(at @ 1..) = genome.iter().position(|&item| item == 0) {
            let other = 1 + rng.below(genome.len() - 1);
            genome.swap(0, at);
            genome.swap(at, other);
        }
    }
}

/// Set as many bits as possible, and at least `least`.
pub struct Ones {
    pub bits: usize,
    pub least: usize,
}

impl Problem for Ones {
    const NAME: &'static str = "ones";
    const GOAL: Goal = Goal::Maximise;
    type Solution = Vec<bool>;

    fn check(&self, bits: &Vec<bool>) -> Result<f64, Vec<String>> {
        let ones = bits.iter().filter(|&&bit| bit).count();
        if ones >= self.least { Ok(ones as f64) } else { Err(vec!["too few bits are set".into()]) }
    }
}

#[plugin("count", Decoder, default)]
pub struct Count;

impl Decoder for Count {
    type Problem = Ones;
    type Genome = Bits;
    type Workspace = ();

    fn genome(&self, problem: &Ones) -> Bits {
        Bits::zeros(problem.bits)
    }

    fn evaluate(&self, problem: &Ones, genome: &Bits, _: &mut ()) -> Evaluation {
        let ones = genome.iter().filter(|&&bit| bit).count();
        if ones >= problem.least { Evaluation::feasible(ones as f64) } else { Evaluation::infeasible(ones as f64) }
    }

    fn decode(&self, _: &Ones, genome: &Bits, _: &mut ()) -> Vec<bool> {
        genome.to_vec()
    }
}

/// Turn each dial to its own number. Dial k runs from −k to 2k + 1, and the cost is the sum of the distances.
pub struct Dials(pub usize);

impl Dials {
    fn cost(settings: &[i64]) -> f64 {
        settings.iter().zip(0..).map(|(setting, own)| setting.abs_diff(own) as f64).sum()
    }
}

impl Problem for Dials {
    const NAME: &'static str = "dials";
    type Solution = Vec<i64>;

    fn check(&self, settings: &Vec<i64>) -> Result<f64, Vec<String>> {
        let fits = settings.iter().zip(0_i64..).all(|(setting, own)| (-own..=2 * own + 1).contains(setting));
        if fits { Ok(Self::cost(settings)) } else { Err(vec!["a dial is turned too far".into()]) }
    }
}

#[plugin("settings", Decoder, default)]
pub struct Settings;

impl Decoder for Settings {
    type Problem = Dials;
    type Genome = Integers;
    type Workspace = ();

    fn genome(&self, problem: &Dials) -> Integers {
        Integers::new((0..problem.0 as i64).map(|own| IntegerInterval { low: -own, high: 2 * own + 1 }))
    }

    fn evaluate(&self, _: &Dials, genome: &Integers, _: &mut ()) -> Evaluation {
        Evaluation::feasible(Dials::cost(genome))
    }

    fn decode(&self, _: &Dials, genome: &Integers, _: &mut ()) -> Vec<i64> {
        genome.to_vec()
    }

    fn encode(&self, problem: &Dials, settings: &Vec<i64>) -> Result<Integers, String> {
        let mut genome = self.genome(problem);
        genome.copy_from_slice(settings);
        Ok(genome)
    }
}

/// Turns the first dial to 1.
#[plugin("first-on", Repair<Integers>)]
pub struct FirstOn;

impl Repair<Integers, Dials> for FirstOn {
    fn repair(&self, _: &Dials, genome: &mut Integers, _: &mut Scratch, _: &mut Rng) {
        genome[0] = 1;
    }
}

/// The search that `recipe` describes, for sorting 30 items.
pub fn load(recipe: &Value) -> Result<Solver, ConfigError> {
    Solver::load(&Sorting(30).into(), recipe)
}

pub fn run(algorithm: &Value, stop: Value) -> Outcome {
    load(&json!({ "algorithm": algorithm, "stop": stop })).unwrap().run(1).unwrap()
}

pub fn objective(outcome: &Outcome) -> f64 {
    outcome.best.as_ref().unwrap().objective
}

/// Every search loop, and the genetic one in its memetic form too.
pub fn algorithms() -> [Value; 9] {
    let adaptive = |operators: [&str; 2]| json!({ "type": "adaptive", "operators": operators });
    let annealing = json!({ "type": "annealing", "moves": 2000 });
    let genetic = json!({ "type": "genetic", "population": 20, "mutation": "swap", "mutation_rate": 0.5 });
    [
        genetic.clone(),
        json!({ "type": "genetic", "population": 6, "local_search": { "type": "descent", "patience": 20 } }),
        annealing.clone(),
        json!({ "type": "iterated-local-search", "local_search": "descent", "perturbation": "double-bridge" }),
        json!({ "type": "restarts", "algorithm": genetic, "patience": 8 }),
        json!({ "type": "portfolio", "members": { "a": { "algorithm": annealing }, "b": { "algorithm": genetic } } }),
        json!({ "type": "tabu", "mutation": "swap", "candidates": 20 }),
        json!({ "type": "islands", "algorithm": genetic, "islands": 3, "interval": 2, "topology": "random" }),
        json!({
            "type": "genetic", "population": 20, "mutation_rate": 1,
            "crossover": adaptive(["ox", "pmx"]), "mutation": adaptive(["swap", "rsm"]),
        }),
    ]
}

/// The algorithms for real vectors.
pub const REAL_RIVALS: [&str; 5] = ["brkga", "cma-es", "differential-evolution", "l-shade", "particle-swarm"];

/// The kind, name and encoding of each operator of this crate, none of which keeps state.
///
/// The tests' own have names that begin with `test-`.
pub fn built_ins() -> impl Iterator<Item = (&'static str, &'static str, Option<&'static str>)> {
    let kinds = ["selection", "crossover", "mutation", "replacement"];
    let entries =
        catalogue().iter().filter(move |entry| kinds.contains(&entry.kind) && !entry.name.starts_with("test-"));
    entries.filter(|entry| !entry.keeps_state).map(|entry| (entry.kind, entry.name, entry.encoding))
}

/// A genetic search on genomes of `size` in the given encoding.
pub fn solver_for(encoding: Option<&str>, size: usize, algorithm: &Value, generations: u64) -> Solver {
    let (instance, decoder): (Instance, _) = match encoding {
        Some("bits") => (Ones { bits: size, least: 0 }.into(), "count"),
        Some("integers") => (Dials(size).into(), "settings"),
        Some("reals") => (Sorting(size).into(), "random-keys"),
        _ => (Sorting(size).into(), "order"),
    };
    let recipe =
        json!({ "problem": { "decoder": decoder }, "algorithm": algorithm, "stop": { "generations": generations } });
    Solver::load(&instance, &recipe).unwrap()
}
