//! The answers that one run has paid for, on disk.
//!
//! A line holds six numbers of 16 hexadecimal digits and a checksum of them: the two halves of the question's hash,
//! the bits of the objective and of the violation, the run's microseconds until then, and those of the timeout. Any
//! further objectives come before the checksum. A damaged line is passed over.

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

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Entry {
    pub answer: Answer,
    /// How long the run had lasted when it came.
    pub elapsed: Duration,
}

pub(super) struct Journal {
    path: PathBuf,
    /// In microseconds.
    timeout: u64,
    file: Option<File>,
    unwritten: Vec<u8>,
    synced: Duration,
}

impl Journal {
    /// The file is made when the first answer comes.
    pub fn new(path: PathBuf, timeout: Duration) -> Self {
        Self { path, timeout: timeout.as_micros() as u64, file: None, unwritten: Vec::new(), synced: Duration::ZERO }
    }

    /// An answer holds under a longer timeout too. A fault holds only under its own, and if faults are `excused`.
    pub fn read(&self, excused: bool) -> impl Iterator<Item = (Key, Entry)> {
        let lines = File::open(&self.path).into_iter().flat_map(|file| BufReader::new(file).split(b'\n'));
        lines.map_while(Result::ok).filter_map(|line| decode(&line)).filter_map(move |(key, entry, timeout)| {
            let holds =
                if entry.answer.is_faulty() { excused && timeout == self.timeout } else { timeout <= self.timeout };
            holds.then_some((key, entry))
        })
    }

    pub fn add(&mut self, [high, low]: Key, Entry { answer, elapsed }: &Entry) {
        let words = [
            high,
            low,
            answer.objective.to_bits(),
            answer.violation.to_bits(),
            elapsed.as_micros() as u64,
            self.timeout,
        ];
        let words = words.into_iter().chain(answer.others.iter().map(|other| other.to_bits()));
        // The line end comes first, so that a torn line does not swallow the next.
        self.unwritten.push(b'\n');
        for word in words.clone().chain([fingerprint(words)]) {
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

fn decode(line: &[u8]) -> Option<(Key, Entry, u64)> {
    let words = str::from_utf8(line).ok()?.split_whitespace().map(|word| u64::from_str_radix(word, 16).ok());
    let mut words = words.collect::<Option<Vec<_>>>()?;
    let sum = words.pop()?;
    let (&[high, low, objective, violation, microseconds, timeout], others) = words.split_first_chunk()?;
    let others = others.iter().copied().map(f64::from_bits).collect();
    let answer = Answer { objective: f64::from_bits(objective), others, violation: f64::from_bits(violation) };
    (sum == fingerprint(words)).then_some((
        [high, low],
        Entry { answer, elapsed: Duration::from_micros(microseconds) },
        timeout,
    ))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_damaged_line_costs_only_itself_and_a_fault_holds_only_under_its_terms() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("new/journal");
        let entry = |number: u64| {
            let others = vec![0.3; number as usize % 3].into();
            let answer = Answer { objective: 0.1 * number as f64, others, violation: 1e-300 };
            ([number, u64::MAX], Entry { answer, elapsed: Duration::from_millis(number) })
        };
        let append = |numbers: std::ops::Range<u64>| {
            let mut journal = Journal::new(path.clone(), Duration::from_secs(2));
            numbers.map(entry).for_each(|(key, entry)| journal.add(key, &entry));
            journal.write(Duration::ZERO).unwrap();
        };
        append(0..3);
        let mut bytes = fs::read(&path).unwrap();
        bytes[40] = b'7';
        fs::write(&path, &bytes[..bytes.len() - 5]).unwrap();
        append(3..5);
        let read =
            |seconds, excused| Vec::from_iter(Journal::new(path.clone(), Duration::from_secs(seconds)).read(excused));
        assert_eq!(read(2, false), [1, 3, 4].map(entry));

        let mut journal = Journal::new(path.clone(), Duration::from_secs(2));
        journal.add([0, 0], &Entry { answer: Answer::faulty(), elapsed: Duration::ZERO });
        journal.write(Duration::ZERO).unwrap();
        assert_eq!([read(1, true), read(2, true), read(2, false), read(3, true)].map(|held| held.len()), [0, 4, 3, 3]);
    }
}
