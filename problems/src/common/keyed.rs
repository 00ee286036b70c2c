//! Files of lines such as `dimension: 10`, which state a test function.

use gantry_framework::{InputError, Source, Word};

use super::rows::{Row, rows};

const SEPARATORS: [char; 3] = [':', '=', '"'];
/// No such file has more rows than this, even with a stray one.
const TELLING_ROWS: usize = 5;

/// The row that each of `keys` begins. Other rows and repeated keys are refused.
pub(crate) fn keyed_rows<'a, const COUNT: usize>(
    source: &'a Source,
    keys: [&str; COUNT],
) -> Result<[Option<Row<'a>>; COUNT], InputError> {
    let mut given = [const { None }; COUNT];
    for row in rows(source, &SEPARATORS) {
        let Some(key) = keys.iter().position(|key| row.begins(&[key])) else {
            return Err(row.words[0].unexpected(&format!("one of {}", keys.join(", "))));
        };
        let line = row.line;
        if let Some(Row { line: first, .. }) = given[key].replace(row) {
            return Err(InputError::at(line, format!("{} was already given on line {first}", keys[key])));
        }
    }
    Ok(given)
}

/// The one value on a row that must be there. `example` is such a row.
pub(crate) fn value<'a>(row: Option<Row<'a>>, example: &str) -> Result<Word<'a>, InputError> {
    let row = row.ok_or_else(|| InputError::new(format!("a line such as `{example}` is missing")))?;
    let [_, value] = row.exactly(&format!("one {}", row.words[0].text.to_lowercase()))?;
    Ok(value)
}

/// Refuses a row that names another suite than `name`. There need be none.
pub(crate) fn check_suite(row: Option<Row<'_>>, name: &str) -> Result<(), InputError> {
    match row.map(|row| value(Some(row), "")).transpose()? {
        Some(suite) if !suite.text.eq_ignore_ascii_case(name) => Err(suite.unexpected(&format!("the suite {name}"))),
        _ => Ok(()),
    }
}

/// The problem that a file is meant for, even if damaged: its `suite`, or else what its `function` suggests.
pub(crate) fn is_meant_for(source: &Source, problem: &str) -> bool {
    let row = |key| rows(source, &SEPARATORS).take(TELLING_ROWS).find(|row| row.begins(&[key]));
    let is_numbered = |word: &Word<'_>| word.text.trim_start_matches(['f', 'F']).starts_with(char::is_numeric);
    match (row("suite"), row("function")) {
        (Some(suite), _) => suite.begins(&["suite", problem]),
        (_, Some(function)) if function.words.get(1).is_some_and(is_numbered) => problem == "bbob",
        (_, function) => function.is_some() && problem == "function",
    }
}
