//! Gantry's command line as a library.
//!
//! A crate with plugins of its own gets the whole `runner` command, with those plugins in it, from one call:
//!
//! ```no_run
//! fn main() -> std::process::ExitCode {
//!     gantry_runner::main()
//! }
//! ```

// Data flows one way, a module a stage: recipe → plan → execute → store → analyse → report.
mod analyse;
mod cli;
mod cluster;
mod commands;
mod console;
mod error;
mod execute;
mod hash;
mod input;
mod interrupt;
mod panics;
mod plan;
mod recipe;
mod report;
mod store;

use std::process::ExitCode;

use clap::Parser;
pub use gantry_framework::prelude;
// Naming these crates also keeps the linker from dropping their plugins.
pub use {gantry_framework as framework, gantry_operators as operators, gantry_problems as problems};

use error::Error;

/// Runs the command line with every plugin that is linked into the program.
///
/// The status is 0 when done, 1 if a run failed or a solution is infeasible, 2 for bad input, 130 if interrupted.
pub fn main() -> ExitCode {
    let cli = cli::Cli::parse();
    match framework::check_catalogue().map_err(Error::input).and_then(|()| cli.run()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            console::error(&error);
            ExitCode::from(error.status() as u8)
        }
    }
}
