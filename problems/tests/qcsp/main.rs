//! Quay crane scheduling, through the public API.

mod checker;
mod damaged;
mod formats;
mod generator;
mod options;
#[path = "../oracle/mod.rs"]
mod oracle;
mod output;
mod paper;
mod public_files;
mod samples;
mod task_lists;
