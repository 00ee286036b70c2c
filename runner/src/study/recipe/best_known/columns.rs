//! The columns of a table that hold best known values, and a row's value in them.

use gantry_framework::{Goal, InputError};

use super::marker::{self, Neighbours, Verdict};
use super::table::{Header, Table};
use crate::study::tabular::cell::Cell;
use crate::study::tabular::heading::Heading;
use crate::study::tabular::rows::{Row, Separator};

/// How surely a column holds best known values, from the surest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Claim {
    Optimum,
    BestKnown,
    /// The bound that a solution gives, or a `best`.
    Reached,
    /// Only taken from a file with none of the above.
    Objective,
    /// The only column of numbers, under a heading that says nothing known.
    Guess,
}

pub(super) struct Columns<'a> {
    pub table: &'a Table<'a>,
    goal: Goal,
    /// At least one, the surest first.
    columns: Vec<(Claim, usize, Neighbours)>,
}

/// What a row says of its instance.
pub(super) struct Entry<'a> {
    pub row: &'a Row,
    pub cell: &'a str,
    /// `None` for a marker or an empty cell.
    pub value: Option<f64>,
    pub verdict: Verdict,
}

impl<'a> Columns<'a> {
    /// `table` has a row that names an instance.
    pub fn new(table: &'a Table<'a>, goal: Goal) -> Result<Self, InputError> {
        let mut claims = match &table.header {
            Some(header) => by_heading(table, header, goal)?,
            None => vec![(Claim::Objective, only_numbers(table)?)],
        };
        claims.sort_unstable();
        let weakest = claims[0].0.max(Claim::Reached);
        let columns = claims.into_iter().filter(|&(claim, _)| claim <= weakest).map(|(claim, column)| {
            let values = table.rows.iter().filter_map(|row| reached(table.cell(row, column), goal));
            (claim, column, Neighbours::new(values))
        });
        Ok(Self { table, goal, columns: columns.collect() })
    }

    pub fn claim(&self) -> Claim {
        self.columns[0].0
    }

    /// The heading of the surest column.
    pub fn heading(&self) -> &str {
        self.table.header.as_ref().map_or("", |header| header.row.cell(self.columns[0].1))
    }

