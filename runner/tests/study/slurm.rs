//! `runner submit` on a real one-node cluster.

use std::fs;

use super::submit::HOSTILE;
use super::{Desk, RECIPE, RUNNER, RUNS, ended};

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
    let ends = "[variants.a]\n[variants.b.algorithm]\ncrossover = 'pmx'\nmutation = 'swap'\nmutation_rate = 0.5";
    fs::write(desk.path("r.toml"), format!("design = 'path'\n{}{ends}", RECIPE.split("[vary]").next().unwrap()))
        .unwrap();
    let out = on_cluster(
        &desk,
        r#"cp "$RUNNER" older && echo >> older && ./older --config r.toml --out "$OUT" --shard 1/2
        "$RUNNER" submit --config r.toml --out "$OUT" --tasks 2 --wait"#,
    );
    assert_eq!((out.matches("replays").count(), out.matches("2 of 2 tasks").count()), (1, 3), "{out}");
    assert_eq!(desk.logged(HOSTILE), 7 * 30);
    desk.assert_undisturbed(HOSTILE);
}
