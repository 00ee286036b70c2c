//! One process that answers one question at a time.

use std::ffi::OsString;
use std::process::Stdio;
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::answer::Answer;
use super::command_line::shown;
use super::objective::Workers;
use super::process::{Process, TICK, ending, excerpt};

/// A new worker has at least so long to read its first question, since loading a program is no part of an evaluation.
const START_UP: Duration = Duration::from_secs(5);
/// How long a worker is given to end by itself, once its input has.
const FAREWELL: Duration = Duration::from_secs(1);
/// How long one that has gone wrong is listened to, for a better message.
const LAST_WORDS: Duration = Duration::from_millis(250);
const LONGEST_ANSWER: usize = 1 << 20;

pub(super) struct Worker {
    pub kind: Arc<Workers>,
    process: Process,
    /// The number of the question that it works on, and since when.
    task: Option<(usize, Instant)>,
    /// When it was started, until it has read a question.
    starting: Option<Instant>,
    /// Whether it can take no further question.
    pub is_spent: bool,
}

/// Why a question has no answer.
#[derive(Clone, Debug)]
pub(super) struct Fault {
    /// The command, and what it did.
    cause: String,
    errors: String,
    /// Whether earlier answers may belong to other points than they were taken for.
    pub spoils_all: bool,
}

impl Fault {
    pub fn message(&self, point: Option<&[u8]>) -> String {
        let point = point.map(|line| format!("\n  it was sent {}", excerpt(line, 2000)));
        format!("{}{}{}", self.cause, point.unwrap_or_default(), self.errors)
    }
}

fn words(kind: &Workers) -> Vec<OsString> {
    kind.command.words().map(OsString::from).collect()
}

impl Worker {
    /// It may also give a warning.
    pub fn start(kind: &Arc<Workers>) -> Result<(Self, Option<String>), Fault> {
        let words = words(kind);
        let refusal =
            |cause| Fault { cause: format!("{} {cause}", shown(&words)), errors: String::new(), spoils_all: false };
        let warning = kind.command.check_files(&kind.files, std::iter::empty()).map_err(refusal)?;
        let mut command = kind.command.command(&words);
        match &kind.instance {
            Some(path) => command.env("GANTRY_INSTANCE", path),
            None => command.env_remove("GANTRY_INSTANCE"),
        };
        let process =
            Process::start(command, Stdio::piped()).map_err(|cause| refusal(format!("cannot be started: {cause}")))?;
        Ok((
            Self { kind: Arc::clone(kind), process, task: None, starting: Some(Instant::now()), is_spent: false },
            warning,
        ))
    }

    pub fn is_idle(&self) -> bool {
        self.task.is_none()
    }

    pub fn ask(&mut self, number: usize, line: &[u8]) {
        self.process.send(line);
        self.task = Some((number, Instant::now()));
    }

    /// Its question's number and result, if it has come to one. Its pipes have been read since `now`.
    ///
    /// Only if it is to `explain` a silence does it take time to find the cause.
    pub fn result(&mut self, now: Instant, explain: bool) -> Option<(usize, Result<Answer, Fault>)> {
        let (number, _) = self.task?;
        let result = self.answer().or_else(|| self.death(now)).or_else(|| self.silence(now, explain).map(Err))?;
        (self.task, self.starting) = (None, None);
        Some((number, result))
    }

    fn answer(&mut self) -> Option<Result<Answer, Fault>> {
        let output = self.process.output.trim_ascii_start();
        let Some(end) = output.iter().position(|&byte| byte == b'\n') else {
            let is_endless = self.process.output.len() > LONGEST_ANSWER;
            return is_endless.then(|| Err(self.fault("printed more than 1 MiB without an answer".to_owned())));
        };
        let (line, rest) = output.split_at(end);
        let (is_alone, is_json) = (rest.trim_ascii().is_empty(), line.starts_with(b"{"));
        let shown = || excerpt(line, 200);
        Some(match Answer::read(line) {
            Ok(answer) if is_alone => {
                self.process.output.clear();
                Ok(answer)
            }
            Ok(_) => Err(self.surplus(excerpt(rest, 200))),
            Err(cause) => {
                // One that keeps to the protocol and only has no number for this point can go on.
                let can_go_on =
                    is_alone && (is_json && line.trim_ascii().ends_with(b"}") || shown().parse::<f64>().is_ok());
                let fault = self.fault(format!("printed `{}`, which is no answer: {cause}", shown()));
                self.process.output.clear();
                self.is_spent = !can_go_on;
                Err(fault)
            }
        })
    }

