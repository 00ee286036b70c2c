//! The command line. Nothing else knows clap, the terminal or signals.

mod arguments;
mod commands;
pub(crate) mod console;
mod diagnostic;
mod options;
mod preview;
mod signals;
pub(crate) mod summary;
mod terminal;
#[cfg(test)]
mod tests;

use std::process::ExitCode;

use arguments::Cli;
use clap::Parser;

use crate::common::error::Error;
use crate::common::program;
use crate::common::text::printable;

/// Runs the command line with every plugin that is linked into the program.
///
/// The status is 0 when done, 1 if a run failed or a solution is infeasible, 2 for bad input, 130 if interrupted.
pub fn main() -> ExitCode {
    let started_as = std::path::PathBuf::from(std::env::args_os().next().unwrap_or_default());
    program::NAME.get_or_init(|| printable(&started_as.file_stem().unwrap_or("runner".as_ref()).to_string_lossy()));
    let cli = Cli::parse();
    match gantry_framework::check_catalogue().map_err(Error::input).and_then(|()| cli.run()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            console::error(&error);
            ExitCode::from(console::exit_status(error.kind()))
        }
    }
}
