//! The framework and the built-in operators together, through their public API, on toy problems.

mod algorithms;
mod allocations;
mod built_ins;
mod extending;
mod failures;
mod genetic;
mod loading;
mod starting;
mod stopping;
mod textbook;
mod toys;
