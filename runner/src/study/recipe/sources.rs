//! Where a study's instances come from: files that match patterns, and generators.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use gantry_framework::{ConfigError, Generator, Plugin, catalogue, load};
use serde_json::{Map, Value, json};

use super::keys::{known_keys, text};
use super::limits;
use super::problem::{is_outsourced, parameters_of};

/// The keys of `[problem]` that are read here.
pub(super) const KEYS: [&str; 3] = ["instances", "only", "best_known"];

/// The table and the key of a list of instances.
type List = [&'static str; 2];
const INSTANCES: List = ["problem", "instances"];
pub(super) const TEST: List = ["tune", "test"];

/// Where a source is written: its list, and its position there.
pub(super) type Item = (List, usize);

type Listed = (Item, Source);

/// One text that holds instances.
pub(super) enum Source {
    File(PathBuf),
    /// A file for another program to read.
    Unread(PathBuf),
    /// The one instance of a problem that needs no file.
    Nothing,
    Generated {
        generator: Plugin<dyn Generator>,
        seed: u64,
        name: String,
    },
}

/// What `best_known` gives.
pub(super) enum BestKnown {
    Table(PathBuf),
    /// One value for all instances, as test functions have.
    Common(f64),
}

impl BestKnown {
    fn new(written: &Value, folder: &Path) -> Result<Self, ConfigError> {
        if let Some(value) = written.as_f64() {
            return Ok(Self::Common(value));
        }
        if !written.is_string() {
            return Err(ConfigError::new(
                "",
                format!("expected the name of a table's file, or a number, not {written}"),
            ));
        }
        let path = folder.join(text(written)?);
        match std::fs::metadata(&path) {
            Ok(_) => Ok(Self::Table(path)),
            Err(cause) => Err(ConfigError::new("", format!("cannot read {}: {cause}", path.display()))),
        }
    }
}

pub(super) struct Sources {
    /// Those of `instances`, and then those of `test`.
    pub all: Vec<(Item, Source)>,
    /// Patterns for the names of the instances to keep; with none, all are kept.
    pub only: Vec<glob::Pattern>,
    pub best_known: Option<BestKnown>,
    /// [`KEYS`] with defaults filled in and paths made absolute.
    pub filled: Map<String, Value>,
    /// The same for `test`.
    pub filled_test: Value,
}

impl Sources {
    /// Finds the files, but reads none. Relative paths start at `folder`.
    pub fn new(kind: &str, problem: &Value, folder: &Path) -> Result<Self, ConfigError> {
        let has_instances = !problem["instances"].is_null();
        if !has_instances && !is_outsourced(kind) {
            let message = "the key `instances` is missing; give files, such as \"data/*.txt\", or { generate = {} }";
            return Err(ConfigError::new("", message));
        }
        let best_known = problem.get("best_known").map(|written| BestKnown::new(written, folder));
        let best_known = best_known.transpose().map_err(|fault| fault.under("best_known"))?;
        let only = each(problem, "only", |_, name| pattern(text(name)?))?;

        let (mut all, mut filled) = (vec![((INSTANCES, 0), Source::Nothing)], Map::new());
        if has_instances {
            let (sources, instances) = listed(kind, (problem, INSTANCES), best_known.as_ref(), folder)?;
            (all, filled) = (sources, Map::from_iter([("instances".to_owned(), instances.into())]));
        }
        filled.extend(problem.get("only").map(|only| ("only".to_owned(), only.clone())));
        filled.extend(best_known.as_ref().map(|best_known| match best_known {
            BestKnown::Table(path) => ("best_known".to_owned(), path.to_string_lossy().into()),
            BestKnown::Common(value) => ("best_known".to_owned(), (*value).into()),
        }));
        Ok(Self { all, only, best_known, filled, filled_test: Value::Null })
    }

    /// Adds the instances under `test` in the table `tune`, if there are any.
    pub fn add_test(&mut self, kind: &str, tune: &Value, folder: &Path) -> Result<(), ConfigError> {
        if tune["test"].is_number() {
            let message = "name the test instances, as under `instances`, or leave this out to keep a third back";
            return Err(ConfigError::new("test", message));
        }
        if !tune["test"].is_null() {
            let (sources, filled) = listed(kind, (tune, TEST), self.best_known.as_ref(), folder)?;
            self.all.extend(sources);
            self.filled_test = filled.into();
        }
        Ok(())
    }

    /// The fewest instances that they can give.
    pub fn count(&self) -> usize {
        if self.only.is_empty() { self.all.len() } else { 1 }
    }
}

/// The sources that `list` names in `table`, and its items with their defaults.
fn listed(
    kind: &str,
    (table, list @ [_, key]): (&Value, List),
    best_known: Option<&BestKnown>,
    folder: &Path,
) -> Result<(Vec<Listed>, Vec<Value>), ConfigError> {
    let (mut all, mut taken) = (Vec::new(), HashSet::new());
    if let Some(BestKnown::Table(path)) = best_known {
        taken.extend(identity(path));
    }
    let several = table[key].as_array().is_some_and(|items| items.iter().filter(|item| item.is_object()).count() > 1);
    let stem = if list == TEST { "test" } else { "generated" };
    let filled = each(table, key, |position, item| {
        let (found, filled) = if item.is_object() {
            known_keys(item, &["generate"])?;
            let stem = if several { format!("{stem}{}", position + 1) } else { stem.to_owned() };
            generated(kind, &item["generate"], &stem).map_err(|fault| fault.under("generate"))?
        } else {
            let (paths, filled) = files(folder, text(item)?)?;
            let new = paths.into_iter().filter(|path| identity(path).is_none_or(|file| taken.insert(file)));
            (new.map(if is_outsourced(kind) { Source::Unread } else { Source::File }).collect(), filled.into())
        };
        all.extend(found.into_iter().map(|source| ((list, position), source)));
        limits::count(&all.len().max(1).into(), limits::INSTANCES).map(|_| filled)
    })?;
    if all.is_empty() { Err(ConfigError::new(key, "only the `best_known` file matches")) } else { Ok((all, filled)) }
}

/// Reads a key that holds one item or a list of them.
pub(super) fn each<T>(
    table: &Value,
    key: &str,
    mut read: impl FnMut(usize, &Value) -> Result<T, ConfigError>,
) -> Result<Vec<T>, ConfigError> {
    let read = match &table[key] {
        Value::Null => Ok(Vec::new()),
        Value::Array(items) if items.is_empty() => Err(ConfigError::new("", "the list is empty")),
        Value::Array(items) => (items.iter().enumerate())
            .map(|(at, item)| read(at, item).map_err(|fault| fault.under(&at.to_string())))
            .collect(),
        item => read(0, item).map(|one| vec![one]),
    };
    read.map_err(|fault| fault.under(key))
}

/// The same for every way of writing one file's path. Two links to one file stay apart, as their names do.
fn identity(path: &Path) -> Option<PathBuf> {
    Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?))
}

