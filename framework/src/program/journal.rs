//! The answers that one run has paid for, on disk.
//!
//! A line holds five numbers of 16 hexadecimal digits and a checksum of them: the two halves of the question's hash,
//! the bits of the objective and of the violation, and the run's microseconds until then. A damaged line is passed over.

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Write};
use std::path::PathBuf;
use std::time::Duration;

use super::answer::Answer;
use crate::fingerprint;

/// Lines go to the system at once, which is enough against a kill. The disk is waited for only this often.
const SYNC_EVERY: Duration = Duration::from_secs(2);

/// The first half of a question's SHA-256 sum.
pub(super) type Key = [u64; 2];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Entry {
    pub answer: Answer,
    /// How long the run had lasted when it came.
    pub elapsed: Duration,
}

pub(super) struct Journal {
    path: PathBuf,
    file: Option<File>,
    unwritten: Vec<u8>,
    synced: Duration,
}

impl Journal {
    /// The file is made when the first answer comes.
    pub fn new(path: PathBuf) -> Self {
        Self { path, file: None, unwritten: Vec::new(), synced: Duration::ZERO }
    }

    pub fn read(&self) -> impl Iterator<Item = (Key, Entry)> + use<> {
        let lines = File::open(&self.path).into_iter().flat_map(|file| BufReader::new(file).split(b'\n'));
        lines.map_while(Result::ok).filter_map(|line| decode(&line))
    }

    pub fn add(&mut self, [high, low]: Key, Entry { answer, elapsed }: Entry) {
        let words = [high, low, answer.objective.to_bits(), answer.violation.to_bits(), elapsed.as_micros() as u64];
        // The line end comes first, so that a torn line does not swallow the next.
        self.unwritten.push(b'\n');
        for word in words.into_iter().chain([fingerprint(words)]) {
            let digits = (0..16).rev().map(|place| b"0123456789abcdef"[(word >> (4 * place) & 15) as usize]);
            self.unwritten.extend(digits.chain([b' ']));
        }
    }

    /// Writes what has been added. The error is a warning.
    pub fn write(&mut self, elapsed: Duration) -> Result<(), String> {
        if self.unwritten.is_empty() {
            return Ok(());
        }
        self.append(elapsed).map_err(|cause| {
            format!("cannot write {}, so a resumed run would repeat its evaluations: {cause}", self.path.display())
        })
    }

    /// For answers that cannot be trusted.
    pub fn discard(self) {
        let _ = fs::remove_file(self.path);
    }

    fn append(&mut self, elapsed: Duration) -> io::Result<()> {
        let file = match &mut self.file {
            Some(file) => file,
            unopened => {
                self.path.parent().map_or(Ok(()), fs::create_dir_all)?;
                unopened.insert(File::options().create(true).append(true).open(&self.path)?)
            }
        };
        file.write_all(&self.unwritten)?;
        self.unwritten.clear();
        if elapsed >= self.synced + SYNC_EVERY {
            self.synced = elapsed;
            file.sync_data()?;
        }
        Ok(())
    }
}

fn decode(line: &[u8]) -> Option<(Key, Entry)> {
    let words = str::from_utf8(line).ok()?.split_whitespace().map(|word| u64::from_str_radix(word, 16).ok());
    let [words @ .., sum] = <[u64; 6]>::try_from(words.collect::<Option<Vec<_>>>()?).ok()?;
    let [high, low, objective, violation, microseconds] = words;
    let answer = Answer { objective: f64::from_bits(objective), violation: f64::from_bits(violation) };
    (sum == fingerprint(words)).then_some(([high, low], Entry { answer, elapsed: Duration::from_micros(microseconds) }))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_torn_or_damaged_line_costs_only_itself() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("new/journal");
        let entry = |number: u64| {
            let answer = Answer { objective: 0.1 * number as f64, violation: 1e-300 };
            ([number, u64::MAX], Entry { answer, elapsed: Duration::from_millis(number) })
        };
        let append = |numbers: std::ops::Range<u64>| {
            let mut journal = Journal::new(path.clone());
            numbers.map(entry).for_each(|(key, entry)| journal.add(key, entry));
            journal.write(Duration::ZERO).unwrap();
        };
        append(0..3);
        let mut bytes = fs::read(&path).unwrap();
        bytes[40] = b'7';
        fs::write(&path, &bytes[..bytes.len() - 5]).unwrap();
        append(3..5);
        assert_eq!(Vec::from_iter(Journal::new(path).read()), [1, 3, 4].map(entry));
    }
}
