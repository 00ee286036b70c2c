//! Reading knapsacks from lists and from Pisinger's files, and generating them.

mod decimal;
mod draft;
mod generator;

use std::iter::Peekable;

use gantry_framework::Word;
use gantry_framework::prelude::*;

use crate::common::decimal_mark::DecimalMark;
use crate::common::rows::{
    MOST_TITLES, Row, ends_early, is_number, labelled, opens_with_any, rows, separator, sheet_rows, whole,
};
use crate::knapsack::model::{Knapsack, MOST_ITEMS};
use draft::Draft;
pub use generator::{Correlation, KnapsackGenerator};

/// What may stand between the cells of Pisinger's files, once a spreadsheet has saved them.
const CSV: [char; 3] = [',', ';', '"'];

/// The 0/1 knapsack, from a list of values and weights or from Pisinger's CSV files.
#[plugin("knapsack", Reader)]
pub struct KnapsackReader {
    /// Whether a list gives each item's weight before its value.
    #[param(default = false)]
    weight_first: bool,
    /// Whether a list gives the capacity before the number of items.
    capacity_first: Option<bool>,
    /// How the file writes its decimals. By default it is inferred, and a doubtful number is refused.
    decimal_mark: Option<DecimalMark>,
}

impl Reader for KnapsackReader {
    type Problem = Knapsack;

    fn read(&self, source: &Source) -> Result<Reading, InputError> {
        let mut warnings = Vec::new();
        let drafts = if is_pisinger(source) {
            Parser { source, rows: rows(source, &CSV).peekable() }.pisinger()?
        } else {
            warnings.extend(sign_of_weight_first(source).filter(|_| !self.weight_first));
            vec![(None, self.list(source, &mut warnings)?)]
        };
        let starts: Vec<_> = drafts.iter().filter_map(|(name, _)| name.map(|name| name.line)).collect();
        let ends = starts.iter().skip(1).map(|next| next - 1).chain([usize::MAX]);
        let lines = starts.iter().zip(ends).map(|(&first, last)| first..=last);
        let separator = separator(source);
        let build =
            |(name, draft): (_, Draft<'_>)| Ok((name, draft.build(separator, self.decimal_mark, &mut warnings)?));
        let knapsacks = drafts.into_iter().map(build).collect::<Result<_, InputError>>()?;
        Ok(Reading::many(labelled(knapsacks)?).with_lines(lines).with_warnings(warnings))
    }

    fn recognises(&self, source: &Source) -> bool {
        if is_pisinger(source) || source.text().starts_with("# knapsack") {
            return true;
        }
        let titles = rows(source, &[]).take(MOST_TITLES + 1).take_while(is_title).count();
        let head: Vec<_> = rows(source, &[]).skip(titles).take(4).take_while(Row::is_numbers).collect();
        let widths: Vec<_> = head.iter().map(|row| row.words.len()).collect();
        let is_whole = || self.read(source).is_ok();
        match widths[..] {
            _ if titles > MOST_TITLES => opens_with_any(source, &["knapsack"]) && is_whole(),
            [1, 1, 2, ..] | [1, 3, 3 | 1, ..] => true,
            // A flow shop of one or two machines, or of two jobs, has rows of two numbers as well.
            [2, 2, ..] if head[0].words[1].text == "1" && head[1].begins(&["0"]) => false,
            [2, 2, ..] if head[0].words[1].text == "2" && opens_with_any(source, &["shop", "machine"]) => false,
            [2, 2, ..] if head[0].begins(&["1"]) || head[0].begins(&["2"]) => is_whole(),
            [2, 2, third, fourth] if third > 2 && fourth == third => false,
            [2, 2, ..] => true,
            // In the rarer forms, a capacity this small is more likely a number of machines.
            _ => {
                self.list(source, &mut Vec::new()).is_ok_and(|draft| !["1", "2", "3"].contains(&draft.capacity.text))
                    && is_whole()
            }
        }
    }

    fn solve_recipe(&self) -> Option<&'static str> {
        Some(gantry_configs::SOLVE_KNAPSACK)
    }
}

impl KnapsackReader {
    fn list<'a>(&self, source: &'a Source, warnings: &mut Vec<InputError>) -> Result<Draft<'a>, InputError> {
        let parse = |capacity_first, warnings: &mut _| {
            Parser { source, rows: sheet_rows(source, &[]).peekable() }.list(capacity_first, warnings)
        };
        let mut draft = parse(self.capacity_first == Some(true), warnings).map_err(|mut fault| {
            if self.capacity_first.is_none() && parse(true, &mut Vec::new()).is_ok() {
                fault.message += "; if the capacity comes before the number of items, set the option \
                                  `capacity_first` (--capacity-first)";
            }
            fault
        })?;
        if self.weight_first {
            std::mem::swap(&mut draft.values, &mut draft.weights);
        }
        Ok(draft)
    }
}

fn is_pisinger(source: &Source) -> bool {
    let head: Vec<_> = rows(source, &CSV).take(3).collect();
    matches!(&head[..], [_, count, capacity] if count.begins(&["n"]) && capacity.begins(&["c"]))
}

/// Words above the data. A heading that puts the weights first is none: skipping it would swap the columns.
fn is_title(row: &Row<'_>) -> bool {
    row.words[0].text.starts_with(char::is_alphabetic) && !row.words[0].text.to_lowercase().starts_with("weight")
}