    /// A child of its own may keep its output open, so the end of that is not the only sign.
    fn death(&mut self, now: Instant) -> Option<Result<Answer, Fault>> {
        let is_slow = self.task.is_some_and(|(_, asked)| now.saturating_duration_since(asked) >= TICK);
        if !(self.process.has_closed_output() || is_slow && self.process.status().is_some()) {
            return None;
        }
        let cause = self.process.await_end(FAREWELL).map_or_else(|| "closed its output".to_owned(), ending);
        let result = self
            .answer()
            .unwrap_or_else(|| Err(self.fault(format!("{cause} before it answered{}", self.unfinished()))));
        self.is_spent |= result.is_err();
        Some(result)
    }

    fn silence(&mut self, now: Instant, explain: bool) -> Option<Fault> {
        let ((number, asked), timeout) = (self.task?, self.kind.timeout);
        if let Some(started) = self.starting {
            let patience = timeout.max(START_UP);
            if !self.process.has_unread_input() {
                (self.starting, self.task) = (None, Some((number, Instant::now())));
            } else if now.saturating_duration_since(started) >= patience {
                let patience = humantime::format_duration(patience);
                return Some(
                    self.fault(format!("did not read its input within {patience}, which is its timeout at the start")),
                );
            }
            return None;
        }
        if now.saturating_duration_since(asked) < timeout {
            return None;
        }
        let mut cause = format!("gave no answer within its timeout of {}", humantime::format_duration(timeout));
        cause += &self.unfinished();
        if explain && self.process.output.trim_ascii().is_empty() {
            self.process.close_input();
            self.process.await_end(LAST_WORDS);
            cause += match self.process.output.trim_ascii().is_empty() {
                true => ". Raise `timeout` if it needs longer, and make sure that it flushes its output",
                false => ". It answered once its input was closed: it must read one line, answer, and flush its output",
            };
        }
        Some(self.fault(cause))
    }

    fn unfinished(&self) -> String {
        match self.process.output.trim_ascii() {
            [] => String::new(),
            text => format!(". It printed `{}` with no line end", excerpt(text, 200)),
        }
    }

    /// The fault of an idle worker that has printed more lines than it was sent.
    pub fn stray_output(&mut self) -> Option<Fault> {
        let output = self.process.output.trim_ascii();
        (self.is_idle() && !output.is_empty()).then(|| excerpt(output, 200)).map(|line| self.surplus(line))
    }

    /// The same at the end of a run. One that answers twice falls behind, and so has not read all of its input.
    pub fn last_check(&mut self) -> Option<Fault> {
        if self.is_idle() && self.process.has_unread_input() {
            self.process.await_end(LAST_WORDS);
        }
        self.process.drain();
        self.stray_output()
    }

    fn surplus(&mut self, lines: String) -> Fault {
        let line = lines.lines().next().unwrap_or_default();
        let cause = format!(
            "printed `{line}` after its answer, so its answers cannot be matched to the points. It must print one \
             line for each, and anything else to standard error"
        );
        Fault { spoils_all: true, ..self.fault(cause) }
    }

    fn fault(&mut self, cause: String) -> Fault {
        self.is_spent = true;
        self.process.drain();
        Fault {
            cause: format!("{} {cause}", shown(&words(&self.kind))),
            errors: self.process.last_errors(),
            spoils_all: false,
        }
    }

    /// Whether another run can use it.
    pub fn is_fit(&mut self) -> bool {
        self.is_idle() && !self.is_spent && self.process.status().is_none()
    }

    /// Lets idle workers end by themselves, all at once, so that they can close their files.
    pub fn dismiss(mut workers: Vec<Self>) {
        workers.iter_mut().for_each(|worker| worker.process.close_input());
        let started = Instant::now();
        for worker in &mut workers {
            worker.process.await_end(FAREWELL.saturating_sub(started.elapsed()));
        }
    }
}

impl AsRef<Process> for Worker {
    fn as_ref(&self) -> &Process {
        &self.process
    }
}

impl AsMut<Process> for Worker {
    fn as_mut(&mut self) -> &mut Process {
        &mut self.process
    }
}
