//! The top of the command line: a study's options, or a command.

use clap::{CommandFactory, Parser};

use super::commands::{Command, run};
use crate::common::error::Result;

const EXAMPLES: &str = "Examples:
  runner init                                  write a recipe to start from
  runner --config study.toml --dry-run         check it and show the plan
  runner --config study.toml --out results/a   run the study, or resume it
  runner --config study.toml --set seeds=3     the same with one key changed
  runner solve vessel.txt                      solve one instance

Exit status: 0 done, 1 a run failed or a solution is infeasible, 2 bad input, 130 interrupted.";

/// Finds out which operators of an evolutionary search really help.
#[derive(Debug, Parser)]
#[command(name = "runner", version, after_help = EXAMPLES)]
#[command(arg_required_else_help = true, args_conflicts_with_subcommands = true, subcommand_negates_reqs = true)]
pub(super) struct Cli {
    #[command(flatten)]
    study: run::Run,
    #[command(subcommand)]
    command: Option<Command>,
}

impl Cli {
    pub fn run(self) -> Result<()> {
        match self.command {
            None => self.study.run(),
            Some(command) => command.run(Self::command),
        }
    }
}
