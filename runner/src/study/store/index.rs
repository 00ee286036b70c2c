//! What the log holds, without its traces, series and solutions: those are read again when they are needed.

use std::collections::HashMap;
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Seek, SeekFrom};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::Deserialize;

use super::folder::Store;
use super::line;
use super::line::{Record, Redo, Replay};
use crate::analyse::data::Outcome;
use crate::analyse::fronts::Front;
use crate::common::error::{Error, Result};
use crate::common::hash::Hash;
use crate::common::monitor::Monitor;

/// A line of the log, in brief.
#[derive(Debug)]
pub(crate) struct Stored {
    pub binary: Hash,
    /// That of a run with a `front` is for [`Volumes`](super::Volumes) to say.
    pub outcome: Outcome,
    pub front: Option<Arc<Front>>,
    pub evaluations: u64,
    pub reached_target: bool,
    pub has_solution: bool,
    pub(super) attempt: u32,
    /// The file's number in the index, and the line's first byte.
    file: usize,
    offset: u64,
}

impl Stored {
    pub fn failed(&self) -> bool {
        matches!(self.outcome, Outcome::Failed(_))
    }
}

#[derive(Default)]
pub(crate) struct Index {
    /// By key and seed.
    pub(super) runs: HashMap<(Hash, u64), Vec<Stored>>,
    /// By key.
    pub(super) replays: HashMap<Hash, Vec<Replay>>,
    /// The attempt that counts, for each run that has been set aside.
    attempts: HashMap<(Hash, u64), u32>,
    files: Vec<Cursor>,
    numbers: HashMap<PathBuf, usize>,
}

/// How far a file has been read.
#[derive(Default)]
struct Cursor {
    path: PathBuf,
    offset: u64,
    lines: usize,
    warned: bool,
}

impl Index {
    pub fn read(store: &Store, monitor: &dyn Monitor) -> Result<Self> {
        let mut index = Self::default();
        index.refresh(store, monitor)?;
        Ok(index)
    }

    /// Takes in what any process has appended since the last time.
    pub fn refresh(&mut self, store: &Store, monitor: &dyn Monitor) -> Result<()> {
        let mut redone = Vec::new();
        for file in self.list(&store.runs())? {
            self.files[file].advance(monitor, |record: Record, offset| {
                let Record { key, seed, attempt, .. } = record;
                redone.extend((attempt > 0).then_some(Redo { key, seed, attempt }));
                let has_solution = record.documents().next().is_some();
                let stored = Stored {
                    binary: record.binary,
                    outcome: record.outcome(),
                    evaluations: record.evaluations,
                    reached_target: record.stop == "target",
                    has_solution,
                    front: (!record.front.is_empty()).then(|| Arc::new(Front::new(record.front))),
                    attempt,
                    file,
                    offset,
                };
                self.runs.entry((key, seed)).or_insert_with(|| Vec::with_capacity(1)).push(stored);
            })?;
        }
        for file in self.list(&store.replays())? {
            self.files[file]
                .advance(monitor, |replay: Replay, _| self.replays.entry(replay.key).or_default().push(replay))?;
        }
        for file in self.list(&store.redone())? {
            self.files[file].advance(monitor, |redo, _| redone.push(redo))?;
        }
        redone.iter().for_each(|redo| self.set_aside(redo));
        Ok(())
    }

    /// The attempt that counts for the run with this key and seed.
    pub fn attempt(&self, run: (Hash, u64)) -> u32 {
        self.attempts.get(&run).copied().unwrap_or_default()
    }

    pub fn set_aside(&mut self, redo: &Redo) {
        let attempt = self.attempts.entry((redo.key, redo.seed)).or_default();
        *attempt = redo.attempt.max(*attempt);
    }

    /// Orders lines the same way for every reader, whichever it met first.
    pub(super) fn place(&self, stored: &Stored) -> (&Path, u64) {
        (&self.files[stored.file].path, stored.offset)
    }

    /// Hands `take` the whole line of each of `wanted`, in the order of the log.
    pub fn records<T>(&self, mut wanted: Vec<(&Stored, T)>, mut take: impl FnMut(Record, &T)) -> Result<()> {
        wanted.sort_by_key(|(stored, _)| (stored.file, stored.offset));
        let mut text = Vec::new();
        for neighbours in wanted.chunk_by(|(one, _), (other, _)| one.file == other.file) {
            let path = &self.files[neighbours[0].0.file].path;
            let mut reader = BufReader::new(File::open(path).map_err(unreadable(path))?);
            let mut position = 0;
            for (stored, purpose) in neighbours {
                text.clear();
                reader.seek_relative(stored.offset as i64 - position as i64).map_err(unreadable(path))?;
                position = stored.offset + reader.read_until(b'\n', &mut text).map_err(unreadable(path))? as u64;
                let record = line::decode(&text).ok().flatten();
                take(
                    record.ok_or_else(|| Error::failed(format!("{} changed while it was read", path.display())))?,
                    purpose,
                );
            }
        }
        Ok(())
    }

    /// The numbers of the log files in `folder`.
    fn list(&mut self, folder: &Path) -> Result<Vec<usize>> {
        let entries = match fs::read_dir(folder) {
            Err(cause) if cause.kind() == io::ErrorKind::NotFound => return Ok(Vec::new()),
            entries => {
                entries.and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>())
            }
        };
        let mut paths = entries.map_err(unreadable(folder))?;
        paths.retain(|path| path.extension().is_some_and(|extension| extension == "jsonl") && path.is_file());
        paths.sort();
        let number = |path: PathBuf| {
            *self.numbers.entry(path.clone()).or_insert_with(|| {
                self.files.push(Cursor { path, ..Cursor::default() });
                self.files.len() - 1
            })
        };
        Ok(paths.into_iter().map(number).collect())
    }
}

impl Cursor {
    /// Hands `take` each new sound line, with the place of its first byte.
    fn advance<T: for<'de> Deserialize<'de>>(
        &mut self,
        monitor: &dyn Monitor,
        mut take: impl FnMut(T, u64),
    ) -> Result<()> {
        let mut file = File::open(&self.path).map_err(unreadable(&self.path))?;
        file.seek(SeekFrom::Start(self.offset)).map_err(unreadable(&self.path))?;
        let (mut reader, mut text, mut damaged) = (BufReader::with_capacity(1 << 16, file), Vec::new(), Vec::new());
        while reader.read_until(b'\n', &mut text).map_err(unreadable(&self.path))? > 0 {
            let (number, ended) = (self.lines + 1, text.ends_with(b"\n"));
            match line::decode(&text)
                .map_err(|newer| newer.error(&format!("line {number} of {}", self.path.display())))?
            {
                Some(content) => take(content, self.offset),
                None if text.trim_ascii().is_empty() => {}
                None => {
                    damaged.push(number);
                    if !ended {
                        // Its writer may still be at work, so it is read again next time.
                        break;
                    }
                }
            }
            self.offset += text.len() as u64;
            self.lines += usize::from(ended);
            text.clear();
        }
        if let Some(first) = damaged.first().filter(|_| !self.warned) {
            self.warned = true;
            let more = if damaged.len() > 1 { format!(", with {} more", damaged.len() - 1) } else { String::new() };
            monitor.warning(&Error::input(format!(
                "line {first} of {} is torn or damaged, and is skipped{more}",
                self.path.display()
            )));
        }
        Ok(())
    }
}

fn unreadable(path: &Path) -> impl Fn(io::Error) -> Error {
    move |cause| Error::input(format!("cannot read {}: {cause}", path.display()))
}
