//! The search loops, and the plain parts that they fall back on. None knows a problem or an encoding.

mod annealing;
mod descent;
mod duplicates;
mod genetic;
mod iterated;
mod mutants;
mod plain;
mod portfolio;
mod restarts;

pub use annealing::{Annealing, Reheat};
pub use descent::Descent;
pub use duplicates::Duplicates;
pub use genetic::Genetic;
pub use iterated::IteratedLocalSearch;
pub use mutants::Mutants;
pub use plain::{Nothing, RandomStart};
pub use portfolio::{Member, Portfolio};
pub use restarts::Restarts;
