//! The traits of operators and algorithms.
//!
//! All are immutable and shared between runs. Those with a `P` may look at the problem: name the problem's type
//! there, and the plugin is offered for that problem alone; leave it out, and it serves every problem.

use crate::{ConfigError, Fitness, Genome, Individual, Instance, Rng, Scratch, Search};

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
}

/// Mends a genome before each evaluation. The change is kept.
pub trait Repair<G, P = Instance>: Send + Sync + 'static {
    /// Changes `genome` so that it obeys the problem's rules.
    fn repair(&self, problem: &P, genome: &mut G, scratch: &mut Scratch, rng: &mut Rng);
}

/// Improves one individual at a time.
pub trait LocalSearch<G: Genome, P = Instance>: Send + Sync + 'static {
    /// Builds the tables and buffers for one run.
    fn start<'a>(&'a self, problem: &'a P, search: &mut Search<G>) -> Box<dyn Improver<G> + 'a>;
}

/// A [`LocalSearch`] at work in one run.
pub trait Improver<G: Genome> {
    /// Improves an evaluated individual and updates its fitness, returning soon once [`Search::stopped`].
    ///
    /// Moves are paid for with [`Search::evaluate`], or with [`Search::spend`] and a final [`Search::settle`].
    fn improve(&mut self, current: &mut Individual<G>, search: &mut Search<G>);
}

/// The random moves that annealing and descent try.
pub trait Neighbourhood<G: Genome, P = Instance>: Send + Sync + 'static {
    /// Builds the tables and buffers for one run.
    fn start<'a>(&'a self, problem: &'a P, search: &mut Search<G>) -> Box<dyn Walk<G> + 'a>;
}

/// A [`Neighbourhood`] at work in one run.
pub trait Walk<G: Genome> {
    /// Called before the first step, and whenever something else has changed `current`.
    fn enter(&mut self, _current: &mut Individual<G>, _search: &mut Search<G>) {}

    /// Tries one move, and keeps it if it raises the cost by no more than `tolerance`.
    ///
    /// Knowing the tolerance first lets a walk give up on a move early. A move is paid for with
    /// [`Search::evaluate`], or with [`Search::spend`] and, if it may be the best so far, [`Search::settle`].
    fn step(&mut self, current: &mut Individual<G>, tolerance: f64, search: &mut Search<G>);

    /// The size of a typical change in cost, the unit of temperature. If `None`, annealing measures it.
    fn typical_change(&self) -> Option<f64> {
        None
    }
}

/// A search loop.
pub trait Algorithm<G: Genome, P = Instance>: Send + Sync + 'static {
    /// Builds and evaluates the first population.
    fn start<'a>(&'a self, problem: &'a P, search: &mut Search<G>) -> Box<dyn Stepper<G> + 'a>;

    /// Refuses, before any run, settings that cannot work with genomes shaped like `model`.
    fn check(&self, _model: &G) -> Result<(), ConfigError> {
        Ok(())
    }
}

/// An [`Algorithm`] at work in one run.
pub trait Stepper<G: Genome> {
    /// Does one generation, or a like amount of work, returning soon once [`Search::stopped`].
    fn step(&mut self, search: &mut Search<G>);

    /// Whether it has nothing left to try. Its run then ends, or goes on with the rest of its portfolio.
    fn exhausted(&self) -> bool {
        false
    }
}
