//! An instance as a file, for another program.

use std::io;
use std::ops::RangeInclusive;
use std::path::PathBuf;

use tempfile::TempDir;

use crate::Source;

/// The text that an instance was read from.
#[derive(Clone, Debug)]
pub(crate) enum Origin {
    Whole(Source),
    /// These lines of a file of several instances.
    Part(Source, RangeInclusive<usize>),
}

impl Origin {
    /// As that of an `external` problem without instances is.
    pub fn is_empty(&self) -> bool {
        self.whole().is_some_and(|source| source.text().is_empty())
    }

    /// The text, unless a program gets a copy of a part of it.
    pub fn whole(&self) -> Option<&Source> {
        if let Self::Whole(source) = self { Some(source) } else { None }
    }

    /// The path of a file that holds the instance alone. A copy lasts as long as the folder that comes with it.
    pub fn file(&self) -> io::Result<(PathBuf, Option<TempDir>)> {
        let (source, text) = match self {
            Self::Whole(source) => match source.path() {
                Some(path) => return Ok((path.to_owned(), None)),
                None => (source, source.text().to_owned()),
            },
            Self::Part(source, lines) => {
                let own = source.lines().filter(|(number, _)| lines.contains(number));
                (source, own.flat_map(|(_, line)| [line, "\n"]).collect())
            }
        };
        let folder = tempfile::Builder::new().prefix("gantry-").tempdir()?;
        let path = std::path::absolute(folder.path().join(source.file_name()))?;
        std::fs::write(&path, text).map(|()| (path, Some(folder)))
    }
}
