//! `runner init`: a recipe to start from.

use std::path::PathBuf;

use clap::Args;
use gantry_configs::{STARTER, TANK, TANK_WORKER};

use super::generate::write_file;
use crate::cli::console;
use crate::common::error::{Error, Result};
use crate::common::program;
use crate::common::text::printable;

/// Write a commented recipe to start from
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  runner init && runner --config starter.toml
  runner init --external && runner solve --config tank.toml")]
pub(crate) struct Init {
    /// The recipe to write. It must not exist yet [default: starter.toml, or with --external tank.toml]
    #[arg(value_name = "FILE")]
    path: Option<PathBuf>,
    /// Write a recipe whose objective is a Python script, and that script as tank.py beside it
    #[arg(long)]
    external: bool,
}

impl Init {
    pub fn run(self) -> Result<()> {
        let (name, text) = if self.external { ("tank.toml", TANK) } else { ("starter.toml", STARTER) };
        let path = self.path.map_or(name.into(), |path| if path.is_dir() { path.join(name) } else { path });
        let worker = self.external.then(|| (path.with_file_name("tank.py"), TANK_WORKER));
        let files = Vec::from_iter([(path, text)].into_iter().chain(worker));
        let shown: Vec<_> = files.iter().map(|(path, _)| printable(&path.to_string_lossy())).collect();
        if let Some(taken) = files.iter().position(|(path, _)| path.symlink_metadata().is_ok()) {
            let other = if taken == 0 { "give another name" } else { "choose another folder" };
            return Err(Error::input(format!("{} exists; {other}, or remove it", shown[taken])));
        }
        files.iter().try_for_each(|(path, text)| write_file(path, text, false))?;
        let command = format!("{}{} --config {}", program::name(), if self.external { " solve" } else { "" }, shown[0]);
        console::print(format!("Wrote {}. Run it with: {command}\n", shown.join(" and ")))
    }
}
