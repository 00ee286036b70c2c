//! Workers that misbehave, and runs that are cut short.

use super::disturbed::{let_children_hear_ctrl_c, send};
use super::programs::{BREED, assert_says};
use super::{Desk, ended};

/// What a worker does at the point 2, and the cause that is given for it.
const FAULTS: [(&str, &str); 9] = [
    ("sleep 600", "gave no answer within its timeout of 500ms"),
    ("exit 3", "ended with status 3 before it answered"),
    ("sleep 600 & exit 4", "ended with status 4 before it answered"),
    ("kill -s KILL $$", "SIGKILL"),
    ("echo hello; echo 5", "printed `hello`, which is no answer"),
    ("echo '{\"objective\": NaN}'", "the objective is NaN"),
    ("yes trouble >&2", "gave no answer within"),
    ("yes | tr -d '\\n'", "more than 1 MiB"),
    ("printf 5", "It printed `5` with no line end"),
];
const THREE_POINTS: &str = "--config r.toml --out s --set problem.variables.n.to=3 --set problem.variables.k= \
                            --set problem.timeout=500ms --set problem.goal=maximise";

fn desk_with(fault: &str) -> Desk {
    Desk::with_worker(&format!("if [ $n = 2 ]; then echo trouble >&2; {fault}\nelse echo $((4 - n)); fi"))
}

#[test]
fn a_fault_fails_the_run_or_rules_the_point_out_with_the_same_message() {
    std::thread::scope(|scope| {
        for (fault, cause) in FAULTS {
            scope.spawn(move || {
                // A timeout is no part of the other faults, which must not depend on a quick machine.
                let waits = cause.contains("gave no") || cause.contains("no line end");
                let (desk, patience) = (desk_with(fault), if waits { "" } else { " --set problem.timeout=1m" });
                let parts = ["`sh w.sh`", cause, r#"{"x":{"n":2},"seed":0}"#, "standard error:", "trouble"];
                assert_says(&desk.failure(&format!("{THREE_POINTS}{patience}")), &parts);
                let (out, err) = desk.run(&format!("{THREE_POINTS}{patience} --set problem.on_error=infeasible"));
                assert_says(&err, &parts);
                assert_says(&out, &["1 run of base had a warning, such as: 1 point could not be evaluated"]);
                assert_eq!(desk.objectives("s"), ["3"]);
            });
        }
    });
}

#[test]
fn one_that_never_flushes_is_told_so() {
    let desk = Desk::with_worker("");
    desk.plant("w.sh", "while read -r line; do :; done; echo 1");
    assert_says(&desk.failure(THREE_POINTS), &["It answered once its input was closed", "flush"]);
}

#[test]
fn a_line_too_many_fails_the_run_even_if_faults_are_excused() {
    let early = "[ -e early ] || { touch early; echo 42; }";
    for worker in
        ["printf '1\\n2\\n'", &format!("{early}; sleep 0.02; echo $n"), &format!("{early}; sleep 1.1; echo $n")]
    {
        let changes = "--jobs 1 --set problem.on_error=infeasible --set stop.evaluations=3";
        let failure = Desk::with_worker(worker).failure(&format!("--config r.toml --out s {changes}"));
        assert_says(&failure, &["its answers cannot be matched to the points"]);
    }
}

#[test]
fn excused_faults_hide_no_broken_worker_and_blame_no_unseen_point() {
    let study = |jobs: usize| format!("--config r.toml --out {jobs} --jobs {jobs} --set problem.on_error=infeasible");
    let desk = Desk::with_worker("echo nan");
    assert_says(&desk.failure(&study(1)), &["not one point could be evaluated, in 100 tries", "NaN"]);
    desk.plant("w.sh", "echo no such module >&2; exit 1");
    assert_says(&desk.failure(&study(1)), &["no such module"]);
    desk.plant_worker("echo $n; count=$((count + 1)); [ $count = 20 ] && exit");
    assert!([1, 3].into_iter().all(|jobs| !desk.run(&study(jobs)).1.contains("warning")));
    assert_eq!(desk.runs("1"), desk.runs("3"));
}

#[test]
fn a_signal_to_all_processes_is_no_fault_of_the_point() {
    let desk =
        Desk::with_worker("[ -e later ] && echo $n && continue; [ $(wc -l < asked) = 9 ] && kill $PPID $$; echo nan");
    let study = "--config r.toml --out s --jobs 1 --set problem.on_error=infeasible";
    ended(desk.runner(study).output().unwrap(), 130);
    desk.plant("later", "");
    assert_says(&desk.run(study).1, &["8 points could not be evaluated"]);
}

#[test]
fn a_slow_start_a_loud_worker_and_a_huge_point_are_no_faults() {
    let desk = Desk::with_worker("");
    desk.plant("w.sh", "sleep 1.5\nwhile head -n 1 | grep -q x; do yes | head -c 300000 >&2; echo; echo 1; done");
    let changes = "--set problem.variables.route={permutation=50000} --set stop.evaluations=3 --set problem.timeout=1s";
    desk.run(&format!("--config r.toml --out s --jobs 1 {changes}"));
}

#[test]
fn a_file_that_is_edited_during_a_run_fails_it() {
    for file in ["w.sh", "table", "case"] {
        let desk = Desk::with_worker(&format!("echo >> {file}; echo $n"));
        ["table", "case"].into_iter().for_each(|file| desk.plant(file, ""));
        let changes = "--set problem.command=[/bin/sh,w.sh] --set problem.files=[table] --set problem.instances=case";
        let failure = desk.failure(&format!("--config r.toml --out s {changes}"));
        assert_says(&failure, &[&format!("{file}, which has changed since the recipe was read")]);
    }
}

#[test]
fn a_program_that_cannot_be_run_is_refused_before_any_run() {
    let desk = Desk::with_worker("");
    for (command, cause) in [
        ("'sh w.sh'", "no shell splits this text"),
        ("['sh w.sh']", "give each argument as an item of its own"),
        ("['./w.sh']", "is not executable"),
        ("['no-such-program']", "on the PATH"),
        ("[]", "expected a list of the program"),
    ] {
        desk.plant("bad.toml", &desk.read("r.toml").replace("['sh', 'w.sh']", command));
        assert_says(&desk.refusal("--config bad.toml"), &["problem.command", cause, "bad.toml:4"]);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn nothing_is_left_running_after_a_timeout_ctrl_c_or_a_kill() {
    let_children_hear_ctrl_c();
    let desk = Desk::with_worker(&format!("trap '' INT TERM; {BREED}; wait"));
    desk.failure(THREE_POINTS);
    desk.assert_nothing_runs();
    for (command, signal) in [("--out s", "INT"), ("--out s", "KILL"), ("solve", "TERM")] {
        let child = desk.runner(&format!("{command} --config r.toml --jobs 2")).spawn().unwrap();
        desk.await_lines("pids", 4);
        send(signal, &child);
        let output = child.wait_with_output().unwrap();
        if signal != "KILL" {
            assert_says(&ended(output, 130).1, &["interrupted"]);
        }
        desk.assert_nothing_runs();
    }
}