pub(super) fn pattern(text: &str) -> Result<glob::Pattern, ConfigError> {
    glob::Pattern::new(text)
        .map_err(|fault| ConfigError::new("", format!("`{text}` is no valid pattern: {}", fault.msg)))
}

/// The files that `written` means, in the order of their names, and the same as an absolute pattern.
fn files(folder: &Path, written: &str) -> Result<(Vec<PathBuf>, String), ConfigError> {
    let fault = |message: String| ConfigError::new("", message);
    let literal = folder.join(written);
    if literal.is_file() {
        return Ok((vec![literal.clone()], literal.to_string_lossy().into_owned()));
    }
    if literal.is_dir() {
        return Err(fault(format!(
            "`{written}` is a folder; name its files, as in \"{}/*\"",
            written.trim_end_matches('/')
        )));
    }
    pattern(written)?;
    let absolute =
        Path::new(&glob::Pattern::escape(&folder.to_string_lossy())).join(written).to_string_lossy().into_owned();
    let hidden = |path: &Path| path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
    // A pattern such as `**/*.txt` would otherwise make a study grow by its own copies, old ones included.
    let stray_copy = |path: &Path| is_stored_instance(path) && !written.contains("log/instances");
    let mut paths = Vec::new();
    for path in glob::glob(&absolute).map_err(|cause| fault(cause.to_string()))?.take(2 * limits::INSTANCES as usize) {
        let path = path.map_err(|cause| fault(cause.to_string()))?;
        // A broken link is kept, so that reading it says what is wrong.
        if (path.is_file() || !path.exists()) && (!hidden(&path) || hidden(Path::new(written))) && !stray_copy(&path) {
            paths.push(path);
        }
    }
    if paths.is_empty() {
        return Err(fault(format!("no file matches `{written}`; relative paths start at {}", folder.display())));
    }
    Ok((paths, absolute))
}

/// Whether `path` is among the copies of instances that a results folder keeps.
fn is_stored_instance(path: &Path) -> bool {
    path.parent()
        .is_some_and(|folder| folder.ends_with("log/instances") && folder.with_file_name("study.json").is_file())
}

/// The instances of one `generate` table, and the table with its defaults.
fn generated(kind: &str, table: &Value, stem: &str) -> Result<(Vec<Source>, Value), ConfigError> {
    if !catalogue().iter().any(|entry| entry.kind == "generator" && entry.answers_to(kind)) {
        return Err(ConfigError::new("", format!("the problem `{kind}` has no generator; give files")));
    }
    let generator: Plugin<dyn Generator> = load(&parameters_of("generator", kind, table, &["seed", "count", "name"])?)?;
    let first = load::<Option<u64>>(&table["seed"]).map_err(|fault| fault.under("seed"))?.unwrap_or(1);
    let count = table
        .get("count")
        .map_or(Ok(1), |count| limits::count(count, limits::INSTANCES))
        .map_err(|fault| fault.under("count"))?;
    let name = table.get("name").map(text).transpose().map_err(|fault| fault.under("name"))?;
    let last = first.checked_add(count - 1).ok_or_else(|| ConfigError::new("seed", "is too large"))?;

    let source = |seed| {
        let numbered = || format!("{}-{seed}", name.unwrap_or(stem));
        let name = name.filter(|_| count == 1).map_or_else(numbered, str::to_owned);
        Source::Generated { generator: generator.clone(), seed, name }
    };
    let mut filled = json!({ "name": name, "seed": first, "count": count });
    for (key, value) in generator.settings().as_object().into_iter().flatten().filter(|(key, _)| *key != "type") {
        filled[key] = value.clone();
    }
    Ok(((first..=last).map(source).collect(), json!({ "generate": filled })))
}
