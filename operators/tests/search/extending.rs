//! What a third party does: a genome of its own, and searches built in Rust.

use gantry_framework::algorithms::Genetic;
use gantry_framework::prelude::*;
use gantry_framework::{Controls, Progress, Setup, Solver, Stop};
use gantry_operators::crossover::Pmx;
use gantry_operators::mutation::Swap;
use gantry_operators::replacement::Generational;
use gantry_operators::selection::Tournament;
use serde_json::json;

use crate::toys::{Ones, Order, Sorting, algorithms, objective, run};

/// Digits from 0 to 9.
#[derive(Clone, Debug, PartialEq)]
struct Digits(Vec<u8>);

register_genome!(Digits);

impl Genome for Digits {
    const ENCODING: &'static str = "digits";

    fn randomize(&mut self, rng: &mut Rng) {
        self.0.fill_with(|| rng.below(10) as u8);
    }

    fn validate(&self, model: &Self, _: &mut Scratch) -> Result<(), String> {
        let valid = self.0.len() == model.0.len() && self.0.iter().all(|&digit| digit < 10);
        if valid { Ok(()) } else { Err("these are not the digits asked for".into()) }
    }

    fn size(&self) -> usize {
        self.0.len()
    }

    fn same_gene(&self, other: &Self, position: usize) -> bool {
        self.0[position] == other.0[position]
    }
}

#[plugin("test-digits", Mutation<Digits>, Crossover<Digits>, Decoder)]
struct OnDigits;

impl Mutation<Digits> for OnDigits {
    fn mutate(&self, genome: &mut Digits, rng: &mut Rng) {
        let at = rng.below(genome.size());
        genome.0[at] = rng.below(10) as u8;
    }
}

impl Crossover<Digits> for OnDigits {
    fn cross(&self, parents: [&Digits; 2], children: [&mut Digits; 2], _: &mut Scratch, rng: &mut Rng) {
        for child in children {
            child.0.iter_mut().enumerate().for_each(|(at, digit)| *digit = parents[rng.below(2)].0[at]);
        }
    }
}

/// A bit is set where the digit is 7.
impl Decoder for OnDigits {
    type Problem = Ones;
    type Genome = Digits;
    type Workspace = ();

    fn genome(&self, problem: &Ones) -> Digits {
        Digits(vec![0; problem.bits])
    }

    fn evaluate(&self, _: &Ones, genome: &Digits, _: &mut ()) -> Evaluation {
        Evaluation::feasible(genome.0.iter().filter(|&&digit| digit == 7).count() as f64)
    }

    fn decode(&self, _: &Ones, genome: &Digits, _: &mut ()) -> Vec<bool> {
        genome.0.iter().map(|&digit| digit == 7).collect()
    }
}

#[test]
fn a_new_genome_is_served_by_every_loop() {
    let genetic =
        json!({ "population": 20, "mutation_rate": 1, "duplicates": "reject-genome", "replacement": "diversity" });
    let restarts = json!({ "type": "restarts", "algorithm": genetic });
    let portfolio = json!({ "type": "portfolio", "members": { "a": { "algorithm": "annealing" } } });
    let iterated = json!({ "type": "iterated-local-search", "local_search": "descent" });
    for algorithm in [genetic, restarts, portfolio, iterated, algorithms()[2].clone()] {
        let recipe =
            json!({ "problem": { "decoder": "test-digits" }, "algorithm": algorithm, "stop": { "target": 12 } });
        let outcome = Solver::load(&Ones { bits: 12, least: 0 }.into(), &recipe).unwrap().run(1).unwrap();
        assert_eq!(objective(&outcome), 12.0, "{algorithm}");
    }
}

#[test]
fn the_kit_checks_operators_of_a_new_genome() {
    kit::check_mutation(&OnDigits, |size| Digits(vec![0; size]));
    kit::check_crossover(&OnDigits, |size| Digits(vec![0; size]));
}

fn in_rust(tournament: usize) -> Genetic<Permutation> {
    Genetic::new(Tournament::default().with_size(tournament), Pmx, Swap, Generational::default()).with_population(20)
}

#[test]
fn a_search_built_in_rust_equals_its_recipe_and_can_be_observed() {
    let solver = Setup::new(Sorting(30), Order, in_rust(3)).build(Stop::default().with_generations(25)).unwrap();
    let mut seen = Vec::new();
    let outcome =
        solver.run_with(1, Controls::default().with_observer(|progress: &Progress| seen.push(*progress))).unwrap();

    let counts: Vec<_> = seen.iter().map(|progress| (progress.generation, progress.evaluations)).collect();
    assert_eq!(counts, Vec::from_iter((0..=25).map(|generation| (generation, 20 + 20 * generation))));
    assert!(seen.is_sorted_by(|one, next| one.best >= next.best) && seen[25].best == Some(objective(&outcome)));

    let recipe = json!({
        "population": 20, "selection": { "size": 3 }, "crossover": "pmx", "mutation": "swap", "replacement": "generational",
    });
    assert_eq!(run(&recipe, json!({ "generations": 25 })).digest, outcome.digest);
}

#[test]
fn a_search_built_in_rust_is_checked_like_a_recipe() {
    let error = Setup::new(Sorting(30), Order, in_rust(0)).build(Stop::default()).unwrap_err();
    assert_eq!(error.to_string(), "algorithm.selection.size: must be at least 1, not 0");
    let error =
        Setup::new(Sorting(30), Order, in_rust(2).with_mutation_rate(f64::NAN)).build(Stop::default()).unwrap_err();
    assert_eq!(error.path, ["algorithm", "mutation_rate"]);
    let error = Setup::new(Ones { bits: 3, least: 0 }, Order, in_rust(2)).build(Stop::default()).unwrap_err();
    assert_eq!(error.to_string(), "problem.decoder: is for sorting, not for ones");
    let error = Setup::new(Sorting(30), Order, in_rust(2)).build(Stop::default().with_target(f64::NAN)).unwrap_err();
    assert_eq!(error.path, ["stop", "target"]);
}
