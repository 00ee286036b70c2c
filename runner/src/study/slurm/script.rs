//! The scripts that the jobs run.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::common::error::{Error, Result};
use crate::common::files::write_atomic;
use crate::common::hash::Hash;
use crate::common::text::file_stem;
use crate::study::execute::Session;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Work {
    /// Nothing, once the user's dependency is met. Other jobs wait for it where they cannot name that themselves.
    Gate,
    Replay,
    /// An array whose task number `i` is shard `i + 1` of so many.
    Shards(usize),
    Report,
}

impl Work {
    pub fn shards(self) -> Option<usize> {
        if let Self::Shards(count @ 1..) = self { Some(count) } else { None }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Gate => "gate",
            Self::Replay => "replay",
            Self::Shards(_) => "runs",
            Self::Report => "report",
        }
    }
}

pub(super) struct Scripts {
    /// Where scripts and the jobs' output go.
    pub folder: PathBuf,
    /// The hash of the recipe, the files that it reads and the program: jobs that share it work on the same plan.
    pub study: Hash,
    name: String,
    recipe: String,
    program: PathBuf,
    results: PathBuf,
}

impl Scripts {
    pub fn new(session: &Session) -> Result<Self> {
        let manifest = &session.plan.manifest;
        let lost =
            |cause| Error::failed(format!("cannot tell the jobs where this program and its results are: {cause}"));
        let results = std::path::absolute(&session.store.dir).map_err(lost)?;
        let training = manifest.tuning.iter().flat_map(|tuning| &tuning.instances);
        let instances: Vec<_> = manifest.instances.iter().chain(training).collect();
        Ok(Self {
            folder: results.join("slurm"),
            study: Hash::of(
                serde_json::json!([manifest.recipe, instances, manifest.files, manifest.binary]).to_string(),
            ),
            name: file_stem(&manifest.name),
            recipe: manifest.recipe.clone(),
            program: std::env::current_exe().map_err(lost)?,
            results,
        })
    }

    /// Writes the script for `work`, and a copy of the recipe that later edits leave alone.
    pub fn write(&self, work: Work) -> Result<PathBuf> {
        let path = self.folder.join(format!("{}-{}.sh", self.study.short(), work.name()));
        let recipe = self.folder.join(format!("{}.toml", self.study.short()));
        write_atomic(&recipe, &self.recipe)?;
        let part = match work {
            Work::Gate => return Ok(write_atomic(&path, "#!/bin/sh\nexit 0\n").map(|()| path)?),
            Work::Shards(count) => format!("--shard \"$((SLURM_ARRAY_TASK_ID + 1))/{count}\""),
            Work::Replay | Work::Report => format!("--stage {}", work.name()),
        };
        let (program, recipe, results) = (quoted(&self.program), quoted(&recipe), quoted(&self.results));
        let script = [
            b"#!/bin/sh\nexec ",
            &program[..],
            b" --config ",
            &recipe,
            b" --out ",
            &results,
            b" ",
            part.as_bytes(),
            b"\n",
        ];
        write_atomic(&path, script.concat())?;
        Ok(path)
    }

    /// What writes the report without a job.
    pub fn report_command(&self) -> String {
        let program = std::env::args_os().next().map_or(self.program.clone(), PathBuf::from);
        String::from_utf8_lossy(&[quoted(&program), quoted(&self.results)].join(&b" report "[..])).into_owned()
    }

    /// Options that the user's own may replace, whether on the command line or in the environment.
    pub fn sbatch_options(&self, work: Work) -> Vec<String> {
        let numbers = if work.shards().is_some() { "%A_%a" } else { "%j" };
        // Slurm has no way to write a backslash in this pattern. Its own default then applies.
        let folder = self.folder.to_str().filter(|folder| !folder.contains('\\'));
        let output =
            folder.map(|folder| format!("--output={}/{}-{numbers}.out", folder.replace('%', "%%"), work.name()));
        let name = Some(format!("--job-name=gantry-{}-{}", self.name, work.name()));
        let unless_set = |(option, variable): (Option<_>, _)| option.filter(|_| std::env::var_os(variable).is_none());
        [(name, "SBATCH_JOB_NAME"), (output, "SBATCH_OUTPUT")].into_iter().filter_map(unless_set).collect()
    }
}

/// `path` as one word of a POSIX shell, in which nothing is expanded.
fn quoted(path: &Path) -> Vec<u8> {
    let bytes = path.as_os_str().as_encoded_bytes();
    if bytes.iter().all(|byte| byte.is_ascii_alphanumeric() || b"/._-".contains(byte)) {
        return bytes.to_vec();
    }
    let pieces: Vec<_> = bytes.split(|&byte| byte == b'\'').collect();
    [b"'", &pieces.join(&b"'\\''"[..])[..], b"'"].concat()
}
