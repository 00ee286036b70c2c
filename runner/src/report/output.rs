//! The folder of derived files, and the removal of those that a changed study no longer has.

use std::collections::BTreeSet;
use std::fs;
use std::io::{self, Write};
use std::path::Path;

use super::files::{WriteError, stream_atomic, write_atomic};

/// Lists the files written last time, so that only those are ever removed and a user's own files stay.
const MANIFEST: &str = ".derived";

pub(super) struct Output<'a> {
    dir: &'a Path,
    written: BTreeSet<String>,
}

impl<'a> Output<'a> {
    pub fn new(dir: &'a Path) -> Self {
        Self { dir, written: BTreeSet::new() }
    }

    /// Replaces the file `name`, a relative path with `/` between its parts.
    pub fn stream(
        &mut self,
        name: &str,
        fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), WriteError> {
        self.written.insert(name.to_owned());
        stream_atomic(&self.dir.join(name), fill)
    }

    pub fn text(&mut self, name: &str, text: &str) -> Result<(), WriteError> {
        self.stream(name, |out| out.write_all(text.as_bytes()))
    }

    /// Removes the files that the last report had and this one has not.
    pub fn remove_stale(self) -> Result<(), WriteError> {
        let manifest = self.dir.join(MANIFEST);
        let earlier = fs::read(&manifest).unwrap_or_default();
        // Where case is ignored, an old name in other case is a file just written.
        let current: BTreeSet<String> = self.written.iter().map(|name| name.to_lowercase()).collect();
        let stale = |name: &&str| could_be_derived(name) && !current.contains(&name.to_lowercase());
        for name in String::from_utf8_lossy(&earlier).lines().filter(stale) {
            let path = self.dir.join(name);
            match fs::remove_file(&path) {
                Err(cause) if cause.kind() != io::ErrorKind::NotFound => return Err(WriteError { path, cause }),
                _ => {}
            }
        }
        write_atomic(&manifest, self.written.into_iter().map(|name| name + "\n").collect::<String>())
    }
}

/// Keeps a damaged manifest away from the log, the recipe and everything outside the folder.
fn could_be_derived(name: &str) -> bool {
    let (file, endings): (_, &[_]) = match name.split_once('/') {
        Some(("best" | "figures" | "tables", file)) => (file, &[".json", ".svg", ".tex", ".md"]),
        Some(_) => return false,
        None => (name, &[".csv"]),
    };
    !file.contains(['/', '\\', ':', '\0']) && endings.iter().any(|ending| file.ends_with(ending))
}