    /// The value in the surest column that has one. `bound` is that of the row's instance.
    pub fn read(&self, row: &'a Row, bound: Option<f64>) -> Result<Entry<'a>, InputError> {
        let fault = |message: String| InputError::at(row.line, message);
        self.check_width(row).map_err(|message| fault(message.to_owned()))?;
        let mut unknown = Entry { row, cell: "", value: None, verdict: Verdict::Value };
        for equals in self.columns.chunk_by(|one, other| one.0 == other.0) {
            let mut found: Option<Entry> = None;
            for (_, column, neighbours) in equals {
                let entry = self.entry(row, *column, neighbours, bound).map_err(fault)?;
                match &found {
                    _ if entry.verdict == Verdict::Marker => unknown = entry,
                    Some(other) if entry.value.is_some() && entry.value != other.value => {
                        let (one, other) = (other.cell, entry.cell);
                        return Err(fault(format!("both {one} and {other} could be the best known value; {ADVICE}")));
                    }
                    _ => found = found.or(Some(entry).filter(|entry| entry.value.is_some())),
                }
            }
            if let Some(entry) = found {
                return Ok(entry);
            }
        }
        Ok(unknown)
    }

    fn entry(&self, row: &'a Row, column: usize, others: &Neighbours, bound: Option<f64>) -> Result<Entry<'a>, String> {
        let cell = row.cell(column);
        let value = match self.table.cell(row, column) {
            Cell::Text => {
                return Err(format!("expected a number such as 1234.5, or `?` if none is known, not `{cell}`"));
            }
            Cell::Ambiguous => {
                return Err(format!(
                    "`{cell}` could be a decimal or thousands; drop the mark, or add a 0 to the decimals"
                ));
            }
            read => reached(read, self.goal),
        };
        let verdict = match value {
            Some(value) => others.judge(value, self.goal, bound),
            None if cell.is_empty() => Verdict::Value,
            None => Verdict::Marker,
        };
        let value = value.filter(|_| verdict != Verdict::Marker);
        if let Some(limit) = self.own_bound(row, column)
            && value.is_some_and(|value| self.goal.cost(value) < self.goal.cost(limit))
        {
            return Err(format!("the lower bound is above the upper one: {cell} and {limit}"));
        }
        Ok(Entry { row, cell, value, verdict })
    }

    /// The row's other bound, if `column` is one of its two.
    fn own_bound(&self, row: &Row, column: usize) -> Option<f64> {
        let (headings, [right, wrong]) = (&self.table.header.as_ref()?.headings, sides(self.goal));
        let other = headings.iter().position(|&heading| heading == wrong).filter(|_| headings[column] == right)?;
        reached(self.table.cell(row, other), self.goal).filter(|&limit| !marker::is_customary(limit))
    }

    /// Refuses a row whose cells may not stand under their headings.
    fn check_width(&self, row: &Row) -> Result<(), &'static str> {
        let Some(Header { headings, .. }) = &self.table.header else { return Ok(()) };
        let last = self.columns.iter().map(|(_, column, _)| *column).max().unwrap_or(0);
        let is_longer = row.filled().any(|(column, _)| column >= headings.len());
        if is_longer && row.cell(last + 1).starts_with(|c: char| c.is_ascii_digit()) {
            return Err("this row has more cells than the header; write a number as 1234.5");
        }
        let lacks_a_cell = headings.iter().skip(row.cells.len()).any(|&heading| heading != Heading::Remark);
        if self.table.separator == Separator::Space && lacks_a_cell && row.cells.len() > self.table.name_column + 1 {
            return Err("this row has fewer cells than the header; write `-` for an empty one");
        }
        Ok(())
    }
}

const ADVICE: &str = "head the right column `best_known`";

/// The bound that a solution gives, and the one that a proof gives.
fn sides(goal: Goal) -> [Heading; 2] {
    if goal == Goal::Minimise { [Heading::Upper, Heading::Lower] } else { [Heading::Lower, Heading::Upper] }
}

/// The end of an interval that a solution has reached.
fn reached(cell: Cell, goal: Goal) -> Option<f64> {
    let Cell::Range(low, high) = cell else { return None };
    if goal == Goal::Minimise { high } else { low }
}

fn by_heading(table: &Table, header: &Header, goal: Goal) -> Result<Vec<(Claim, usize)>, InputError> {
    if let Some(column) = header.column("bestknown") {
        return Ok(vec![(Claim::BestKnown, column)]);
    }
    let [right, wrong] = sides(goal);
    let claim = |heading| match heading {
        Heading::Optimum => Some(Claim::Optimum),
        Heading::BestKnown => Some(Claim::BestKnown),
        Heading::Bounds | Heading::Best => Some(Claim::Reached),
        Heading::Objective => Some(Claim::Objective),
        _ => (heading == right).then_some(Claim::Reached),
    };
    let all = Vec::from_iter(header.headings.iter().zip(0..).filter_map(|(&heading, at)| Some((claim(heading)?, at))));
    // Beside other columns, `optimal` often holds yes and no, or 1 and 0.
    let is_flag = |column: usize| {
        let is_called = |name| header.column(name) == Some(column);
        let has_a_one =
            || header.headings[column] == Heading::Optimum && table.rows.iter().any(|row| row.cell(column) == "1");
        is_called("optimal")
            || is_called("optimumknown")
            || (is_called("opt") || has_a_one()) && !header.headings.contains(&Heading::Best)
    };
    let holds_values = |&&(_, column): &&(Claim, usize)| {
        let (is_flag, rows) = (is_flag(column), table.rows.iter());
        let mut cells = rows.map(|row| (row.cell(column), table.cell(row, column)));
        cells.any(|(text, cell)| cell.is_numeric() && !(is_flag && matches!(text, "0" | "1")))
    };
    let filled: Vec<_> = all.iter().filter(holds_values).copied().collect();
    if let Some(claims) = [filled, all].into_iter().find(|claims| !claims.is_empty()) {
        return Ok(claims);
    }
    let fault = |message: String| InputError::at(header.row.line, message);
    if let Some(column) = header.headings.iter().position(|&heading| heading == wrong) {
        let (verb, side) = if goal == Goal::Minimise { ("minimises", "upper") } else { ("maximises", "lower") };
        let heading = header.row.cell(column);
        return Err(fault(format!(
            "the problem {verb}, so its best known value is the {side} bound, but there is only `{heading}`; \
             to measure gaps from that, head it `best_known`"
        )));
    }
    let column = only_numbers(table).map_err(|_| fault(format!("no heading names the best known values; {ADVICE}")))?;
    Ok(vec![(Claim::Guess, column)])
}

/// The one column after the names that holds numbers.
fn only_numbers(table: &Table) -> Result<usize, InputError> {
    let (first, width) = (table.name_column + 1, table.named().map(|row| row.cells.len()).max().unwrap_or(0));
    // Where the study's own rows have nothing, other rows show what a column is for.
    let holds_numbers = |&column: &usize| {
        let is_numeric = |row: &Row| table.cell(row, column).is_numeric();
        let is_unknown = |row: &Row| column < row.cells.len() && table.cell(row, column) == Cell::Unknown;
        table.named().any(is_numeric) || table.named().any(is_unknown) && table.rows.iter().any(is_numeric)
    };
    let columns: Vec<usize> = (first..width).filter(holds_numbers).take(2).collect();
    match columns[..] {
        [] => Ok(first),
        [column] => Ok(column),
        _ => {
            let line = table.named().find(|row| row.cells.len() > columns[1]).map_or(1, |row| row.line);
            Err(InputError::at(line, format!("this row has several numbers; add a header, and {ADVICE}")))
        }
    }
}
