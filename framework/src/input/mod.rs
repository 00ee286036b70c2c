//! Text from files, and errors that point into it.

mod archive;
mod signature;
mod source;
mod stamp;
mod words;

use std::fmt;

pub use archive::{MOST_BYTES, at_most, unpack};
pub use source::Source;
pub(crate) use stamp::{Stamp, stamp};
pub use words::{Word, Words};

/// What is wrong with a file, or odd about it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub struct InputError {
    /// The line, counted from 1, if the fault has one.
    pub line: Option<usize>,
    /// The cause, and the cure if there is one.
    pub message: String,
}

impl InputError {
    /// A fault on `line`, counted from 1.
    pub fn at(line: usize, message: impl Into<String>) -> Self {
        Self { line: Some(line), message: message.into() }
    }

    /// A fault of the file as a whole.
    pub fn new(message: impl Into<String>) -> Self {
        Self { line: None, message: message.into() }
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(line) = self.line {
            write!(formatter, "line {line}: ")?;
        }
        formatter.write_str(&self.message)
    }
}
