//! Iterated racing (López-Ibáñez et al., 2016), steered by a model of the results. `docs/tuning.md` states the method.
//!
//! Nothing here knows a recipe: candidates are points, and a [`Referee`] turns them into runs.

mod cholesky;
mod dealer;
mod heats;
mod kernel;
mod model;
pub(super) mod point;
mod proposals;
mod schedule;
mod scores;
mod sweeps;
#[cfg(test)]
mod tests;

pub(super) use dealer::Task;
pub(super) use heats::{Race, Referee, Terms};
pub(super) use schedule::{Schedule, least_runs};
pub(super) use scores::{Cost, share_ahead};
pub(super) use sweeps::Sweep;
