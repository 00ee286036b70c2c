//! A file a command. A new one gets a file here and its two lines below.
//!
//! None knows a problem: all they offer comes from the registered plugins.

mod check;
mod compare;
mod completions;
mod export;
mod generate;
mod init;
mod list;
mod replay;
mod report;
pub(super) mod run;
mod schema;
mod solve;
mod submit;

use clap::Subcommand;

use super::console;
use crate::common::error::Result;
use crate::study::precedence;

#[derive(Debug, Subcommand)]
pub(super) enum Command {
    Report(report::Report),
    Submit(submit::Submit),
    Replay(replay::Replay),
    Compare(compare::Compare),
    Export(export::Export),
    Solve(solve::Solve),
    Check(check::Check),
    Generate(generate::Generate),
    List(list::List),
    Init(init::Init),
    Schema(schema::Schema),
    Completions(completions::Completions),
}

impl Command {
    /// `grammar` gives the whole command line.
    pub fn run(self, grammar: fn() -> clap::Command) -> Result<()> {
        // A study gives these notes itself, and a shell that starts has no use for them.
        if !matches!(self, Self::Submit(_) | Self::Completions(_)) {
            precedence::notes().iter().for_each(console::note);
        }
        match self {
            Self::Report(command) => command.run(),
            Self::Submit(command) => command.run(),
            Self::Replay(command) => command.run(),
            Self::Compare(command) => command.run(),
            Self::Export(command) => command.run(),
            Self::Solve(command) => command.run(),
            Self::Check(command) => command.run(),
            Self::Generate(command) => command.run(),
            Self::List(command) => command.run(),
            Self::Init(command) => command.run(),
            Self::Schema(command) => command.run(),
            Self::Completions(command) => command.run(grammar()),
        }
    }
}
