//! What one cell says.

use super::rows::Separator;

const UNKNOWN: [&str; 22] = [
    "na",
    "n/a",
    "n.a.",
    "n.a",
    "#n/a",
    "<na>",
    "nan",
    "none",
    "null",
    "nil",
    "unknown",
    "unk",
    "unsolved",
    "open",
    "tbd",
    "missing",
    "not known",
    "not available",
    "inf",
    "infinity",
    "∞",
    "\\infty",
];
/// After a number, these would change what it means.
const NO_REMARKS: [&str; 10] = ["k", "m", "e", "x", "thousand", "million", "mio", "billion", "to", "or"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Cell {
    /// Nothing, or a sign that the value is not known.
    Unknown,
    /// Bounds, either of which may be unknown. A plain number is both.
    Range(Option<f64>, Option<f64>),
    /// A number whose mark could be a decimal point or group thousands.
    Ambiguous,
    Text,
}

impl Cell {
    pub fn read(cell: &str, separator: Separator) -> Self {
        let text = without_markup(cell).replace('−', "-");
        if let Some((inside, _)) = text.strip_prefix(['[', '(']).and_then(|rest| rest.split_once([']', ')'])) {
            return Self::range(inside, &[";", ", ", ",", "..", "–", "-"], separator);
        }
        let text = without_remark(&text);
        match Self::number(text, separator) {
            Self::Text => Self::range(text, &["..", "–", "-"], separator),
            cell => cell,
        }
    }

    pub fn is_numeric(self) -> bool {
        matches!(self, Self::Range(..) | Self::Ambiguous)
    }

    fn range(text: &str, dividers: &[&str], separator: Separator) -> Self {
        let Some((low, high)) = dividers.iter().find_map(|divider| text.split_once(divider)) else { return Self::Text };
        match [low, high].map(|end| Self::number(end.trim(), separator)) {
            [Self::Range(low, _), Self::Range(_, high)] if low <= high => Self::Range(low, high),
            [Self::Range(low, _), Self::Unknown] if !high.is_empty() => Self::Range(low, None),
            [Self::Unknown, Self::Range(_, high)] if !low.is_empty() => Self::Range(None, high),
            _ => Self::Text,
        }
    }

    /// Semicolons go with decimal commas. The other mark is a decimal one too, unless it could group thousands.
    fn number(text: &str, separator: Separator) -> Self {
        let digits = text.trim_start_matches(['-', '+']);
        if text.chars().all(|c| "-–—?*./".contains(c)) || UNKNOWN.contains(&digits.to_lowercase().as_str()) {
            return Self::Unknown;
        }
        let foreign_mark = if separator == Separator::Mark(';') { '.' } else { ',' };
        if digits.len() <= "123,456".len() && is_grouped(digits, foreign_mark) {
            return Self::Ambiguous;
        }
        let groups_by = |&mark: &char| {
            let decimal = digits.rfind(['.', ',']).filter(|&at| !digits[at..].starts_with(mark));
            // In `a : 100 200`, a space may as well part two numbers.
            is_grouped(&digits[..decimal.unwrap_or(digits.len())], mark)
                && (mark != ' ' || separator != Separator::Mark(':'))
                && (!".,".contains(mark) || decimal.is_some() || digits.matches(mark).count() > 1)
        };
        let mark = ",. '’_\u{a0}\u{2009}\u{202f}".chars().find(groups_by);
        match text.replace(|c| Some(c) == mark, "").replace(',', ".").parse::<f64>() {
            Ok(value) if value.is_finite() => Self::Range(Some(value), Some(value)),
            _ => Self::Text,
        }
    }
}

/// Whether `text` is a whole number with `mark` between its thousands.
fn is_grouped(text: &str, mark: char) -> bool {
    let are_digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    text.split_once(mark).is_some_and(|(first, rest)| {
        (1..=3).contains(&first.len())
            && are_digits(first)
            && !first.starts_with('0')
            && rest.split(mark).all(|group| group.len() == 3 && are_digits(group))
    })
}

fn without_remark(text: &str) -> &str {
    let starts_remark = |&(at, c): &(usize, char)| {
        let word = || text[at..].trim_start().split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
        let is_word = || !word().is_empty() && !NO_REMARKS.contains(&word().to_lowercase().as_str());
        "([*#†‡".contains(c) || c == ' ' && text[..at].ends_with(|c: char| c.is_ascii_digit()) && is_word()
    };
    text.char_indices().skip(1).find(starts_remark).map_or(text, |(at, _)| text[..at].trim_end())
}

/// A cell without the quotes, emphasis and links of Markdown, HTML, LaTeX or a program's source.
pub(crate) fn without_markup(cell: &str) -> String {
    let mut text = cell.to_owned();
    if cell.contains(['<', '\\']) {
        let tags =
            ["b", "i", "strong", "em", "li"].into_iter().flat_map(|tag| [format!("<{tag}>"), format!("</{tag}>")]);
        for markup in tags.chain(["\\textbf", "\\mathbf", "\\hline"].map(String::from)) {
            text = text.replace(&markup, "");
        }
        text = text.replace("\\_", "_").replace("\\,", "\u{2009}");
    }
    let text = text.trim().trim_end_matches("\\\\").trim_end_matches([',', ';']);
    let text = text.trim_matches(|c: char| c.is_whitespace() || "*`\"'${}".contains(c));
    let link = text.strip_prefix('[').and_then(|link| link.split_once("]("));
    link.map_or(text, |(shown, _)| shown).to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(cell: &str) -> Cell {
        Cell::read(cell, Separator::Mark('\t'))
    }

    #[test]
    fn numbers_are_read_in_every_dress() {
        let dresses = "1234.5|1234,5|1,234.5|1.234,5|1 234,5|1'234.5|+1.2345e3|**1234.5**|1234.5*|1234.5 (CEIL_2D)|\
                       1234.5 km|<b>1234.5</b>|\\textbf{1234.5} \\\\|1234.5 [3]|[1234.5](a.sol)|1234.5,|1234.5 # 1999";
        for cell in dresses.split('|') {
            assert_eq!(read(cell), Cell::Range(Some(1234.5), Some(1234.5)), "{cell}");
        }
        for (cell, value) in [("1,234,567", 1_234_567.0), ("−1e-3", -0.001), ("0,125", 0.125), ("1.234", 1.234)] {
            assert_eq!(read(cell), Cell::Range(Some(value), Some(value)), "{cell}");
        }
    }

    #[test]
    fn intervals_have_two_ends() {
        for cell in ["[118,120]", "[118, 120]", "(118; 120)", "118-120", "118 – 120", "118..120", "[118,120] (open)"]
        {
            assert_eq!(read(cell), Cell::Range(Some(118.0), Some(120.0)), "{cell}");
        }
        assert_eq!(read("[-5,-3]"), Cell::Range(Some(-5.0), Some(-3.0)));
        assert_eq!(read("[118,inf]"), Cell::Range(Some(118.0), None));
    }

    #[test]
    fn nothing_else_passes_for_a_number() {
        for cell in ["", "?", "-", "—", "N/A", "NaN", "-inf", "Infinity", "open", "? (too large)", "*"] {
            assert_eq!(read(cell), Cell::Unknown, "{cell}");
        }
        for cell in
            ["12O", "1.2 million", "5%", "20 x 5", "(120)", "120-118", "2020-01-05", "3/4", ">120", "1 2", "--5", "5-"]
        {
            assert_eq!(read(cell), Cell::Text, "{cell}");
        }
        assert_eq!((read("1,234"), Cell::read("1.234", Separator::Mark(';'))), (Cell::Ambiguous, Cell::Ambiguous));
    }
}
