//! Running pymoo from a virtual environment of its own.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::contest::{Contender, Run};

fn here(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn python() -> Command {
    Command::new(here(if cfg!(windows) { "target/venv/Scripts/python" } else { "target/venv/bin/python" }))
}

pub fn install() -> Result<()> {
    let run = |command: &mut Command| {
        let status = command.stdout(std::io::stderr()).status().with_context(|| format!("cannot start {command:?}"))?;
        ensure!(status.success(), "{command:?} failed; --no-python leaves out pymoo");
        Ok(())
    };
    run(Command::new("python3").args(["-m", "venv"]).arg(here("target/venv")))?;
    let install = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check", "-r"];
    run(python().args(install).arg(here("python/requirements.txt")))
}

/// The script times itself, so that starting Python and importing are not counted.
pub fn pymoo(task: Value) -> Contender {
    Contender::self_timed("pymoo", move |seed| run(&task, seed)).slow()
}

fn run(task: &Value, seed: u64) -> Result<Run> {
    let mut child = python()
        .arg(here("python/with_pymoo.py"))
        .arg(seed.to_string())
        .envs([("OMP_NUM_THREADS", "1"), ("OPENBLAS_NUM_THREADS", "1")])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()?;
    child.stdin.take().context("Python has no input")?.write_all(task.to_string().as_bytes())?;
    let output = child.wait_with_output()?;
    ensure!(output.status.success(), "pymoo's script failed");
    serde_json::from_slice(&output.stdout).context("pymoo's script printed no result")
}
