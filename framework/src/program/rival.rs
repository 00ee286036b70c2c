//! A program that is run to its end, for its last line.

use std::ffi::OsString;
use std::path::Path;
use std::process::Stdio;
use std::time::{Duration, Instant};

use super::command_line::{CommandLine, shown};
use super::process::{LONGEST_LINE, Process, await_interrupt, ending};

/// Between asking a program to end and killing it.
const NOTICE: Duration = Duration::from_millis(500);

/// How a rival's run ended.
pub(crate) struct Ending {
    pub command: String,
    /// The last line that is not blank, or what went wrong.
    pub line: Result<Vec<u8>, String>,
    /// Until it ended by itself; `None` if it had to be ended.
    pub elapsed: Option<Duration>,
    /// The lines that end a message about it.
    pub errors: String,
}

/// Runs `words` for at most `timeout`, to one of the `statuses`. It gives nothing once `is_interrupted`.
pub(crate) fn run_rival(
    program: &CommandLine,
    words: &[OsString],
    temporary: Option<&Path>,
    statuses: &[i32],
    timeout: Duration,
    is_interrupted: impl Fn() -> bool,
) -> Option<Ending> {
    let (command, started) = (shown(words), Instant::now());
    let mut process = match Process::start(program.command(words), Stdio::null(), temporary) {
        Ok(process) => process,
        Err(cause) => {
            let line = Err(format!("cannot be started: {cause}"));
            return Some(Ending { command, line, elapsed: Some(started.elapsed()), errors: String::new() });
        }
    };
    let mut searched = 0;
    while process.status().is_none() && started.elapsed() < timeout && process.output.len() <= LONGEST_LINE {
        if is_interrupted() {
            return None;
        }
        process.listen();
        // A log of any length takes no more room than its last lines.
        if process.output[searched..].contains(&b'\n') {
            let start = last_line(whole_lines(&process.output)).start;
            process.output.drain(..start);
        }
        searched = process.output.len();
    }
    let (status, elapsed) = (process.status(), started.elapsed());
    match status {
        Some(status) => await_interrupt(status),
        None => process.terminate(),
    }
    if is_interrupted() {
        return None;
    }
    process.await_end(NOTICE);
    // One that was ended may have been in the middle of a line.
    let output = if status.is_some() { &process.output } else { whole_lines(&process.output) };
    let line = match (status, &output[last_line(output)]) {
        _ if process.output.len() > LONGEST_LINE => Err("printed a line of more than 64 MiB".to_owned()),
        (Some(status), _) if !status.code().is_some_and(|code| statuses.contains(&code)) => Err(ending(status)),
        (_, []) => Err("printed no result".to_owned()),
        (_, line) => Ok(line.to_vec()),
    };
    Some(Ending { command, line, elapsed: status.map(|_| elapsed), errors: process.last_errors() })
}

fn whole_lines(output: &[u8]) -> &[u8] {
    &output[..output.iter().rposition(|&byte| byte == b'\n').unwrap_or(0)]
}

/// A carriage return ends a line too, as in a progress bar.
fn last_line(output: &[u8]) -> std::ops::Range<usize> {
    let end = output.trim_ascii_end().len();
    output[..end].iter().rposition(|byte| b"\r\n".contains(byte)).map_or(0, |place| place + 1)..end
}
