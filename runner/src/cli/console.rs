//! Results go to standard output, all else to standard error. Styles are dropped in a pipe.

use std::fmt::Display;
use std::io::{self, Write};

use super::diagnostic::render;
use crate::common::error::{Error, ErrorKind, Result};
use crate::common::program;

/// Writes `text` to standard output as it is. A reader that has gone away is no error.
pub(crate) fn print(text: impl Display) -> Result<()> {
    let mut out = anstream::stdout().lock();
    match out.write_all(text.to_string().as_bytes()).and_then(|()| out.flush()) {
        Err(cause) if !reader_has_gone(&cause) => {
            Err(Error::failed(format!("cannot write to standard output: {cause}")))
        }
        _ => Ok(()),
    }
}

/// Whether writing to standard output failed because its pipe, connection or terminal was closed.
fn reader_has_gone(cause: &io::Error) -> bool {
    #[cfg(unix)]
    if cause.raw_os_error() == Some(nix::errno::Errno::EIO as i32) {
        use std::os::fd::AsFd;
        use std::os::unix::fs::FileTypeExt;
        // A failing disk gives the same error, and a closed terminal no longer answers as a terminal.
        let file = io::stdout().as_fd().try_clone_to_owned().map(std::fs::File::from);
        return file.and_then(|file| file.metadata()).is_ok_and(|about| about.file_type().is_char_device());
    }
    matches!(cause.kind(), io::ErrorKind::BrokenPipe | io::ErrorKind::ConnectionReset)
}

/// Writes a line to standard error.
pub(crate) fn note(text: impl Display) {
    // Advice names commands as the manual does, and this program may be called something else.
    let text = text.to_string().replace("`runner ", &format!("`{} ", program::name()));
    if cfg!(test) {
        // The test harness captures only what the print macros write.
        return eprintln!("{text}");
    }
    // There is nowhere left to report a failure.
    let _ = anstream::stderr().write_all(format!("{text}\n").as_bytes());
}

pub(crate) fn warn(warning: &Error) {
    note(render(warning, "warning:", anstyle::AnsiColor::Yellow));
}

pub(crate) fn error(error: &Error) {
    note(render(error, "error:", anstyle::AnsiColor::Red));
}

pub(super) fn exit_status(kind: ErrorKind) -> u8 {
    match kind {
        ErrorKind::Failed => 1,
        ErrorKind::BadInput => 2,
        ErrorKind::Interrupted => 130,
    }
}

/// The error as a user sees it in a pipe.
#[cfg(test)]
pub(crate) fn plain(error: &Error) -> String {
    anstream::adapter::strip_str(&render(error, "error:", anstyle::AnsiColor::Red)).to_string()
}
