//! Finding the tables in a text: what parts their cells, where their headers are, and which rows name instances.

use super::index::{Index, Match};
use crate::study::tabular::cell::{Cell, without_markup};
use crate::study::tabular::heading::{Heading, squashed};
use crate::study::tabular::rows::{self, Row, Separator};

pub(super) struct Header {
    pub row: Row,
    pub headings: Vec<Heading>,
}

impl Header {
    /// The column whose heading is `word`, but for case and punctuation.
    pub fn column(&self, word: &str) -> Option<usize> {
        self.row.cells.iter().position(|cell| squashed(cell) == word)
    }

    fn has_values(&self) -> bool {
        self.headings.iter().any(|heading| heading.is_value())
    }
}

pub(super) struct Table<'a> {
    pub separator: Separator,
    pub header: Option<Header>,
    pub rows: Vec<Row>,
    pub name_column: usize,
    /// The rows that name an instance, by their places in `rows`.
    pub matches: Vec<(usize, Match<'a>)>,
}

/// The tables of `text` under the separator with which most can be made of it.
pub(super) fn find<'a>(text: &str, index: &'a Index, objective: &str) -> Vec<Table<'a>> {
    let merit = |tables: &Vec<Table>| {
        let headed = || tables.iter().filter(|table| table.header.as_ref().is_some_and(Header::has_values));
        let named: usize = tables.iter().map(|table| table.named().filter(|row| row.cells.len() > 1).count()).sum();
        (
            headed().any(|table| !table.matches.is_empty()),
            named,
            headed().count() > 0,
            tables.iter().any(Table::has_data),
        )
    };
    let readings = Separator::all_in(text).map(|separator| split(text, separator, index, objective));
    readings.min_by_key(|tables| std::cmp::Reverse(merit(tables))).unwrap_or_default()
}

fn split<'a>(text: &str, separator: Separator, index: &'a Index, objective: &str) -> Vec<Table<'a>> {
    let new = |header| Table { separator, header, rows: Vec::new(), name_column: 0, matches: Vec::new() };
    let (mut tables, mut table) = (Vec::new(), new(None));
    let mut rows = rows::split(text, separator).into_iter().peekable();
    while let Some(row) = rows.next() {
        let is_underlined = separator == Separator::Mark('|') && rows.peek().is_some_and(Row::is_rule);
        if row.is_rule() {
            continue;
        }
        match table.opening(&row, is_underlined, objective) {
            Some(headings) => tables.push(std::mem::replace(&mut table, new(Some(Header { row, headings })))),
            None => table.rows.push(row),
        }
    }
    tables.push(table);
    if tables.iter().any(|table| table.header.as_ref().is_some_and(Header::has_values)) {
        // What stands above the first header is a title.
        tables.remove(0);
    }
    for table in &mut tables {
        table.close_up_tabs();
        table.match_names(index);
        table.take_plain_header(objective);
    }
    tables
}

fn headings(row: &Row, objective: &str) -> Vec<Heading> {
    row.cells.iter().map(|cell| Heading::read(&without_markup(cell), objective)).collect()
}

