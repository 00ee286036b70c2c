//! `runner init`: a recipe to start from.

use std::path::PathBuf;

use clap::Args;

use super::generate::write_file;
use crate::cli::console;
use crate::common::error::{Error, Result};
use crate::common::program;
use crate::common::text::printable;

/// Write a commented recipe to start from
#[derive(Debug, Args)]
#[command(after_help = "Example:
  runner init && runner --config starter.toml")]
pub(crate) struct Init {
    /// The recipe to write. It must not exist yet
    #[arg(value_name = "FILE", default_value = "starter.toml")]
    path: PathBuf,
}

impl Init {
    pub fn run(self) -> Result<()> {
        let path = if self.path.is_dir() { self.path.join("starter.toml") } else { self.path };
        let shown = printable(&path.to_string_lossy());
        if path.symlink_metadata().is_ok() {
            return Err(Error::input(format!("{shown} exists; give another name, or remove it")));
        }
        write_file(&path, gantry_configs::STARTER, false)?;
        console::print(format!("Wrote {shown}. Run it with: {} --config {shown}\n", program::name()))
    }
}
