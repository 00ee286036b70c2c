//! One genetic algorithm on three encodings: in Gantry, in genoxide and by hand.

pub mod bits;
pub mod reals;
pub mod tours;

use std::hint::select_unpredictable;

use anyhow::{Context, Result};
use gantry_framework::algorithms::Genetic;
use gantry_framework::{Crossover, Genome, IntoPlugin, Mutation, Objective, Rng, Stop};
use gantry_operators::replacement::Generational;
use gantry_operators::selection::Tournament;
use genoxide::genome::Representation;
use genoxide::prelude as peer;
use serde_json::{Value, json};

use crate::contest::{Contender, Contest};

const POPULATION: usize = 200;
const TOURNAMENT: usize = 4;
const CROSSOVER_RATE: f64 = 0.9;

/// What differs between the contests, apart from the genome and its operators.
#[derive(Clone, Copy)]
struct Terms {
    mutation_rate: f64,
    /// After the first population.
    generations: usize,
}

impl Terms {
    /// `problem` is what pymoo's script needs besides the settings of the algorithm.
    fn contest(self, title: String, objective: &'static str, problem: Value, contenders: Vec<Contender>) -> Contest {
        let settings = json!({
            "population": POPULATION,
            "tournament": TOURNAMENT,
            "crossover_rate": CROSSOVER_RATE,
            "mutation_rate": self.mutation_rate,
        });
        let task = json!({ "problem": problem, "settings": settings, "generations": self.generations });
        Contest { title, objective, evaluations: POPULATION * (self.generations + 1), contenders, task: Some(task) }
    }

    fn gantry<G: Genome, C, M>(
        self,
        name: &'static str,
        objective: Objective<G>,
        crossover: impl IntoPlugin<dyn Crossover<G>, C>,
        mutation: impl IntoPlugin<dyn Mutation<G>, M>,
    ) -> Contender {
        let (selection, replacement) = (Tournament::default().with_size(TOURNAMENT), Generational::default());
        let algorithm = Genetic::new(selection, crossover, mutation, replacement.with_elites(0))
            .with_population(POPULATION)
            .with_crossover_rate(CROSSOVER_RATE)
            .with_mutation_rate(self.mutation_rate);
        let search =
            objective.with_algorithm(algorithm).with_stop(Stop::default().with_generations(self.generations as u64));
        Contender::new(name, move |seed| Ok(search.run(seed)?.objective))
    }

    fn genoxide<R: Representation + 'static>(
        self,
        genes: R,
        cost: impl Fn(&R::Genome) -> f64 + Sync + 'static,
        crossover: impl peer::Crossover<R> + 'static,
        mutation: impl peer::Mutate<R> + 'static,
    ) -> Contender {
        Contender::new("genoxide", move |seed| -> Result<f64> {
            let algorithm = peer::Ga::builder(genes.clone())
                .population_size(POPULATION)
                .select(peer::Tournament::new(TOURNAMENT)?)
                .crossover(crossover.clone())
                .crossover_rate(CROSSOVER_RATE)
                .mutate(mutation.clone())
                .mutation_rate(self.mutation_rate)
                .scheme(peer::Scheme::Generational { elitism: 0 })
                .minimize()
                .seed(seed)
                .build()?;
            let stop = peer::Stop::generations(self.generations as u64);
            peer::Engine::new(algorithm, &cost).stop_when(stop).run()?.best_fitness().score().context("no solution")
        })
    }

    /// No traits, no checks, sizes known to the compiler, and each child evaluated while it is in the cache.
    fn by_hand<G: Copy>(
        self,
        random: impl Fn(&mut Rng) -> G + 'static,
        cost: impl Fn(&G) -> f64 + 'static,
        cross: impl Fn([&G; 2], &mut [G; 2], &mut Rng) + 'static,
        mutate: impl Fn(&mut G, &mut Rng) + 'static,
    ) -> Contender {
        Contender::new("By hand", move |seed| {
            let mut rng = Rng::new(seed);
            let mut parents = Vec::from_iter((0..POPULATION).map(|_| random(&mut rng)));
            let mut costs: [f64; POPULATION] = std::array::from_fn(|place| cost(&parents[place]));
            let (mut children, mut best) = (parents.clone(), costs.into_iter().fold(f64::INFINITY, f64::min));
            for _ in 0..self.generations {
                let chosen: [usize; POPULATION] = std::array::from_fn(|_| tournament(&costs, &mut rng));
                let pairs = chosen.as_chunks().0.iter().zip(children.as_chunks_mut().0);
                for ((&[mother, father], pair), costs) in pairs.zip(costs.as_chunks_mut::<2>().0) {
                    if rng.chance(CROSSOVER_RATE) {
                        cross([&parents[mother], &parents[father]], pair, &mut rng);
                    } else {
                        (pair[0], pair[1]) = (parents[mother], parents[father]);
                    }
                    for (child, slot) in pair.iter_mut().zip(costs) {
                        if rng.chance(self.mutation_rate) {
                            mutate(child, &mut rng);
                        }
                        *slot = cost(child);
                        best = best.min(*slot);
                    }
                }
                std::mem::swap(&mut parents, &mut children);
            }
            Ok(best)
        })
    }
}

#[inline]
fn tournament(costs: &[f64; POPULATION], rng: &mut Rng) -> usize {
    let first = rng.below(POPULATION);
    (1..TOURNAMENT).fold(first, |winner, _| {
        let rival = rng.below(POPULATION);
        select_unpredictable(costs[rival] < costs[winner], rival, winner)
    })
}

/// Visits each of `len` places with a chance of one in `len`, by drawing the gaps between them.
#[inline]
fn for_each_site(len: usize, rng: &mut Rng, mut visit: impl FnMut(usize, &mut Rng)) {
    let gap = |rng: &mut Rng| ((1.0 - rng.unit()).ln() / (-1.0 / len as f64).ln_1p()) as usize;
    let mut site = gap(rng);
    while site < len {
        visit(site, rng);
        site += 1 + gap(rng);
    }
}
