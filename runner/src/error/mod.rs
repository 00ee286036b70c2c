//! What ends a command early, and the exit status that goes with it.

mod excerpt;

use std::fmt;

pub(crate) use excerpt::Excerpt;
use miette::{Diagnostic, LabeledSpan, SourceCode};

use crate::report::files::WriteError;

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// An exit status other than success.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    /// A run failed, a solution is infeasible, or results could not be written.
    Failed = 1,
    BadInput = 2,
    Interrupted = 130,
}

/// An error or a warning, with the lines of the file that it is about.
#[derive(Clone, Debug, thiserror::Error)]
pub(crate) struct Error {
    status: Status,
    message: String,
    help: Option<String>,
    excerpt: Option<Box<Excerpt>>,
}

impl Error {
    /// Bad input. [`TextFile`](crate::input::TextFile) and [`Document`](crate::recipe::Document) add the place.
    pub fn input(message: impl Into<String>) -> Self {
        Self { status: Status::BadInput, message: message.into(), help: None, excerpt: None }
    }

    pub fn failed(message: impl Into<String>) -> Self {
        Self { status: Status::Failed, ..Self::input(message) }
    }

    pub fn interrupted(message: impl Into<String>) -> Self {
        Self { status: Status::Interrupted, ..Self::input(message) }
    }

    /// Adds a line of advice or context.
    #[must_use]
    pub fn with_help(self, help: impl Into<String>) -> Self {
        let lines: Vec<_> = self.help.into_iter().chain([help.into()]).collect();
        Self { help: Some(lines.join("\n")), ..self }
    }

    #[must_use]
    pub fn with_excerpt(self, excerpt: Excerpt) -> Self {
        Self { excerpt: Some(Box::new(excerpt)), ..self }
    }

    pub fn status(&self) -> Status {
        self.status
    }
}

/// `text` with its line breaks kept, and nothing left that could steer a terminal.
fn harmless(text: &str) -> String {
    text.lines().map(crate::report::names::printable).collect::<Vec<_>>().join("\n")
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&harmless(&self.message))
    }
}

impl Diagnostic for Error {
    fn help<'a>(&'a self) -> Option<Box<dyn fmt::Display + 'a>> {
        Some(Box::new(harmless(self.help.as_ref()?)))
    }

    fn source_code(&self) -> Option<&dyn SourceCode> {
        Some(self.excerpt.as_deref()?)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        Some(Box::new(std::iter::once(self.excerpt.as_ref()?.label())))
    }
}

impl From<WriteError> for Error {
    fn from(error: WriteError) -> Self {
        Self::failed(error.to_string())
    }
}
