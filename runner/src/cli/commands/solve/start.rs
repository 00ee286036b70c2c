//! The solution that `--start` names.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::path::{Path, PathBuf};

use gantry_framework::__private::{SolutionText, with_instance_name};
use gantry_framework::{Best, Instance, Known, Solver};

use super::race::Finish;
use crate::cli::console;
use crate::cli::options::instance_file::{is_stdin, read_argument};
use crate::common::error::{Error, Result};
use crate::common::input::{TextFile, instance_name, stem};
use crate::common::panics;
use crate::common::text::{file_stems, printable};

/// What a study would call each instance of the file at `path`, by label. Those from standard input have no names.
pub(super) fn names<'a>(path: &Path, instances: &'a [(String, Instance)]) -> HashMap<&'a str, Known> {
    let labels = || instances.iter().map(|(label, _)| label.as_str());
    let names: Vec<_> = labels().map(|label| instance_name(&stem(path), label)).collect();
    let known = |(label, name): (&'a str, String)| {
        let mut known = Known::default();
        (known.name, known.label) = (if is_stdin(path) { String::new() } else { name }, label.to_owned());
        (label, known)
    };
    labels().zip(file_stems(names.iter().map(String::as_str))).map(known).collect()
}

/// The files that `--start` names. Each is read once, as standard input must be.
pub(super) struct Starts<'a> {
    pattern: &'a Path,
    files: HashMap<PathBuf, (TextFile, SolutionText)>,
}

/// Where a search begins.
pub(super) struct Start {
    pub path: PathBuf,
    /// What messages call it.
    place: String,
    /// At least one, the best first.
    pub solutions: Vec<Best>,
}

impl<'a> Starts<'a> {
    pub fn new(pattern: &'a Path) -> Self {
        Self { pattern, files: HashMap::new() }
    }

    /// Makes `solver` begin from the solutions of `instance`.
    pub fn apply(&mut self, solver: &mut Solver, instance: &Instance, known: &Known) -> Result<Start> {
        let refuse = |cause| Error::input(format!("--start: {cause}"));
        let path = match self.pattern.to_str() {
            Some(pattern) => with_instance_name(pattern, &known.name).map_err(refuse)?.into(),
            None => self.pattern.to_owned(),
        };
        let (file, text) = match self.files.entry(path.clone()) {
            Entry::Occupied(read) => read.into_mut(),
            Entry::Vacant(unread) => {
                let file = read_argument(&path)?;
                let text = SolutionText::new(file.source.clone());
                unread.insert((file, text))
            }
        };
        let located = |error: Error| match known.label.as_str() {
            "" => error,
            label => error.with_help(format!("met on the instance `{label}`; --instance chooses one instance")),
        };
        let mut warnings = Vec::new();
        let solutions = panics::catch(|| text.solutions(instance, [&known.name, &known.label], &mut warnings))
            .map_err(|panic| Error::failed(format!("{}: the problem {} {panic}", file.name, instance.problem())))?
            .map_err(|fault| located(file.error(&fault)))?;
        warnings.iter().for_each(|warning| console::warn(&file.error(warning)));

        let (documents, earlier) = (solutions.iter().map(|solution| &solution.document), solver.warnings().len());
        let started = panics::catch(|| solver.clone().with_start(documents)).map_err(Error::failed)?;
        *solver = started.map_err(|fault| refuse(fault.message))?;
        let place =
            if known.label.is_empty() { file.name.clone() } else { format!("{}, instance {}", file.name, known.label) };
        for warning in &solver.warnings()[earlier..] {
            console::warn(&Error::input(format!("{place}: {}", warning.message)));
        }
        Ok(Start { path, place, solutions })
    }
}

impl Start {
    /// Makes the start the answer, unless the search has found something better.
    pub fn keep_unless_beaten(&self, Finish { best, documents, .. }: &mut Finish, instance: &Instance) {
        let cost = |solution: &Best| instance.goal().cost(solution.objective);
        if instance.has_trade_offs() {
            documents.extend(self.solutions.iter().map(|solution| solution.document.clone()));
        } else if best.as_ref().is_none_or(|best| cost(best) >= cost(&self.solutions[0])) {
            console::note(format!("note: {}: nothing better was found, so this is the answer", printable(&self.place)));
            *best = Some(self.solutions[0].clone());
        }
    }
}
