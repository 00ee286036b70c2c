//! Files that are rows of numbers.

use gantry_framework::{InputError, Source, Word, Words};

/// Numbers under more rows of words than this belong to a format with keywords.
pub(crate) const MOST_TITLES: usize = 3;

/// The words of a line that has some.
pub(crate) struct Row<'a> {
    pub line: usize,
    pub words: Vec<Word<'a>>,
}

/// The rows of a file. Words end at white space or any of `separators`; `#` begins a comment.
pub(crate) fn rows<'a>(source: &'a Source, separators: &[char]) -> impl Iterator<Item = Row<'a>> {
    let split = move |(line, text): (usize, &'a str)| {
        let cells = text.split_once('#').map_or(text, |(data, _)| data).split(separators);
        Row { line, words: cells.flat_map(|cell| Words::new(cell, line)).collect() }
    };
    source.lines().map(split).filter(|row| !row.words.is_empty())
}

impl<'a> Row<'a> {
    pub fn is_numbers(&self) -> bool {
        self.words.iter().all(|word| word.text.parse::<f64>().is_ok())
    }

    /// Whether it begins with these words, in any case.
    pub fn begins(&self, words: &[&str]) -> bool {
        self.words.len() >= words.len() && self.words.iter().zip(words).all(|(a, b)| a.text.eq_ignore_ascii_case(b))
    }

    /// Its words, which must be `COUNT`. `what` names them in the error.
    pub fn exactly<const COUNT: usize>(&self, what: &str) -> Result<[Word<'a>; COUNT], InputError> {
        self.words[..].try_into().map_err(|_| self.unexpected(what))
    }

    pub fn unexpected(&self, what: &str) -> InputError {
        let shown: String = self.words.iter().flat_map(|word| word.text.chars().chain([' '])).take(40).collect();
        InputError::at(self.line, format!("expected {what}, but found `{}`", shown.trim_end()))
    }
}

/// The error for a file that stops where `what` should come.
pub(crate) fn ends_early(source: &Source, what: &str) -> InputError {
    InputError::at(source.text().trim_end().lines().count().max(1), format!("expected {what}, but the file ends"))
}

/// Labels each instance by its name or else its number, and a lone one not at all.
pub(crate) fn labelled<P>(found: Vec<(Option<Word<'_>>, P)>) -> Result<Vec<(String, P)>, InputError> {
    let (count, mut used) = (found.len(), std::collections::BTreeSet::new());
    let label = |(number, (name, problem)): (usize, (Option<Word<'_>>, P))| {
        let label = name.map_or(number.to_string(), |name| name.text.to_owned());
        if used.insert(label.clone()) {
            return Ok((if count == 1 { String::new() } else { label }, problem));
        }
        let message = format!("two instances are named {label}");
        Err(name.map_or(InputError::new(&message), |name| InputError::at(name.line, &message)))
    };
    (1..).zip(found).map(label).collect()
}
