use std::iter::Peekable;

use gantry_framework::Word;
use gantry_framework::prelude::*;

use super::{Amounts, Knapsack, MOST_ITEMS};
use crate::common::rows::{MOST_TITLES, Row, ends_early, labelled, rows};

/// What may stand between the cells of Pisinger's files, once a spreadsheet has saved them.
const CSV: [char; 3] = [',', ';', '"'];

/// The 0/1 knapsack, from a list of values and weights or from Pisinger's CSV files.
#[plugin("knapsack", Reader)]
pub struct KnapsackReader {
    /// Whether a list gives each item's weight before its value.
    #[param(default = false)]
    weight_first: bool,
}

impl Reader for KnapsackReader {
    type Problem = Knapsack;

    fn read(&self, source: &Source) -> Result<Reading, InputError> {
        if is_pisinger(source) {
            return Ok(Reading::many(labelled(Parser { source, rows: rows(source, &CSV).peekable() }.pisinger()?)?));
        }
        let knapsack = Parser { source, rows: rows(source, &[]).peekable() }.list(self.weight_first)?;
        Ok(Reading::one(knapsack).with_warnings(sign_of_weight_first(source).filter(|_| !self.weight_first)))
    }

    fn recognises(&self, source: &Source) -> bool {
        let titles = rows(source, &[]).take(MOST_TITLES).take_while(is_title).count();
        let head: Vec<_> = rows(source, &[]).skip(titles).take(4).take_while(Row::is_numbers).collect();
        let widths: Vec<_> = head.iter().map(|row| row.words.len()).collect();
        let has_shape = match widths[..] {
            [1, 1, 2, ..] | [1, 3, 3 | 1, ..] => true,
            // A flow shop of one machine or two jobs has rows of two numbers as well.
            [2, 2, ..] if head[0].words[1].text == "1" && head[1].begins(&["0"]) => false,
            [2, 2, ..] if head[0].begins(&["1"]) || head[0].begins(&["2"]) => self.read(source).is_ok(),
            [2, 2, ..] => true,
            _ => false,
        };
        has_shape || is_pisinger(source) || source.text().starts_with("# knapsack")
    }

    fn solve_recipe(&self) -> Option<&'static str> {
        Some(gantry_configs::SOLVE_KNAPSACK)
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
    let cure = "if the weights come first, set the option `weight_first`";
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

    fn list(mut self, weight_first: bool) -> Result<Knapsack, InputError> {
        while self.rows.next_if(is_title).is_some() {}
        let header = self.row("the number of items")?;
        let count = item_count(header.words[0])?;
        let early_capacity = match header.words[1..] {
            [] => self.rows.next_if(|row| row.words.len() == 1).map(|row| row.words[0]),
            [capacity] => Some(capacity),
            _ => return Err(header.unexpected("the number of items and the capacity")),
        };
        let (left, right) = self.items(count, early_capacity.is_none(), 0)?;
        let items = if weight_first { (right, left) } else { (left, right) };
        let [capacity] = match early_capacity {
            Some(capacity) => [capacity],
            None => self.row("the capacity")?.exactly(&format!("the capacity after {count} items"))?,
        };
        // Some collections end with the optimal packing, which is not kept.
        let is_bit = |word: &Word<'_>| matches!(word.text, "0" | "1");
        self.rows.next_if(|row| count > 2 && row.words.len() == count && row.words.iter().all(is_bit));
        match self.rows.next() {
            Some(row) => Err(row.unexpected(&format!("nothing more after {count} items"))),
            None => assemble(items, capacity),
        }
    }

    /// Each instance has a name, `n`, `c`, `z` and `time`, then rows of number, value, weight and optimal bit.
    fn pisinger(mut self) -> Result<Vec<(Option<Word<'a>>, Knapsack)>, InputError> {
        let mut found = Vec::new();
        while let Some(title) = self.rows.next() {
            let [name] = title.exactly("the name of an instance")?;
            let count = item_count(self.keyed("n", "`n` and the number of items")?)?;
            let capacity = self.keyed("c", "`c` and the capacity")?;
            while self.rows.next_if(|row| row.begins(&["z"]) || row.begins(&["time"])).is_some() {}
            found.push((Some(name), assemble(self.items(count, true, 1)?, capacity)?));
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
    word.number("the number of items", 1..=MOST_ITEMS)
}

fn assemble<'a>((values, mut weights): Items<'a>, capacity: Word<'a>) -> Result<Knapsack, InputError> {
    // Values must add up exactly as an `f64`, which the objective is; weights only as an `i64`.
    let values = Amounts::read(&values, "value", 1 << 53)?;
    Amounts::read(&[capacity], "capacity", u64::MAX)?;
    weights.push(capacity);
    let mut weights = Amounts::read(&weights, "weight", 1 << 62)?;
    let capacity = weights.units.pop().unwrap_or(0);
    Ok(Knapsack::new(values, weights, capacity))
}
