//! A running program, whose pipes never block.

use std::io::{self, ErrorKind, Read, Write};
use std::path::Path;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};

use super::pipes::{self, Family, Pipes};

/// The longest wait between two looks at the clock, at the interrupt flag and at whether a program still lives.
pub(super) const TICK: Duration = Duration::from_millis(20);
/// A line that is longer is taken to be endless.
pub(super) const LONGEST_LINE: usize = 64 << 20;
const TAIL_BYTES: usize = 2000;
const TAIL_LINES: usize = 12;

/// Dropping it kills the program, and all that it started.
pub(super) struct Process {
    family: Option<Family>,
    child: Child,
    unsent: Vec<u8>,
    /// What it has printed, until the caller takes it.
    pub output: Vec<u8>,
    /// The end of its standard error.
    errors: Vec<u8>,
    chunk: Box<[u8]>,
}

impl Process {
    /// The folder `temporary` goes with it.
    pub fn start(mut command: Command, input: Stdio, temporary: Option<&Path>) -> io::Result<Self> {
        command.stdin(input).stdout(Stdio::piped()).stderr(Stdio::piped());
        let (family, child) = Family::start(command, temporary)?;
        let (unsent, output, errors) = Default::default();
        Ok(Self { family: Some(family), child, unsent, output, errors, chunk: vec![0; 1 << 16].into() })
    }

    pub fn send(&mut self, bytes: &[u8]) {
        self.unsent.extend_from_slice(bytes);
        self.write();
    }

    fn write(&mut self) {
        match self.child.stdin.as_mut().map(|input| input.write(&self.unsent)) {
            Some(Ok(written)) => drop(self.unsent.drain(..written)),
            Some(Err(cause)) if matches!(cause.kind(), ErrorKind::WouldBlock | ErrorKind::Interrupted) => {}
            // It has closed its input. Its end, or its silence, will tell more.
            _ => self.close_input(),
        }
    }

    pub fn close_input(&mut self) {
        self.child.stdin = None;
    }

    pub fn has_unread_input(&self) -> bool {
        !self.unsent.is_empty() || self.child.stdin.as_ref().is_some_and(pipes::holds_bytes)
    }

    pub fn has_closed_output(&self) -> bool {
        self.child.stdout.is_none()
    }

    pub fn status(&mut self) -> Option<ExitStatus> {
        self.child.try_wait().ok().flatten()
    }

    pub fn terminate(&self) {
        self.family.iter().for_each(Family::terminate);
    }

    /// Waits up to `patience` for any of `all` to print or to take input, and says whether one did.
    pub fn exchange<P: AsMut<Self> + AsRef<Self>>(all: &mut [P], patience: Duration) -> bool {
        let ready = pipes::wait(&Vec::from_iter(all.iter().map(|one| one.as_ref().pipes())), patience);
        for (process, &[input, output, errors]) in all.iter_mut().map(P::as_mut).zip(&ready) {
            if input {
                process.write();
            }
            if output {
                read(&mut process.child.stdout, &mut process.chunk, &mut process.output);
            }
            if errors {
                read(&mut process.child.stderr, &mut process.chunk, &mut process.errors);
                process.errors.drain(..process.errors.len().saturating_sub(TAIL_BYTES));
            }
        }
        ready.as_flattened().contains(&true)
    }

    fn pipes(&self) -> Pipes<'_> {
        let Child { stdin, stdout, stderr, .. } = &self.child;
        let has_room = self.output.len() <= LONGEST_LINE;
        (stdin.as_ref().filter(|_| !self.unsent.is_empty()), stdout.as_ref().filter(|_| has_room), stderr.as_ref())
    }

    /// One [`Process::exchange`], which is short if the program is about to end.
    pub fn listen(&mut self) {
        let patience = if self.has_closed_output() { Duration::from_micros(500) } else { TICK };
        Self::exchange(std::slice::from_mut(self), patience);
    }

    /// Reads what waits in its pipes, but does not follow a flood.
    pub fn drain(&mut self) {
        (0..32).all(|_| Self::exchange(std::slice::from_mut(self), Duration::ZERO));
    }

    /// Listens until it has ended, or for `patience`.
    pub fn await_end(&mut self, patience: Duration) -> Option<ExitStatus> {
        let started = Instant::now();
        while self.status().is_none() && started.elapsed() < patience {
            self.listen();
        }
        self.drain();
        self.status()
    }

    /// The lines that end a message about it.
    pub fn last_errors(&self) -> String {
        let text = String::from_utf8_lossy(&self.errors);
        let lines: Vec<_> = text.split(['\n', '\r']).filter(|line| !line.trim().is_empty()).collect();
        match &lines[lines.len().saturating_sub(TAIL_LINES)..] {
            [] => "\n  its standard error is empty".to_owned(),
            last => format!("\n  the end of its standard error:\n    {}", last.join("\n    ")),
        }
    }
}

/// Takes what a ready `pipe` holds, or closes it at its end.
fn read(pipe: &mut Option<impl Read>, chunk: &mut [u8], into: &mut Vec<u8>) {
    match pipe.as_mut().map(|pipe| pipe.read(chunk)) {
        Some(Ok(length @ 1..)) => into.extend_from_slice(&chunk[..length]),
        Some(Err(cause)) if cause.kind() == ErrorKind::Interrupted => {}
        _ => *pipe = None,
    }
}

impl AsRef<Self> for Process {
    fn as_ref(&self) -> &Self {
        self
    }
}

impl AsMut<Self> for Process {
    fn as_mut(&mut self) -> &mut Self {
        self
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.family = None;
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

/// A scheduler may signal a program a moment before it signals Gantry. That must count as an interrupt, not as a fault.
pub(super) fn await_interrupt(status: ExitStatus) {
    if matches!(status.code(), None | Some(129 | 130 | 143)) {
        std::thread::sleep(5 * TICK);
    }
}

/// Such as "ended with status 3".
pub(super) fn ending(status: ExitStatus) -> String {
    status.code().map_or_else(|| format!("was ended by {status}"), |code| format!("ended with status {code}"))
}

/// At most about `length` bytes of what a program printed or was sent, for a message.
pub(crate) fn excerpt(bytes: &[u8], length: usize) -> String {
    let bytes = bytes.trim_ascii();
    let shown = String::from_utf8_lossy(&bytes[..bytes.len().min(length)]).into_owned();
    if bytes.len() > length { shown + "…" } else { shown }
}
