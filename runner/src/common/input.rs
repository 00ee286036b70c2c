//! Files from users, and errors that point into them.

use std::fs::File;
use std::io::{self, Read};
use std::ops::Range;
use std::path::{Path, PathBuf};

use gantry_framework::__private::{MOST_BYTES, at_most, unpack};
use gantry_framework::{AnyReader, InputError, Instance, Plugin, Source};

use super::error::{Error, Result};
use super::excerpt::Excerpt;
use super::hash::Hash;
use super::monitor::Monitor;
use super::panics;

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
        let file = Self::from_stream(path.display().to_string(), File::open(path))?;
        // Another program gets a copy of what was unpacked, or came through a pipe.
        let unpacked = if is_packed(path) { &path.with_extension("") } else { path };
        let own =
            std::path::absolute(path).ok().filter(|_| path.is_file() && !is_packed(path) && !path.starts_with("/dev"));
        Ok(file.found_at(unpacked.file_name().unwrap_or_default().to_string_lossy().into_owned(), own))
    }

    /// A file of any kind that only another program reads. Its hash stands in for its text.
    pub fn unread(path: &Path) -> Result<Self> {
        let name = path.display().to_string();
        let found = File::open(path).and_then(Hash::of_stream).and_then(|hash| Ok((hash, std::path::absolute(path)?)));
        let (hash, path) = found.map_err(|cause| Error::input(format!("cannot read {name}: {cause}")))?;
        Ok(Self::new(name, &format!("The hash of its file: {hash}\n")).found_at(String::new(), Some(path)))
    }

    /// Says what a copy for another program is called, or where that finds the file itself.
    pub fn found_at(self, file_name: String, path: Option<PathBuf>) -> Self {
        Self { source: self.source.found_at(file_name, path), ..self }
    }

    pub fn from_stream(name: String, opened: io::Result<impl Read>) -> Result<Self> {
        let unreadable = |cause| Error::input(format!("cannot read {name}: {cause}"));
        let too_large = || Error::input(format!("{name} is larger than the limit of 1 GiB"));
        let bytes = opened.and_then(|file| at_most(file, MOST_BYTES)).map_err(unreadable)?.ok_or_else(too_large)?;
        let source = unpack(&bytes).and_then(|bytes| Source::decode(&bytes));
        let source = source.map_err(|fault| Error::input(format!("{name}: {fault}")))?;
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

    /// The instances in the text, each with its label.
    pub fn instances(&self, reader: &Plugin<dyn AnyReader>, monitor: &dyn Monitor) -> Result<Vec<(String, Instance)>> {
        let reading = panics::catch(|| reader.read_any(&self.source))
            .unwrap_or_else(|panic| Err(InputError::new(format!("the reader `{}` {panic}", reader.name()))))
            .map_err(|fault| self.error(&fault))?;
        for warning in &reading.warnings {
            monitor.warning(&self.error(warning));
        }
        if reading.instances.is_empty() {
            return Err(self.error(&InputError::new("there is no instance in it")));
        }
        Ok(reading.instances)
    }
}

fn is_packed(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gz"))
}

/// A file's name without its extension, and without a `.gz` after that.
pub(crate) fn stem(path: &Path) -> String {
    let unpacked = if is_packed(path) { path.with_extension("") } else { path.to_owned() };
    unpacked.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

/// An instance's name: its file's stem, then its label if the file holds several.
pub(crate) fn instance_name(stem: &str, label: &str) -> String {
    if label.is_empty() { stem.to_owned() } else { format!("{stem}-{label}") }
}

#[cfg(test)]
mod tests {
    use flate2::Compression;
    use flate2::read::GzEncoder;

    use super::*;

    fn packed(text: &str) -> Vec<u8> {
        at_most(GzEncoder::new(text.as_bytes(), Compression::default()), MOST_BYTES).unwrap().unwrap()
    }

    fn read(bytes: &[u8]) -> Result<TextFile> {
        TextFile::from_stream("a.gz".to_owned(), Ok(bytes))
    }

    #[test]
    fn every_member_of_an_archive_is_read() {
        assert_eq!(read(&[packed("1 2\r\n"), packed(""), packed("3")].concat()).unwrap().text(), "1 2\n3");
    }

    #[test]
    fn an_archive_that_is_cut_or_altered_is_refused() {
        let whole = packed("3 2\n4 6 3\n7 3 5\n");
        let mut altered = whole.clone();
        altered[14] ^= 1;
        for bytes in (2..whole.len()).map(|end| &whole[..end]).chain([&altered[..]]) {
            assert!(read(bytes).unwrap_err().to_string().starts_with("a.gz: this gzip archive is damaged"));
        }
    }

    #[test]
    fn a_stem_ignores_the_archives_extension() {
        for (path, expected) in [("a/x.tsp.gz", "x"), ("x.GZ", "x"), ("x.tsp", "x"), ("x.1.txt.gz", "x.1"), ("x", "x")]
        {
            assert_eq!(stem(Path::new(path)), expected);
        }
    }
}
