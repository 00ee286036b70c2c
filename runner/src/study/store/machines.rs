//! Which programs and processors made a folder's runs. Each has a small file, so that shards need no lock.

use std::fs;

use serde::{Deserialize, Serialize};

use super::folder::{Store, update};
use crate::common::error::Result;
use crate::common::hash::Hash;
use crate::common::program;

#[derive(Serialize, Deserialize)]
pub(super) struct Machine {
    pub binary: Hash,
    /// `None` if a program ran the study as a library.
    pub program: Option<String>,
    pub compiler: String,
    pub processor: String,
}

impl Store {
    /// Notes that the build `binary` makes runs here.
    pub fn save_machine(&self, binary: Hash) -> Result<()> {
        let (compiler, processor) = (program::COMPILER.to_owned(), program::processor());
        let json = serde_json::json!(Machine { binary, program: program::NAME.get().cloned(), compiler, processor })
            .to_string();
        update(&self.runs().join(format!("machines/{}.json", Hash::of(&json).short())), json.as_bytes())
    }

    /// They only describe the runs, so one that cannot be read is left out.
    pub(super) fn machines(&self) -> Vec<Machine> {
        let entries = fs::read_dir(self.runs().join("machines")).into_iter().flatten().flatten();
        let mut paths: Vec<_> = entries.map(|entry| entry.path()).collect();
        paths.sort();
        paths.iter().filter_map(|path| serde_json::from_slice(&fs::read(path).ok()?).ok()).collect()
    }
}
