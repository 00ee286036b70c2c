//! The framework and the built-in operators together, through their public API, on toy problems.

mod algorithms;
mod allocations;
mod bowl;
mod built_ins;
mod closures;
mod copies;
mod extending;
mod failures;
mod general_rivals;
mod genetic;
mod loading;
mod mixed;
mod noise;
mod proving;
mod real_rivals;
mod schedules;
mod starting;
mod stateful;
mod stopping;
mod textbook;
mod toys;
mod trade_offs;
