//! A faulty plugin fails its own run, under its own name.

use gantry_framework::prelude::*;
use serde_json::{Value, json};

use crate::toys::{Sorting, algorithms, load};

/// Breaks the genome, or panics, in whichever role it has.
#[plugin("test-vandal", Mutation<Permutation>, Crossover<Permutation>, Repair<Permutation>, Initializer<Permutation>, LocalSearch<Permutation>)]
struct Vandal {
    #[param(default = false)]
    panics: bool,
}

impl Vandal {
    fn damage(&self, genome: &mut Permutation) {
        assert!(!self.panics, "on purpose");
        genome.fill(1);
    }
}

impl Mutation<Permutation> for Vandal {
    fn mutate(&self, genome: &mut Permutation, _: &mut Rng) {
        self.damage(genome);
    }
}

impl Crossover<Permutation> for Vandal {
    fn cross(&self, _: [&Permutation; 2], [_, second]: [&mut Permutation; 2], _: &mut Scratch, _: &mut Rng) {
        self.damage(second);
    }
}

impl Repair<Permutation> for Vandal {
    fn repair(&self, _: &Instance, genome: &mut Permutation, _: &mut Scratch, _: &mut Rng) {
        self.damage(genome);
    }
}

impl Initializer<Permutation> for Vandal {
    fn initialize(&self, _: &Instance, genome: &mut Permutation, _: &mut Scratch, _: &mut Rng) {
        self.damage(genome);
    }
}

impl LocalSearch<Permutation> for Vandal {
    fn start<'a>(&'a self, _: &'a Instance, _: &mut Search<Permutation>) -> Box<dyn Improver<Permutation> + 'a> {
        Box::new(self.clone())
    }
}

impl Improver<Permutation> for Vandal {
    fn improve(&mut self, current: &mut Individual<Permutation>, _: &mut Search<Permutation>) {
        self.damage(&mut current.genome);
    }
}

/// Chooses one place over and over.
#[plugin("test-stuck", Selection, Replacement)]
struct Stuck {
    place: usize,
}

impl Selection for Stuck {
    fn select(&self, _: &[Fitness], chosen: &mut [usize], _: &mut Scratch, _: &mut Rng) {
        chosen.fill(self.place);
    }
}

impl Replacement for Stuck {
    fn replace(&self, _: &Pool<'_>, survivors: &mut [usize], _: &mut Scratch, _: &mut Rng) {
        survivors.fill(self.place);
    }
}

#[parameters]
enum Lie {
    Nan,
    NanGuide,
    Infinite,
    Panic,
    Flattery,
    BrokenSolution,
}

#[plugin("test-liar", Decoder)]
struct Liar {
    lie: Lie,
}

impl Decoder for Liar {
    type Problem = Sorting;
    type Genome = Permutation;
    type Workspace = ();

    fn genome(&self, problem: &Sorting) -> Permutation {
        Permutation::identity(problem.0)
    }

    fn evaluate(&self, _: &Sorting, genome: &Permutation, _: &mut ()) -> Evaluation {
        match self.lie {
            Lie::Nan => Evaluation::feasible(f64::NAN),
            Lie::NanGuide => Evaluation::infeasible(f64::NAN),
            Lie::Infinite => Evaluation::feasible(f64::NEG_INFINITY),
            Lie::Panic => panic!("on purpose"),
            Lie::Flattery => Evaluation::feasible(Sorting::cost(genome) - 1.0),
            Lie::BrokenSolution => Evaluation::feasible(Sorting::cost(genome)),
        }
    }

    fn decode(&self, _: &Sorting, genome: &Permutation, _: &mut ()) -> Vec<u32> {
        if self.lie == Lie::BrokenSolution { vec![0; genome.len()] } else { genome.to_vec() }
    }
}

#[track_caller]
fn assert_fails(problem: Value, algorithm: &Value, start: &str) {
    let recipe = json!({ "problem": problem, "algorithm": algorithm, "stop": { "evaluations": 2000 } });
    let failure = load(&recipe).unwrap().run(1).unwrap_err().to_string();
    assert!(failure.starts_with(start), "{recipe}: {failure}");
}

const DAMAGES: [(bool, &str); 2] =
    [(false, "made an invalid genome: gene 1 appears more than once"), (true, "panicked: on purpose")];

#[test]
fn an_invalid_genome_or_a_panic_is_put_down_to_the_operator() {
    for (panics, fault) in DAMAGES {
        let vandal = json!({ "type": "test-vandal", "panics": panics });
        for key in ["mutation", "crossover", "initializer", "local_search"] {
            let message = format!("the {} `test-vandal` {fault}", key.replace('_', " "));
            assert_fails(json!({}), &json!({ key: vandal }), &message);
        }
        for algorithm in algorithms() {
            assert_fails(json!({ "repair": vandal }), &algorithm, &format!("the repair `test-vandal` {fault}"));
        }
    }
}

#[test]
fn an_operator_deep_inside_other_plugins_is_still_the_one_named() {
    for (panics, fault) in DAMAGES {
        let mutation = json!({ "type": "test-vandal", "panics": panics });
        let descent = json!({ "type": "descent", "neighbourhood": { "mutation": mutation } });
        let restarts = json!({ "type": "restarts", "algorithm": { "local_search": descent } });
        let portfolio = json!({ "type": "portfolio", "members": { "only": { "algorithm": restarts } } });
        assert_fails(json!({}), &portfolio, &format!("the mutation `test-vandal` {fault}"));
    }
    let keys = json!({ "decoder": { "type": "random-keys", "repair": "test-vandal" } });
    assert_fails(
        keys,
        &json!({}),
        "the decoder `random-keys` panicked: its repair `test-vandal` made an invalid genome",
    );
}

#[test]
fn a_choice_of_places_that_cannot_be_used_fails_the_run() {
    let stuck = |place| json!({ "type": "test-stuck", "place": place });
    assert_fails(
        json!({}),
        &json!({ "selection": stuck(100) }),
        "the selection `test-stuck` left a parent unchosen, or",
    );
    for place in [0, 200] {
        assert_fails(
            json!({}),
            &json!({ "replacement": stuck(place) }),
            "the replacement `test-stuck` did not choose 100",
        );
    }
}

#[test]
fn a_decoder_that_lies_or_panics_is_named_by_every_algorithm() {
    let lies = [
        ("nan", "gave a fitness of NaN"),
        ("nan-guide", "gave a fitness of NaN"),
        ("infinite", "gave a fitness of -inf"),
        ("panic", "panicked: on purpose"),
        ("flattery", "made a solution that fails the check: the objective is given as"),
        ("broken-solution", "made a solution that fails the check: gene 0 appears more than once"),
    ];
    for algorithm in algorithms().into_iter().chain([json!({ "threads": 3 })]) {
        for (lie, fault) in lies {
            let problem = json!({ "decoder": { "type": "test-liar", "lie": lie } });
            assert_fails(problem, &algorithm, &format!("the decoder `test-liar` {fault}"));
        }
    }
}
