//! radiate has no order crossover, so it runs its own PMX.

use anyhow::Result;
use radiate::prelude::*;

use super::{CITIES, CROSSOVER_RATE, GENERATIONS, MUTATION_RATE, Map, POPULATION, TOURNAMENT};

pub fn run(map: &'static Map, seed: u64) -> Result<f64> {
    random_provider::seed(seed);
    let engine = GeneticEngine::builder()
        .codec(PermutationCodec::new((0..CITIES).collect()))
        // The raw form spares it a decoded copy of each tour.
        .raw_fitness_fn(|tour: &Genotype<PermutationChromosome<usize>>| {
            map.length(&tour[0].genes, PermutationGene::index) as f32
        })
        .minimizing()
        .population_size(POPULATION)
        .max_age(usize::MAX)
        .offspring_fraction(1.0)
        .offspring_selector(TournamentSelector::new(TOURNAMENT))
        // Its rate is for each individual, not each pair; half gives the same number of crossovers.
        .crossover(PMXCrossover::new(CROSSOVER_RATE as f32 / 2.0))
        .mutator(InversionMutator::new(MUTATION_RATE as f32))
        .try_build()?;
    Ok(engine.iter().until_generation(GENERATIONS).run()?.score().as_f32().into())
}
