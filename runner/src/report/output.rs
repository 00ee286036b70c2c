//! The folder of derived files, and the removal of those that a changed study no longer has.

use std::collections::HashSet;
use std::fs;
use std::io::{self, Write};
use std::path::Path;

use super::ledger::{Fingerprint, Ledger};
use crate::common::files::{WriteError, stream_atomic};

pub(super) struct Output<'a> {
    dir: &'a Path,
    ledger: Ledger<'a>,
    /// The files that have been checked for a user's content, and so may be written.
    allowed: HashSet<String>,
    /// In lower case: where case is ignored, an old name in other case is a file just written.
    written: HashSet<String>,
}

impl<'a> Output<'a> {
    pub fn new(dir: &'a Path, allowed: Vec<String>) -> Self {
        Self { dir, ledger: Ledger::read(dir), allowed: allowed.into_iter().collect(), written: HashSet::new() }
    }

    /// Replaces the file `name`, a relative path with `/` between its parts.
    pub fn stream(
        &mut self,
        name: &str,
        fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), WriteError> {
        debug_assert!(self.allowed.contains(name), "{name} is missing from its module's NAMES");
        self.written.insert(name.to_lowercase());
        stream_atomic(&self.dir.join(name), |file| {
            let mut both = Both(file, Fingerprint::default());
            fill(&mut both)?;
            self.ledger.add(name, both.1)
        })
    }

    pub fn text(&mut self, name: &str, text: &str) -> Result<(), WriteError> {
        self.stream(name, |out| out.write_all(text.as_bytes()))
    }

    /// Removes the files that an earlier report had and this one has not, unless they were edited.
    pub fn remove_stale(&mut self) -> Result<(), WriteError> {
        for name in self.ledger.names() {
            // A tuning without a winner drops an earlier `tuned.toml`. Any other study may have been run from it.
            let is_derived = could_be_derived(&name) || self.allowed.contains(&name);
            if !is_derived || self.written.contains(&name.to_lowercase()) || self.ledger.is_foreign(&name) {
                continue;
            }
            let path = self.dir.join(&name);
            // Listed with no hash, as the first release did, the name would claim a user's later file.
            match self.ledger.add(&name, Fingerprint::default()).and_then(|()| fs::remove_file(&path)) {
                Err(cause) if cause.kind() != io::ErrorKind::NotFound => return Err(WriteError { path, cause }),
                _ => {}
            }
        }
        Ok(())
    }

    /// Where the files went that were replaced with no proof that they were unedited.
    pub fn copies(&self) -> Option<&Path> {
        self.ledger.copies.as_deref()
    }
}

struct Both<'a>(&'a mut dyn Write, Fingerprint);

impl Write for Both<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = self.0.write(bytes)?;
        self.1.write(&bytes[..written])
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

/// Keeps a damaged ledger away from the log, the recipe and everything outside the folder.
fn could_be_derived(name: &str) -> bool {
    let (file, endings): (_, &[_]) = match name.split_once('/') {
        Some(("best" | "figures" | "tables", file)) => (file, &[".json", ".svg", ".tex", ".md"]),
        Some(_) => return false,
        None => (name, &[".csv"]),
    };
    !file.contains(['/', '\\', ':', '\0']) && endings.iter().any(|ending| file.ends_with(ending))
}
