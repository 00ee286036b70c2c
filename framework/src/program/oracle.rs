//! One run's questions to its workers.
//!
//! Answers are handed out in the order of the questions, so nothing that a search sees depends on how many workers
//! there are, or on which is quicker.

use std::collections::HashMap;
use std::io::Write;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use serde_json::Value;
use sha2::{Digest, Sha256};

use super::answer::Answer;
use super::crew::Crew;
use super::fault::{Fault, Reach};
use super::journal::{Entry, Journal, Key};
use super::objective::{OnError, Workers};
use super::process::{Process, TICK};
use super::tally::Tally;
use super::worker::Worker;

/// A run remembers so many values of objectives, in about 500 MB.
const MOST_REMEMBERED: usize = 7_000_000;

const CHECK_FILES_EVERY: Duration = Duration::from_millis(200);

/// The line that asks for the point `x`.
pub(crate) fn request(x: &Value, seed: u64) -> Vec<u8> {
    let mut line = Vec::with_capacity(256);
    line.extend(b"{\"x\":");
    // Memory takes any write.
    let _ = (serde_json::to_writer(&mut line, x), writeln!(line, ",\"seed\":{seed}}}"));
    line
}

/// What the run wants, each time it is asked.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Signal {
    Go,
    /// The time is up: evaluations under way are finished, but no other begins.
    Finish,
    Abandon,
}

/// The conditions of one run.
pub(crate) struct Terms {
    pub crew: Arc<Crew>,
    pub journal: Option<PathBuf>,
    pub is_timed: bool,
    pub is_noisy: bool,
}

struct Question {
    line: Vec<u8>,
    key: Key,
    state: State,
}

enum State {
    Open,
    /// The same as an earlier question of the batch.
    Twin(usize),
    Answered(Entry),
    Failed(Fault),
}

pub(crate) struct Oracle {
    kind: Arc<Workers>,
    terms: Terms,
    seats: usize,
    workers: Vec<Worker>,
    known: HashMap<Key, Entry>,
    journal: Option<Journal>,
    batch: Vec<Question>,
    /// How many of the batch have been sent or needed no sending, and how many have been handed out.
    sent: usize,
    handed_out: usize,
    has_failed: bool,
    tally: Tally,
    files_checked: Option<Instant>,
    warnings: Vec<String>,
}

impl Oracle {
    pub fn new(kind: &Arc<Workers>, mut terms: Terms) -> Self {
        let journal = terms.journal.take().map(|path| Journal::new(path, kind.timeout));
        let excuses = kind.on_error == OnError::Infeasible;
        let known: HashMap<_, _> = journal.iter().flat_map(|journal| journal.read(excuses)).collect();
        let mut tally = Tally::default();
        tally.excused = known.values().filter(|entry| entry.answer.is_faulty()).count();
        let (workers, batch, sent, handed_out, has_failed, files_checked, warnings) = Default::default();
        let kind = Arc::clone(kind);
        Self {
            kind,
            terms,
            seats: 1,
            workers,
            known,
            journal,
            batch,
            sent,
            handed_out,
            has_failed,
            tally,
            files_checked,
            warnings,
        }
    }

    /// Whether a run that is cut short can go on later.
    pub fn keeps_journal(&self) -> bool {
        self.journal.is_some()
    }

    /// Begins a batch. What is still under way of the last one is given up.
    pub fn ask(&mut self, lines: Vec<Vec<u8>>) {
        self.workers.retain(Worker::is_idle);
        (self.sent, self.handed_out) = (0, 0);
        let mut firsts = HashMap::with_capacity(lines.len());
        let question = |(number, line): (usize, Vec<u8>)| {
            let sum = Sha256::digest(&line);
            let key = [0, 1].map(|half| u64::from_be_bytes(sum.as_chunks().0[half]));
            let state = match self.known.get(&key) {
                Some(entry) => State::Answered(entry.clone()),
                None => Some(*firsts.entry(key).or_insert(number))
                    .filter(|&first| first < number)
                    .map_or(State::Open, State::Twin),
            };
            Question { line, key, state }
        };
        self.batch = lines.into_iter().enumerate().map(question).collect();
    }

    /// The next answer of the batch, and how long the run had lasted when it first came. There is none if `signal`,
    /// which also tells the run's time, has cut the batch short. The first question is sent unless that is to abandon.
    pub fn next(&mut self, signal: &dyn Fn() -> (Signal, Duration)) -> Result<Option<(Answer, Duration)>, String> {
        loop {
            let (signal_now, elapsed) = signal();
            if signal_now == Signal::Go || (signal_now == Signal::Finish && self.sent == 0) {
                self.send_all(if signal_now == Signal::Go { self.batch.len() } else { 1 });
            }
            // The workers have their next questions by now, so they do not wait for this.
            self.write_journal(elapsed);
            let Some(question) = self.batch.get(self.handed_out) else { return Ok(None) };
            let state =
                if let State::Twin(first) = question.state { &self.batch[first].state } else { &question.state };
            match state {
                State::Answered(entry) => {
                    let Entry { answer, elapsed } = entry.clone();
                    self.tally.count(&answer, &question.line).map_err(|message| self.distrust(message))?;
                    self.handed_out += 1;
                    return Ok(Some((answer, elapsed)));
                }
                State::Failed(fault) => return Err(fault.message(Some(&question.line))),
                _ if signal_now == Signal::Abandon || self.handed_out >= self.sent => return Ok(None),
                _ => self.listen(signal)?,
            }
        }
    }

