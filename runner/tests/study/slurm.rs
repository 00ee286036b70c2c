//! `runner submit` on a real one-node cluster.

use std::fs;

use super::submit::{HOSTILE, path_recipe};
use super::{Desk, RUNNER, RUNS, ended, tuning};

const WITH_CLUSTER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../shared/slurm/with-cluster");

fn on_cluster(desk: &Desk, script: &str) -> String {
    let mut command = desk.command(WITH_CLUSTER);
    command.args(["timeout", "300", "sh", "-ec", script]).env("RUNNER", RUNNER).env("OUT", HOSTILE);
    ended(command.output().unwrap(), 0).0
}

#[test]
#[ignore = "needs Slurm and ../shared"]
fn a_cancelled_task_is_submitted_again_and_the_results_are_those_of_a_plain_run() {
    let desk = Desk::new();
    let out = on_cluster(
        &desk,
        r#"submit() { "$RUNNER" submit --config r.toml --out "$OUT" --tasks 3 "$@"; }
        submit -- --hold
        submit
        array=$(squeue --noheader --name gantry-trial-runs --format %F)
        scancel "${array}_1"
        for job in $(squeue --noheader --format %F); do scontrol release "$job" || true; done
        while [ -n "$(squeue --noheader)" ]; do sleep 0.2; done
        cp "$OUT/runs.csv" partial.csv
        submit --wait -- --cpus-per-task=2"#,
    );
    let jobs: Vec<_> =
        out.lines().filter(|line| line.starts_with("Submitted")).filter_map(|line| line.split(": ").nth(1)).collect();
    assert_eq!(jobs, ["3 of 3 tasks", "the report", "1 of 3 tasks", "the report"]);
    assert_eq!((desk.read("partial.csv").lines().count(), desk.logged(HOSTILE)), (1 + RUNS * 2 / 3, RUNS));
    desk.assert_undisturbed(HOSTILE);
    assert!(!desk.path("hacked").exists());
}

#[test]
#[ignore = "needs Slurm and ../shared"]
fn a_path_is_a_chain_of_arrays_and_a_new_build_replays_first() {
    let desk = Desk::new();
    fs::write(desk.path("r.toml"), path_recipe()).unwrap();
    let out = on_cluster(
        &desk,
        r#"cp "$RUNNER" older && echo >> older && ./older --config r.toml --out "$OUT" --shard 1/2
        "$RUNNER" submit --config r.toml --out "$OUT" --tasks 2 --wait"#,
    );
    assert_eq!((out.matches("replays").count(), out.matches("2 of 2 tasks").count()), (1, 3), "{out}");
    assert_eq!(desk.logged(HOSTILE), 7 * 30);
    desk.assert_undisturbed(HOSTILE);
}

#[test]
#[ignore = "needs Slurm and ../shared"]
fn a_tuning_finds_the_winner_of_a_plain_run() {
    let desk = tuning::desk(|recipe| format!("{recipe}[variants.ox]\n[variants.pmx]\nalgorithm.crossover = 'pmx'"));
    on_cluster(&desk, r#""$RUNNER" submit --config r.toml --out "$OUT" --tasks 2 --wait"#);
    tuning::assert_same_winner(&desk, HOSTILE);
}

#[test]
#[ignore = "needs Slurm and ../shared"]
fn slurm_gets_the_users_dependency_and_no_queued_task_twice() {
    let desk = Desk::new();
    let out = on_cluster(
        &desk,
        r#"submit() { SBATCH_WAIT=1 "$RUNNER" submit --config r.toml --out "$OUT" --tasks 24 "$@"; }
        submit --wait -- --test-only
        test ! -e "$OUT"
        first=$(sbatch --parsable --hold --wrap=true)
        submit -- -Qd "$first"
        test "$(squeue --noheader --format %E | grep -c "afterany:$first(")" = 2
        # This leaves the stepped range 1-23:2, and the gaps are filled by another.
        scancel $(seq -f "$((first + 1))_%g" 0 2 22)
        submit -- --dependency "afterok:$first?afternotok:$first"
        submit
        scancel --me"#,
    );
    let jobs: Vec<_> = out.lines().filter_map(|line| line.strip_prefix("Submitted")?.split(": ").nth(1)).collect();
    assert_eq!(jobs, ["24 of 24 tasks", "the report", "12 of 24 tasks", "the report"]);
    assert!(out.starts_with("Tested, not submitted: 24 of 24 tasks\nsbatch: Job"), "{out}");
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "needs Slurm and ../shared"]
fn a_task_has_its_own_cpus_and_is_not_submitted_again_while_it_is_requeued() {
    let desk = Desk::new();
    fs::write(desk.path("r.toml"), desk.read("r.toml").replace("evaluations = 3000", "time = '5m'")).unwrap();
    let out = on_cluster(
        &desk,
        r#"submit() { SLURM_CPUS_PER_TASK=7 "$RUNNER" submit --config r.toml --out s --tasks 1 -- --exclusive; }
        submit
        until grep -qs Running s/slurm/runs-1_0.out; do sleep 0.2; done
        for pid in $(scontrol listpids | awk 'NR > 1 { print $1 }'); do
            tr '\0' '\n' < "/proc/$pid/environ" | grep ^SLURM_CPUS_ || true
        done
        scontrol requeue 1_0
        submit
        scancel --me"#,
    );
    assert!(out.contains("SLURM_CPUS_ON_NODE=2") && !out.contains("SLURM_CPUS_PER_TASK"), "{out}");
    assert_eq!(out.matches("Submitted").count(), 2, "{out}");
}
