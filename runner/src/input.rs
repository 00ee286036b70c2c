//! Files from users, and errors that point into them.

use std::fs::File;
use std::io::{self, Read};
use std::ops::Range;
use std::path::Path;

use gantry_framework::{AnyReader, InputError, Instance, Plugin, Source};

use crate::error::{Error, Excerpt, Result};
use crate::{console, panics};

/// No file that is read whole may be larger.
const MOST_BYTES: u64 = 1 << 30;

/// A decoded text and the name by which messages call it.
#[derive(Clone, Debug)]
pub(crate) struct TextFile {
    pub name: String,
    pub source: Source,
}

impl TextFile {
    pub fn new(name: impl Into<String>, text: &str) -> Self {
        Self { name: name.into(), source: Source::new(text) }
    }

    pub fn read(path: &Path) -> Result<Self> {
        Self::from_stream(path.display().to_string(), File::open(path))
    }

    /// Like [`Self::read`], but `-` is standard input.
    pub fn read_argument(path: &Path) -> Result<Self> {
        if is_stdin(path) { Self::from_stream("standard input".to_owned(), Ok(io::stdin())) } else { Self::read(path) }
    }

    fn from_stream(name: String, opened: io::Result<impl Read>) -> Result<Self> {
        let mut bytes = Vec::new();
        opened
            .and_then(|file| file.take(MOST_BYTES + 1).read_to_end(&mut bytes))
            .map_err(|cause| Error::input(format!("cannot read {name}: {cause}")))?;
        if bytes.len() as u64 > MOST_BYTES {
            return Err(Error::input(format!("{name} is larger than the limit of 1 GiB")));
        }
        let source = Source::decode(&bytes).map_err(|fault| Error::input(format!("{name}: {fault}")))?;
        Ok(Self { name, source })
    }

    pub fn text(&self) -> &str {
        self.source.text()
    }

    /// An error that shows the bytes `span` of the text.
    pub fn error_in(&self, span: Range<usize>, message: impl Into<String>) -> Error {
        Error::input(message).with_excerpt(Excerpt::new(&self.name, self.text(), span))
    }

    /// A reader's error or warning, with the line that it is about.
    pub fn error(&self, fault: &InputError) -> Error {
        let error = Error::input(format!("{}: {fault}", self.name));
        let Some((_, line)) = self.source.lines().find(|(number, _)| Some(*number) == fault.line) else { return error };
        let start = line.trim().as_ptr().addr() - self.text().as_ptr().addr();
        error.with_excerpt(Excerpt::new(&self.name, self.text(), start..start + line.trim().len()))
    }

    /// The instances in the text, each with its label. The reader's warnings go to standard error.
    pub fn instances(&self, reader: &Plugin<dyn AnyReader>) -> Result<Vec<(String, Instance)>> {
        let reading = panics::catch(|| reader.read_any(&self.source))
            .unwrap_or_else(|panic| Err(InputError::new(format!("the reader `{}` {panic}", reader.name()))))
            .map_err(|fault| self.error(&fault))?;
        for warning in &reading.warnings {
            console::warn(&self.error(warning));
        }
        if reading.instances.is_empty() {
            return Err(self.error(&InputError::new("there is no instance in it")));
        }
        Ok(reading.instances)
    }
}

pub(crate) fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

/// An instance's name: its file's stem, then its label if the file holds several.
pub(crate) fn instance_name(stem: &str, label: &str) -> String {
    if label.is_empty() { stem.to_owned() } else { format!("{stem}-{label}") }
}
