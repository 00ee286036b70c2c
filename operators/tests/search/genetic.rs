use std::collections::BTreeSet;
use std::sync::{Arc, Mutex};

use gantry_framework::algorithms::{Duplicates, Genetic};
use gantry_framework::prelude::*;
use gantry_framework::{Setup, Stop};
use gantry_operators::crossover::Ox;
use gantry_operators::mutation::Swap;
use gantry_operators::replacement::MuPlusLambda;
use gantry_operators::selection::Tournament;
use serde_json::json;

use crate::toys::{Order, Sorting, built_ins, load, run};

/// What a replacement was offered in one generation.
struct Offer {
    parents: Vec<Fitness>,
    offspring: Vec<Fitness>,
    /// Offspring whose genome is also at an earlier place.
    clones: usize,
}

/// (μ + λ) replacement that keeps a record.
struct Spy(Arc<Mutex<Vec<Offer>>>);

impl Replacement for Spy {
    fn replace(&self, pool: &Pool<'_>, survivors: &mut [usize], scratch: &mut Scratch, rng: &mut Rng) {
        let (parents, offspring) = pool.fitness.split_at(pool.parents);
        let is_clone = |&child: &usize| (0..child).any(|other| pool.distance(child, other) == 0.0);
        let clones = (pool.parents..pool.fitness.len()).filter(is_clone).count();
        self.0.lock().unwrap().push(Offer { parents: parents.to_vec(), offspring: offspring.to_vec(), clones });
        MuPlusLambda.replace(pool, survivors, scratch, rng);
    }
}

fn offers(items: usize, configure: impl FnOnce(Genetic<Permutation>) -> Genetic<Permutation>) -> Vec<Offer> {
    let offers = Arc::default();
    let spy = Plugin::<dyn Replacement>::unlisted("spy", Spy(Arc::clone(&offers)));
    let algorithm = configure(Genetic::new(Tournament::default(), Ox, Swap, spy).with_population(11));
    Setup::new(Sorting(items), Order, algorithm).build(Stop::default().with_generations(30)).unwrap().run(1).unwrap();
    Arc::into_inner(offers).unwrap().into_inner().unwrap()
}

#[test]
fn the_survivors_are_the_next_parents() {
    let offers = offers(20, |genetic| genetic.with_offspring(7));
    assert_eq!(offers.len(), 30);
    for [offer, next] in offers.array_windows() {
        let (mut pool, mut parents) = ([&offer.parents[..], &offer.offspring].concat(), next.parents.clone());
        pool.sort();
        parents.sort();
        assert_eq!((&pool[..11], pool.len()), (&parents[..], 18));
    }
}

#[test]
fn rates_of_zero_and_one_mean_never_and_always() {
    let clones = |crossover: f64, mutation: f64| {
        offers(40, |genetic| genetic.with_crossover_rate(crossover).with_mutation_rate(mutation))[0].clones
    };
    assert_eq!(clones(0.0, 0.0), 11);
    assert_eq!(clones(0.0, 1.0), 0);
    assert!(clones(1.0, 0.0) < 6);
}

#[test]
fn rejecting_duplicates_keeps_the_population_size() {
    assert!(offers(5, |genetic| genetic).iter().any(|offer| offer.clones > 0));
    // Two items have fewer orders than there are parents.
    for (items, rule) in
        [2, 5].into_iter().flat_map(|items| [(items, Duplicates::RejectGenome), (items, Duplicates::RejectFitness)])
    {
        let offers = offers(items, |genetic| genetic.with_duplicates(rule));
        assert!(offers.len() == 30 && offers.iter().all(|offer| offer.parents.len() == 11 && offer.clones == 0));
        assert_eq!(offers.iter().any(|offer| !offer.offspring.is_empty()), items == 5);
    }
}

#[test]
fn rejecting_by_fitness_admits_only_new_values() {
    for offer in offers(8, |genetic| genetic.with_duplicates(Duplicates::RejectFitness)) {
        let mut known = BTreeSet::from_iter(offer.parents);
        assert!(offer.offspring.into_iter().all(|fitness| known.insert(fitness)));
    }
}

#[test]
fn variants_with_one_seed_share_their_first_population() {
    let first = |algorithm| run(&algorithm, json!({ "evaluations": 100 })).digest;
    let plain = first(json!({}));
    for (kind, name, _) in built_ins().filter(|operator| matches!(operator.2, None | Some("permutation"))) {
        assert_eq!(first(json!({ kind: name, "mutation_rate": 0.7, "offspring": 9 })), plain, "{name}");
    }
    assert_eq!(first(json!({ "local_search": "descent", "duplicates": "reject-genome" })), plain);
}

#[test]
fn threads_do_not_change_the_result() {
    for stop in [json!({ "generations": 10 }), json!({ "evaluations": 333 }), json!({ "target": 150 })] {
        for local_search_rate in [0.0, 0.2] {
            let [alone, two, many] = [1, 2, 5].map(|threads| {
                let algorithm = json!({
                    "population": 21, "threads": threads, "local_search": "descent", "local_search_rate": local_search_rate,
                });
                let recipe = json!({ "problem": { "repair": "zero-first" }, "algorithm": algorithm, "stop": stop });
                let outcome = load(&recipe).unwrap().run(3).unwrap();
                (outcome.digest, outcome.evaluations, outcome.reason, outcome.best)
            });
            assert!(alone == two && alone == many, "{stop}");
        }
    }
}
