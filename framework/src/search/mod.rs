//! One run: its budget, its best solution, and the loop that drives any algorithm.

mod asking;
mod budget;
mod clock;
mod context;
mod course;
mod defaults;
mod evaluating;
mod guarded;
mod load;
mod noise;
mod outcome;
mod parallel;
mod run_state;
mod sampling;
mod series;
mod setup;
mod solver;
mod start_check;
mod starting;
mod stop;

pub use context::Context;
pub(crate) use context::Keeper;
pub use evaluating::Search;
pub use load::Known;
pub(crate) use outcome::Report;
pub use outcome::{Best, Controls, Failure, Improvement, Observer, Outcome, Progress};
pub(crate) use run_state::RunState;
pub use series::Series;
pub use setup::Setup;
pub(crate) use setup::panic_text;
pub use setup::refuse;
pub use solver::Solver;
pub(crate) use solver::{AnySetup, LoadSolver};
pub use stop::{Stop, StopReason};
