//! Where a recipe's files are, and what a load was built from.
//!
//! Like the [`Scope`](super::Scope), this is kept for the thread, because serde has no way to hand it down.

use std::any::Any;
use std::cell::RefCell;
use std::collections::HashMap;
use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use sha2::{Digest, Sha256};

use super::Scope;
use crate::Entry;
use crate::input::{MOST_BYTES, at_most};

/// The folder that a recipe's paths start at. It reads each file once, so that an edit cannot come between two runs.
#[derive(Debug, Default)]
pub struct Folder {
    path: PathBuf,
    files: Mutex<HashMap<PathBuf, Arc<Snapshot>>>,
}

/// What a result depends on besides its settings.
#[derive(Clone, Debug, Default)]
pub struct Ingredients {
    /// Every [`DataFile`](super::DataFile) that was loaded.
    pub files: Vec<FileInUse>,
    /// Every plugin that is not built in, with the keys that lead to it.
    pub own_plugins: Vec<(Vec<String>, &'static Entry)>,
}

/// A file that a setting names.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct FileInUse {
    /// The keys that lead to the setting.
    pub key: Vec<String>,
    /// Its path from the recipe's folder.
    pub name: String,
    /// The SHA-256 sum of its bytes.
    pub digest: [u8; 32],
    /// The setting: the path, or a pattern for it.
    pub written: String,
    /// The sum of what was taken from it, which for most files is all their bytes.
    pub taken: [u8; 32],
}

/// A file as it was when it was first read.
#[derive(Debug)]
pub(super) struct Snapshot {
    pub bytes: Vec<u8>,
    digest: [u8; 32],
    /// What has been made of it, one value for each type.
    pub parsed: Mutex<Vec<Arc<dyn Any + Send + Sync>>>,
}

type Loading = (Arc<Folder>, Ingredients);

thread_local!(static CURRENT: RefCell<Option<Loading>> = RefCell::default());

/// Puts the outer load back, also after a plugin's panic.
struct Restore(Option<Loading>);

impl Drop for Restore {
    fn drop(&mut self) {
        CURRENT.set(self.0.take());
    }
}

impl Folder {
    /// The folder at `path`, of which nothing has been read.
    pub fn new(path: impl Into<PathBuf>) -> Arc<Self> {
        Arc::new(Self { path: path.into(), files: Mutex::default() })
    }

    /// Where it is.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Whether any file has been read from it.
    pub fn is_used(&self) -> bool {
        !self.files.lock().unwrap_or_else(PoisonError::into_inner).is_empty()
    }

    /// Calls `load` with relative paths starting here, and tells what it used.
    pub fn track<T>(self: &Arc<Self>, load: impl FnOnce() -> T) -> (T, Ingredients) {
        let _outer = Restore(CURRENT.replace(Some((Arc::clone(self), Ingredients::default()))));
        let loaded = load();
        (loaded, CURRENT.take().map(|(_, ingredients)| ingredients).unwrap_or_default())
    }

    fn snapshot(&self, path: &Path) -> io::Result<Arc<Snapshot>> {
        let mut files = self.files.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(snapshot) = files.get(path) {
            return Ok(Arc::clone(snapshot));
        }
        let too_large = || io::Error::other("it is larger than the limit of 1 GiB");
        let bytes = at_most(File::open(path)?, MOST_BYTES)?.ok_or_else(too_large)?;
        let snapshot = Arc::new(Snapshot { digest: Sha256::digest(&bytes).into(), bytes, parsed: Mutex::default() });
        files.insert(path.to_owned(), Arc::clone(&snapshot));
        Ok(snapshot)
    }
}

/// Outside [`Folder::track`] it is the working directory.
pub(super) fn current() -> Arc<Folder> {
    CURRENT.with_borrow(|current| current.as_ref().map(|(folder, _)| Arc::clone(folder))).unwrap_or_default()
}

/// The file called `name` in the current folder.
pub(super) fn read(name: &Path) -> Result<Arc<Snapshot>, String> {
    let folder = current();
    let path = folder.path.join(name);
    let snapshot = folder.snapshot(&path).map_err(|cause| format!("cannot read {}: {cause}", path.display()))?;
    note(|ingredients, key| {
        let (name, digest) = (name.display().to_string(), snapshot.digest);
        ingredients.files.push(FileInUse { key, written: name.clone(), name, digest, taken: digest });
    });
    Ok(snapshot)
}

/// Notes that the file just read was named by `pattern`, and that only `part` of it is used.
pub(crate) fn note_part(pattern: &str, part: &str) {
    note(|ingredients, _| {
        if let Some(file) = ingredients.files.last_mut() {
            (file.written, file.taken) = (pattern.to_owned(), Sha256::digest(part).into());
        }
    });
}

pub(crate) fn note_plugin(entry: &'static Entry) {
    if !entry.is_built_in() {
        note(|ingredients, key| ingredients.own_plugins.push((key, entry)));
    }
}

fn note(add: impl FnOnce(&mut Ingredients, Vec<String>)) {
    CURRENT.with_borrow_mut(|current| {
        if let Some((_, ingredients)) = current {
            add(ingredients, Scope::current(|scope| scope.path().to_vec()));
        }
    });
}