impl Table<'_> {
    pub fn cell(&self, row: &Row, column: usize) -> Cell {
        Cell::read(row.cell(column), self.separator)
    }

    pub fn named(&self) -> impl Iterator<Item = &Row> {
        self.matches.iter().map(|(row, _)| &self.rows[*row])
    }

    /// Whether it looks like a table of values, though perhaps of other instances.
    pub fn has_data(&self) -> bool {
        let is_data = |row: &Row| self.has_number(row) && row.filled().any(|(at, _)| self.cell(row, at) == Cell::Text);
        !self.matches.is_empty()
            || self.header.as_ref().is_some_and(Header::has_values)
            || self.rows.iter().any(is_data)
    }

    fn has_number(&self, row: &Row) -> bool {
        row.filled().any(|(column, _)| self.cell(row, column).is_numeric())
    }

    /// The headings of `row`, if it is plainly the header of a new table.
    fn opening(&self, row: &Row, is_underlined: bool, objective: &str) -> Option<Vec<Heading>> {
        let has = |word| row.cells.iter().any(|cell| squashed(cell) == word);
        if has("instance") && has("bestknown") && self.separator != Separator::Space {
            return Some(headings(row, objective));
        }
        let headings = (row.cells.len() > 1 && !self.has_number(row)).then(|| headings(row, objective))?;
        let name = headings.iter().position(|&heading| heading == Heading::Name);
        let value = headings.iter().rposition(|heading| heading.is_value());
        // Cut at its spaces, a title has such words too.
        let is_prose = self.separator == Separator::Space
            && (name > value
                || row.cells.iter().any(|cell| ["for", "of", "the", "in", "and"].contains(&cell.as_str())));
        (is_underlined || name.is_some() && value.is_some() && !is_prose).then_some(headings)
    }

    /// Where tabs align the columns, a short cell is followed by more of them than a long one.
    fn close_up_tabs(&mut self) {
        let Some(header) = self.header.as_mut().filter(|_| self.separator == Separator::Mark('\t')) else { return };
        let columns: Vec<usize> = header.row.filled().map(|(column, _)| column).collect();
        let width = header.row.cells.len();
        for row in self.rows.iter_mut().filter(|row| row.cells.len() != width && row.filled().count() == columns.len())
        {
            let cells = std::mem::replace(&mut row.cells, vec![String::new(); width]);
            let filled = cells.into_iter().filter(|cell| !cell.is_empty());
            columns.iter().zip(filled).for_each(|(&column, cell)| row.cells[column] = cell);
        }
    }

    /// Takes for a header a row above all numbers that does not head both names and values in words that are known.
    fn take_plain_header(&mut self, objective: &str) {
        let Some(width) = self.named().next().filter(|_| self.header.is_none()).map(|row| row.cells.len()) else {
            return;
        };
        let is_list = matches!(self.separator, Separator::Space | Separator::Mark(':' | '='));
        let above = self.rows[..self.matches[0].0].iter().take_while(|row| !self.has_number(row)).enumerate();
        let candidates = above.filter(|(_, row)| row.cells.len() == width).filter_map(|(at, row)| {
            let headings = headings(row, objective);
            let is_known = headings.iter().any(|&heading| heading == Heading::Name || heading.is_value());
            let is_titled = row.filled().any(|(at, _)| at > self.name_column && self.cell(row, at) == Cell::Text);
            let fits = is_titled && !headings[self.name_column].is_value() && (is_known || !is_list);
            fits.then_some((is_known, at, headings))
        });
        if let Some((_, at, headings)) = candidates.max_by_key(|&(is_known, at, _)| (is_known, at)) {
            self.header = Some(Header { row: self.rows.remove(at), headings });
            self.matches.iter_mut().for_each(|(row, _)| *row -= 1);
        }
    }
}

impl<'a> Table<'a> {
    /// The names are in the column that has most of the study's.
    fn match_names(&mut self, index: &'a Index) {
        /// With no heading to say so, names are not looked for further right.
        const FIRST_COLUMNS: usize = 4;
        let headings = self.header.iter().flat_map(|header| &header.headings).enumerate();
        let headed: Vec<usize> = headings.filter(|(_, heading)| **heading == Heading::Name).map(|(at, _)| at).collect();
        let matches = |column: usize| {
            let find = |(at, row): (usize, &Row)| {
                let is_first = row.filled().next().is_some_and(|(first, _)| first == column);
                let may_be_name = is_first || headed.contains(&column) || self.cell(row, column) == Cell::Text;
                let beside = row.filled().filter(|&(other, _)| other != column).map(|(_, cell)| cell);
                Some((at, index.find(Some(row.cell(column)).filter(|_| may_be_name)?, beside)?))
            };
            (column, self.rows.iter().enumerate().filter_map(find).collect::<Vec<_>>())
        };
        let columns = if headed.is_empty() { (0..FIRST_COLUMNS).collect() } else { headed.clone() };
        let merit = |(_, found): &(usize, Vec<(usize, Match)>)| {
            std::cmp::Reverse((found.iter().map(|(_, found)| found.closeness.names_a_file()).max(), found.len()))
        };
        (self.name_column, self.matches) = columns.into_iter().map(matches).min_by_key(merit).unwrap_or_default();
    }
}
