//! The command line.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Parser, Subcommand};

use crate::error::Result;
use crate::{cluster, commands, execute};

const EXAMPLES: &str = "Examples:
  runner init                                  write a recipe to start from
  runner --config study.toml --dry-run         check it and show the plan
  runner --config study.toml --out results/a   run the study, or resume it
  runner solve vessel.txt                      solve one instance

Exit status: 0 done, 1 a run failed or a solution is infeasible, 2 bad input, 130 interrupted.";

const SUBMIT_EXAMPLES: &str = "Examples:
  runner submit --config study.toml --out /scratch/study --tasks 50
  runner submit --config study.toml --tasks 8 --wait -- --cpus-per-task=16 --time=2:00:00";

/// Finds out which operators of an evolutionary search really help.
#[derive(Debug, Parser)]
#[command(name = "runner", version, after_help = EXAMPLES)]
#[command(arg_required_else_help = true, args_conflicts_with_subcommands = true, subcommand_negates_reqs = true)]
pub(crate) struct Cli {
    #[command(flatten)]
    study: execute::Options,
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Debug, Subcommand)]
enum Command {
    /// Rebuild a study's tables and report from its stored runs
    #[command(after_help = "Example:\n  runner report results/ablation")]
    Report {
        /// The study's results folder
        dir: PathBuf,
    },
    /// Send what a study lacks to Slurm, as a job array and a report job
    #[command(after_help = SUBMIT_EXAMPLES)]
    Submit(cluster::Submit),
    #[command(flatten)]
    Tool(commands::Command),
}

impl Cli {
    pub fn run(self) -> Result<()> {
        match self.command {
            None => execute::run(&self.study),
            Some(Command::Report { dir }) => execute::rebuild(&dir),
            Some(Command::Submit(submit)) => submit.run(),
            Some(Command::Tool(command)) => command.run(),
        }
    }
}

/// Reads an option that counts something.
pub(crate) fn at_least_one(text: &str) -> Result<NonZeroUsize, &'static str> {
    text.parse().map_err(|_| "expected a whole number, at least 1")
}
