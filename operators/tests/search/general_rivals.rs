//! `random-search`, `tabu` and `islands`, each held to what defines it.

use std::cell::RefCell;

use gantry_framework::prelude::*;
use gantry_framework::stateful::*;
use gantry_framework::{Population, Solver};
use serde_json::{Value, json};

use crate::toys::{Ones, load, objective, run};

#[test]
fn random_search_finds_the_best_of_so_many_uniform_draws() {
    let recipe = json!({ "algorithm": { "type": "random-search", "population": 7 }, "stop": { "evaluations": 100 } });
    let solver = Solver::load(&Ones { bits: 7, least: 0 }.into(), &recipe).unwrap();
    let hits = (0..1000).filter(|&seed| objective(&solver.run(seed).unwrap()) == 7.0).count();
    // 1 − (127 / 128)¹⁰⁰ is 0.544.
    assert!((490..600).contains(&hits), "{hits}");
}

thread_local!(static FLIPS: RefCell<Vec<usize>> = RefCell::default());

/// Makes the whole neighbourhood of single flips, and notes the one that was taken.
#[plugin("test-each-bit", StatefulMutation<Bits>)]
struct EachBit;

impl StatefulMutation<Bits> for EachBit {
    type State = ();

    fn mutate(&self, (): &mut (), genome: &mut Bits, context: &mut Context) {
        genome[context.offspring()] ^= true;
    }

    fn learn(&self, (): &mut (), feedback: &Feedback<Bits>, _: &mut Context) {
        FLIPS.with_borrow_mut(|flips| flips.extend(feedback.survived.then_some(feedback.offspring)));
    }
}

#[test]
fn tabu_walks_on_from_the_optimum_and_undoes_no_move_within_its_tenure() {
    for tenure in [0, 1, 3, 6] {
        FLIPS.take();
        let algorithm = json!({ "type": "tabu", "mutation": "test-each-bit", "candidates": 12, "tenure": tenure });
        let solver = Solver::load(
            &Ones { bits: 12, least: 0 }.into(),
            &json!({ "algorithm": algorithm, "stop": { "generations": 80 } }),
        );
        assert_eq!(objective(&solver.unwrap().run(1).unwrap()), 12.0);
        let flips = FLIPS.take();
        let waits = (0..flips.len()).filter_map(|at| flips[at + 1..].iter().position(|&later| later == flips[at]));
        assert_eq!((flips.len(), waits.min()), (80, Some(tenure)), "{flips:?}");
    }
}

thread_local!(static SEEN: RefCell<Vec<Vec<f64>>> = RefCell::default());

/// A population that never changes by itself. Island `n` begins with the costs `10 n` to `10 n + 3`.
#[plugin("test-frozen", Algorithm<Permutation>)]
struct Frozen;

struct Members(Vec<Individual<Permutation>>);

impl Algorithm<Permutation> for Frozen {
    fn start<'a>(&'a self, _: &'a Instance, search: &mut Search<Permutation>) -> Box<dyn Stepper<Permutation> + 'a> {
        let mut members = vec![Individual::new(search.model().clone()); 4];
        for (member, cost) in members.iter_mut().zip([2, 0, 3, 1]) {
            member.fitness = Fitness::new((10 * search.evaluations() + cost) as f64).unwrap();
        }
        search.spend(1);
        Box::new(Members(members))
    }

    fn population_size(&self, _: &Permutation) -> Option<usize> {
        Some(4)
    }
}

impl Stepper<Permutation> for Members {
    fn step(&mut self, _: &mut Search<Permutation>) {
        let mut costs: Vec<_> = self.0.iter().map(|member| member.fitness.cost()).collect();
        costs.sort_by(f64::total_cmp);
        SEEN.with_borrow_mut(|seen| seen.push(costs));
    }

    fn population(&mut self) -> Option<&mut dyn Population<Permutation>> {
        Some(self)
    }
}

impl Population<Permutation> for Members {
    fn size(&self) -> usize {
        self.0.len()
    }

    fn member(&self, place: usize) -> (&Permutation, Fitness) {
        (&self.0[place].genome, self.0[place].fitness)
    }

    fn admit(&mut self, place: usize, newcomer: &Individual<Permutation>) {
        self.0[place].copy_from(newcomer);
    }
}

/// The costs on three islands before and after the first migration.
fn migration(topology: &str, migrants: usize) -> [Vec<Vec<f64>>; 2] {
    SEEN.take();
    let algorithm = json!({
        "type": "islands", "algorithm": "test-frozen", "islands": 3, "interval": 2, "topology": topology, "migrants": migrants,
    });
    run(&algorithm, json!({ "generations": 3 }));
    let seen = SEEN.take();
    [seen[3..6].to_vec(), seen[6..].to_vec()]
}

#[test]
fn the_best_of_an_island_replace_the_worst_of_its_neighbours() {
    let [before, after] = migration("ring", 2);
    assert_eq!(before, [[0.0, 1.0, 2.0, 3.0], [10.0, 11.0, 12.0, 13.0], [20.0, 21.0, 22.0, 23.0]]);
    assert_eq!(after, [[0.0, 1.0, 20.0, 21.0], [0.0, 1.0, 10.0, 11.0], [10.0, 11.0, 20.0, 21.0]]);
    assert_eq!(migration("complete", 1)[1], [[0.0, 1.0, 10.0, 20.0], [0.0, 10.0, 11.0, 20.0], [0.0, 10.0, 20.0, 21.0]]);
    assert_eq!(migration("ring", 0)[1], before);
    assert_eq!(migration("random", 1)[1].concat().iter().filter(|&&cost| cost % 10.0 == 0.0).count(), 6);
}

#[test]
fn one_island_is_its_algorithm() {
    let (genetic, stop) = (json!({ "population": 10 }), json!({ "evaluations": 2000 }));
    let island = run(&json!({ "type": "islands", "islands": 1, "interval": 1, "algorithm": genetic }), stop.clone());
    assert_eq!(island.digest, run(&genetic, stop).digest);
}

#[test]
fn settings_that_cannot_work_are_refused() {
    let refusal = |algorithm: Value| load(&json!({ "algorithm": algorithm })).unwrap_err().to_string();
    assert_eq!(
        refusal(json!({ "type": "islands", "algorithm": "annealing" })),
        "algorithm.algorithm: `annealing` has no population for migrants to join"
    );
    assert_eq!(
        refusal(json!({ "type": "islands", "topology": "complete", "migrants": 2, "algorithm": { "population": 6 } })),
        "algorithm.migrants: must leave an island some of its own 6 members, but 6 would arrive"
    );
    let crowded = json!({ "type": "islands", "islands": 10_000, "algorithm": { "population": 100_000 } });
    assert!(refusal(crowded).starts_with("algorithm.islands: the islands would hold"));
}
