//! The operators that evaluate genomes, which they do through a [`Search`].

use crate::pareto::Scores;
use crate::{ConfigError, Fitness, Genome, Individual, Instance, Search, Stop};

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

    /// Whether it reads [`Search::progress`]. Stop rules that set no budget are then refused before any run.
    fn needs_budget(&self) -> bool {
        false
    }

    /// The size of its first population, if its stepper offers a [`Population`]. `islands` runs only those that do.
    fn population_size(&self, _model: &G) -> Option<usize> {
        None
    }

    /// Whether it is for several objectives. It then evaluates with [`Search::score`] and has
    /// [`Stepper::scored_members`]. A search with one objective is refused such an algorithm, and the other way round.
    fn seeks_front(&self) -> bool {
        false
    }

    /// Refuses an instance or stop rules that it cannot be given.
    #[doc(hidden)]
    fn check_terms(&self, _instance: &Instance, _stop: &Stop) -> Result<(), ConfigError> {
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

    /// Its members, between two steps.
    fn population(&mut self) -> Option<&mut dyn Population<G>> {
        None
    }

    /// With several objectives, its members between two steps. Each has the scores at its own place.
    ///
    /// The run's front is those that are feasible and that no other dominates.
    fn scored_members(&self) -> Option<(&[G], &Scores)> {
        None
    }
}

/// The evaluated members of a population algorithm, for migration and for measuring diversity.
pub trait Population<G: Genome> {
    /// How many there are.
    fn size(&self) -> usize;

    /// The one at `place`, which is below the size.
    fn member(&self, place: usize) -> (&G, Fitness);

    /// Puts an evaluated `newcomer` in the place of a member.
    fn admit(&mut self, place: usize, newcomer: &Individual<G>);
}