    /// Sends questions before `end` for as long as there are workers for them.
    fn send_all(&mut self, end: usize) {
        while self.sent < end.min(self.batch.len()) && !self.has_failed {
            if matches!(self.batch[self.sent].state, State::Open) && !self.send(self.sent) {
                return;
            }
            self.sent += 1;
        }
    }

    /// False if the question must wait for a worker.
    fn send(&mut self, number: usize) -> bool {
        match self.idle_worker() {
            Ok(Some(place)) => self.workers[place].ask(number, &self.batch[number].line),
            Ok(None) => return false,
            Err(fault) => (self.batch[number].state, self.has_failed) = (State::Failed(fault), true),
        }
        true
    }

    fn idle_worker(&mut self) -> Result<Option<usize>, Fault> {
        if let Some(place) = self.workers.iter().position(Worker::is_idle) {
            return Ok(Some(place));
        }
        if self.workers.len() == self.seats {
            if !self.terms.crew.lend_seat(self.seats, self.terms.is_timed) {
                return Ok(None);
            }
            self.seats += 1;
        }
        self.workers.push(self.terms.crew.take(&self.kind).map_or_else(|| Worker::start(&self.kind), Ok)?);
        Ok(Some(self.workers.len() - 1))
    }

    fn listen(&mut self, signal: &dyn Fn() -> (Signal, Duration)) -> Result<(), String> {
        let (now, mut unseen) = (Instant::now(), Vec::new());
        if self.files_checked.is_none_or(|checked| now - checked > CHECK_FILES_EVERY) {
            self.check_files()?;
        }
        Process::exchange(&mut self.workers, TICK);
        for place in 0..self.workers.len() {
            if let Some(fault) = self.workers[place].stray_output() {
                return Err(self.distrust(fault.message(None)));
            }
            let Some((number, result)) = self.workers[place].result(now, self.tally.example.is_none()) else {
                continue;
            };
            let (signal, elapsed) = signal();
            match result.as_ref().err().map(|fault| (fault.reach, fault)) {
                Some((Reach::EarlierAnswers, fault)) => {
                    return Err(self.distrust(fault.message(Some(&self.batch[number].line))));
                }
                // The signal that ends the run may have ended the worker.
                Some(_) if signal == Signal::Abandon => {}
                // Which point came next to that worker depends on how many there are.
                Some((Reach::Worker, _)) if self.kind.on_error == OnError::Infeasible => unseen.push(number),
                _ => self.take_in(number, result, elapsed),
            }
        }
        self.workers.retain(|worker| !worker.is_spent);
        // Each has left a seat free.
        unseen.into_iter().for_each(|number| _ = self.send(number));
        Ok(())
    }

    /// A worker may read its files at any time, so it is not enough to look when it starts.
    fn check_files(&mut self) -> Result<(), String> {
        let checked = self.kind.check_files().map_err(|cause| Fault::of(&self.kind, &cause, Reach::EarlierAnswers));
        let warning = checked.map_err(|fault| self.distrust(fault.message(None)))?;
        self.warnings.extend(warning.filter(|warning| !self.warnings.contains(warning)));
        self.files_checked = Some(Instant::now());
        Ok(())
    }

    fn take_in(&mut self, number: usize, result: Result<Answer, Fault>, elapsed: Duration) {
        let question = &mut self.batch[number];
        let answer = match result {
            Ok(answer) => answer,
            Err(fault) if fault.reach == Reach::Point && self.kind.on_error == OnError::Infeasible => {
                self.tally.excused += 1;
                self.tally.example.get_or_insert_with(|| fault.message(Some(&question.line)));
                Answer::faulty()
            }
            Err(fault) => return (question.state, self.has_failed) = (State::Failed(fault), true),
        };
        let entry = Entry { answer, elapsed };
        self.journal.iter_mut().for_each(|journal| journal.add(question.key, &entry));
        if !self.terms.is_noisy && self.known.len() * self.kind.objectives.len().max(1) < MOST_REMEMBERED {
            self.known.insert(question.key, entry.clone());
        }
        question.state = State::Answered(entry);
    }

    /// Passes on the `message` of a failure after which no answer of the run should be used again.
    fn distrust(&mut self, message: String) -> String {
        self.journal.take().into_iter().for_each(Journal::discard);
        message
    }

    fn write_journal(&mut self, elapsed: Duration) {
        if let Some(Err(warning)) = self.journal.as_mut().map(|journal| journal.write(elapsed)) {
            self.warnings.push(warning);
            self.journal = None;
        }
    }

    /// Ends the run, and gives its warnings.
    pub fn finish(mut self) -> Result<Vec<String>, String> {
        if let Some(fault) = Worker::last_check(&mut self.workers) {
            return Err(self.distrust(fault.message(None)));
        }
        self.check_files()?;
        let warnings = self.tally.conclude().map_err(|message| self.distrust(message))?;
        Ok(std::mem::take(&mut self.warnings).into_iter().chain(warnings).collect())
    }
}

impl Drop for Oracle {
    fn drop(&mut self) {
        self.write_journal(Duration::ZERO);
        self.workers.retain_mut(Worker::is_fit);
        self.terms.crew.take_back(self.seats, std::mem::take(&mut self.workers));
    }
}
