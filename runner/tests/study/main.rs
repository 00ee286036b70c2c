//! Studies through the real command line.

mod changes;
#[cfg(unix)]
mod disturbed;
mod exchange;
mod fronts;
mod own_files;
mod plain;
#[cfg(unix)]
mod programs;
mod replay;
#[cfg(unix)]
mod rivals;
#[cfg(unix)]
mod slurm;
#[cfg(unix)]
mod submit;
mod tuning;
#[cfg(unix)]
mod worker_faults;
#[cfg(unix)]
mod workers;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use tempfile::TempDir;

const RUNNER: &str = env!("CARGO_BIN_EXE_runner");

const RECIPE: &str = "name = 'trial'\nseeds = 10\n[problem]\ntype = 'qcsp'\ninstances = { generate = { tasks = 15, count = 3 } }\n\
                      [algorithm]\npopulation = '2 * tasks'\n[stop]\nevaluations = 3000\n\
                      [vary]\n'algorithm.crossover' = ['ox', 'pmx']\n'algorithm.selection.size' = [2, 4]\n";
const RUNS: usize = 120;

/// A working folder that holds [`RECIPE`] as `r.toml`.
struct Desk(TempDir);

impl Desk {
    fn new() -> Self {
        let desk = Self(TempDir::new().unwrap());
        fs::write(desk.path("r.toml"), RECIPE).unwrap();
        desk
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap_or_else(|cause| panic!("{name}: {cause}"))
    }

    fn plant(&self, name: &str, content: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    fn command(&self, program: impl AsRef<Path>) -> Command {
        let mut command = Command::new(program.as_ref());
        command.current_dir(self.0.path()).env_remove("CLICOLOR_FORCE").stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    /// The runner with `arguments`, which are split at spaces.
    fn runner(&self, arguments: &str) -> Command {
        let mut command = self.command(RUNNER);
        command.args(arguments.split(' '));
        command
    }

    /// Runs it to a good end, and returns its standard output and error.
    fn run(&self, arguments: &str) -> (String, String) {
        ended(self.runner(arguments).output().unwrap(), 0)
    }

    /// Runs it to be refused as bad input, and returns its standard error.
    #[track_caller]
    fn refusal(&self, arguments: &str) -> String {
        ended(self.runner(arguments).output().unwrap(), 2).1
    }

    /// The whole lines in the log of the results folder `out`.
    fn logged(&self, out: &str) -> usize {
        let paths = fs::read_dir(self.path(out).join("log")).into_iter().flatten().map(|entry| entry.unwrap().path());
        let logs = paths.filter(|path| path.extension().is_some_and(|extension| extension == "jsonl"));
        logs.map(|path| fs::read_to_string(path).unwrap().matches('\n').count()).sum()
    }

    /// `runs.csv` without its seconds.
    fn runs(&self, out: &str) -> Vec<Vec<String>> {
        let mut table =
            csv::ReaderBuilder::new().has_headers(false).from_path(self.path(out).join("runs.csv")).unwrap();
        let cells = |row: csv::StringRecord| row.iter().take(5).chain(row.iter().skip(6)).map(str::to_owned).collect();
        table.records().map(|row| cells(row.unwrap())).collect()
    }

    /// Checks that `out` has the results of `r.toml` as one undisturbed thread gives them.
    fn assert_undisturbed(&self, out: &str) {
        self.run("--config r.toml --out undisturbed --jobs 1");
        assert_eq!(self.runs(out), self.runs("undisturbed"));
        let best = |out| self.read(&format!("{out}/best/generated-1.json"));
        assert_eq!(best(out), best("undisturbed"));
    }
}

fn ended(output: Output, status: i32) -> (String, String) {
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    assert_eq!(output.status.code(), Some(status), "{out}\n{err}");
    (out, err)
}

fn copy(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        let target = to.join(entry.file_name());
        if entry.path().is_dir() {
            copy(&entry.path(), &target);
        } else {
            fs::copy(entry.path(), target).unwrap();
        }
    }
}
