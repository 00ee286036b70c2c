//! The numbers of one column, whose decimal mark depends on the language of the spreadsheet that saved it.

use crate::study::tabular::cell::Cell;
use crate::study::tabular::rows::Separator;

pub(super) struct Numbers {
    /// `None` if nothing tells which it is.
    decimal: Option<char>,
}

/// The mark of a number such as 1,234, which may be a decimal one or group thousands.
fn doubtful_mark(cell: &str) -> Option<char> {
    let marks = [(',', Separator::Mark(',')), ('.', Separator::Mark(';'))];
    marks
        .into_iter()
        .find(|&(mark, separator)| cell.contains(mark) && Cell::read(cell, separator) == Cell::Ambiguous)
        .map(|it| it.0)
}

/// The decimal mark that a cell proves.
fn proven_mark(cell: &str) -> Option<char> {
    let last = cell.chars().rfind(|c| ".,".contains(*c))?;
    let is_proof = doubtful_mark(cell).is_none() && matches!(Cell::read(cell, Separator::Mark(',')), Cell::Range(..));
    // A mark that comes twice groups thousands.
    is_proof.then(|| {
        if cell.matches(last).count() == 1 {
            last
        } else if last == '.' {
            ','
        } else {
            '.'
        }
    })
}

/// A published figure may come with its deviation.
fn figure(cell: &str) -> &str {
    cell.split('±').next().unwrap_or(cell).trim_end()
}

impl Numbers {
    /// The mark is the `given` one, else the one that the cells prove, else the one that goes with the separator.
    pub fn new<'a>(cells: impl Iterator<Item = &'a str> + Clone, separator: Separator, given: Option<char>) -> Self {
        let proves = |mark: char| cells.clone().any(|cell| proven_mark(figure(cell)) == Some(mark));
        let usual = if separator == Separator::Mark(';') { ',' } else { '.' };
        let found = || match (proves('.'), proves(',')) {
            (true, false) => Some('.'),
            (false, true) => Some(','),
            (true, true) => None,
            (false, false) => Some(usual)
                .filter(|_| cells.clone().filter_map(|it| doubtful_mark(figure(it))).all(|mark| mark == usual)),
        };
        Self { decimal: given.or_else(found) }
    }

    /// `None` for an empty cell, or a sign such as `NA` that there is no value.
    pub fn read(&self, cell: &str) -> Result<Option<f64>, String> {
        let text = figure(cell);
        if let Some(value) =
            text.parse::<f64>().ok().filter(|it| it.is_finite() && (self.decimal == Some('.') || !text.contains('.')))
        {
            return Ok(Some(value));
        }
        let plain = match (doubtful_mark(text), self.decimal) {
            (None, _) => text.to_owned(),
            (Some(mark), Some(decimal)) => text.replace(mark, if mark == decimal { "." } else { "" }),
            (Some(_), None) => {
                return Err(format!(
                    "`{cell}` could be a decimal or thousands; say which with --decimal point or --decimal comma"
                ));
            }
        };
        match Cell::read(&plain, Separator::Mark(',')) {
            Cell::Unknown => Ok(None),
            Cell::Range(Some(low), Some(high)) if low == high => Ok(Some(low)),
            _ => Err(format!("expected a number, or an empty cell for a run without a result, not `{cell}`")),
        }
    }
}

/// A cell of whole numbers without the mark of its thousands, since 20,000 evaluations are never twenty.
pub(super) fn whole(cell: &str) -> String {
    doubtful_mark(cell).map_or_else(|| cell.to_owned(), |mark| cell.replace(mark, ""))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn first(cells: &[&str], separator: char, given: Option<char>) -> Option<f64> {
        Numbers::new(cells.iter().copied(), Separator::Mark(separator), given).read(cells[0]).ok()?
    }

    #[test]
    fn a_doubtful_number_goes_by_its_column() {
        for (cells, separator, expected) in [
            (&["1.234"][..], ',', Some(1.234)),
            (&["1,234"], ';', Some(1.234)),
            (&["1.234", "12.5"], ';', Some(1.234)),
            (&["1.234", "12,5"], '\t', Some(1234.0)),
            (&["1,234", "1,234,567"], ';', Some(1234.0)),
            (&["1,234", "0,125"], ',', Some(1.234)),
            (&["1 234,5 ± 3,1"], ';', Some(1234.5)),
            (&["1,5E-03"], ';', Some(0.0015)),
            (&["1.234", "999"], ';', None),
            (&["1,234"], ',', None),
            (&["1.234", "1.5", "2,5"], ',', None),
            (&["118-120"], ',', None),
        ] {
            assert_eq!(first(cells, separator, None), expected, "{cells:?}");
        }
        assert_eq!([',', '.'].map(|mark| first(&["1.234"], ';', Some(mark))), [Some(1234.0), Some(1.234)]);
    }
}
