//! An objective in another program, while all goes well.

use std::collections::HashSet;
use std::fs;

use super::Desk;
use super::programs::assert_says;

const STUDY: &str = "--config r.toml --out s";
const DISTANCE: &str = "echo $(((n - 123) * (n - 123)))";

#[test]
fn results_do_not_depend_on_the_workers_and_no_point_is_asked_twice() {
    let desk = Desk::with_worker(DISTANCE);
    for (number, algorithm) in ["genetic", "tabu", "random-search", "cma-es"].into_iter().enumerate() {
        let decoder = if algorithm == "cma-es" { "reals" } else { "mixed" };
        let run = |jobs: usize| {
            let out = format!("{number}-{jobs}");
            desk.run(&format!(
                "--config r.toml -o {out} -j {jobs} --set algorithm={algorithm} --set problem.decoder={decoder}"
            ));
            let asked = desk.take_lines("asked");
            let points = HashSet::<_>::from_iter(asked.iter().cloned());
            assert!(points.len() == asked.len() && asked.len() < 200, "{algorithm}");
            assert_eq!(desk.take_lines("starts").len(), jobs, "{algorithm}");
            (points, desk.runs(&out), desk.read(&format!("{out}/best/r.json")))
        };
        assert_eq!(run(1), run(3));
    }
}

#[test]
fn workers_serve_run_after_run_and_end_by_themselves() {
    let desk = Desk::with_worker(DISTANCE);
    desk.plant("w.sh", &(desk.read("w.sh") + "echo >> ends\n"));
    desk.run(&format!("{STUDY} --jobs 2 --set seeds=7"));
    assert_eq!(["starts", "ends"].map(|name| desk.take_lines(name).len()), [2, 2]);
}

#[test]
fn feasible_points_win_whatever_the_goal_and_violations_lead_to_them() {
    // Only 3 of 100,000 values are feasible, and the objective leads away from them.
    let desk = Desk::with_worker(r#"echo "{\"objective\": $n, \"constraints\": [$((n - 70002)), $((70000 - n))]}""#);
    for (goal, best) in [("minimise", "70000"), ("maximise", "70002")] {
        let changes =
            format!("--set problem.goal={goal} --set problem.variables.n.to=100000 --set stop.evaluations=2000");
        let (out, _) = desk.run(&format!("solve --config r.toml {changes}"));
        assert_says(&out, &[&format!("n  {best}\nk  "), &format!("objective  {best}\n")]);
    }
    let refusal = desk
        .refusal(&format!("{STUDY} --set variants.up.problem.goal=maximise --set variants.down.problem.noisy=false"));
    assert_says(&refusal, &["problem.goal: must be the same in all variants"]);
    assert_says(&desk.failure("solve --config r.toml"), &["The nearest broke the constraints by 695"]);
}

#[test]
fn a_killed_or_failed_run_goes_on_without_asking_again() {
    let trap = "[ -e trap ] && [ $(wc -l < asked) -eq 30 ] && . ./trap";
    let desk = Desk::with_worker(&format!("{trap}\necho $((n + seed % 7))"));
    for noise in ["false", "true"] {
        let study = |out: &str| format!("--config r.toml --out {out}-{noise} --jobs 1 --set problem.noisy={noise}");
        desk.run(&study("whole"));
        let all = desk.take_lines("asked");

        desk.plant("trap", "sleep 600");
        let mut child = desk.runner(&study("killed")).spawn().unwrap();
        desk.await_lines("asked", 30);
        child.kill().and_then(|()| child.wait()).unwrap();
        desk.take_lines("asked");
        desk.plant("trap", "exit 1");
        for out in ["failed", "patient", "redone"] {
            desk.failure(&study(out));
            desk.take_lines("asked");
        }
        fs::remove_file(desk.path("trap")).unwrap();

        for (out, redo, first) in [
            ("killed", "", 29),
            ("failed", " --redo failed", 29),
            ("patient", " --set problem.timeout=2m --set problem.on_error=infeasible", 29),
            ("redone", " --redo all", 0),
        ] {
            desk.run(&(study(out) + redo));
            assert_eq!(desk.take_lines("asked"), all[first..]);
            assert_eq!(desk.runs(&format!("{out}-{noise}")), desk.runs(&format!("whole-{noise}")));
            assert_eq!(fs::read_dir(desk.path(&format!("{out}-{noise}/log/evaluations"))).unwrap().count(), 0);
        }
    }
}

#[test]
fn noise_gets_seeds_and_a_fresh_mean() {
    let desk = Desk::with_worker("echo $((seed % 1000))");
    desk.run(&format!("{STUDY} --jobs 1 --set problem.noisy=true --set problem.samples=10"));
    let seeds: Vec<u64> = desk
        .take_lines("asked")
        .iter()
        .map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap()["seed"].as_u64().unwrap())
        .collect();
    assert_eq!((seeds.len(), HashSet::<_>::from_iter(&seeds[..200]).len()), (220, 200));
    let mean = seeds[210..].iter().map(|seed| seed % 1000).sum::<u64>() as f64 / 10.0;
    assert!((desk.objectives("s")[0].parse::<f64>().unwrap() - mean).abs() < 1e-9);
}

