//! moors has tournaments of two only and no generational survival, so both are written here for its traits.

use std::cell::Cell;

use anyhow::Result;
use moors::genetic::{D01, D12};
use moors::selection::DuelResult;
use moors::{
    AlgorithmBuilder, IndividualSOO, InversionMutation, NoConstraints, OrderCrossover, PermutationSampling,
    PopulationSOO, RandomGenerator, SelectionOperator, SurvivalOperator,
};
use ndarray::{Array1, Array2, Dimension, Ix1};

use super::{CITIES, CROSSOVER_RATE, GENERATIONS, MUTATION_RATE, Map, POPULATION, TOURNAMENT};

struct Tournament;

impl SelectionOperator for Tournament {
    type FDim = Ix1;

    fn tournament_duel<'a, C: D01>(
        &self,
        _: &IndividualSOO<'a, C>,
        _: &IndividualSOO<'a, C>,
        _: &mut impl RandomGenerator,
    ) -> DuelResult {
        unreachable!("`operate` holds no duels")
    }

    fn operate<C>(
        &self,
        population: &PopulationSOO<C>,
        pairs: usize,
        rng: &mut impl RandomGenerator,
    ) -> (PopulationSOO<C>, PopulationSOO<C>)
    where
        C: D12,
        <C as Dimension>::Smaller: D01,
    {
        let mut winner = || {
            let rivals = (0..TOURNAMENT).map(|_| rng.gen_range_usize(0, population.len()));
            rivals.min_by_key(|&rival| population.fitness[rival] as u32).unwrap_or(0)
        };
        let mut side = || population.selected(&Vec::from_iter((0..pairs).map(|_| winner())));
        (side(), side())
    }
}

/// Keeps the offspring, which follow the parents.
struct Generational;

impl SurvivalOperator for Generational {
    type FDim = Ix1;

    fn operate<C: D12>(
        &mut self,
        pool: PopulationSOO<C>,
        survivors: usize,
        _: &mut impl RandomGenerator,
    ) -> PopulationSOO<C> {
        pool.selected(&Vec::from_iter(pool.len() - survivors..pool.len()))
    }
}

pub fn run(map: &Map, seed: u64) -> Result<f64> {
    let best = Cell::new(f64::INFINITY);
    let lengths = |tours: &Array2<f64>| {
        let tours = tours.as_standard_layout();
        let rows = tours.as_slice().unwrap_or_default().chunks(CITIES);
        let lengths: Array1<f64> = rows.map(|tour| map.length(tour, |&city| city as u32 as usize).into()).collect();
        best.set(lengths.iter().copied().fold(best.get(), f64::min));
        lengths
    };
    AlgorithmBuilder::default()
        .sampler(PermutationSampling)
        .selector(Tournament)
        .survivor(Generational)
        .crossover(OrderCrossover::new())
        .crossover_rate(CROSSOVER_RATE)
        .mutation(InversionMutation)
        .mutation_rate(MUTATION_RATE)
        .fitness_fn(lengths)
        .constraints_fn(NoConstraints)
        .num_vars(CITIES)
        .population_size(POPULATION)
        .num_offsprings(POPULATION)
        .num_iterations(GENERATIONS)
        .seed(seed)
        .build()?
        .run()?;
    Ok(best.get())
}
