//! The command line.

use std::path::PathBuf;

use clap::{Parser, Subcommand};

use crate::error::{Error, Result};

/// Finds out which operators of an evolutionary search really help.
#[derive(Debug, Parser)]
#[command(name = "runner", version, arg_required_else_help = true, args_conflicts_with_subcommands = true)]
pub(crate) struct Cli {
    /// The recipe of the study to run or resume
    #[arg(long, short, value_name = "FILE")]
    config: Option<PathBuf>,
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Debug, Subcommand)]
enum Command {
    #[command(flatten)]
    Tool(crate::commands::Command),
}

impl Cli {
    pub fn run(self) -> Result<()> {
        match self.command {
            Some(Command::Tool(command)) => command.run(),
            None => crate::recipe::Document::read(&self.config.ok_or(Error::input("give a recipe"))?).map(drop),
        }
    }
}
