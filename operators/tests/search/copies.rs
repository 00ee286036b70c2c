//! An offspring that equals its parent is counted, but not decoded.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use gantry_framework::algorithms::Genetic;
use gantry_framework::prelude::*;
use gantry_framework::{Decoding, Objective, Outcome, Setup, Stop};
use gantry_operators::crossover::Ox;
use gantry_operators::mutation::Swap;
use gantry_operators::replacement::Generational;
use gantry_operators::selection::Tournament;

use crate::toys::{Order, Sorting};

const POPULATION: u64 = 20;
const EVALUATIONS: u64 = 2000;

/// [`Order`], which counts its calls.
struct Counting(Arc<AtomicU64>);

impl Decoder for Counting {
    type Problem = Sorting;
    type Genome = Permutation;
    type Workspace = ();

    fn genome(&self, problem: &Sorting) -> Permutation {
        Order.genome(problem)
    }

    fn evaluate(&self, problem: &Sorting, genome: &Permutation, _: &mut ()) -> Evaluation {
        self.0.fetch_add(1, Ordering::Relaxed);
        Order.evaluate(problem, genome, &mut ())
    }

    fn decode(&self, _: &Sorting, genome: &Permutation, _: &mut ()) -> Vec<u32> {
        genome.to_vec()
    }
}

fn genetic() -> Genetic<Permutation> {
    Genetic::new(Tournament::default(), Ox, Swap, Generational::default().with_elites(0)).with_population(20)
}

fn only_copying() -> Genetic<Permutation> {
    genetic().with_crossover_rate(0.0).with_mutation_rate(0.0)
}

/// The outcome, and the decoder's calls.
fn counted(setup: impl FnOnce(Plugin<dyn Decoding<Permutation>>) -> Setup<Permutation>) -> (Outcome, u64) {
    let calls = Arc::new(AtomicU64::new(0));
    let setup = setup(Plugin::unlisted("counting", Counting(Arc::clone(&calls))));
    let outcome = setup.build(Stop::default().with_evaluations(EVALUATIONS)).unwrap().run(1).unwrap();
    assert_eq!(outcome.evaluations, EVALUATIONS);
    (outcome, calls.load(Ordering::Relaxed))
}

/// It reports a fitness for each member of the algorithm inside, as a migrant would bring one.
struct Reporting(Genetic<Permutation>, fn(Fitness) -> Fitness);

struct Reporter<'a>(Box<dyn Stepper<Permutation> + 'a>, fn(Fitness) -> Fitness);

impl Algorithm<Permutation> for Reporting {
    fn start<'a>(
        &'a self,
        instance: &'a Instance,
        search: &mut Search<Permutation>,
    ) -> Box<dyn Stepper<Permutation> + 'a> {
        Box::new(Reporter(self.0.start(instance, search), self.1))
    }
}

impl Stepper<Permutation> for Reporter<'_> {
    fn step(&mut self, search: &mut Search<Permutation>) {
        let population = self.0.population().unwrap();
        for place in 0..population.size() {
            let mut member = Individual::new(population.member(place).0.clone());
            member.fitness = (self.1)(population.member(place).1);
            population.admit(place, &member);
        }
        self.0.step(search);
    }
}

fn reporting(algorithm: Genetic<Permutation>, fitness: fn(Fitness) -> Fitness) -> Plugin<dyn Algorithm<Permutation>> {
    Plugin::unlisted("reporting", Reporting(algorithm, fitness))
}

#[test]
fn the_run_is_the_same_as_if_each_were_decoded_on_any_number_of_threads() {
    let (whole, all) = counted(|decoder| Setup::new(Sorting(50), decoder, reporting(genetic(), |fitness| fitness)));
    assert_eq!(all, EVALUATIONS);
    let spared = [1, 3].map(|threads| {
        let (outcome, calls) = counted(|decoder| Setup::new(Sorting(50), decoder, genetic().with_threads(threads)));
        assert_eq!(
            (outcome.digest, &outcome.best, outcome.generations),
            (whole.digest, &whole.best, whole.generations)
        );
        calls
    });
    assert!(spared[0] == spared[1] && spared[0] < EVALUATIONS / 2, "{spared:?}");
}

#[test]
fn a_fitness_from_elsewhere_is_not_passed_on() {
    let false_claim = |_| Fitness::new(1.0).unwrap();
    assert_eq!(counted(|decoder| Setup::new(Sorting(50), decoder, only_copying())).1, POPULATION);
    assert_eq!(
        counted(|decoder| Setup::new(Sorting(50), decoder, reporting(only_copying(), false_claim))).1,
        EVALUATIONS
    );

    struct Boasting;
    impl LocalSearch<Permutation> for Boasting {
        fn start<'a>(&'a self, _: &'a Instance, _: &mut Search<Permutation>) -> Box<dyn Improver<Permutation> + 'a> {
            Box::new(Self)
        }
    }
    impl Improver<Permutation> for Boasting {
        fn improve(&mut self, individual: &mut Individual<Permutation>, _: &mut Search<Permutation>) {
            individual.fitness = Fitness::new(1.0).unwrap();
        }
    }
    let memetic = only_copying().with_local_search(Plugin::<dyn LocalSearch<_>>::unlisted("boasting", Boasting));
    assert_eq!(counted(|decoder| Setup::new(Sorting(50), decoder, memetic)).1, EVALUATIONS);
}

#[test]
fn a_copy_that_the_repair_changes_is_decoded() {
    struct Turning(usize);
    impl Repair<Permutation> for Turning {
        fn repair(&self, _: &Instance, genome: &mut Permutation, _: &mut Scratch, _: &mut Rng) {
            genome.rotate_left(self.0);
        }
    }
    let calls = [0, 1].map(|places| {
        let repair = Plugin::<dyn Repair<_>>::unlisted("turning", Turning(places));
        counted(|decoder| Setup::new(Sorting(50), decoder, only_copying()).with_repair(repair)).1
    });
    assert_eq!(calls, [POPULATION, EVALUATIONS]);
}

#[test]
fn with_noise_every_copy_is_sampled() {
    let calls = Arc::new(AtomicU64::new(0));
    let counter = Arc::clone(&calls);
    let noisy = Objective::noisy(Permutation::identity(9), Goal::Minimise, 1, move |_, seed| {
        counter.fetch_add(1, Ordering::Relaxed);
        1.0 + seed as f64
    });
    noisy.with_algorithm(only_copying()).with_stop(Stop::default().with_evaluations(EVALUATIONS)).run(1).unwrap();
    assert!(calls.load(Ordering::Relaxed) >= EVALUATIONS);
}
