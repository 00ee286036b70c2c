//! The operators that make, change and choose genomes. They evaluate nothing.

use crate::{Best, Fitness, Instance, Plugin, Rng, Scratch};

/// Chooses parents.
pub trait Selection: Send + Sync + 'static {
    /// Fills `chosen` with places in `fitness`, which is not empty. Places may repeat; neighbours are mated.
    fn select(&self, fitness: &[Fitness], chosen: &mut [usize], scratch: &mut Scratch, rng: &mut Rng);
}

/// Makes two children from two parents.
pub trait Crossover<G>: Send + Sync + 'static {
    /// Overwrites every gene of both `children`, which have the parents' shape and stale content.
    fn cross(&self, parents: [&G; 2], children: [&mut G; 2], scratch: &mut Scratch, rng: &mut Rng);
}

/// Changes a genome a little.
pub trait Mutation<G>: Send + Sync + 'static {
    /// Changes `genome` in place, leaving it valid.
    fn mutate(&self, genome: &mut G, rng: &mut Rng);
}

/// Chooses who lives on.
pub trait Replacement: Send + Sync + 'static {
    /// Fills `survivors`, which has room for as many as there are parents, with different places in `pool`.
    ///
    /// There may be fewer offspring than parents, or none, as when duplicates were rejected.
    fn replace(&self, pool: &Pool<'_>, survivors: &mut [usize], scratch: &mut Scratch, rng: &mut Rng);
}

/// The candidates for the next generation: the parents, followed by the offspring.
#[non_exhaustive]
pub struct Pool<'a> {
    /// The fitness of every candidate.
    pub fitness: &'a [Fitness],
    /// How many of the candidates are parents.
    pub parents: usize,
    distance: &'a dyn Fn(usize, usize) -> f64,
}

impl<'a> Pool<'a> {
    /// A pool whose first `parents` candidates are parents.
    pub fn new(fitness: &'a [Fitness], parents: usize, distance: &'a dyn Fn(usize, usize) -> f64) -> Self {
        Self { fitness, parents, distance }
    }

    /// How unlike two candidates' genomes are, from 0 to 1.
    pub fn distance(&self, one: usize, other: usize) -> f64 {
        (self.distance)(one, other)
    }
}

/// Builds a genome for a search to start from.
pub trait Initializer<G, P = Instance>: Send + Sync + 'static {
    /// Overwrites `genome`, which has the right shape.
    fn initialize(&self, problem: &P, genome: &mut G, scratch: &mut Scratch, rng: &mut Rng);

    /// If it has one, a search follows this and never calls [`Initializer::initialize`].
    #[doc(hidden)]
    fn seeding(&self) -> Option<Seeding<'_, G>> {
        None
    }
}

/// The starts of a run: so many `copies` of each known solution, and then what `others` builds.
pub struct Seeding<'a, G> {
    pub(crate) solutions: &'a [Best],
    pub(crate) copies: usize,
    pub(crate) others: &'a Plugin<dyn Initializer<G>>,
}

/// Mends a genome before each evaluation. The change is kept.
pub trait Repair<G, P = Instance>: Send + Sync + 'static {
    /// Changes `genome` so that it obeys the problem's rules.
    fn repair(&self, problem: &P, genome: &mut G, scratch: &mut Scratch, rng: &mut Rng);
}
