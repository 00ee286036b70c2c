//! What the columns of a task list mean.

use gantry_framework::{InputError, nearest_name};

use crate::qcsp::input::field::{Field, quoted};
use crate::qcsp::input::lists::List;

#[derive(Clone, Copy)]
pub(super) enum Column {
    Task,
    Bay,
    Duration,
    Predecessors,
    Exclusive,
}

/// The titles of each [`Column`], the preferred first, as [`plain`] gives them.
const TITLES: [&[&str]; 5] = [
    &["task", "taskid", "taskno", "tasknumber", "id", "taskname", "name", "job"],
    &["bay", "bayno", "baynumber", "bayposition", "location"],
    &["duration", "processingtime", "time", "minutes", "seconds", "hours"],
    &["predecessors", "predecessor", "preds", "after", "dependson"],
    &["exclusive", "nonsimultaneous", "notwith"],
];

/// The place of each [`Column`] that the file has.
pub(super) struct Columns([Option<usize>; TITLES.len()]);

/// A title in lower case, without spaces, signs or a unit: `Duration (min)` and `duration_min` give `duration`.
fn plain(title: &Field) -> String {
    let title = title.text.split(['(', '[']).next().unwrap_or_default().to_lowercase();
    let words: Vec<&str> = title.split(|sign: char| !sign.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let is_unit = |word: &str| ["s", "sec", "seconds", "min", "mins", "minutes", "h", "hours"].contains(&word);
    match words.as_slice() {
        [rest @ .., "in", unit] | [rest @ .., unit] if !rest.is_empty() && is_unit(unit) => rest.concat(),
        all => all.concat(),
    }
}

impl Columns {
    /// How many kinds of column `header` names.
    pub fn known_in(header: &List) -> usize {
        let found: Vec<String> = header.fields.iter().map(plain).collect();
        TITLES.iter().filter(|titles| found.iter().any(|title| titles.contains(&title.as_str()))).count()
    }

    pub fn new(header: &List, warnings: &mut Vec<InputError>) -> Result<Self, InputError> {
        let found: Vec<String> = header.fields.iter().map(plain).collect();
        let places = TITLES.map(|titles| titles.iter().find_map(|title| found.iter().position(|found| found == title)));
        let mut ignored = Vec::new();
        for (place, title) in header.fields.iter().enumerate().filter(|(place, _)| !places.contains(&Some(*place))) {
            if places.iter().flatten().any(|&used| found[used] == found[place]) {
                return Err(title.error(format!("there are two columns {}; remove one", quoted(&title.text))));
            }
            // To ignore a misspelt column of rules would give a plan that breaks them.
            let lacking = [Column::Predecessors, Column::Exclusive].map(|column| column as usize);
            let lacking =
                lacking.into_iter().filter(|&column| places[column].is_none()).map(|column| TITLES[column][0]);
            let is_slip = |meant: &&str| meant.get(..3) == found[place].get(..3);
            if let Some(meant) = nearest_name(&found[place], lacking).filter(is_slip) {
                return Err(title.error(format!("unknown column {}; did you mean `{meant}`?", quoted(&title.text))));
            }
            ignored.extend((!title.text.is_empty()).then(|| quoted(&title.text)));
        }
        for column in [Column::Bay as usize, Column::Duration as usize] {
            if places[column].is_none() {
                return Err(InputError::at(header.line, format!("the header has no column `{}`", TITLES[column][0])));
            }
        }
        if !ignored.is_empty() {
            let plural = if ignored.len() == 1 { "" } else { "s" };
            warnings.push(InputError::at(header.line, format!("ignoring the column{plural} {}", ignored.join(", "))));
        }
        Ok(Self(places))
    }

    /// The column's cell of each row, or no cells if the file lacks the column.
    pub fn cells(&self, column: Column, rows: &[List]) -> Vec<Field> {
        let Some(place) = self.0[column as usize] else { return Vec::new() };
        rows.iter().map(|row| row.fields.get(place).cloned().unwrap_or_else(|| Field::new("", row.line))).collect()
    }
}
