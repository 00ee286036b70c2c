//! Gantry's built-in operators.
//!
//! Linking this crate offers them all to recipes; if nothing else names it, write `use gantry_operators as _;`.
//! In Rust each is a struct with a `with_…` setter for each parameter:
//!
//! ```
//! use gantry_framework::Permutation;
//! use gantry_framework::algorithms::Genetic;
//! use gantry_operators::{crossover::Pmx, mutation::Swap, replacement::SteadyState, selection::Tournament};
//!
//! let algorithm: Genetic<Permutation> =
//!     Genetic::new(Tournament::default().with_size(2), Pmx, Swap, SteadyState::default());
//! ```

pub mod algorithms;
mod best;
mod binomial;
mod by_kind;
pub mod crossover;
mod draw;
mod inner;
pub mod mutation;
mod power;
mod presets;
mod random_keys;
pub mod replacement;
mod rounded;
mod rounding;
pub mod selection;
#[cfg(test)]
mod testing;

pub use by_kind::{CrossByKind, MutateByKind};
pub use random_keys::RandomKeys;
pub use rounded::Rounded;
