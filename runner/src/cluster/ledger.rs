//! The jobs that were submitted for a results folder, a file each, until they are seen to have ended.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::script::Work;
use super::slurm;
use crate::error::Result;
use crate::hash::Hash;
use crate::report::files::write_atomic;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Job {
    pub id: u64,
    /// Set if it went to another cluster than the local one.
    pub cluster: Option<String>,
    /// See [`Scripts::study`](super::Scripts::study).
    pub study: Hash,
    pub work: Work,
}

/// A job that waits or runs.
pub(super) struct Queued {
    pub job: Job,
    /// Those of its array's tasks that have not ended.
    pub tasks: BTreeSet<usize>,
}

pub(super) struct Ledger {
    folder: PathBuf,
}

impl Ledger {
    pub fn new(folder: &Path) -> Self {
        Self { folder: folder.join("queued") }
    }

    pub fn add(&self, job: &Job) -> Result<()> {
        Ok(write_atomic(&self.folder.join(format!("{}.json", job.id)), serde_json::json!(job).to_string())?)
    }

    /// Asks Slurm which jobs are left, and forgets the others, since their numbers will be used again.
    pub fn queued(&self) -> Result<Vec<Queued>> {
        let mut by_cluster: BTreeMap<_, Vec<(PathBuf, Job)>> = BTreeMap::new();
        for path in fs::read_dir(&self.folder).into_iter().flatten().flatten().map(|entry| entry.path()) {
            // A file that cannot be read costs at most some runs done twice.
            if let Some(job) = fs::read(&path).ok().and_then(|json| serde_json::from_slice::<Job>(&json).ok()) {
                by_cluster.entry(job.cluster.clone()).or_default().push((path, job));
            }
        }
        let mut queued = Vec::new();
        for (cluster, jobs) in by_cluster {
            let mut live = slurm::live(cluster.as_deref(), jobs.iter().map(|(_, job)| job.id))?;
            for (path, job) in jobs {
                match live.remove(&job.id) {
                    Some(tasks) => queued.push(Queued { job, tasks }),
                    None => drop(fs::remove_file(path)),
                }
            }
        }
        queued.sort_by_key(|queued| queued.job.id);
        Ok(queued)
    }
}
