//! `--set KEY=VALUE`.

use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches};

use crate::study::recipe::Change;

const ID: &str = "changes";

/// Flatten it after a problem's own options: if one of those is called `--set`, this one is `--set-key`.
#[derive(Debug, Default)]
pub(crate) struct Changes(pub Vec<Change>);

impl Args for Changes {
    fn augment_args(command: Command) -> Command {
        let is_taken = command.get_arguments().any(|option| option.get_long() == Some("set"));
        let option = Arg::new(ID)
            .long(if is_taken { "set-key" } else { "set" })
            .value_name("KEY=VALUE")
            .value_parser(str::parse::<Change>)
            .action(ArgAction::Append)
            .help("Change a key of the recipe for this call, or take it out with no value. May be repeated");
        command.arg(option)
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for Changes {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        Ok(Self(matches.get_many(ID).into_iter().flatten().cloned().collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|changes| *self = changes)
    }
}
