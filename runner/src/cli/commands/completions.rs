//! `runner completions`: a script that lets a shell complete commands and options.

use clap::{Args, Command};
use clap_complete::Shell;

use crate::cli::console;
use crate::common::error::Result;
use crate::common::program;

/// Print a script that completes this command in a shell
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  source <(runner completions bash)
  runner completions fish > ~/.config/fish/completions/runner.fish")]
pub(crate) struct Completions {
    /// The shell that will read the script
    shell: Shell,
}

impl Completions {
    pub fn run(self, mut grammar: Command) -> Result<()> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut grammar, program::name(), &mut script);
        let script = String::from_utf8_lossy(&script);
        match self.shell {
            // There a colon ends the name of a command, such as that of the generator `gantry:tsp`.
            Shell::Zsh => console::print(script.replace("\n'gantry:", "\n'gantry\\:")),
            _ => console::print(script),
        }
    }
}
