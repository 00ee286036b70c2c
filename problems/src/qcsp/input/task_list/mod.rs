//! A planner's task list, as a spreadsheet saves it: a row for each task, and no cranes.

mod columns;
mod references;

use gantry_framework::{InputError, Source};

use super::draft::{Draft, Numbering, Task};
use super::field::{Field, Lines, quoted};
use super::lists::List;
use super::names::Names;
use super::numbers::{self, DecimalMark};
use columns::{Column, Columns};

/// The header is looked for among this many rows; those above it are a title.
const TITLE_ROWS: usize = 50;
/// What spreadsheets call a last row that sums the others.
const TOTALS: [&str; 6] = ["total", "totals", "grand total", "sum", "summe", "gesamt"];

pub(super) fn recognises(source: &Source) -> bool {
    find_header(source).is_some()
}

pub(super) fn read(source: &Source, mark: Option<DecimalMark>) -> Result<Draft, InputError> {
    let missing = || InputError::new("expected a header row with the columns task, bay, duration and predecessors");
    let (separator, header) = find_header(source).ok_or_else(missing)?;
    let columns = Columns::new(&header)?;
    let rows = rows(source, separator, header.line).skip(1).collect::<Result<Vec<_>, _>>()?;
    check_widths(&header, &rows)?;
    let is_total = |name: &Field| TOTALS.contains(&name.text.trim_end_matches(':').to_lowercase().as_str());
    if let Some(name) = columns.namings().filter_map(|columns| columns.cells(Column::Task, &rows).pop()).find(is_total)
    {
        let message = format!("{} looks like a row of totals; remove it, or rename the task", quoted(&name.text));
        return Err(name.error(message));
    }

    let mut tasks = Vec::new();
    let durations = numbers::with_points(columns.cells(Column::Duration, &rows), separator, mark)?;
    for (bay, duration) in columns.cells(Column::Bay, &rows).iter().zip(durations) {
        let bay = Field::new(without_zero_fraction(&bay.text), bay.line).bay()?;
        tasks.push(Task { bay, duration: duration.time("a duration")? });
    }
    // With both `ID` and `Task`, the predecessors may refer to either.
    let link = |columns: &Columns| names_and_pairs(source, &header, &rows, columns, separator);
    let draft =
        link(&columns).or_else(|fault| columns.namings().skip(1).find_map(|other| link(&other).ok()).ok_or(fault))?;
    Ok(Draft { tasks, ..draft })
}

/// A draft with all but its tasks.
fn names_and_pairs(
    source: &Source,
    header: &List,
    rows: &[List],
    columns: &Columns,
    separator: u8,
) -> Result<Draft, InputError> {
    let mut draft = Draft { numbering: Numbering::Resolved, ..Draft::default() };
    draft.warnings.extend(columns.ignored(header));
    let given = columns.cells(Column::Task, rows);
    let names = if given.is_empty() { Names::numbers(rows.len()) } else { Names::new(&given, source, &mut draft)? };
    draft.precedence = references::pairs(&columns.cells(Column::Predecessors, rows), &names, separator)?;
    draft.exclusive = references::pairs(&columns.cells(Column::Exclusive, rows), &names, separator)?;
    // A column that was ignored may hold the numbers that the pairs mean.
    if let Some(pair) = draft.precedence.first().or(draft.exclusive.first())
        && given.is_empty()
        && columns.ignored(header).is_some()
    {
        let message = "there is no column `task`, so tasks are taken to be numbered by their rows, from 1";
        draft.warnings.push(InputError::at(pair.line, message));
    }
    Ok(draft)
}

/// The separator and the row that give the most known columns, if that is two or more.
fn find_header(source: &Source) -> Option<(u8, List)> {
    let lines = source.lines().filter(|(_, text)| text.contains(char::is_alphanumeric)).take(TITLE_ROWS);
    let splits = lines.flat_map(|(line, text)| {
        b",;\t|".iter().filter_map(move |&separator| {
            let record = reader(text, separator).into_records().next()?.ok()?;
            Some((separator, List { fields: record.iter().map(|cell| Field::new(cell, line)).collect(), line }))
        })
    });
    let scored = splits.map(|split| (Columns::known_in(&split.1), split)).filter(|&(known, _)| known >= 2);
    scored.min_by_key(|&(known, _)| std::cmp::Reverse(known)).map(|(_, split)| split)
}

fn reader(text: &str, separator: u8) -> csv::Reader<&[u8]> {
    csv::ReaderBuilder::new().delimiter(separator).has_headers(false).flexible(true).from_reader(text.as_bytes())
}

/// The rows that are not blank, from `first_line` on.
fn rows(source: &Source, separator: u8, first_line: usize) -> impl Iterator<Item = Result<List, InputError>> {
    let title: usize = source.text().split_inclusive('\n').take(first_line - 1).map(str::len).sum();
    let (text, lines) = (&source.text()[title..], Lines::new(source.text()));
    let (mut reader, mut record) = (reader(text, separator), csv::StringRecord::new());
    let rows = std::iter::from_fn(move || {
        let begin = reader.position().byte() as usize;
        let outcome = reader.read_record(&mut record);
        let end = reader.position().byte() as usize;
        let written = text.get(begin..end).unwrap_or_default().trim_start_matches('\n');
        let line = lines.at(title + end - written.len());
        match outcome {
            Ok(false) => None,
            Err(error) => Some(Err(InputError::at(line, error.to_string()))),
            // A stray quote swallows the rows after it.
            Ok(true) if record.as_slice().contains('\n') && written.matches('"').count() % 2 == 1 => {
                Some(Err(InputError::at(line, "a quotation mark opens in this row and is never closed")))
            }
            Ok(true) => Some(Ok(List { fields: record.iter().map(|cell| Field::new(cell, line)).collect(), line })),
        }
    });
    rows.filter(|row| !row.as_ref().is_ok_and(|row| row.fields.iter().all(|cell| cell.text.is_empty())))
}

/// A row wider than the header has a separator inside a cell, unless every row is padded alike.
fn check_widths(header: &List, rows: &[List]) -> Result<(), InputError> {
    let titled = header.fields.iter().rposition(|cell| !cell.text.is_empty()).map_or(0, |last| last + 1);
    let padded = rows.iter().map(|row| row.fields.len()).min().unwrap_or(0).max(header.fields.len());
    let too_wide =
        |row: &&List| row.fields.len() > padded || row.fields.iter().skip(titled).any(|cell| !cell.text.is_empty());
    match rows.iter().find(too_wide) {
        None if rows.is_empty() => Err(InputError::at(header.line, "expected tasks below this header, but found none")),
        None => Ok(()),
        Some(row) => Err(InputError::at(
            row.line,
            format!(
                "this row has {} cells, but the header has {titled}; put quotation marks around a cell that holds \
                 the separator, such as a list of predecessors or a decimal comma",
                row.fields.len()
            ),
        )),
    }
}

/// Data tools write the whole number 3 as `3.0` or `3,0` in a column that has gaps.
fn without_zero_fraction(text: &str) -> &str {
    let is_zero = |fraction: &str| ["0", "00"].contains(&fraction);
    let whole =
        text.split_once(['.', ',']).filter(|&(whole, fraction)| whole.parse::<u32>().is_ok() && is_zero(fraction));
    whole.map_or(text, |(whole, _)| whole)
}
