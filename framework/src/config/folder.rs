//! Where a recipe's files are, and what a load was built from.
//!
//! Like the [`Scope`](super::Scope), this is kept for the thread, because serde has no way to hand it down.

use std::any::Any;
use std::cell::RefCell;
use std::collections::HashMap;
use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use sha2::{Digest, Sha256};

use super::Scope;
use crate::input::{MOST_BYTES, Stamp, at_most, stamp};

/// The folder that a recipe's paths start at. It reads each file once, so that an edit cannot come between two runs.
#[derive(Debug, Default)]
pub struct Folder {
    path: PathBuf,
    files: Mutex<HashMap<PathBuf, Arc<Snapshot>>>,
    /// Whether the recipe comes from stored results, and so may name no program.
    is_stored: bool,
    has_program: AtomicBool,
}

/// What a result depends on besides its settings.
#[derive(Clone, Debug, Default)]
pub struct Ingredients {
    /// Every [`DataFile`](super::DataFile) that was loaded.
    pub files: Vec<FileInUse>,
    /// Every plugin that is not built in.
    pub own_plugins: Vec<OwnPlugin>,
    /// The keys that lead to each program that it runs.
    pub programs: Vec<Vec<String>>,
}

/// A user's plugin that a setting names.
#[derive(Clone, Debug)]
pub struct OwnPlugin {
    /// The keys that lead to the setting.
    pub key: Vec<String>,
    /// Its role.
    pub kind: &'static str,
    /// Its name in recipes.
    pub name: &'static str,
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
    stamp: Stamp,
    /// What has been made of it, one value for each type.
    pub parsed: Mutex<Vec<Arc<dyn Any + Send + Sync>>>,
}

/// A file that another program reads, for which no snapshot can stand in.
#[derive(Clone)]
pub(crate) struct Watched {
    pub name: String,
    path: PathBuf,
    snapshot: Arc<Snapshot>,
}

impl Watched {
    pub fn has_changed(&self) -> bool {
        stamp(&self.path) != self.snapshot.stamp
            && !std::fs::read(&self.path).is_ok_and(|now| now == self.snapshot.bytes)
    }
}

impl std::fmt::Debug for Watched {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.path.fmt(formatter)
    }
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
        Arc::new(Self { path: path.into(), ..Self::default() })
    }

    /// The same for settings that come from a results folder. Data never runs a program, so loading one fails.
    pub fn of_stored_study(path: impl Into<PathBuf>) -> Arc<Self> {
        Arc::new(Self { path: path.into(), is_stored: true, ..Self::default() })
    }

    /// Where it is.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Whether any file has been read from it, or a program is to run in it.
    pub fn is_used(&self) -> bool {
        self.has_program.load(Ordering::Relaxed)
            || !self.files.lock().unwrap_or_else(PoisonError::into_inner).is_empty()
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
        let stamp = stamp(path);
        let bytes = at_most(File::open(path)?, MOST_BYTES)?.ok_or_else(too_large)?;
        let snapshot =
            Arc::new(Snapshot { digest: Sha256::digest(&bytes).into(), bytes, stamp, parsed: Mutex::default() });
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

/// The absolute path of the current folder.
pub(crate) fn recipe_folder() -> PathBuf {
    let folder = current();
    std::path::absolute(folder.path.join(".")).map_or_else(|_| folder.path.clone(), |path| path.components().collect())
}

/// Makes the file called `name` a part of the key. So is its name, by which a program may go as well.
pub(crate) fn watch(name: &Path) -> Result<Watched, String> {
    let snapshot = read(name)?;
    note(|ingredients, _| ingredients.files.last_mut().into_iter().for_each(|file| file.written.clear()));
    Ok(Watched { name: name.display().to_string(), path: recipe_folder().join(name), snapshot })
}

/// Notes that the setting being read names a program, and gives the folder to run it in.
pub(crate) fn note_program() -> Result<PathBuf, String> {
    let folder = current();
    if folder.is_stored {
        return Err("stored results never start a program; name the recipe with --config".to_owned());
    }
    folder.has_program.store(true, Ordering::Relaxed);
    note(|ingredients, key| ingredients.programs.push(key));
    Ok(recipe_folder())
}

/// Notes that the file just read was named by `pattern`, and that only `part` of it is used.
pub(crate) fn note_part(pattern: &str, part: &str) {
    note(|ingredients, _| {
        if let Some(file) = ingredients.files.last_mut() {
            (file.written, file.taken) = (pattern.to_owned(), Sha256::digest(part).into());
        }
    });
}

pub(crate) fn note_own_plugin(kind: &'static str, name: &'static str) {
    note(|ingredients, key| ingredients.own_plugins.push(OwnPlugin { key, kind, name }));
}

fn note(add: impl FnOnce(&mut Ingredients, Vec<String>)) {
    CURRENT.with_borrow_mut(|current| {
        if let Some((_, ingredients)) = current {
            add(ingredients, Scope::current(|scope| scope.path().to_vec()));
        }
    });
}
