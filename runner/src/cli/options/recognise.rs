//! Which problem a file holds, when nobody has said.

use gantry_framework::__private::hiders;
use gantry_framework::{AnyReader, Entry, InputError, Plugin, load};
use serde_json::Map;

use super::settings::{Settings, in_words, plugins};
use crate::cli::console;
use crate::common::error::{Error, Result};
use crate::common::input::TextFile;
use crate::common::panics;

/// A problem's reader, set as the command line says.
struct Candidate {
    problem: &'static Entry,
    reader: Plugin<dyn AnyReader>,
    has_every_option: bool,
}

/// The number of warnings with which a file was read, or why it was not.
type Attempt = Result<usize, InputError>;

impl Candidate {
    fn new(problem: &'static Entry, settings: &Settings) -> Option<Self> {
        let bare = Map::from_iter([("type".to_owned(), problem.name.into())]);
        let mut table = bare.clone();
        let has_every_option = settings.apply(problem, &mut table).is_empty();
        // A bad option is reported once the problem is known.
        let reader = load(&table.into()).or_else(|_| load(&bare.into())).ok()?;
        Some(Self { problem, reader, has_every_option })
    }

    fn claims(&self, file: &TextFile) -> bool {
        panics::catch(|| self.reader.recognises_any(&file.source)).unwrap_or(false)
    }

    fn attempt(&self, file: &TextFile) -> Attempt {
        let read = || self.reader.read_any(&file.source).map(|reading| reading.warnings.len());
        panics::catch(read).unwrap_or_else(|panic| Err(InputError::new(panic)))
    }
}

/// The one problem that claims `file`. Of several that do, it is the one that can read it and has the options given.
pub(super) fn recognise(file: &TextFile, settings: &Settings) -> Result<&'static Entry> {
    let candidates = plugins("problem").filter(|problem| !problem.runs_a_program());
    let candidates = candidates.filter_map(|problem| Candidate::new(problem, settings));
    let (mut claiming, mut others): (Vec<_>, Vec<_>) = candidates.partition(|candidate| candidate.claims(file));
    // A built-in problem does not contest the claim of the user's problem that hides it.
    let claimants: Vec<_> = claiming.iter().map(|candidate| candidate.problem.name).collect();
    for candidates in [&mut claiming, &mut others] {
        candidates.retain(|candidate| hiders(candidate.problem).all(|user| !claimants.contains(&user.name)));
    }
    let chosen = match claiming.as_slice() {
        [] if file.text().trim().is_empty() => return Err(file.error(&InputError::new("the file is empty"))),
        [] => return Err(refusal(file, "no problem recognises this file", &attempts(&others, file))),
        [only] => only,
        several => choose(file, several)?,
    };
    name_rivals(file, chosen, &others)?;
    Ok(chosen.problem)
}

fn attempts<'a>(candidates: &'a [Candidate], file: &TextFile) -> Vec<(&'a Candidate, Attempt)> {
    candidates.iter().map(|candidate| (candidate, candidate.attempt(file))).collect()
}

fn choose<'a>(file: &TextFile, claiming: &'a [Candidate]) -> Result<&'a Candidate> {
    let attempts = attempts(claiming, file);
    let able: Vec<_> = attempts.iter().filter(|(_, read)| read.is_ok()).map(|&(candidate, _)| candidate).collect();
    let fitting: Vec<_> = able.iter().copied().filter(|candidate| candidate.has_every_option).collect();
    match (able.as_slice(), fitting.as_slice()) {
        ([only], _) | (_, [only]) => Ok(only),
        ([], _) => Err(refusal(file, "several problems recognise this file", &attempts)),
        _ => {
            let names: Vec<_> = able.iter().map(|candidate| candidate.problem.name).collect();
            Err(refusal(file, &format!("this file fits the problems {}", in_words(&names)), &attempts))
        }
    }
}

fn refusal(file: &TextFile, cause: &str, attempts: &[(&Candidate, Attempt)]) -> Error {
    let error = Error::input(format!("{}: {cause}; name one with --problem", file.name));
    attempts.iter().fold(error, |error, (candidate, read)| {
        let verdict = read.as_ref().err().map_or_else(|| "it can be read".to_owned(), InputError::to_string);
        error.with_help(format!("as {}: {verdict}", candidate.problem.name))
    })
}

/// Names the problems that do not claim `file` and yet read it: all if `chosen` cannot, else those with no warning.
fn name_rivals(file: &TextFile, chosen: &Candidate, others: &[Candidate]) -> Result<()> {
    let attempts = attempts(others, file);
    let rivals = |most_warnings: usize| {
        let able = attempts.iter().filter(|(other, read)| {
            other.has_every_option && read.as_ref().is_ok_and(|&warnings| warnings <= most_warnings)
        });
        let names: Vec<_> = able.map(|(rival, _)| rival.problem.name).collect();
        let doubt = format!(
            "this is taken to be a {} file, but it can be read as {}; --problem settles that",
            chosen.problem.name,
            in_words(&names)
        );
        (!names.is_empty()).then_some(doubt)
    };
    if let Some(doubt) = rivals(usize::MAX) {
        chosen.attempt(file).map_err(|fault| file.error(&fault).with_help(doubt))?;
        rivals(0).into_iter().for_each(|doubt| console::warn(&file.error(&InputError::new(doubt))));
    }
    Ok(())
}
