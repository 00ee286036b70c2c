//! `--objectives` and `--pick`.

use std::num::NonZeroUsize;

use clap::{Arg, ArgMatches, Args, Command, FromArgMatches};
use gantry_framework::__private::is_readers_key;
use serde_json::Value;

use crate::cli::options::study::at_least_one;
use crate::common::error::Error;
use crate::study::recipe::Change;

/// Flatten it after a problem's own options: if one of those has its name, this one begins with `front-`.
#[derive(Debug)]
pub(super) struct FrontOptions {
    /// What `--objectives` changes in the recipe.
    pub objectives: Option<Change>,
    /// Counted from 1.
    pub pick: Option<usize>,
}

impl FrontOptions {
    /// Refuses to rename the objectives of an external `problem`, whose values and goals go by their order.
    pub fn check(&self, problem: &str) -> Result<(), Error> {
        match self.objectives.is_some() && is_readers_key(problem, "objectives") {
            true => Err(Error::input(format!("--objectives: those of `{problem}` are the ones that its recipe names"))),
            false => Ok(()),
        }
    }
}

impl Args for FrontOptions {
    fn augment_args(command: Command) -> Command {
        let option = |name: &'static str| {
            let is_taken = command.get_arguments().any(|option| option.get_long() == Some(name));
            Arg::new(name)
                .long(if is_taken { format!("front-{name}") } else { name.to_owned() })
                .help_heading("Several objectives")
        };
        let objectives = option("objectives").value_name("A,B,…").value_delimiter(',');
        let pick = option("pick").value_name("N").value_parser(at_least_one);
        command
            .arg(objectives.help("Find the trade-offs between these, such as makespan,crane-time"))
            .arg(pick.help("The trade-off to show and to draw [default: the most balanced]"))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for FrontOptions {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let names =
            matches.get_many::<String>("objectives").map(|names| Value::from_iter(names.map(|name| name.trim())));
        let objectives = names.and_then(|names| format!("problem.objectives={names}").parse().ok());
        Ok(Self { objectives, pick: matches.get_one::<NonZeroUsize>("pick").map(|pick| pick.get()) })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|options| *self = options)
    }
}
