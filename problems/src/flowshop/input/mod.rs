//! Reading flow shops: each instance is a [`Header`] and a table of times, with any prose between instances.

mod generator;
mod header;
mod labels;
mod sequence;
#[cfg(test)]
mod tests;
mod times;

use std::ops::RangeInclusive;

use gantry_framework::Word;
use gantry_framework::prelude::*;

use crate::common::rows::{MOST_TITLES, Row, ends_early, labelled, opens_with_any, sheet_rows};
use crate::flowshop::model::FlowShop;
pub use generator::FlowShopGenerator;
use header::{HEADER, Header};
pub(super) use sequence::read_sequences;
pub use times::Layout;
use times::Table;

const SEPARATORS: [char; 1] = [':'];
/// The rows that tell whether a file is a flow shop's, enough for OR-Library's preface.
const TELLING_ROWS: usize = 500;

/// The permutation flow shop, from files in Taillard's or OR-Library's layout, or a plain table.
#[plugin("flowshop", Reader)]
pub struct FlowShopReader {
    /// What a row of times holds. By default the widths of the rows tell.
    layout: Option<Layout>,
}

/// The reader with no option set.
#[expect(non_upper_case_globals, reason = "programs use the type's name as a value")]
pub const FlowShopReader: FlowShopReader = FlowShopReader { layout: None };

impl Reader for FlowShopReader {
    type Problem = FlowShop;

    fn read(&self, source: &Source) -> Result<Reading, InputError> {
        let rows: Vec<_> = sheet_rows(source, &SEPARATORS).collect();
        // A title that states the sizes looks like a header with words in it.
        self.shops(source, &rows, false).or_else(|fault| self.shops(source, &rows, true).map_err(|_| fault))
    }

    fn recognises(&self, source: &Source) -> bool {
        let rows: Vec<_> = sheet_rows(source, &SEPARATORS).take(TELLING_ROWS).collect();
        let start =
            (0..rows.len()).find(|&place| rows[place].is_numbers() || Header::among_words(&rows, place).is_some());
        let prose = &rows[..start.unwrap_or(rows.len())];
        if prose.iter().any(|row| row.begins(&["number", "of", "jobs,", "number", "of", "machines,"])) {
            return true;
        }
        // Lists in brackets, broken over lines, leave rows of numbers too.
        if rows.iter().take(prose.len() + 1).any(|row| row.words[0].text.starts_with('[')) {
            return false;
        }
        let is_introduced = prose.len() <= MOST_TITLES
            || prose.iter().any(|row| row.begins(&["instance"]))
            || opens_with_any(source, &["flowshop", "flow shop"]);
        let header = start.filter(|_| is_introduced).and_then(|place| Header::at(&rows, place).ok());
        // Rows of one or two numbers say too little, so such a file must be whole.
        header.is_some_and(|header| {
            header.announces_times
                || header.widest_fit(&rows) > 2
                || (!opens_with_any(source, &["knapsack"]) && self.read(source).is_ok())
        })
    }

    fn solve_recipe(&self) -> Option<&'static str> {
        Some(gantry_configs::SOLVE_FLOWSHOP)
    }
}

impl FlowShopReader {
    fn shops(&self, source: &Source, rows: &[Row<'_>], sizes_in_titles: bool) -> Result<Reading, InputError> {
        let (mut shops, mut warnings, mut lines) = (Vec::new(), Vec::new(), Vec::<RangeInclusive<usize>>::new());
        let (mut place, mut name, mut is_announced) = (0, None, false);
        while let Some(row) = rows.get(place) {
            let header = match row.is_numbers() {
                true => Some(Header::at(rows, place)?),
                false => Header::among_words(rows, place)
                    .filter(|header| !sizes_in_titles || !header.may_be_title(rows, place)),
            };
            place += 1;
            if let Some(header) = header {
                let (shop, taken) =
                    Table::new(source, &header, &rows[header.end..]).read(self.layout, &mut warnings)?;
                warnings.extend(header.doubt_of_order().into_iter().chain(header.doubt()));
                let first = name.map_or(lines.last().map_or(1, |last| last.end() + 1), |name: Word<'_>| name.line);
                lines.push(first..=rows[header.end + taken - 1].line);
                shops.push((name.take(), shop));
                (place, is_announced) = (header.end + taken, false);
            } else if row.begins(&["instance"]) && row.words.len() == 2 {
                if name.replace(row.words[1]).is_some() {
                    return Err(row.unexpected(HEADER));
                }
            } else if row.begins(&["machines"]) && row.words.len() == 1 && !shops.is_empty() {
                return Err(InputError::at(row.line, "each job has its own route: this is a job shop or an open shop"));
            } else if name.is_none() && !shops.is_empty() && row.words[0].text.parse::<f64>().is_ok() {
                return Err(row.unexpected("the next instance"));
            } else {
                is_announced |= row.begins(&["number", "of"]);
            }
        }
        if shops.is_empty() || name.is_some() || is_announced {
            return Err(ends_early(source, HEADER));
        }
        Ok(Reading::many(labelled(shops)?).with_lines(lines).with_warnings(warnings))
    }
}
