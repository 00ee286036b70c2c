//! One process that answers one question at a time.

use std::ffi::OsString;
use std::process::Stdio;
use std::sync::Arc;
use std::time::{Duration, Instant};

use humantime::format_duration;

use super::answer::Answer;
use super::command_line::shown;
use super::fault::{Fault, Reach};
use super::objective::Workers;
use super::process::{Process, TICK, await_interrupt, ending, excerpt};

/// A new worker has at least so long to read its first question, since loading a program is no part of an evaluation.
const START_UP: Duration = Duration::from_secs(5);
/// How long a worker is given to end by itself, once its input has.
const FAREWELL: Duration = Duration::from_secs(1);
/// How long one that has gone wrong is listened to, for a better message.
const LAST_WORDS: Duration = Duration::from_millis(250);
/// A worker whose answers take no longer is kept for the next run.
const QUICK: Duration = Duration::from_secs(1);
const LONGEST_ANSWER: usize = 1 << 20;

pub(super) struct Worker {
    pub kind: Arc<Workers>,
    process: Process,
    /// The number of the question that it works on, and since when.
    task: Option<(usize, Instant)>,
    /// When it was started, until it has read a question.
    starting: Option<Instant>,
    /// When it last answered, and about the longest that it has lately taken. Its very first answer does not count.
    answered: Option<Instant>,
    slowest: Option<Duration>,
    /// Whether it can take no further question.
    pub is_spent: bool,
}

impl Fault {
    /// One that no process is needed for.
    pub fn of(kind: &Workers, cause: &str, reach: Reach) -> Self {
        Self { cause: format!("{} {cause}", shown(&words(kind))), errors: String::new(), reach }
    }
}

fn words(kind: &Workers) -> Vec<OsString> {
    kind.command.words().map(OsString::from).collect()
}

impl Worker {
    pub fn start(kind: &Arc<Workers>) -> Result<Self, Fault> {
        let mut command = kind.command.command(&words(kind));
        match kind.instance.path() {
            Some(path) => command.env("GANTRY_INSTANCE", path),
            None => command.env_remove("GANTRY_INSTANCE"),
        };
        let process = Process::start(command, Stdio::piped(), None);
        let process = process.map_err(|cause| Fault::of(kind, &format!("cannot be started: {cause}"), Reach::Run))?;
        let (task, answered, slowest, is_spent) = Default::default();
        Ok(Self { kind: Arc::clone(kind), process, task, starting: Some(Instant::now()), answered, slowest, is_spent })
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
        let (number, asked) = self.task?;
        let result = self.answer().or_else(|| self.death(now)).or_else(|| self.silence(now, explain).map(Err))?;
        let answered = Instant::now();
        let taken = self.answered.replace(answered).map(|_| answered - asked);
        self.slowest = taken.max(self.slowest.map(|slowest| slowest - slowest / 8));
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
        let is_alone = rest.trim_ascii().is_empty();
        let shown = || excerpt(line, 200);
        Some(match Answer::read(line, &self.kind.objectives) {
            Ok(answer) if is_alone => {
                self.process.output.clear();
                Ok(answer)
            }
            Ok(_) => Err(self.surplus(excerpt(rest, 200))),
            Err(cause) => {
                let is_list = !self.kind.objectives.is_empty() && line.starts_with(b"[");
                let is_bare = is_list || shown().parse::<f64>().is_ok();
                // One that keeps to the protocol and only has no number for this point can go on.
                let can_go_on = is_alone && (shown().starts_with("{\"objective") || is_bare);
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
        let status = self.process.await_end(FAREWELL);
        status.into_iter().for_each(await_interrupt);
        let result = self.answer().unwrap_or_else(|| {
            let reach = match (self.process.has_unread_input(), self.answered) {
                (false, _) => Reach::Point,
                (true, Some(_)) => Reach::Worker,
                (true, None) => Reach::Run,
            };
            let cause = status.map_or_else(|| "closed its output".to_owned(), ending);
            Err(Fault { reach, ..self.fault(format!("{cause} before it answered{}", self.unfinished())) })
        });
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
                let cause = format!(
                    "did not read its input within {}; raise `timeout` if it is slow to start",
                    format_duration(patience)
                );
                return Some(Fault { reach: Reach::Run, ..self.fault(cause) });
            }
            return None;
        }
        if now.saturating_duration_since(asked) < timeout {
            return None;
        }
        let mut cause = format!("gave no answer within its timeout of {}", format_duration(timeout));
        cause += &self.unfinished();
        if explain && !self.has_printed() {
            cause += if self.prints_within(LAST_WORDS) {
                ". It answered a moment later; raise `timeout`"
            } else {
                self.process.close_input();
                match self.prints_within(LAST_WORDS) {
                    true => {
                        ". It answered once its input was closed. It must read one line, answer, and flush its output; \
                         if it does, raise `timeout`"
                    }
                    false => ". Raise `timeout` if it needs longer, and make sure that it flushes its output",
                }
            };
        }
        Some(self.fault(cause))
    }

    fn has_printed(&self) -> bool {
        !self.process.output.trim_ascii().is_empty()
    }

    /// Listens until it prints or ends.
    fn prints_within(&mut self, patience: Duration) -> bool {
        let started = Instant::now();
        while !self.has_printed() && self.process.status().is_none() && started.elapsed() < patience {
            Process::exchange(std::slice::from_mut(self), patience.saturating_sub(started.elapsed()).min(TICK / 4));
        }
        self.process.drain();
        self.has_printed()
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

    /// The same at the end of a run, for all its `workers`.
    ///
    /// After one line too many, a worker's answers are each taken for the next question, and the last is still to come.
    /// So a quick worker is listened to for as long as two answers take. Any other is ended, as a new one costs less.
    pub fn last_check(workers: &mut [Self]) -> Option<Fault> {
        for worker in workers.iter_mut().filter(|worker| worker.is_idle()) {
            if worker.slowest.is_none_or(|slowest| slowest > QUICK) || worker.process.has_unread_input() {
                worker.process.close_input();
                worker.is_spent = true;
            }
        }
        workers.iter_mut().filter(|worker| worker.is_idle()).find_map(|worker| {
            let pace = worker.slowest.map_or(worker.kind.timeout.min(START_UP), |slowest| 2 * slowest + TICK / 4);
            let patience = pace.saturating_sub(worker.answered?.elapsed());
            worker.prints_within(if worker.is_spent { patience.max(FAREWELL) } else { patience });
            // A farewell is no answer.
            let first = worker.process.output.trim_ascii().split(|&byte| byte == b'\n').next()?;
            if worker.is_spent && Answer::read(first, &worker.kind.objectives).is_err() {
                None
            } else {
                worker.stray_output()
            }
        })
    }

    fn surplus(&mut self, lines: String) -> Fault {
        let line = lines.lines().next().unwrap_or_default();
        let cause = format!(
            "printed `{line}` after its answer, so its answers cannot be matched to the points. It must print one \
             line for each, and anything else to standard error"
        );
        Fault { reach: Reach::EarlierAnswers, ..self.fault(cause) }
    }

    fn fault(&mut self, cause: String) -> Fault {
        self.is_spent = true;
        self.process.drain();
        Fault { errors: self.process.last_errors(), ..Fault::of(&self.kind, &cause, Reach::Point) }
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
