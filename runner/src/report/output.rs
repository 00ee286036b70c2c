//! The folder of derived files, and the removal of those that a changed study no longer has.

use std::collections::HashSet;
use std::fs;
use std::io::{self, Write};
use std::path::Path;

use super::ledger::{Fingerprint, Ledger};
use crate::common::files::{WriteError, stream_atomic};

/// A report claims some names: if a user's file has one, the command stops before any run. Under any other name, a
/// user's file is spared and the report goes without its own. So a release can add files and stop no command.
pub(super) struct Output<'a> {
    dir: &'a Path,
    ledger: Ledger<'a>,
    /// The files that have been checked for a user's content already.
    claimed: HashSet<String>,
    pub spared: Vec<String>,
    /// In lower case: where case is ignored, an old name in other case is a file just written.
    written: HashSet<String>,
}

impl<'a> Output<'a> {
    pub fn new(dir: &'a Path, claimed: Vec<String>) -> Self {
        Self {
            dir,
            ledger: Ledger::read(dir),
            claimed: claimed.into_iter().collect(),
            spared: Vec::new(),
            written: HashSet::new(),
        }
    }

    /// Replaces the file `name`, a relative path with `/` between its parts.
    pub fn stream(
        &mut self,
        name: &str,
        fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), WriteError> {
        // Another process may have written it since the ledger was read.
        if !self.claimed.contains(name) && self.ledger.is_foreign(name) && Ledger::read(self.dir).is_foreign(name) {
            self.spared.push(name.to_owned());
            return Ok(());
        }
        self.written.insert(name.to_lowercase());
        stream_atomic(&self.dir.join(name), |file| {
            let mut both = Both(file, Fingerprint::default());
            fill(&mut both)?;
            self.ledger.add(name, both.1)
        })
    }

    pub fn file(&mut self, name: &str, content: impl AsRef<[u8]>) -> Result<(), WriteError> {
        self.stream(name, |out| out.write_all(content.as_ref()))
    }

    /// Whether the report has written the file `name`.
    pub fn has(&self, name: &str) -> bool {
        self.written.contains(&name.to_lowercase())
    }

    /// Removes the files that an earlier report had and this one has not, unless they were edited.
    pub fn remove_stale(&mut self) -> Result<(), WriteError> {
        for name in self.ledger.names() {
            // A tuning without a winner drops an earlier `tuned.toml`. Any other study may have been run from it.
            let is_derived = could_be_derived(&name) || self.claimed.contains(&name);
            if !is_derived || self.has(&name) || self.ledger.is_foreign(&name) {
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
        Some(("best" | "figures" | "tables", file)) => (file, &[".json", ".svg", ".pdf", ".tex", ".md"]),
        Some(_) => return false,
        None => (name, &[".csv"]),
    };
    !file.contains(['/', '\\', ':', '\0']) && endings.iter().any(|ending| file.ends_with(ending))
}
