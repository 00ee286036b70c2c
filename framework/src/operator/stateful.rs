//! The operators that remember something during a run.
//!
//! `where Self: Sized` lets `#[plugin]` name these traits without their state. An `impl` leaves it out.

use super::{Feedback, Pool};
use crate::search::Context;
use crate::{Fitness, Instance};

/// A selection that keeps state.
pub trait StatefulSelection<P = Instance>: Send + Sync + 'static {
    /// What it remembers during one run.
    type State: Default + Send + 'static
    where
        Self: Sized;

    /// The state at its first use in a run.
    fn start(&self, _context: &mut Context<P>) -> Self::State
    where
        Self: Sized,
    {
        Self::State::default()
    }

    /// As [`Selection::select`](crate::Selection::select).
    fn select(&self, state: &mut Self::State, fitness: &[Fitness], chosen: &mut [usize], context: &mut Context<P>)
    where
        Self: Sized;

    /// Hears of every offspring. The one numbered `n` comes of `chosen[n]` and, if they were crossed, of its mate.
    fn learn(&self, _state: &mut Self::State, _feedback: &Feedback, _context: &mut Context<P>)
    where
        Self: Sized,
    {
    }
}

/// A crossover that keeps state.
pub trait StatefulCrossover<G, P = Instance>: Send + Sync + 'static {
    /// What it remembers during one run.
    type State: Default + Send + 'static
    where
        Self: Sized;

    /// The state at its first use in a run.
    fn start(&self, _context: &mut Context<P>) -> Self::State
    where
        Self: Sized,
    {
        Self::State::default()
    }

    /// As [`Crossover::cross`](crate::Crossover::cross).
    fn cross(&self, state: &mut Self::State, parents: [&G; 2], children: [&mut G; 2], context: &mut Context<P>)
    where
        Self: Sized;

    /// Hears of each child that it made and that was evaluated.
    fn learn(&self, _state: &mut Self::State, _feedback: &Feedback<G>, _context: &mut Context<P>)
    where
        Self: Sized,
    {
    }
}

/// A mutation that keeps state.
pub trait StatefulMutation<G, P = Instance>: Send + Sync + 'static {
    /// What it remembers during one run.
    type State: Default + Send + 'static
    where
        Self: Sized;

    /// The state at its first use in a run.
    fn start(&self, _context: &mut Context<P>) -> Self::State
    where
        Self: Sized,
    {
        Self::State::default()
    }

    /// As [`Mutation::mutate`](crate::Mutation::mutate).
    fn mutate(&self, state: &mut Self::State, genome: &mut G, context: &mut Context<P>)
    where
        Self: Sized;

    /// Hears of each offspring that it changed and that was evaluated.
    fn learn(&self, _state: &mut Self::State, _feedback: &Feedback<G>, _context: &mut Context<P>)
    where
        Self: Sized,
    {
    }
}

/// A replacement that keeps state.
pub trait StatefulReplacement<P = Instance>: Send + Sync + 'static {
    /// What it remembers during one run.
    type State: Default + Send + 'static
    where
        Self: Sized;

    /// The state at its first use in a run.
    fn start(&self, _context: &mut Context<P>) -> Self::State
    where
        Self: Sized,
    {
        Self::State::default()
    }

    /// As [`Replacement::replace`](crate::Replacement::replace).
    fn replace(&self, state: &mut Self::State, pool: &Pool<'_>, survivors: &mut [usize], context: &mut Context<P>)
    where
        Self: Sized;

    /// Hears of every offspring, rejected duplicates included.
    fn learn(&self, _state: &mut Self::State, _feedback: &Feedback, _context: &mut Context<P>)
    where
        Self: Sized,
    {
    }
}
