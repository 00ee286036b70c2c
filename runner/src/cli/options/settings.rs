//! Command-line options made from plugins' parameters.

use std::cell::LazyCell;

use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches};
use gantry_framework::{ConfigError, Entry, catalogue};
use serde_json::{Map, Value};

use super::parameter::{Parameter, parameters, summary};

/// The registered plugins of one kind, such as "problem".
pub(crate) fn plugins(kind: &str) -> impl Iterator<Item = &'static Entry> {
    catalogue().iter().copied().filter(move |entry| entry.kind == kind)
}

/// A list such as "a, b and c".
pub(crate) fn in_words(names: &[&str]) -> String {
    match names {
        [most @ .., last] if !most.is_empty() => format!("{} and {last}", most.join(", ")),
        _ => names.concat(),
    }
}

/// The option for `parameter`. If `command` has one of that name already, it is called `--problem-NAME`.
pub(crate) fn option_for(parameter: &Parameter<'_>, command: &Command) -> Arg {
    let mut long = parameter.key.replace('_', "-");
    while long == "help" || command.get_arguments().any(|taken| taken.get_long() == Some(&long)) {
        long.insert_str(0, "problem-");
    }
    let option = Arg::new(format!("{long}={}", parameter.key)).long(long).help(help(parameter)).action(ArgAction::Set);
    if parameter.takes("boolean") {
        return option.value_name("BOOL").num_args(0..=1).require_equals(true).default_missing_value("true");
    }
    let kinds = [("array", "A,B,…"), ("number", "NUMBER"), ("integer", "N")];
    let name = kinds.into_iter().find(|(kind, _)| parameter.takes(kind)).map_or("VALUE", |(_, name)| name);
    // To clap, a list such as -1,4 is no negative number.
    option.value_name(name).allow_negative_numbers(true).allow_hyphen_values(parameter.takes("array"))
}

fn help(parameter: &Parameter<'_>) -> String {
    let default = parameter.default().map(|default| format!("default: {default}"));
    let notes: Vec<_> = parameter.limits().into_iter().chain(default).collect();
    let summary = summary(parameter.schema);
    if notes.is_empty() { summary } else { format!("{summary} [{}]", notes.join("; ")) }
}

/// The parameters that the command line sets.
#[derive(Debug, Default)]
pub(crate) struct Settings(Vec<Setting>);

#[derive(Debug)]
struct Setting {
    option: String,
    key: String,
    text: String,
}

impl Settings {
    pub fn from_matches(matches: &ArgMatches) -> Self {
        let settings = matches.ids().filter_map(|id| {
            let (long, key) = id.as_str().split_once('=')?;
            let text = matches.get_one::<String>(id.as_str())?.clone();
            Some(Setting { option: format!("--{long}"), key: key.to_owned(), text })
        });
        Self(settings.collect())
    }

    /// Writes the settings into `table`, which is for `plugin`, and returns the options that `plugin` does not have.
    pub fn apply(&self, plugin: &Entry, table: &mut Map<String, Value>) -> Vec<&str> {
        let schema = LazyCell::new(|| plugin.schema());
        let mut foreign = Vec::new();
        for setting in &self.0 {
            match parameters(&schema).find(|known| known.key == setting.key) {
                Some(parameter) => drop(table.insert(setting.key.clone(), parameter.value_of(&setting.text))),
                None => foreign.push(setting.option.as_str()),
            }
        }
        foreign
    }

    /// `error` with the option in place of the key, if an option set that key.
    pub fn blame(&self, error: &ConfigError) -> Option<String> {
        let setting = self.0.iter().find(|setting| Some(&setting.key) == error.path.first())?;
        Some(match error.path.get(1).and_then(|place| place.parse::<usize>().ok()) {
            Some(place) => format!("{}, item {}: {}", setting.option, place + 1, error.message),
            None => format!("{}: {}", setting.option, error.message),
        })
    }
}

/// An option for each parameter of each problem's reader. Flatten it last, so that it sees which names are taken.
#[derive(Debug, Default)]
pub(crate) struct ReaderOptions(pub Settings);

impl Args for ReaderOptions {
    fn augment_args(mut command: Command) -> Command {
        // A program and its variables take a recipe.
        let mut readers: Vec<_> = plugins("problem").filter(|reader| !reader.runs_a_program()).collect();
        // Of several readers with one key, the first decides what the option takes.
        readers.sort_by_key(|reader| reader.is_built_in());
        let schemas: Vec<_> = readers.iter().map(|reader| (reader.name, reader.schema())).collect();
        let all: Vec<_> =
            schemas.iter().flat_map(|(name, schema)| parameters(schema).map(move |found| (*name, found))).collect();
        for (position, (_, parameter)) in all.iter().enumerate() {
            let same_key = |(_, other): &&(&str, Parameter<'_>)| other.key == parameter.key;
            if !all[..position].iter().any(|earlier| same_key(&earlier)) {
                let problems: Vec<_> = all.iter().filter(same_key).map(|(name, _)| *name).collect();
                let option = option_for(parameter, &command);
                command = command.arg(option.help_heading(format!("Options for {} files", in_words(&problems))));
            }
        }
        command
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for ReaderOptions {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        Ok(Self(Settings::from_matches(matches)))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        self.0 = Settings::from_matches(matches);
        Ok(())
    }
}
