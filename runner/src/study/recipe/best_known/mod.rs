//! Tables of best known objectives, read as they are published. Only reports use them.
//!
//! Only the rows of the study's own instances are read strictly, so nothing in the others does harm.

mod columns;
mod index;
mod marker;
mod table;
#[cfg(test)]
mod tests;

use std::collections::{BTreeMap, HashMap};

use columns::{Claim, Columns, Entry};
use gantry_framework::{Goal, InputError, Instance, Source};
pub(crate) use index::without_extension;
use index::{Closeness, Index};
use marker::Verdict;
use rayon::prelude::*;

use super::names::Origin;
use crate::common::panics;
use crate::study::tabular::rows::Row;

/// An instance whose value is wanted.
pub(crate) struct Wanted<'a> {
    /// Its place among the origins.
    pub place: usize,
    /// `None` for runs from elsewhere, whose problem is not at hand.
    pub instance: Option<&'a Instance>,
    /// Of its file.
    pub text: &'a str,
}

#[derive(Debug)]
pub(crate) struct Values {
    /// For each wanted instance.
    pub values: Vec<Option<f64>>,
    pub warnings: Vec<InputError>,
}

type Mention<'a> = (Closeness, &'a Columns<'a>, &'a Row);

/// `origins` and `names` are of all instances, also those that `only` leaves out. At least one is `wanted`.
pub(crate) fn read(
    source: &Source,
    (objective, goal): (&str, Goal),
    origins: &[Origin],
    names: &[String],
    wanted: &[Wanted],
) -> Result<Values, InputError> {
    // Names and values are told apart by their lines, so JSON on one line is spread over several.
    if source.text().trim().lines().count() == 1
        && let Ok(json) = serde_json::from_str::<serde_json::Value>(source.text())
        && json.as_object().is_some_and(|table| !table.is_empty())
    {
        let unplaced = |fault: InputError| InputError::new(fault.message);
        let found =
            read(&Source::new(&format!("{json:#}")), (objective, goal), origins, names, wanted).map_err(unplaced)?;
        return Ok(Values { warnings: found.warnings.into_iter().map(unplaced).collect(), ..found });
    }
    let index = Index::new(origins, names);
    let tables = table::find(source.text(), &index, objective);
    if !tables.iter().any(|table| table.has_data()) {
        let name = &names[wanted[0].place];
        return Err(InputError::new(format!("there is no table of names and values, with rows such as `{name},1234`")));
    }
    let usable =
        usable(tables.iter().filter(|table| !table.matches.is_empty()).map(|table| Columns::new(table, goal)))?;

    let (mut mentions, mut vague) = (HashMap::<usize, Vec<Mention>>::new(), Vec::new());
    for columns in &usable {
        for (row, found) in &columns.table.matches {
            let row = &columns.table.rows[*row];
            match *found.places {
                [place] => mentions.entry(place).or_default().push((found.closeness, columns, row)),
                _ => vague.push((row, found.places)),
            }
        }
    }
    let entry = |wanted: &Wanted| match mentions.get(&wanted.place) {
        Some(mentions) => choose(mentions, wanted, &names[wanted.place]),
        None => Ok(None),
    };
    // Bounds take time. The errors are gathered in order, so that the same one is shown each time.
    let entries = wanted.par_iter().map(entry).collect::<Vec<_>>().into_iter().collect::<Result<Vec<_>, _>>()?;

    let mut warnings = Vec::new();
    for columns in usable.iter().filter(|columns| columns.claim() == Claim::Guess) {
        let message =
            format!("`{}` is taken for the best known values, as the only column of numbers", columns.heading());
        warnings.push(InputError::new(message));
    }
    warnings.extend(remarks(wanted, names, &entries, &vague));
    Ok(Values { values: entries.iter().map(|entry| entry.as_ref()?.value).collect(), warnings })
}