#[test]
fn the_script_its_files_and_the_instances_bytes_are_in_the_key() {
    let desk = Desk::with_worker(r#"echo $((n + $(wc -c < "$GANTRY_INSTANCE")))"#);
    let keys = "command = ['sh', 'w.sh', 'table']\nfiles = ['lib']\ninstances = '*.bin'\n";
    desk.plant("r.toml", &desk.read("r.toml").replace("command = ['sh', 'w.sh']\n", keys).replace("= 200", "= 3"));
    let files = ["w.sh", "table", "lib/deep/module", "a $b.bin"];
    files[1..].iter().for_each(|file| desk.plant(file, &"\0".repeat(1000)));
    desk.run(STUDY);
    assert!((1001..=1500).contains(&desk.objectives("s")[0].parse().unwrap()));
    assert_says(&desk.refusal("solve --config r.toml"), &["name the one to solve"]);
    desk.plant("one", "");
    desk.run("solve --config r.toml --set problem.instances=[one]");
    desk.plant("lib/__pycache__/module", "");
    for (edits, file) in files.into_iter().enumerate() {
        desk.run(STUDY);
        assert_eq!(desk.logged("s"), edits + 1);
        desk.plant(file, &(desk.read(file) + "\n"));
    }
    desk.run(STUDY);
    let [first, second] = ["n = { from = 1, to = 500, integer = true }\n", "k = ['a', 'b']\n"];
    desk.plant("r.toml", &desk.read("r.toml").replace(first, "").replace(second, &[second, first].concat()));
    desk.run(STUDY);
    assert_eq!(desk.logged("s"), 6);
}

#[test]
fn only_a_recipe_starts_a_program() {
    let desk = Desk::with_worker(DISTANCE);
    desk.run(&format!("{STUDY} --dry-run"));
    assert!(desk.take_lines("starts").is_empty());
    desk.run(STUDY);
    assert_says(&desk.run("replay s --config r.toml").0, &["It took the same course"]);
    desk.take_lines("starts");
    assert_says(&desk.refusal("replay s"), &["--config FILE"]);
    for command in ["report s", "compare s/runs.csv --out c", "export s --format iohprofiler --out e"] {
        assert!(!desk.run(command).1.contains("warning"));
    }
    // Nor does a folder that hides its need of one.
    desk.plant(
        "s/log/study.json",
        &desk.read("s/log/study.json").replace("\"has_workers\":true", "\"has_workers\":false"),
    );
    desk.run("report s");
    assert_says(&desk.refusal("replay s"), &["stored results never start a program"]);
    assert!(desk.take_lines("starts").is_empty());
}

#[test]
fn a_run_that_its_time_ends_counts_every_evaluation_and_replays() {
    let desk = Desk::with_worker("sleep 0.01; echo $n");
    let changes = "--set stop.evaluations=none --set stop.time=200ms --set algorithm.mutation_rate=1-progress \
                   --set problem.noisy=true --set problem.samples=5";
    desk.run(&format!("{STUDY} --jobs 3 {changes}"));
    let counted: usize = desk.runs("s")[1][4].parse().unwrap();
    assert!((5..=13).contains(&(desk.take_lines("asked").len() - counted)));
    desk.run(&format!("replay s --config r.toml {changes}"));
}

#[test]
fn a_start_is_judged_by_the_worker() {
    let desk = Desk::with_worker(DISTANCE);
    let solve = "solve --config r.toml --start start.json --json --set stop.evaluations=1";
    desk.plant("start.json", r#"{"x": {"n": 124.0, "k": "b"}}"#);
    assert_eq!(desk.run(solve).0, "{\"objective\":1,\"x\":{\"n\":124,\"k\":\"b\"}}\n");
    desk.plant("start.json", r#"{"objective": 0, "x": {"n": 124, "k": "b"}}"#);
    assert_says(&desk.refusal(solve), &["is given as 0, but is 1"]);
}

#[test]
#[ignore = "needs Python"]
fn the_defaults_solve_the_pressure_vessel_that_init_writes() {
    let desk = Desk::new();
    assert_says(&desk.run("init --external").0, &["solve --config tank.toml"]);
    assert_says(
        &desk.run("solve --config tank.toml").0,
        &["shell   13\nhead    7\nradius  42.09", "objective  6059.71"],
    );
    desk.run("--config tank.toml --out s --set variants=");
    let costs = desk.objectives("s").into_iter().map(|cost| cost.parse::<f64>().unwrap());
    assert_eq!(costs.filter(|cost| (6059.71..6120.3).contains(cost)).count(), 10);
    desk.plant("tank.py", "mine");
    assert_says(&desk.refusal("init --external other.toml"), &["tank.py exists"]);
}
