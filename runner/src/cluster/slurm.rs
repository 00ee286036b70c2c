//! Talking to Slurm through its commands.

use std::collections::{BTreeSet, HashMap};
use std::ffi::OsString;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use crate::console;
use crate::error::{Error, Result};

/// The states of a job that will store no more runs.
const ENDED: [&str; 11] = [
    "BOOT_FAIL",
    "CANCELLED",
    "COMPLETED",
    "COMPLETING",
    "DEADLINE",
    "FAILED",
    "NODE_FAIL",
    "OUT_OF_MEMORY",
    "PREEMPTED",
    "REVOKED",
    "TIMEOUT",
];

/// One call of `sbatch`.
pub(super) struct Request<'a> {
    pub script: PathBuf,
    pub defaults: Vec<String>,
    /// With none, the job is no array.
    pub tasks: &'a BTreeSet<usize>,
    /// The jobs that must have ended first, well or badly.
    pub after: Vec<u64>,
}

impl Request<'_> {
    /// Returns the job's number, and its cluster if `sbatch` names one.
    pub fn submit(&self, user_options: &[OsString]) -> Result<(u64, Option<String>)> {
        let mut sbatch = Command::new("sbatch");
        // Of two options of one name, the later holds.
        sbatch.args(&self.defaults).args(user_options).arg("--parsable").env_remove("SBATCH_ARRAY_INX");
        if !self.tasks.is_empty() {
            sbatch.arg(format!("--array={}", ranges(self.tasks)));
        }
        if !self.after.is_empty() {
            sbatch
                .arg(self.after.iter().fold("--dependency=afterany".to_owned(), |option, id| format!("{option}:{id}")));
        }
        let (answer, remarks) = call(sbatch.arg(&self.script))?;
        if !remarks.is_empty() {
            console::warn(&Error::input(remarks));
        }
        let job = answer.lines().rev().find_map(|line| {
            let mut parts = line.trim().split(';');
            Some((parts.next()?.parse().ok()?, parts.next().map(str::to_owned)))
        });
        job.ok_or_else(|| Error::failed(format!("sbatch gave no job number, but `{}`", answer.trim())))
    }
}

/// Refuses the options that would undo the runner's own.
pub(super) fn check_options(options: &[OsString]) -> Result<()> {
    let reserved = |option: &str| {
        matches!(option.split('=').next(), Some("--array" | "--wrap" | "--wait" | "-W")) || option.starts_with("-a")
    };
    match options.iter().filter_map(|option| option.to_str()).find(|option| reserved(option)) {
        Some(option) => Err(Error::input(format!("`{option}` cannot be passed on to sbatch"))
            .with_help("the runner writes the script and the array; it has --tasks and --wait, before the `--`")),
        None => Ok(()),
    }
}

/// The most tasks that an array may have, if Slurm will tell.
pub(super) fn array_limit() -> Option<usize> {
    limit_in(&call(Command::new("scontrol").args(["show", "config"])).ok()?.0)
}

fn limit_in(config: &str) -> Option<usize> {
    let setting = |name| {
        let value = config.split_once(name)?.1.trim_start_matches([' ', '=']);
        value.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok()
    };
    ["MaxArraySize", "max_array_tasks"].into_iter().filter_map(setting).min()
}

/// Those of `jobs` that wait or run, each with the tasks of its array that do.
pub(super) fn live(cluster: Option<&str>, jobs: impl Iterator<Item = u64>) -> Result<HashMap<u64, BTreeSet<usize>>> {
    let mut squeue = Command::new("squeue");
    squeue.args(["--noheader", "--array", "--all", "--states=all", "--format=%F %K %T"]);
    squeue.arg(format!("--jobs={}", jobs.map(|id| id.to_string()).collect::<Vec<_>>().join(",")));
    squeue.args(cluster.map(|cluster| format!("--clusters={cluster}")));
    // A user's standing filters would hide jobs.
    for (name, _) in std::env::vars_os().filter(|(name, _)| name.as_encoded_bytes().starts_with(b"SQUEUE_")) {
        squeue.env_remove(name);
    }
    match call(&mut squeue) {
        Ok((listing, _)) => Ok(live_in(&listing)),
        // This is how it says that it has forgotten a job.
        Err(error) if error.to_string().contains("Invalid job id") => Ok(HashMap::new()),
        Err(error) => Err(error),
    }
}

fn live_in(listing: &str) -> HashMap<u64, BTreeSet<usize>> {
    let mut live: HashMap<_, BTreeSet<_>> = HashMap::new();
    for line in listing.lines() {
        if let [id, task, state] = line.split_whitespace().collect::<Vec<_>>()[..]
            && let Ok(id) = id.parse()
            && !ENDED.contains(&state)
        {
            live.entry(id).or_default().extend(task.parse::<usize>());
        }
    }
    live
}

/// What `command` wrote to standard output and to standard error.
fn call(command: &mut Command) -> Result<(String, String)> {
    let name = command.get_program().to_string_lossy().into_owned();
    let output = command.stdin(Stdio::null()).output().map_err(|cause| {
        Error::input(format!("cannot run `{name}`: {cause}"))
            .with_help("`runner submit` needs Slurm; with another scheduler, give each job a `--shard I/N`")
    })?;
    let [answer, remarks] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).trim().to_owned());
    if output.status.success() {
        Ok((answer, remarks))
    } else {
        Err(Error::input(format!("`{name}` failed: {remarks}")))
    }
}

/// Such as "0-3,7".
fn ranges(numbers: &BTreeSet<usize>) -> String {
    let numbers = Vec::from_iter(numbers);
    let range = |run: &[&usize]| match run {
        [first, .., last] => format!("{first}-{last}"),
        _ => run[0].to_string(),
    };
    numbers.chunk_by(|one, next| **one + 1 == **next).map(range).collect::<Vec<_>>().join(",")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn neighbouring_tasks_become_ranges() {
        assert_eq!(ranges(&BTreeSet::from([0, 1, 2, 3, 7, 9, 10])), "0-3,7,9-10");
    }

    #[test]
    fn the_lower_of_the_two_limits_holds() {
        assert_eq!(limit_in("MaxArraySize            = 1001\nMaxJobCount = 5"), Some(1001));
        assert_eq!(
            limit_in("MaxArraySize = 1001\nSchedulerParameters = bf_continue,max_array_tasks=300,x=1"),
            Some(300)
        );
        assert_eq!(limit_in(""), None);
    }

    #[test]
    fn ended_tasks_are_not_live() {
        let live = live_in(
            "CLUSTER: far\n7 0 COMPLETED\n7 1 RUNNING\n7 2 CANCELLED\n7 3 PENDING\n8 N/A PENDING\n9 N/A FAILED",
        );
        assert_eq!(live, HashMap::from([(7, BTreeSet::from([1, 3])), (8, BTreeSet::new())]));
    }
}
