//! genevo has no inversion, so one is written here for its trait.

use anyhow::{Result, anyhow};
use genevo::operator::prelude::*;
use genevo::operator::{GeneticOperator, MutationOp};
use genevo::prelude::*;
use genevo::random::{SliceRandom, get_rng, random_cut_points};

use super::{CITIES, CROSSOVER_RATE, GENERATIONS, MUTATION_RATE, Map, POPULATION, TOURNAMENT};

type Tour = Vec<usize>;

/// genevo maximises, so the fitness is minus the length.
#[derive(Clone)]
struct Shortness(&'static Map);

impl FitnessFunction<Tour, i64> for Shortness {
    fn fitness_of(&self, tour: &Tour) -> i64 {
        -i64::from(self.0.length(tour, |&city| city))
    }

    fn average(&self, values: &[i64]) -> i64 {
        values.iter().sum::<i64>() / values.len() as i64
    }

    fn highest_possible_fitness(&self) -> i64 {
        0
    }

    fn lowest_possible_fitness(&self) -> i64 {
        i64::MIN
    }
}

impl std::fmt::Debug for Shortness {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str("Shortness")
    }
}

/// Its own order crossover, which has no rate, at ours.
#[derive(Clone, Debug)]
struct SometimesOrder;

impl GeneticOperator for SometimesOrder {
    fn name() -> String {
        "order crossover".into()
    }
}

impl genevo::operator::CrossoverOp<Tour> for SometimesOrder {
    fn crossover<R: Rng>(&self, parents: Vec<Tour>, rng: &mut R) -> Vec<Tour> {
        if rng.gen_bool(CROSSOVER_RATE) { OrderOneCrossover::new().crossover(parents, rng) } else { parents }
    }
}

#[derive(Clone, Debug)]
struct Inversion;

impl GeneticOperator for Inversion {
    fn name() -> String {
        "inversion".into()
    }
}

impl MutationOp<Tour> for Inversion {
    fn mutate<R: Rng>(&self, mut tour: Tour, rng: &mut R) -> Tour {
        if rng.gen_bool(MUTATION_RATE) {
            let (first, last) = random_cut_points(rng, CITIES);
            tour[first..=last].reverse();
        }
        tour
    }
}

pub fn run(map: &'static Map, seed: u64) -> Result<f64> {
    let seed = |stream: u8| std::array::from_fn(|byte| seed.to_le_bytes()[byte % 8] ^ (stream + 7 * byte as u8));
    let (mut tours, mut rng) = (vec![Tour::from_iter(0..CITIES); POPULATION], get_rng(seed(1)));
    tours.iter_mut().for_each(|tour| tour.shuffle(&mut rng));
    let algorithm = genetic_algorithm()
        .with_evaluation(Shortness(map))
        .with_selection(TournamentSelector::new(0.5, 2, TOURNAMENT, 1.0, false))
        .with_crossover(SometimesOrder)
        .with_mutation(Inversion)
        .with_reinsertion(ElitistReinserter::new(Shortness(map), true, 1.0))
        .with_initial_population(Population::with_individuals(tours))
        .build();
    let mut simulation = simulate(algorithm).until(GenerationLimit::new(GENERATIONS as u64)).build_with_seed(seed(2));
    let mut best = i64::MIN;
    for _ in 0..GENERATIONS {
        let (SimResult::Intermediate(state) | SimResult::Final(state, ..)) =
            simulation.step().map_err(|error| anyhow!("{error}"))?;
        best = best.max(state.result.best_solution.solution.fitness);
    }
    Ok(-best as f64)
}
