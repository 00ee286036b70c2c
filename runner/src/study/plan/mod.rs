//! From a recipe to the runs it asks for. Everything that can be wrong with it is found here, before any run.

mod arithmetic;
mod cell;
pub(super) mod configuration;
mod defaults;
pub(super) mod differences;
mod instance;
mod key;
pub(super) mod levels;
mod loading;
pub(crate) mod manifest;
mod programs;
mod shard;
pub(super) mod starts;
mod surprises;
#[cfg(test)]
pub(crate) mod tests;
pub(crate) mod tuning;
mod variants;

pub(crate) use instance::Instance;
pub(crate) use shard::Shard;
pub(crate) use variants::Plan;
