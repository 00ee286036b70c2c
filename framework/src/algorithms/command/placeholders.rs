//! Names in braces, within an argument. Any other braces are the program's own, as in JSON.

use std::ffi::OsString;

enum Piece<'a> {
    Text(&'a str),
    Name(&'a str),
}

/// The name in the braces that `text` begins with.
fn name_at(text: &str) -> Option<&str> {
    let (name, _) = text.strip_prefix('{')?.split_once('}')?;
    let is_name = name.starts_with(|first: char| first.is_alphabetic() || first == '_')
        && name.chars().all(|letter| letter.is_alphanumeric() || matches!(letter, '_' | '-'));
    is_name.then_some(name)
}

fn pieces(mut rest: &str) -> impl Iterator<Item = Piece<'_>> {
    std::iter::from_fn(move || {
        let first = rest.chars().next()?.len_utf8();
        let doubled = rest.strip_prefix('{').and_then(name_at).filter(|name| rest[name.len() + 3..].starts_with('}'));
        let (piece, length) = match (doubled, name_at(rest)) {
            (Some(name), _) => (Piece::Text(&rest[1..name.len() + 3]), name.len() + 4),
            (_, Some(name)) => (Piece::Name(name), name.len() + 2),
            _ => (Piece::Text(&rest[..first]), first),
        };
        rest = &rest[length..];
        Some(piece)
    })
}

pub(super) fn names(word: &str) -> impl Iterator<Item = &str> {
    pieces(word).filter_map(|piece| if let Piece::Name(name) = piece { Some(name) } else { None })
}

/// A value is not searched for placeholders again.
pub(super) fn fill(word: &str, value: impl Fn(&str) -> OsString) -> OsString {
    let text = |piece| match piece {
        Piece::Text(text) => text.into(),
        Piece::Name(name) => value(name),
    };
    pieces(word).map(text).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_names_in_single_braces_are_filled_and_only_once() {
        for (word, expected) in [
            ("--α={α}/{time-2}", "--α=<{α}>/<{time-2}>"),
            (r#"{"a": {"b": {seed}}}"#, r#"{"a": {"b": <{seed}>}}"#),
            ("{{seed}} {{seed} {} {0} {a b} {", "{seed} {<{seed}> {} {0} {a b} {"),
        ] {
            assert_eq!(fill(word, |name| format!("<{{{name}}}>").into()), expected);
        }
    }
}