/// A warning about a title or comment that names the weights before the values.
fn sign_of_weight_first(source: &Source) -> Option<InputError> {
    let (line, _) = source.lines().take(20).find(|(_, text)| {
        let text = text.to_lowercase();
        text.rfind("weight").is_some_and(|weight| Some(weight) < text.rfind("value").max(text.rfind("profit")))
    })?;
    let cure = "if the weights come first, set the option `weight_first` (--weight-first)";
    Some(InputError::at(line, format!("reading each item as value, then weight; {cure}")))
}

struct Parser<'a, I: Iterator<Item = Row<'a>>> {
    source: &'a Source,
    rows: Peekable<I>,
}

/// Values and weights as they are written.
type Items<'a> = (Vec<Word<'a>>, Vec<Word<'a>>);

impl<'a, I: Iterator<Item = Row<'a>>> Parser<'a, I> {
    fn row(&mut self, what: &str) -> Result<Row<'a>, InputError> {
        self.rows.next().ok_or_else(|| ends_early(self.source, what))
    }

    fn list(mut self, capacity_first: bool, warnings: &mut Vec<InputError>) -> Result<Draft<'a>, InputError> {
        while self.rows.next_if(is_title).is_some() {}
        let header = self.row("the number of items")?;
        let second = match header.words[1..] {
            [] => self.rows.next_if(|row| row.words.len() == 1).map(|row| row.words[0]),
            [second] => Some(second),
            // A name or the optimum may follow.
            [second, ref rest @ ..] if rest.iter().filter(|word| is_number(word)).count() <= 1 => {
                let ignored =
                    |word: &Word<'_>| format!("ignoring the {} after the number of items and the capacity", word.text);
                warnings.extend(
                    rest.iter().find(|word| is_number(word)).map(|word| InputError::at(word.line, ignored(word))),
                );
                Some(second)
            }
            _ => return Err(header.unexpected("the number of items and the capacity")),
        };
        let (count, early_capacity) = match second {
            Some(second) if capacity_first => (item_count(second)?, Some(header.words[0])),
            _ => (item_count(header.words[0])?, second),
        };
        // The heading of the columns may stand below the sizes.
        self.rows.next_if(|row| ["value", "values", "profit", "profits"].iter().any(|title| row.begins(&[title])));
        let counts = |row: &Row<'_>| row.words.len() == 3 && (row.begins(&["0"]) || row.begins(&["1"]));
        let is_numbered = early_capacity.is_none() || self.rows.peek().is_some_and(counts);
        let (values, weights) = self.items(count, is_numbered, 0)?;
        let [capacity] = match early_capacity {
            Some(capacity) => [capacity],
            None => self.row("the capacity")?.exactly(&format!("the capacity after {count} items"))?,
        };
        // Some collections end with the optimal packing, which is not kept.
        let is_bit = |word: &Word<'_>| matches!(word.text, "0" | "1");
        self.rows.next_if(|row| count > 2 && row.words.len() == count && row.words.iter().all(is_bit));
        match self.rows.next() {
            Some(row) => Err(row.unexpected(&format!("nothing more after {count} items"))),
            None => Ok(Draft { values, weights, capacity }),
        }
    }

    /// Each instance has a name, `n`, `c`, `z` and `time`, then rows of number, value, weight and optimal bit.
    fn pisinger(mut self) -> Result<Vec<(Option<Word<'a>>, Draft<'a>)>, InputError> {
        let mut found = Vec::new();
        while let Some(title) = self.rows.next() {
            let [name] = title.exactly("the name of an instance")?;
            let count = item_count(self.keyed("n", "`n` and the number of items")?)?;
            let capacity = self.keyed("c", "`c` and the capacity")?;
            while self.rows.next_if(|row| row.begins(&["z"]) || row.begins(&["time"])).is_some() {}
            let (values, weights) = self.items(count, true, 1)?;
            found.push((Some(name), Draft { values, weights, capacity }));
            self.rows.next_if(|row| row.words[0].text.starts_with("--"));
        }
        Ok(found)
    }

    fn keyed(&mut self, key: &str, what: &str) -> Result<Word<'a>, InputError> {
        let row = self.row(what)?;
        let [_, value] = row.exactly(what)?;
        if row.begins(&[key]) { Ok(value) } else { Err(row.unexpected(what)) }
    }

    /// Rows of value and weight, perhaps after the item's number and before `ignored` more columns.
    fn items(&mut self, count: usize, numbered: bool, ignored: usize) -> Result<Items<'a>, InputError> {
        let columns = if numbered { "number, value and weight" } else { "value and weight" };
        let (mut items, mut first) = (Items::default(), 1);
        for index in 0..count {
            let what = format!("the {columns} of item {} of {count}", index + 1);
            let row = self.row(&what)?;
            if index == 0 && row.begins(&["0"]) {
                first = 0;
            }
            let in_order = !numbered || row.words[0].text.parse() == Ok(first + index);
            match &row.words[usize::from(numbered)..] {
                [value, weight, rest @ ..] if rest.len() == ignored && in_order => items.extend([(*value, *weight)]),
                _ => return Err(row.unexpected(&what)),
            }
        }
        Ok(items)
    }
}

fn item_count(word: Word<'_>) -> Result<usize, InputError> {
    whole(word, "the number of items", 1..=MOST_ITEMS)
}
