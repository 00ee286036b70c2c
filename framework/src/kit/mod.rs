//! Checks for operator authors: one call in a test tries an operator on thousands of seeded cases.
//!
//! Each check panics at the first fault, saying what is wrong and on which input. A crossover or a mutation is
//! given with a function that makes any genome of a given size, such as [`Permutation::identity`],
//! [`Bits::zeros`], [`reals`] or [`integers`].
//!
//! Each check also looks for hidden state, such as a count of calls in a `static`. It records what the operator makes
//! of a thousand cases, and repeats them in changing order for over a million calls and then on other threads. For a
//! slow operator the repeats end after five seconds. State that has changed no result by then is not found.
//!
//! An operator that keeps [state](crate::stateful) has checks of its own, such as [`check_stateful_mutation`]. They
//! take it through simulated runs in which its offspring always succeed, always fail, tie, have extreme costs, or go
//! untold.
//!
//! ```
//! use gantry_framework::prelude::*;
//!
//! struct Rotate;
//!
//! impl Mutation<Permutation> for Rotate {
//!     fn mutate(&self, genome: &mut Permutation, rng: &mut Rng) {
//!         let steps = rng.below(genome.len());
//!         genome.rotate_left(steps);
//!     }
//! }
//!
//! kit::check_mutation(&Rotate, Permutation::identity);
//! ```
//!
//! [`Permutation::identity`]: crate::Permutation::identity
//! [`Bits::zeros`]: crate::Bits::zeros

mod crossover;
mod mutation;
mod populations;
mod replacement;
mod selection;
mod simulation;
mod state;
mod stateful;
mod trial;

pub use crossover::check_crossover;
pub use mutation::check_mutation;
pub use replacement::check_replacement;
pub use selection::check_selection;
pub use simulation::NoProblem;
pub use stateful::{
    Case, check_stateful_crossover, check_stateful_mutation, check_stateful_replacement, check_stateful_selection,
};

use crate::{IntegerInterval, Integers, Interval, Reals};

/// `size` real genes whose bounds differ in sign and in scale, so that an operator that assumes any is found out.
pub fn reals(size: usize) -> Reals {
    let bounds = [(-5.0, 5.0), (0.0, 1.0), (1e3, 1e9), (-0.3, -0.299)];
    Reals::new(bounds.into_iter().cycle().take(size).map(|(low, high)| Interval { low, high }))
}

/// `size` integer genes, from two values to all of `i64`, so that an operator that assumes a range or overflows is
/// found out.
pub fn integers(size: usize) -> Integers {
    let bounds = [(-5, 5), (0, 1), (1000, 1_000_000_000), (-300, -297), (i64::MIN, i64::MAX)];
    Integers::new(bounds.into_iter().cycle().take(size).map(|(low, high)| IntegerInterval { low, high }))
}
