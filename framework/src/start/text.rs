//! From a file's text to the checked solutions of one instance.

use std::collections::BTreeSet;
use std::sync::OnceLock;

use serde_json::Value;

use crate::input::unpack;
use crate::problem::{Documents, in_json, in_own_format, stated_instance};
use crate::{Best, FromFile, InputError, Instance, Source};

const PLACEHOLDER: &str = "{instance}";
/// A message names so many broken rules, or instances.
const MOST_NAMED: usize = 10;

/// A file of solutions. Many instances may have theirs in one, so its JSON is parsed once.
#[derive(Debug)]
pub struct SolutionText {
    source: Source,
    json: OnceLock<Result<Documents, (usize, String)>>,
}

impl FromFile for SolutionText {
    fn from_file(bytes: &[u8]) -> Result<Self, InputError> {
        Source::decode(&unpack(bytes)?).map(Self::new)
    }
}

impl SolutionText {
    /// Takes text that is already decoded.
    pub fn new(source: Source) -> Self {
        Self { source, json: OnceLock::new() }
    }

    /// Its solutions of `instance`, the best first. There is at least one, and all have passed the checker.
    ///
    /// A document may say which instance it is for: by the instance's `name`, or by its `label` in a file of several.
    pub fn solutions(
        &self,
        instance: &Instance,
        [name, label]: [&str; 2],
        warnings: &mut Vec<InputError>,
    ) -> Result<Vec<Best>, InputError> {
        let at = |offset: usize, message| InputError::at(self.source.line_of(offset), message);
        let solutions: Result<Vec<_>, _> = match in_own_format(&self.source, instance, warnings) {
            Some(read) => {
                read?.iter().map(|(_, document)| checked(instance, document).map_err(InputError::new)).collect()
            }
            None => {
                let documents = self.json.get_or_init(|| in_json(&self.source)).as_ref();
                let documents = documents.map_err(|(offset, cause)| at(*offset, cause.clone()))?;
                let own = meant_for(documents, name, label, warnings)?.into_iter();
                own.map(|(start, document)| checked(instance, document).map_err(|cause| at(*start, cause))).collect()
            }
        };
        let mut solutions = solutions?;
        let cost = |solution: &Best| instance.goal().cost(solution.objective);
        solutions.sort_by(|one, other| cost(one).total_cmp(&cost(other)));
        if solutions.is_empty() { Err(InputError::new("there is no solution in it")) } else { Ok(solutions) }
    }
}

/// The documents that do not say that they are for another instance.
fn meant_for<'a>(
    documents: &'a Documents,
    name: &str,
    label: &str,
    warnings: &mut Vec<InputError>,
) -> Result<Vec<&'a (usize, Value)>, InputError> {
    let is_own = |stated: String| stated.is_empty() || stated == name || stated == label;
    let own: Vec<_> = documents.iter().filter(|(_, document)| stated_instance(document).is_none_or(is_own)).collect();
    if !own.is_empty() || documents.is_empty() {
        return Ok(own);
    }
    let others: BTreeSet<_> = documents.iter().filter_map(|(_, document)| stated_instance(document)).collect();
    let listed = some_of(&Vec::from_iter(others.iter().map(|other| format!("`{other}`"))), ", ");
    // Other programs name a lone instance in their own ways, so the checker decides.
    if label.is_empty() && others.len() == 1 {
        warnings
            .push(InputError::new(format!("it says that it is for the instance {listed}, but is used for this one")));
        return Ok(documents.iter().collect());
    }
    let wanted = if label.is_empty() { name } else { label };
    Err(InputError::new(format!("there is no solution of the instance `{wanted}` in it, only of {listed}")))
}

/// The solution in `document` as a run would report it, or why the checker refuses it.
pub(crate) fn checked(instance: &Instance, document: &Value) -> Result<Best, String> {
    let unreadable = |fault| format!("this is no {} solution: {fault}", instance.problem());
    let values = instance.check_chosen(document).map_err(unreadable)?.map_err(|rules| {
        format!("this solution is infeasible, or is one of another instance:\n- {}", some_of(&rules, "\n- "))
    })?;
    Ok(Best { objective: values[0], document: instance.rewritten(&values, document).map_err(unreadable)? })
}

fn some_of(items: &[String], between: &str) -> String {
    let (named, rest) = items.split_at(items.len().min(MOST_NAMED));
    let more = (!rest.is_empty()).then(|| format!("and {} more", rest.len()));
    [named, more.as_slice()].concat().join(between)
}

/// `pattern` with `name` in the place of each `{instance}`. An instance may have no name, and then it is empty.
pub fn with_instance_name(pattern: &str, name: &str) -> Result<String, String> {
    if name.is_empty() && pattern.contains(PLACEHOLDER) {
        return Err(format!("this instance has no name to put in the place of {PLACEHOLDER}"));
    }
    Ok(pattern.replace(PLACEHOLDER, name))
}
