//! All that running a program needs of the system, on Unix.

use std::io::{self, PipeWriter};
use std::os::fd::AsFd;
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::{Child, ChildStderr, ChildStdin, ChildStdout, Command, Stdio};
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, SystemTime};

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::process::{Pid, Signal, kill_process_group};

/// Waits for the end of its input, which comes however Gantry ends, and then kills its own process group. On Linux it
/// first kills whatever has left the group but still has the variable `$1` in its environment, and it removes
/// the temporary folder `$2`, if there is one.
///
/// No word of a recipe reaches this shell.
const WATCHDOG: &str = r#"trap '' HUP INT TERM; read -r line
for round in 1 2 3 4 5; do
  found=$(grep -lsF "$1=" /proc/[0-9]*/environ)
  [ -z "$found" ] && break
  for file in $found; do file=${file#/proc/}; kill -s KILL "${file%/environ}"; done
done
[ -z "$2" ] || rm -rf -- "$2"
kill -s KILL 0"#;

/// A program and all that it starts. Dropping it kills them.
pub(super) struct Family {
    /// It leads the process group, so the group's number is not reused until it has been waited for.
    watchdog: Child,
    leash: Option<PipeWriter>,
}

impl Family {
    pub fn start(mut command: Command, temporary: Option<&Path>) -> io::Result<(Self, Child)> {
        let (mark, (watched, leash)) = (unique_name(), io::pipe()?);
        let mut watchdog = Command::new("/bin/sh");
        watchdog.args(["-c", WATCHDOG, "gantry-watchdog", &mark]).args(temporary).process_group(0);
        let watchdog = watchdog.stdin(watched).stdout(Stdio::null()).stderr(Stdio::null()).spawn();
        let watchdog = watchdog.map_err(|cause| io::Error::other(format!("its watchdog needs /bin/sh: {cause}")))?;
        let family = Self { watchdog, leash: Some(leash) };
        let child = command.env(mark, "1").process_group(family.group().as_raw_nonzero().get()).spawn()?;
        child.stdin.iter().try_for_each(|input| rustix::io::ioctl_fionbio(input, true))?;
        Ok((family, child))
    }

    /// Asks them to end.
    pub fn terminate(&self) {
        let _ = kill_process_group(self.group(), Signal::TERM);
    }

    fn group(&self) -> Pid {
        Pid::from_child(&self.watchdog)
    }
}

impl Drop for Family {
    fn drop(&mut self) {
        // A program may have stopped its whole group.
        let _ = kill_process_group(self.group(), Signal::CONT);
        self.leash = None;
        let _ = self.watchdog.wait();
    }
}

/// Each family has a variable of its own, so that one within another has both.
fn unique_name() -> String {
    static COUNT: AtomicU64 = AtomicU64::new(0);
    let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_micros();
    format!("GANTRY_FAMILY_{}_{}_{now}", std::process::id(), COUNT.fetch_add(1, Ordering::Relaxed))
}

/// Those of a program's pipes that are to be waited for.
pub(super) type Pipes<'a> = (Option<&'a ChildStdin>, Option<&'a ChildStdout>, Option<&'a ChildStderr>);

/// Waits until one of `all` is ready, or for `patience`. For each program, it tells which of its pipes are.
pub(super) fn wait(all: &[Pipes<'_>], patience: Duration) -> Vec<[bool; 3]> {
    let mut watched = Vec::with_capacity(3 * all.len());
    for (input, output, errors) in all {
        watched.extend(input.map(|pipe| PollFd::new(pipe, PollFlags::OUT)));
        let readable = [output.map(AsFd::as_fd), errors.map(AsFd::as_fd)].into_iter().flatten();
        watched.extend(readable.map(|pipe| PollFd::from_borrowed_fd(pipe, PollFlags::IN)));
    }
    // If a signal cuts the wait short, nothing is ready, and the caller asks again.
    let _ = poll(&mut watched, Timespec::try_from(patience).ok().as_ref());
    let mut events = watched.iter().map(|pipe| !pipe.revents().is_empty());
    let ready = |(input, output, errors): &Pipes<'_>| {
        [input.is_some(), output.is_some(), errors.is_some()].map(|is_there| is_there && events.next() == Some(true))
    };
    all.iter().map(ready).collect()
}

/// Whether bytes wait in the pipe. Only Linux tells that of the end that is written to.
pub(super) fn holds_bytes(input: &ChildStdin) -> bool {
    rustix::io::ioctl_fionread(input).is_ok_and(|bytes| bytes > 0)
}

pub(super) fn is_executable(path: &Path) -> bool {
    path.metadata().is_ok_and(|file| file.is_file() && file.permissions().mode() & 0o111 != 0)
}
