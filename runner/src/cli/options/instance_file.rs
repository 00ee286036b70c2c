//! The file that `solve` and `check` work on: which problem it is, and its instances.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::Args;
use gantry_framework::{AnyReader, ConfigError, Entry, Instance, Plugin};
use serde_json::{Map, Value};

use super::recognise::recognise;
use super::settings::{Settings, plugins};
use crate::cli::terminal::Terminal;
use crate::common::error::{Error, Result};
use crate::common::input::TextFile;
use crate::study::recipe::{self, Document};

#[derive(Debug, Args)]
pub(crate) struct InstanceFile {
    /// The instance, in any format that a problem reads; - is standard input
    #[arg(value_name = "FILE", required = true)]
    path: Option<PathBuf>,
    /// The problem that the file holds [default: recognised by its content]
    #[arg(long, value_name = "NAME")]
    problem: Option<String>,
    /// One instance of a file that holds several
    #[arg(long, value_name = "LABEL")]
    pub instance: Option<String>,
}

/// A file that has been read.
pub(crate) struct Opened {
    pub problem: &'static Entry,
    pub reader: Plugin<dyn AnyReader>,
    name: String,
    /// Each with its label. There is at least one.
    pub instances: Vec<(String, Instance)>,
}

impl InstanceFile {
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// Only a problem that another program computes can do without a file.
    fn read(&self, is_outsourced: bool, recipe: Option<&Document>) -> Result<TextFile> {
        let usage = |cause| Err(Error::input(format!("{cause}, as in `runner solve FILE --config RECIPE`")));
        match (self.path(), recipe) {
            (Some(path), _) if !is_outsourced => read_argument(path),
            (_, None) => usage("this problem needs a recipe that names its program"),
            (Some(path), _) if is_stdin(path) => usage("a worker cannot read standard input; name a file"),
            (Some(path), _) => TextFile::unread(path),
            (None, Some(recipe)) if recipe.value["problem"]["type"].is_null() => {
                usage("give [problem] a `type`, or name an instance")
            }
            (None, _) if !is_outsourced => usage("name the instance to solve"),
            (None, Some(recipe)) => match &recipe.value["problem"]["instances"] {
                Value::Null => Ok(TextFile::new(recipe.file.name.clone(), "")),
                written => {
                    let only = written.as_array().filter(|all| all.len() == 1).map_or(written, |all| &all[0]);
                    match only.as_str().map(|name| recipe.folder.path().join(name)).filter(|path| path.is_file()) {
                        Some(path) => TextFile::unread(&path),
                        None => usage("the recipe's `instances` are not just one file; name the one to solve"),
                    }
                }
            },
        }
    }

    /// Reads the file. The reader's parameters are those of the recipe's `[problem]`, overridden by `settings`.
    pub fn open(&self, settings: &Settings, recipe: Option<&Document>) -> Result<Opened> {
        let in_recipe = |fault: ConfigError| match recipe {
            Some(recipe) => recipe.error(&fault),
            None => Error::input(fault.message),
        };
        let mut table = match recipe.map(|recipe| &recipe.value["problem"]) {
            None | Some(Value::Null) => Map::new(),
            Some(Value::Object(table)) => table.clone(),
            Some(_) => return Err(in_recipe(ConfigError::new("problem", "expected a table"))),
        };
        let type_fault = |message| in_recipe(ConfigError::new("type", message).under("problem"));
        let named = match (&self.problem, table.get("type")) {
            (Some(name), Some(other)) if !is_same_problem(name, other) => {
                return Err(type_fault(format!("the recipe is for {other}, but --problem is {name}")));
            }
            (Some(name), _) => Some(problem_named(name).map_err(|cause| Error::input(format!("--problem: {cause}")))?),
            (None, Some(Value::String(name))) => Some(problem_named(name).map_err(type_fault)?),
            (None, Some(other)) => return Err(type_fault(format!("expected the name of a problem, not {other}"))),
            (None, None) => None,
        };
        let file = self.read(named.is_some_and(Entry::runs_a_program), recipe)?;
        let problem = named.map_or_else(|| recognise(&file, settings), Ok)?;

        table.insert("type".to_owned(), problem.name.into());
        if let [foreign, ..] = settings.apply(problem, &mut table)[..] {
            return Err(Error::input(format!("{foreign} is not an option for {} files", problem.name)));
        }
        let folder = recipe.map(|recipe| Arc::clone(&recipe.folder)).unwrap_or_default();
        let reader = folder.track(|| recipe::reader(&table.into())).0.map_err(|fault| {
            let mut in_table = fault.clone();
            in_table.path.remove(0);
            match (settings.blame(&in_table), recipe) {
                (Some(message), _) => Error::input(message),
                (None, Some(recipe)) => recipe.error(&fault),
                (None, None) => Error::input(format!("the options for {} files: {in_table}", problem.name)),
            }
        })?;
        Ok(Opened { instances: file.instances(&reader, &Terminal::default())?, name: file.name, problem, reader })
    }
}

impl Opened {
    /// The instance with this label. Only a lone instance needs none.
    pub fn labelled(&self, label: Option<&str>) -> Result<&(String, Instance)> {
        let labels: Vec<_> = self.instances.iter().map(|(label, _)| label.as_str()).collect();
        let cause = match (label, self.instances.as_slice()) {
            (None, [only]) => return Ok(only),
            (None, all) => format!("there are {} instances; choose one with --instance", all.len()),
            (Some(_), [(label, _)]) if label.is_empty() => {
                "there is only one instance; leave out --instance".to_owned()
            }
            (Some(wanted), all) => match all.iter().find(|(label, _)| label == wanted) {
                Some(found) => return Ok(found),
                None => recipe::unknown("instance", wanted, &labels),
            },
        };
        Err(Error::input(format!("{}: {cause}", self.name)))
    }
}

pub(crate) fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

/// The file that an argument names, where `-` is standard input.
pub(crate) fn read_argument(path: &Path) -> Result<TextFile> {
    if is_stdin(path) {
        TextFile::from_stream("standard input".to_owned(), Ok(std::io::stdin()))
    } else {
        TextFile::read(path)
    }
}

fn is_same_problem(name: &str, other: &Value) -> bool {
    let has_both_names = |problem: &Entry| other.as_str().is_some_and(|other| problem.answers_to(other));
    other == name || problem_named(name).is_ok_and(has_both_names)
}

fn problem_named(name: &str) -> Result<&'static Entry, String> {
    let names = || plugins("problem").map(|problem| problem.name).collect::<Vec<_>>();
    plugins("problem")
        .find(|problem| problem.answers_to(name))
        .ok_or_else(|| recipe::unknown("problem", name, &names()))
}
