use std::fmt::Display;
use std::ops::RangeInclusive;
use std::str::FromStr;

use super::InputError;

/// A run of characters between white space.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Word<'a> {
    /// The characters.
    pub text: &'a str,
    /// Its line, counted from 1.
    pub line: usize,
}

impl Word<'_> {
    /// The word as a number within `range`, which also keeps out NaN. `what` names it in the error.
    pub fn number<T: FromStr + PartialOrd + Display>(
        self,
        what: &str,
        range: RangeInclusive<T>,
    ) -> Result<T, InputError> {
        self.text.parse().ok().filter(|number| range.contains(number)).ok_or_else(|| {
            let (least, most) = range.into_inner();
            self.unexpected(&format!("{what}, from {least} to {most}"))
        })
    }

    /// The error for finding this word where `what` was expected.
    pub fn unexpected(self, what: &str) -> InputError {
        let shown: String = self.text.chars().take(40).collect();
        InputError::at(self.line, format!("expected {what}, but found `{shown}`"))
    }
}

/// The words of a text, with errors that name the line.
#[derive(Clone, Debug)]
pub struct Words<'a> {
    rest: &'a str,
    line: usize,
}

impl<'a> Words<'a> {
    /// The words of `text`, which begins on `first_line` of its file.
    pub fn new(text: &'a str, first_line: usize) -> Self {
        Self { rest: text, line: first_line }
    }

    /// The next word, which must be there. `what` names it in the error.
    pub fn word(&mut self, what: &str) -> Result<Word<'a>, InputError> {
        self.next().ok_or_else(|| InputError::at(self.line, format!("expected {what}, but nothing follows")))
    }

    /// The next word as a number within `range`.
    pub fn number<T: FromStr + PartialOrd + Display>(
        &mut self,
        what: &str,
        range: RangeInclusive<T>,
    ) -> Result<T, InputError> {
        self.word(what)?.number(what, range)
    }

    /// Makes sure that nothing is left.
    pub fn end(mut self) -> Result<(), InputError> {
        self.next().map_or(Ok(()), |word| Err(word.unexpected("nothing more")))
    }
}

impl<'a> Iterator for Words<'a> {
    type Item = Word<'a>;

    fn next(&mut self) -> Option<Word<'a>> {
        let (space, rest) = self.rest.split_at(self.rest.find(|character: char| !character.is_whitespace())?);
        self.line += space.matches('\n').count();
        let (text, rest) = rest.split_at(rest.find(char::is_whitespace).unwrap_or(rest.len()));
        self.rest = rest;
        Some(Word { text, line: self.line })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn errors_name_the_line_and_what_was_expected() {
        let mut words = Words::new("3\n\n nan 7\n", 1);
        assert_eq!(words.number("a count", 1..=9), Ok(3));
        let error = words.number("a weight", 0.0..=5.0).unwrap_err();
        assert_eq!(error.to_string(), "line 3: expected a weight, from 0 to 5, but found `nan`");
        assert_eq!(words.clone().end().unwrap_err().to_string(), "line 3: expected nothing more, but found `7`");
        assert_eq!(words.number("a weight", 0..=9), Ok(7));
        assert_eq!(words.word("a name").unwrap_err().to_string(), "line 3: expected a name, but nothing follows");
    }
}
