//! Names from users, made harmless for each format that the report is written in.

use std::borrow::Cow;
use std::collections::HashSet;

use crate::common::text::printable;

/// `text` as a CSV cell that no spreadsheet runs as a formula. Quoting is left to the CSV writer.
pub(crate) fn csv_text(text: &str) -> Cow<'_, str> {
    // Text that looks marked already is marked again, so that different names stay different.
    let bare = text.trim_start_matches('\'');
    let formula = bare.trim_start().starts_with(['=', '+', '-', '@']) || bare.starts_with(['\t', '\r', '\n']);
    if formula && !bare.parse::<f64>().is_ok_and(f64::is_finite) { format!("'{text}").into() } else { text.into() }
}

/// The `scope` of the tests in `pairwise.csv` that span all instances.
pub(super) const ACROSS_INSTANCES: &str = "all";

/// The `scope` of the tests on the instance `name`, as a CSV cell. It is never [`ACROSS_INSTANCES`] or another's.
pub(super) fn scope(name: &str) -> Cow<'_, str> {
    const MARK: &str = "instance:";
    if name.trim_start_matches(MARK) == ACROSS_INSTANCES { format!("{MARK}{name}").into() } else { csv_text(name) }
}

/// `text`, printable and cut in the middle to at most `longest` characters. Names tend to differ at their ends.
pub(crate) fn shortened(text: &str, longest: usize) -> String {
    let chars: Vec<char> = printable(text).chars().collect();
    if chars.len() <= longest {
        return chars.into_iter().collect();
    }
    let head = longest.saturating_sub(1) / 2;
    let tail = longest.saturating_sub(head + 1);
    chars[..head].iter().chain(&['…']).chain(&chars[chars.len() - tail..]).collect()
}

/// A character that a font lacks, spelled in ASCII.
pub(super) fn in_latin(c: char) -> String {
    deunicode::deunicode_char(c).map_or_else(|| format!("U+{:04X}", u32::from(c)), printable)
}

/// Whether `cut` makes two different `names` look the same.
pub(crate) fn clash<'a>(names: impl IntoIterator<Item = &'a str>, cut: impl Fn(&str) -> String) -> bool {
    let (names, mut seen) = (HashSet::<&str>::from_iter(names), HashSet::new());
    names.into_iter().any(|name| !seen.insert(cut(name)))
}

/// `text` in lines of which each `fits`. It is broken at a space if it can be, else after punctuation, else anywhere.
pub(super) fn wrapped(text: &str, fits: impl Fn(&str) -> bool) -> Vec<String> {
    let (mut lines, mut rest) = (Vec::new(), text.trim());
    while !fits(rest) {
        let mut ends = rest.char_indices().skip(1).map(|(at, _)| at);
        let Some(shortest) = ends.next() else { break };
        let head = &rest[..ends.take_while(|&end| fits(rest[..end].trim_end())).last().unwrap_or(shortest)];
        let after_mark =
            head.rfind(['.', ',', '=', '/', '_', '-', '(']).map(|at| at + 1).filter(|&end| 3 * end > head.len());
        let end = head.rfind(' ').or(after_mark).unwrap_or(head.len());
        lines.push(rest[..end].trim_end().to_owned());
        rest = rest[end..].trim_start();
    }
    lines.push(rest.to_owned());
    lines
}

/// `text` as Markdown that prints it, in a table's cell or a paragraph.
pub(super) fn markdown(text: &str) -> String {
    let mut out = String::new();
    for c in printable(text).chars() {
        match c {
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            '&' => out.push_str("&amp;"),
            '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '~' | '$' | '#' | '@' => out.extend(['\\', c]),
            // A bare address would become a link.
            '/' if out.ends_with(':') => out.extend(['\\', c]),
            _ => out.push(c),
        }
    }
    out
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn formulas_are_marked_as_text_and_numbers_are_not() {
        assert_eq!(["=1+1", " @x", "-inf", "-0.5", "ox"].map(csv_text), ["'=1+1", "' @x", "'-inf", "-0.5", "ox"]);
    }

    #[test]
    fn marks_keep_different_names_different() {
        assert_eq!(["=x", "'=x", "'x", "'-1"].map(csv_text), ["'=x", "''=x", "'x", "'-1"]);
        assert_eq!(["all", "instance:all", "ball"].map(scope), ["instance:all", "instance:instance:all", "ball"]);
    }

    #[test]
    fn control_characters_are_spelled_out() {
        assert_eq!(printable("a\n\u{1b}[2J\u{202e}é"), r"a\n\u{1b}[2J\u{202e}é");
        assert_eq!((shortened("größenwahn", 6), shortened("größe", 5)), ("gr…ahn".into(), "größe".into()));
    }

    #[test]
    fn lines_break_at_the_best_place_there_is() {
        let lines = |text| wrapped(text, |line| line.chars().count() <= 10);
        assert_eq!(lines("ab cdefghi mutation_rate=1.0"), ["ab cdefghi", "mutation_", "rate=1.0"]);
        assert_eq!(
            (lines("größenwahnsinn"), lines("")),
            (vec!["größenwahn".into(), "sinn".into()], vec![String::new()])
        );
        assert_eq!(wrapped("ab", |_| false), ["a", "b"]);
    }

    #[test]
    fn markup_is_escaped() {
        assert_eq!(markdown("<b>|[x](http://y)\n"), r"&lt;b&gt;\|\[x\](http:\//y)\\n");
    }
}
