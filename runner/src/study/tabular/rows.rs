//! A text cut into rows and cells.
//!
//! The `csv` crate will not do: a published list has bare intervals such as `[1,2]`, and prose with stray quotes.

use super::heading;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Separator {
    Mark(char),
    Space,
}

impl Separator {
    /// Where two read a text equally well, the earlier is taken.
    pub fn all_in(text: &str) -> impl Iterator<Item = Self> {
        ",;\t|&:=".chars().filter(|&mark| text.contains(mark)).map(Self::Mark).chain([Self::Space])
    }
}

pub(crate) struct Row {
    pub line: usize,
    pub cells: Vec<String>,
}

impl Row {
    /// Empty past the row's end.
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub fn filled(&self) -> impl Iterator<Item = (usize, &str)> {
        self.cells.iter().map(String::as_str).enumerate().filter(|(_, cell)| !cell.is_empty())
    }

    /// Whether it is a line drawn across the table.
    pub fn is_rule(&self) -> bool {
        self.cells.iter().all(|cell| cell.chars().all(|c| "-=:+_ ".contains(c)))
    }
}

/// The rows that hold anything.
pub(crate) fn split(text: &str, separator: Separator) -> Vec<Row> {
    let mut rows = match separator {
        Separator::Mark(mark) => at_marks(text, mark),
        Separator::Space => (1..).zip(text.lines()).map(|(line, text)| Row { line, cells: at_spaces(text) }).collect(),
    };
    rows.retain(|row| row.filled().next().is_some());
    rows
}

fn at_marks(mut text: &str, mark: char) -> Vec<Row> {
    let (mut rows, mut cells, mut line, mut lines_in_cells) = (Vec::new(), Vec::new(), 1, 0);
    loop {
        text = text.trim_start_matches(|c: char| c.is_whitespace() && c != '\n' && c != mark);
        let (cell, rest) = quoted(text, mark).unwrap_or_else(|| bare(text, mark));
        lines_in_cells += cell.matches('\n').count();
        cells.push(cell.trim().to_owned());
        if !rest.starts_with(mark) {
            rows.push(Row { line, cells: std::mem::take(&mut cells) });
            line += 1 + std::mem::take(&mut lines_in_cells);
        }
        let Some(next) = rest.get(1..) else { return rows };
        text = next;
    }
}

/// The cell in quotes that `text` begins with, and the rest from the mark or line end after it.
fn quoted(text: &str, mark: char) -> Option<(String, &str)> {
    let (mut cell, mut rest) = (String::new(), text.strip_prefix('"')?);
    loop {
        let (part, after) = rest.split_once('"')?;
        cell += part;
        let Some(more) = after.strip_prefix('"') else {
            let after = after.trim_start_matches(' ');
            return (after.is_empty() || after.starts_with([mark, '\n'])).then_some((cell, after));
        };
        cell.push('"');
        rest = more;
    }
}

fn bare(text: &str, mark: char) -> (String, &str) {
    const LONGEST_INTERVAL: usize = 60;
    let inside = text.strip_prefix(['[', '(']).unwrap_or_default().bytes().take(LONGEST_INTERVAL);
    let length = inside.take_while(|byte| b"0123456789.,; +-?einf".contains(byte)).count();
    let interval = if length > 0 && text[length + 1..].starts_with([']', ')']) { length } else { 0 };
    let end = text[interval..].find([mark, '\n']).map_or(text.len(), |end| interval + end);
    (text[..end].to_owned(), &text[end..])
}

/// The words of a line. What is in brackets or quotes, a size such as `20 x 5` and a heading's words stay together.
fn at_spaces(line: &str) -> Vec<String> {
    const LONGEST_CELL: usize = 200;
    let uncommented = line.trim_start().trim_start_matches(['#', '%']);
    let is_comment = uncommented.len() < line.trim_start().len();
    // A comment may be the header, but is never a row. A line with a mark between its cells is another separator's.
    let is_foreign = |word: &str| matches!(word, "|" | "&" | ":" | "=") || is_comment && word.parse::<f64>().is_ok();
    if uncommented.split_whitespace().any(is_foreign) {
        return Vec::new();
    }
    let (mut cells, mut previous) = (Vec::<String>::new(), "");
    for word in uncommented.split(char::is_whitespace) {
        let goes_on = |cell: &str| {
            let is_open = cell.matches(['(', '[']).count() > cell.matches([')', ']']).count();
            let is_remark = word.strip_prefix('(').is_some_and(|rest| rest.starts_with(char::is_alphabetic));
            let is_size = [previous, word].iter().any(|word| matches!(*word, "x" | "×"))
                && [previous, word].iter().any(|word| word.parse::<u32>().is_ok())
                && cell.starts_with(|c: char| c.is_ascii_digit());
            is_open || cell.matches('"').count() == 1 || is_remark || is_size || heading::is_phrase(previous, word)
        };
        match cells.last_mut() {
            _ if word.is_empty() => {}
            Some(cell) if cell.len() < LONGEST_CELL && goes_on(cell) => *cell += &format!(" {word}"),
            _ => cells.push(word.to_owned()),
        }
        previous = word;
    }
    cells
}
