//! Any text as ASCII that LaTeX prints, and how wide that comes out.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::symbols::{accent_above, accent_below, symbol};
use crate::common::text::printable;
use crate::report::names::in_latin;

/// Vietnamese has these two marks, and LaTeX's default fonts have neither. Both are made from the fonts' own signs.
const HOOK: char = '\u{309}';
const HORN: char = '\u{31b}';

enum Piece {
    Ascii(char),
    Symbol(char, String),
    Accented(char, Vec<char>),
}

/// A character that the fonts lack is spelled in Latin letters.
fn pieces(text: &str) -> Vec<Piece> {
    let mut pieces = Vec::new();
    let mut chars = text.nfc().peekable();
    while let Some(c) = chars.next() {
        let mut parts: Vec<char> = c.nfd().collect();
        parts.extend(std::iter::from_fn(|| chars.next_if(|&mark| is_combining_mark(mark))));
        if parts.len() > 1 && parts[0].is_ascii_alphabetic() {
            pieces.push(Piece::Accented(parts[0], parts.split_off(1)));
        } else if c.is_ascii() {
            pieces.push(Piece::Ascii(c));
        } else if let Some(command) = symbol(c).or_else(|| symbol(parts[0]).filter(|_| c.is_alphabetic())) {
            pieces.push(Piece::Symbol(c, command));
        } else {
            pieces.extend(in_latin(c).chars().map(Piece::Ascii));
        }
    }
    pieces
}

/// `text` as LaTeX that prints it.
pub(super) fn latex(text: &str) -> String {
    let mut out = String::new();
    for piece in pieces(&printable(text)) {
        match piece {
            Piece::Ascii(c) => escape(c, &mut out),
            Piece::Symbol(_, command) => out += &command,
            Piece::Accented(letter, marks) => out += &accented(letter, &marks),
        }
    }
    out
}

fn escape(c: char, out: &mut String) {
    match c {
        '&' | '%' | '$' | '#' | '_' | '{' | '}' => out.extend(['\\', c]),
        // At the start of a row, the line break before would read these as its options.
        '[' | ']' | '*' | '`' => out.extend(['{', c, '}']),
        '-' | '\'' if out.ends_with(c) => out.extend(['{', '}', c]),
        '"' => out.push_str(if out.is_empty() || out.ends_with([' ', '(', '=']) { "{``}" } else { "{''}" }),
        '\\' => out.push_str(r"\textbackslash{}"),
        '^' => out.push_str(r"\textasciicircum{}"),
        '~' => out.push_str(r"\textasciitilde{}"),
        '<' => out.push_str(r"\textless{}"),
        '>' => out.push_str(r"\textgreater{}"),
        '|' => out.push_str(r"\textbar{}"),
        _ => out.push(c),
    }
}

fn accented(letter: char, marks: &[char]) -> String {
    let above: Vec<char> = marks.iter().copied().filter(|&mark| mark == HOOK || accent_above(mark).is_some()).collect();
    let mut out = if "ij".contains(letter) && !above.is_empty() { format!("\\{letter}") } else { letter.to_string() };
    // TeX sets one accent on a letter. Any other is laid over it, in ex above where it would sit on an x.
    let mut height = if letter.is_ascii_uppercase() { 0.6 } else { 0.0 };
    let mut overlays = String::new();
    for (layer, &mark) in above.iter().take(3).enumerate() {
        match accent_above(mark) {
            Some(accent) if layer == 0 => out = format!("{accent}{{{out}}}"),
            Some(accent) => overlays += &format!(r"\rlap{{\raisebox{{{height:.1}ex}}{{{accent}{{}}}}}}"),
            None => overlays += &format!(r"\rlap{{\kern.14em\raisebox{{{:.1}ex}}{{'}}}}", height + 0.2),
        }
        height += 0.45;
    }
    if let Some(accent) = marks.iter().find_map(|&mark| accent_below(mark)) {
        out = format!("{accent}{{{out}}}");
    }
    let horn = if marks.contains(&HORN) { r"\kern-.13em\raisebox{-.35ex}{'}\kern-.08em" } else { "" };
    if overlays.is_empty() && horn.is_empty() { out } else { format!("\\mbox{{{overlays}{{{out}}}{horn}}}") }
}

/// At most how wide `text` is in Computer Modern of 10 points, in em. It is printable.
pub(super) fn width(text: &str) -> f64 {
    if text.is_ascii() {
        return text.chars().map(width_of).sum();
    }
    let of_piece = |piece: &Piece| match *piece {
        Piece::Ascii(c) => width_of(c),
        Piece::Symbol('−' | '±' | '×', _) => 0.78,
        Piece::Symbol('†', _) => 0.45,
        Piece::Symbol('…' | 'Æ' | 'Œ', _) => 1.2,
        Piece::Symbol(..) => 1.0,
        Piece::Accented(letter, _) => width_of(letter) + 0.05,
    };
    pieces(text).iter().map(of_piece).sum()
}

/// With room for the kerns that widen, as between `b` and `e`.
fn width_of(c: char) -> f64 {
    match c {
        'i' | 'l' | '.' | ',' | ':' | ';' | '\'' | '`' | '!' | '|' | '[' | ']' => 0.28,
        ' ' | '-' | 'f' | 'j' => 0.335,
        '(' | ')' | 'r' | 's' | 't' | 'I' | '_' => 0.395,
        'c' | 'e' | 'z' => 0.445,
        '0'..='9' | 'a' | '/' | '*' | '?' | '$' | '{' | '}' | '\\' | '^' | '~' => 0.5,
        'g' | 'k' | 'o' | 'q' | 'v' | 'x' | 'y' | 'J' | '"' => 0.53,
        'd' | 'h' | 'n' | 'u' | 'S' => 0.56,
        'b' | 'p' => 0.585,
        'm' | '%' | '#' => 0.835,
        'M' | 'W' => 1.03,
        _ => 0.785,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_is_escaped() {
        assert_eq!(latex(r"[\input{a_b}] 5% --"), r"{[}\textbackslash{}input\{a\_b\}{]} 5\% -{}-");
    }

    #[test]
    fn every_script_becomes_ascii() {
        assert_eq!(latex("σ ≤ 0.1, μ≠λ"), r"$\sigma$ $\leq$ 0.1, $\mu$$\neq$$\lambda$");
        assert_eq!(latex("Phòng Dvořák ệ í"), r"Ph\`{o}ng Dvo\v{r}\'{a}k \d{\^{e}} \'{\i}");
        assert_eq!(latex("Pho\u{300}ng"), latex("Phòng"));
        assert_eq!(latex("Москва \u{10ffff}"), "Moskva U+10FFFF");
        assert!(latex(&String::from_iter((0..0x3000).filter_map(char::from_u32))).is_ascii());
    }
}
