//! Statistics: plain runs in, findings out.
//!
//! A [`data::Dataset`] may hold the runs of any tool: nothing here knows a recipe, a log or a file.
//! `docs/statistics.md` states the methods.

mod analysis;
pub(crate) mod anytime;
mod choice;
pub(crate) mod cliques;
pub(crate) mod contrast;
pub(crate) mod data;
mod difference;
pub(crate) mod effects;
mod findings;
pub(crate) mod fronts;
mod gap;
pub(crate) mod indicators;
mod inexact;
mod matching;
mod outcome;
pub(crate) mod pairwise;
pub(crate) mod progress;
pub(crate) mod ranking;
pub(crate) mod recorded;
pub(crate) mod results;
pub(crate) mod scoreboard;
pub(crate) mod series;
pub(crate) mod sheet;
pub(crate) mod stats;
#[cfg(test)]
pub(crate) mod synthetic;
pub(crate) mod target;
#[cfg(test)]
mod tests;
pub(crate) mod tuning;

pub(crate) use analysis::Analysis;
pub(crate) use choice::best_candidate;
