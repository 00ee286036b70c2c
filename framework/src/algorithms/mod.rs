//! The search loops, and the plain parts that they fall back on. None knows a problem or an encoding.

mod adaptive;
mod annealing;
mod breeding;
mod command;
mod descent;
mod duplicates;
mod elitist;
mod from_solution;
mod genetic;
mod islands;
mod iterated;
mod memory;
mod moead;
mod mutants;
mod nsga2;
mod plain;
mod portfolio;
mod random_search;
mod restarts;
mod sms_emoa;
mod tabu;

pub use adaptive::{AdaptiveCrossover, AdaptiveMutation};
pub use annealing::{Annealing, Reheat};
#[doc(hidden)]
pub use command::Command;
pub use descent::Descent;
pub use duplicates::Duplicates;
pub use from_solution::FromSolution;
pub use genetic::Genetic;
pub use islands::{Islands, Topology};
pub use iterated::IteratedLocalSearch;
pub use moead::{Decomposition, Moead};
pub use mutants::Mutants;
pub use nsga2::Nsga2;
pub use plain::{Nothing, RandomStart};
pub use portfolio::{Member, Portfolio};
pub use random_search::RandomSearch;
pub use restarts::Restarts;
pub use sms_emoa::SmsEmoa;
pub use tabu::Tabu;
