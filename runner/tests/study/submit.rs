//! `runner submit` against stand-ins for Slurm's commands.

use std::fs;
use std::process::Output;

use super::{Desk, RUNS, ended};

pub(super) const HOSTILE: &str = "it's $(touch hacked) `touch hacked` %j \"; #\n-x";

/// `sbatch` notes each call and keeps its script; `squeue` prints the file `queue`.
const STAND_INS: &str = r#"mkdir bin && touch calls queue
cat > bin/sbatch <<'END'
#!/bin/sh
echo "$*" | tr '\n' ' ' >> calls && echo >> calls
id=$(($(wc -l < calls)))
for script; do :; done
cp "$script" "job-$id" && echo "$id"
END
printf '#!/bin/sh\ncat queue' > bin/squeue
printf '#!/bin/sh\necho "MaxArraySize   = 4"' > bin/scontrol
chmod +x bin/*"#;

fn cluster() -> Desk {
    let desk = Desk::new();
    ended(desk.command("sh").args(["-c", STAND_INS]).output().unwrap(), 0);
    desk
}

fn submit(desk: &Desk, options: &str) -> Output {
    let path = format!("{}:{}", desk.path("bin").display(), std::env::var("PATH").unwrap());
    desk.runner("submit --config r.toml --out")
        .arg(HOSTILE)
        .args(options.split(' '))
        .env("PATH", path)
        .output()
        .unwrap()
}

/// The new calls of `sbatch`, each reduced to its array and dependency.
fn submitted(desk: &Desk, options: &str) -> Vec<String> {
    let before = desk.read("calls").lines().count();
    ended(submit(desk, options), 0);
    let ours = |word: &&str| word.starts_with("--array") || word.starts_with("--dependency");
    desk.read("calls")
        .lines()
        .skip(before)
        .map(|call| call.split(' ').filter(ours).collect::<Vec<_>>().join(" "))
        .collect()
}

fn start(desk: &Desk, job: usize, task: usize) -> Output {
    desk.command("sh").arg(format!("job-{job}")).env("SLURM_ARRAY_TASK_ID", task.to_string()).output().unwrap()
}

#[test]
fn only_what_is_neither_stored_nor_queued_is_submitted() {
    let desk = cluster();
    assert_eq!(submitted(&desk, "--tasks 9 -- --partition=short"), ["--array=0-3", "--dependency=afterany:1"]);
    assert!(desk.read("calls").lines().all(|call| call.contains(" --partition=short ")));

    // The first task is done, the second was cancelled, and the others wait.
    ended(start(&desk, 1, 0), 0);
    fs::write(desk.path("queue"), "1 1 CANCELLED\n1 2 RUNNING\n1 3 PENDING\n2 N/A PENDING\n").unwrap();
    assert_eq!(submitted(&desk, "--tasks 9"), ["--array=1", "--dependency=afterany:1:2:3"]);
    fs::write(desk.path("queue"), desk.read("queue") + "3 1 PENDING\n4 N/A PENDING\n").unwrap();
    assert_eq!(submitted(&desk, "--tasks 2"), [""; 0]);
    assert!(ended(start(&desk, 2, 0), 1).1.contains("lacks 90 runs"));

    for (job, task) in [(1, 2), (1, 3), (3, 1), (4, 0)] {
        ended(start(&desk, job, task), 0);
    }
    assert_eq!(desk.logged(HOSTILE), RUNS);
    desk.assert_undisturbed(HOSTILE);
    assert!(!desk.path("hacked").exists());
    fs::write(desk.path("queue"), "").unwrap();
    assert_eq!(submitted(&desk, "--tasks 9 --wait"), [""; 0]);
}

#[test]
fn queued_jobs_keep_their_recipe_and_an_edited_one_waits_for_them() {
    let desk = cluster();
    submitted(&desk, "--tasks 1");
    fs::write(desk.path("queue"), "1 0 PENDING\n2 N/A PENDING\n").unwrap();
    fs::write(desk.path("r.toml"), desk.read("r.toml").replace("seeds = 10", "seeds = 11")).unwrap();
    assert_eq!(submitted(&desk, "--tasks 1"), ["--array=0 --dependency=afterany:1", "--dependency=afterany:1:2:3"]);
    ended(start(&desk, 1, 0), 0);
    assert_eq!(desk.logged(HOSTILE), RUNS);
}

#[test]
fn waiting_for_jobs_that_stored_nothing_is_a_failure() {
    assert!(ended(submit(&cluster(), "--tasks 2 --wait"), 1).1.contains("lacks 120 runs"));
}

#[test]
fn a_refusal_by_sbatch_and_a_machine_without_it_are_explained() {
    let desk = cluster();
    ended(
        desk.command("sh")
            .args(["-c", "printf '#!/bin/sh\necho invalid partition >&2; exit 1' > bin/sbatch"])
            .output()
            .unwrap(),
        0,
    );
    assert!(ended(submit(&desk, "--tasks 2"), 2).1.contains("invalid partition"));
    let output = desk.runner("submit --config r.toml --tasks 2").env("PATH", desk.path("none")).output().unwrap();
    assert!(ended(output, 2).1.contains("needs Slurm"));
}
