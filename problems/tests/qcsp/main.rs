//! Quay crane scheduling, through the public API.

mod checker;
mod damaged;
mod encoding;
mod exhaustive;
mod formats;
mod generator;
mod options;
#[path = "../oracle/mod.rs"]
mod oracle;
mod output;
mod paper;
mod proofs;
mod public_files;
mod samples;
mod search;
mod task_lists;
