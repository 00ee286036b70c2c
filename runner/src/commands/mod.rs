//! The commands other than studies. None knows a problem: all they offer comes from the registered plugins.

mod check;
mod instances;
mod options;
mod parameter;
mod solve;

use clap::Subcommand;

use crate::error::Result;

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    Solve(solve::Solve),
    Check(check::Check),
}

impl Command {
    pub fn run(self) -> Result<()> {
        match self {
            Self::Solve(command) => command.run(),
            Self::Check(command) => command.run(),
        }
    }
}
