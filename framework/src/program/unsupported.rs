//! Takes the place of `pipes` on systems other than Unix, where no program is started.

use std::io;
use std::path::Path;
use std::process::{Child, ChildStderr, ChildStdin, ChildStdout, Command};
use std::time::Duration;

pub(super) enum Family {}

impl Family {
    pub fn start(_: Command, _: Option<&Path>) -> io::Result<(Self, Child)> {
        Err(io::Error::new(io::ErrorKind::Unsupported, "Gantry runs other programs on Unix only; on Windows, use WSL"))
    }

    pub fn terminate(&self) {}
}

pub(super) type Pipes<'a> = (Option<&'a ChildStdin>, Option<&'a ChildStdout>, Option<&'a ChildStderr>);

pub(super) fn wait(_: &[Pipes<'_>], _: Duration) -> Vec<[bool; 3]> {
    Vec::new()
}

pub(super) fn holds_bytes(_: &ChildStdin) -> bool {
    false
}

pub(super) fn is_executable(_: &Path) -> bool {
    true
}
