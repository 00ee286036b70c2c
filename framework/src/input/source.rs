use std::path::{Path, PathBuf};
use std::sync::Arc;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::signature::not_text;
use super::{InputError, Stamp, Words, stamp};

/// The text of a file, in one form whatever it was saved as: no byte-order mark, and `\n` for each line end.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Source {
    text: Arc<str>,
    guessed_code_page: bool,
    place: Option<Arc<Place>>,
}

/// Where a text comes from, for a program that is to read it too.
#[derive(Debug, PartialEq, Eq)]
struct Place {
    file_name: String,
    path: Option<PathBuf>,
    stamp: Stamp,
}

impl Source {
    /// Takes text that is already decoded.
    pub fn new(text: &str) -> Self {
        // Old DOS tools end a file with Ctrl-Z.
        let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
        let text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
        Self { text: text.into(), guessed_code_page: false, place: None }
    }

    /// Decodes UTF-8 or UTF-16, with or without a byte-order mark, and anything else as Windows-1252.
    pub fn decode(bytes: &[u8]) -> Result<Self, InputError> {
        if let Some(message) = not_text(bytes) {
            return Err(InputError::new(message));
        }
        let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (guess_encoding(bytes), 0));
        let (text, damaged) = encoding.decode_without_bom_handling(&bytes[mark..]);
        let source = Self { guessed_code_page: encoding == WINDOWS_1252, ..Self::new(&text) };
        if source.text.contains('\0') {
            return Err(InputError::new("this is not a text file; save it as UTF-8"));
        }
        match source.text.find(char::REPLACEMENT_CHARACTER).filter(|_| damaged) {
            Some(offset) => {
                Err(InputError::at(source.line_of(offset), format!("this line is not valid {}", encoding.name())))
            }
            None => Ok(source),
        }
    }

    /// Says what a copy of the text should be called, and the absolute path of a file that holds it, if one does.
    #[doc(hidden)]
    #[must_use]
    pub fn found_at(self, file_name: String, path: Option<PathBuf>) -> Self {
        Self { place: Some(Arc::new(Place { file_name, stamp: path.as_deref().and_then(stamp), path })), ..self }
    }

    pub(crate) fn path(&self) -> Option<&Path> {
        self.place.as_ref()?.path.as_deref()
    }

    /// Its path, if the file there has been written to since.
    pub(crate) fn edited_file(&self) -> Option<&Path> {
        self.path().filter(|path| self.place.as_ref().is_some_and(|place| place.stamp != stamp(path)))
    }

    pub(crate) fn file_name(&self) -> &str {
        self.place.as_ref().map_or("instance.txt", |place| &place.file_name)
    }

    /// The whole text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The file was not Unicode, so letters outside ASCII are right only if it was in Windows-1252.
    pub fn guessed_code_page(&self) -> bool {
        self.guessed_code_page
    }

    /// Each line with its number, counted from 1.
    pub fn lines(&self) -> impl Iterator<Item = (usize, &str)> {
        (1..).zip(self.text.lines())
    }

    /// The number of the line that holds the byte at `offset`.
    pub fn line_of(&self, offset: usize) -> usize {
        1 + self.text.bytes().take(offset).filter(|&byte| byte == b'\n').count()
    }

    /// The words between white space, for formats that are a run of numbers.
    pub fn words(&self) -> Words<'_> {
        Words::new(&self.text, 1)
    }
}

fn guess_encoding(bytes: &[u8]) -> &'static Encoding {
    let head = &bytes[..bytes.len().min(512)];
    let mostly_zero = |first| head.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count() > head.len() / 4;
    match (mostly_zero(0), mostly_zero(1)) {
        (false, true) => UTF_16LE,
        (true, false) => UTF_16BE,
        _ if str::from_utf8(bytes).is_ok() => UTF_8,
        _ => WINDOWS_1252,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_way_of_saving_gives_the_same_text() {
        let saved = "Kai é\r\n1,2\r3\n";
        let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
        let marked = format!("\u{feff}{saved}");
        let files = [
            saved.as_bytes().to_vec(),
            marked.as_bytes().to_vec(),
            utf16(saved, u16::to_le_bytes),
            utf16(saved, u16::to_be_bytes),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            b"Kai \xe9\r\n1,2\r3\n\x1a".to_vec(),
        ];
        for bytes in files {
            assert_eq!(Source::decode(&bytes).unwrap().text(), "Kai é\n1,2\n3\n");
        }
    }

    #[test]
    fn what_is_not_text_is_refused() {
        assert!(Source::decode(b"PK\x03\x04\x14\0\x06\0\x08\xffxl/").unwrap_err().message.contains("CSV"));
        assert_eq!(Source::decode(b"\xef\xbb\xbfa\nb\xff").unwrap_err().line, Some(2));
    }
}
