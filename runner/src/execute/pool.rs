//! Threads that take tasks strictly in order, under a progress bar.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;
use std::time::Duration;

use indicatif::{HumanDuration, ProgressBar, ProgressState, ProgressStyle};

use crate::error::{Error, Result};
use crate::interrupt;

/// As much as a main thread has, so that a plugin works wherever it runs.
const STACK: usize = 8 << 20;
const MOST_THREADS: usize = 2048;

/// Does `work` on each of `tasks`, `jobs` at a time. After an error or Ctrl-C, no further task starts.
pub(super) fn each<T: Sync>(tasks: &[T], jobs: usize, work: impl Fn(&T) -> Result<()> + Sync) -> Result<()> {
    let (next, first_error, bar) = (AtomicUsize::new(0), OnceLock::new(), progress_bar(tasks.len()));
    let worker = || {
        while first_error.get().is_none()
            && let Some(task) = tasks.get(next.fetch_add(1, Ordering::Relaxed))
        {
            match if interrupt::requested() { Err(interrupted()) } else { work(task) } {
                Ok(()) => bar.inc(1),
                Err(error) => drop(first_error.set(error)),
            }
        }
    };
    thread::scope(|scope| {
        for _ in 1..jobs.min(tasks.len()).min(MOST_THREADS) {
            // Where the system refuses more threads, fewer do the same work.
            if thread::Builder::new().stack_size(STACK).spawn_scoped(scope, worker).is_err() {
                break;
            }
        }
        worker();
    });
    bar.finish_and_clear();
    first_error.into_inner().map_or(Ok(()), Err)
}

pub(super) fn interrupted() -> Error {
    Error::interrupted("interrupted").with_help("every finished run is stored; the same command does the rest")
}

/// It draws nothing unless standard error is a terminal.
fn progress_bar(tasks: usize) -> ProgressBar {
    // Runs are mixed evenly, so the mean pace so far foretells the rest better than the latest pace does.
    let time_left = |state: &ProgressState, out: &mut dyn std::fmt::Write| {
        let (done, all) = (state.pos() as f64, state.len().unwrap_or_default() as f64);
        if let Ok(left) = Duration::try_from_secs_f64(state.elapsed().as_secs_f64() * (all - done) / done) {
            let _ = write!(out, ", {} left", HumanDuration(left));
        }
    };
    let style = ProgressStyle::with_template("{wide_bar} {human_pos}/{human_len} runs{left}");
    let style = style.unwrap_or_else(|_| ProgressStyle::default_bar()).with_key("left", time_left);
    let bar = ProgressBar::new(tasks as u64).with_style(style);
    if !bar.is_hidden() {
        bar.enable_steady_tick(Duration::from_millis(250));
    }
    bar
}
