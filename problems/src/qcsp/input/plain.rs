//! QCSPgen's plain format: a header, four lists, `Phi:` and its pairs, `Psi:` and its pairs, `end.`

use gantry_framework::{InputError, Source};

use super::draft::Draft;
use super::field::Field;
use super::lists::{Header, LISTS, List};

const MARKS: [&str; 3] = ["Phi:", "Psi:", "end."];

pub(super) fn recognises(source: &Source) -> bool {
    let opens_with_header = rows(source).next().is_some_and(|row| row.fields.len() == 7)
        && source.text().lines().find(|line| !line.trim().is_empty()).is_some_and(|line| line.contains([',', ';']))
        && source.text().trim_start().starts_with(|first: char| first.is_ascii_digit());
    opens_with_header || rows(source).any(|row| matches!(mark(&row), Some(0 | 1)))
}

pub(super) fn read(source: &Source) -> Result<Draft, InputError> {
    let last_line = source.lines().count().max(1);
    let mut rows = rows(source);
    let mut next = |what: &str| {
        rows.next().ok_or_else(|| InputError::at(last_line, format!("expected {what}, but the file ends")))
    };
    let first = next("a header of 7 numbers")?;
    let (header, sizes) = Header::from_line(&first)?;
    let mut list = |place: usize| {
        let what = format!("a line of {}", LISTS[place]);
        next(&what).and_then(|row| if mark(&row).is_some() { Err(row.fields[0].unexpected(&what)) } else { Ok(row) })
    };
    let mut draft = header.draft([&list(0)?, &list(1)?, &list(2)?, &list(3)?])?;

    let mut section = None;
    for row in rows {
        match (mark(&row), section) {
            (_, Some(2)) => return Err(row.fields[0].unexpected("nothing after `end.`")),
            (Some(mark), _) if Some(mark) > section => section = Some(mark),
            (None, Some(0)) => draft.precedence.push(row.pair()?),
            (None, Some(_)) => draft.exclusive.push(row.pair()?),
            _ => return Err(row.fields[0].unexpected(&format!("`{}`", MARKS[section.map_or(0, |mark| mark + 1)]))),
        }
    }
    for ((name, stated), pairs) in ["Phi", "Psi"].into_iter().zip(sizes).zip([&draft.precedence, &draft.exclusive]) {
        if stated != pairs.len() {
            let message = format!("the header says {stated} pairs in {name}, but the file lists {}", pairs.len());
            return Err(InputError::at(first.line, message));
        }
    }
    if section != Some(2) {
        draft.warnings.push(InputError::at(last_line, "`end.` is missing; make sure that the file is whole"));
    }
    Ok(draft)
}

/// The lines that hold something, from the first that holds numbers; what stands above it is a title.
fn rows(source: &Source) -> impl Iterator<Item = List> {
    let is_number = |field: &&Field| field.text.parse::<f64>().is_ok();
    let is_title = move |row: &List| 3 * row.fields.iter().filter(is_number).count() <= 2 * row.fields.len();
    let rows =
        source.lines().filter(|(_, text)| !text.trim_start().starts_with('#')).map(|(line, text)| row(line, text));
    rows.filter(|row| !row.fields.is_empty()).skip_while(move |row| is_title(row) && mark(row).is_none())
}

/// A spreadsheet may have saved the file with quotes, padding, another separator and decimal commas.
fn row(line: usize, text: &str) -> List {
    let text = text.replace('"', "");
    let text = text.trim_matches(|character: char| character.is_whitespace() || ",;".contains(character));
    let cells: Vec<&str> = if text.contains(';') {
        text.split(';').collect()
    } else if text.contains(',') && text.split(',').all(|cell| !cell.trim().contains('\t')) {
        text.split(',').collect()
    } else {
        text.split_whitespace().collect()
    };
    List { fields: cells.iter().map(|cell| Field::new(&cell.replace(',', "."), line)).collect(), line }
}

/// Which of the [`MARKS`] a row is.
fn mark(row: &List) -> Option<usize> {
    let [word] = row.fields.as_slice() else { return None };
    MARKS.iter().position(|mark| word.text.trim_end_matches([':', '.']).eq_ignore_ascii_case(&mark[..3]))
}