/// A page may hold tables of other things too, which count only if there is no better one.
fn usable<'a>(tables: impl Iterator<Item = Result<Columns<'a>, InputError>>) -> Result<Vec<Columns<'a>>, InputError> {
    let (mut usable, mut faults) = (Vec::new(), Vec::new());
    tables.for_each(|columns| columns.map_or_else(|fault| faults.push(fault), |columns| usable.push(columns)));
    let Some(surest) = usable.iter().map(Columns::claim).min() else {
        return faults.into_iter().next().map_or(Ok(usable), Err);
    };
    usable.retain(|columns| columns.claim() <= surest.max(Claim::Reached));
    Ok(usable)
}

/// What the rows that name an instance most closely say of it.
fn choose<'a>(mentions: &[Mention<'a>], wanted: &Wanted, name: &str) -> Result<Option<Entry<'a>>, InputError> {
    let bound = panics::catch(|| wanted.instance?.bound()).ok().flatten();
    let closest = mentions.iter().map(|mention| mention.0).max();
    let rows = mentions.iter().filter(|mention| Some(mention.0) == closest);
    let mut entries = rows.map(|(_, columns, row)| columns.read(row, bound)).collect::<Result<Vec<_>, _>>()?;
    if entries.iter().any(|entry| entry.value.is_some()) {
        entries.retain(|entry| entry.value.is_some());
    }
    // TSPLIB gives `dsj1000` a value for each of two kinds of distance, and its file says which kind it has.
    let is_meant = |entry: &Entry| {
        let remark = entry.cell.split_once('(').and_then(|(_, rest)| rest.strip_suffix(')'));
        remark.is_some_and(|remark| {
            remark.contains(char::is_alphabetic) && wanted.text.split_whitespace().any(|word| word == remark)
        })
    };
    if entries.len() > 1 && entries.iter().any(is_meant) {
        entries.retain(is_meant);
    }
    if let Some([one, other]) = entries.array_windows().find(|[one, other]| one.value != other.value) {
        let message = format!("`{name}` is given both {} in line {} and {}", one.cell, one.row.line, other.cell);
        return Err(InputError::at(other.row.line, message));
    }
    Ok(entries.into_iter().next())
}

/// A warning for each kind of trouble, about the first instance that has it. `vague` rows fit several instances.
fn remarks(
    wanted: &[Wanted],
    names: &[String],
    entries: &[Option<Entry>],
    vague: &[(&Row, &[usize])],
) -> Vec<InputError> {
    let mut troubles = BTreeMap::new();
    for (wanted, entry) in wanted.iter().zip(entries) {
        let verdict = entry.as_ref().map_or(Verdict::Value, |entry| entry.verdict);
        if verdict != Verdict::Value || entry.as_ref().is_none_or(|entry| entry.value.is_none()) {
            troubles.entry(verdict).or_insert((wanted, entry, 0)).2 += 1;
        }
    }
    let warning = |(verdict, (wanted, entry, count)): (Verdict, (&Wanted, &Option<Entry>, usize))| {
        let name = &names[wanted.place];
        let whom = if count == 1 { format!("`{name}`") } else { format!("`{name}` and {} more", count - 1) };
        let no_value = format!("has no value for {whom}; gaps there are to the study's best");
        let Some(Entry { row, cell, .. }) = entry else {
            return match vague.iter().find(|(_, places)| places.contains(&wanted.place)) {
                Some((row, _)) => {
                    InputError::at(row.line, format!("this name fits several instances, so the table {no_value}"))
                }
                None => InputError::new(format!("the table {no_value}")),
            };
        };
        let message = match verdict {
            Verdict::Value => format!("the table {no_value}"),
            Verdict::Marker => format!("`{cell}` stands for an unknown value, so the table {no_value}"),
            Verdict::Doubtful => {
                format!("a value such as `{cell}` is taken as it is for {whom}; if it stands for unknown, write `?`")
            }
            Verdict::Impossible => format!(
                "the value for {whom} is better than any solution can be: {cell} against a bound of {}; \
                 it is used, but may be that of another instance",
                wanted.instance.and_then(Instance::bound).unwrap_or_default()
            ),
        };
        InputError::at(row.line, message)
    };
    troubles.into_iter().map(warning).collect()
}
