//! One run: its budget, its best solution, and the loop that drives any algorithm.

mod budget;
mod context;
mod guarded;
mod load;
mod outcome;
mod parallel;
mod solver;
mod stop;

pub use context::Search;
pub(crate) use load::{LoadSolver, load_solver};
pub use outcome::{Best, Controls, Failure, Improvement, Observer, Outcome, Progress};
pub(crate) use solver::panic_text;
pub use solver::{Setup, Solver};
pub use stop::{Stop, StopReason};
