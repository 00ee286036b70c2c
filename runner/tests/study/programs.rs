//! What the tests of workers and of rivals share. Their programs are shell scripts, so that they need nothing
//! installed.

use std::time::{Duration, Instant};

use super::{Desk, ended};

/// One run of a problem whose worker is `w.sh`.
const EXTERNAL: &str = "seeds = 1\n[problem]\ntype = 'external'\ncommand = ['sh', 'w.sh']\n\
                        [problem.variables]\nn = { from = 1, to = 500, integer = true }\nk = ['a', 'b']\n\
                        [algorithm]\npopulation = 20\n[stop]\nevaluations = 200\n";

/// Starts a child, and one that leaves the process group where `setsid` is installed, and notes their numbers.
pub const BREED: &str = "sleep 600 & echo $! >> pids; $(command -v setsid) sleep 600 & echo $! $$ >> pids";

impl Desk {
    /// A desk with [`EXTERNAL`] as `r.toml`.
    pub fn with_worker(answer: &str) -> Self {
        let desk = Self::new();
        desk.plant("r.toml", EXTERNAL);
        desk.plant_worker(answer);
        desk
    }

    /// The worker notes its start in `starts` and each line in `asked`, and then does `answer` with `$n` and `$seed`.
    pub fn plant_worker(&self, answer: &str) {
        let parse = r#"n=${line#*\"n\":}; n=${n%%[!0-9]*}; seed=${line##*:}; seed=${seed%?}"#;
        let script =
            format!("echo $$ >> starts\nwhile read -r line; do\necho \"$line\" >> asked\n{parse}\n{answer}\ndone\n");
        self.plant("w.sh", &script);
    }

    /// The lines of a file that programs append to, which then starts afresh.
    pub fn take_lines(&self, name: &str) -> Vec<String> {
        let text = std::fs::read_to_string(self.path(name)).unwrap_or_default();
        self.plant(name, "");
        text.lines().map(str::to_owned).collect()
    }

    /// Runs it to the end that failed runs give, and returns its standard error.
    #[track_caller]
    pub fn failure(&self, arguments: &str) -> String {
        ended(self.runner(arguments).output().unwrap(), 1).1
    }

    /// The objective of each run.
    pub fn objectives(&self, out: &str) -> Vec<String> {
        self.runs(out).into_iter().skip(1).map(|mut row| row.remove(3)).collect()
    }

    pub fn await_lines(&self, name: &str, count: usize) {
        await_that(|| std::fs::read_to_string(self.path(name)).is_ok_and(|text| text.matches('\n').count() >= count));
    }

    /// Checks that the processes of [`BREED`] end. One that nobody has waited for has ended too.
    pub fn assert_nothing_runs(&self) {
        let pids = self.take_lines("pids").join(" ");
        assert!(!pids.is_empty());
        for pid in pids.split(' ') {
            await_that(|| !std::fs::read_to_string(format!("/proc/{pid}/stat")).is_ok_and(|it| !it.contains(") Z ")));
        }
    }
}

pub fn await_that(holds: impl Fn() -> bool) {
    let started = Instant::now();
    while !holds() {
        assert!(started.elapsed() < Duration::from_secs(60), "it never came about");
        std::thread::sleep(Duration::from_millis(5));
    }
}

#[track_caller]
pub fn assert_says(text: &str, parts: &[&str]) {
    parts.iter().for_each(|part| assert!(text.contains(part), "`{part}` is not in:\n{text}"));
}
