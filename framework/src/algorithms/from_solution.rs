use super::RandomStart;
use crate::operator::Seeding;
use crate::prelude::*;
use crate::start::SolutionFile;

/// Starts from a known solution. A run gets it first, and all further starts from another initializer.
///
/// It is for recipes. In Rust, use `Solver::with_start`.
#[plugin("from-solution")]
pub struct FromSolution<G: Genome> {
    /// A solution as `runner check` takes it. `{instance}` stands for the instance's name, as in a study's `best/`.
    file: SolutionFile,
    /// How many of a run's starts are this solution. A population of nothing else has nothing to recombine.
    #[param(default = 1, max = 1_000_000)]
    copies: usize,
    /// Builds the other starts.
    #[param(default = RandomStart)]
    others: Plugin<dyn Initializer<G>>,
}

impl<G: Genome> Initializer<G> for FromSolution<G> {
    fn initialize(&self, _: &Instance, _: &mut G, _: &mut Scratch, _: &mut Rng) {
        panic!("`from-solution` needs the run's decoder, so it must be called through `Search::initialize`");
    }

    fn seeding(&self) -> Option<Seeding<'_, G>> {
        Some(Seeding { solutions: &self.file.solutions, copies: self.copies, others: &self.others })
    }
}
