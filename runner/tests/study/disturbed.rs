//! Whatever happens to a study, the same command ends with the same results.

use std::fs;
use std::process::{Child, Command};
use std::sync::Arc;
use std::time::Duration;

use super::{Desk, RECIPE, RUNNER, RUNS, ended};

const STUDY: &str = "--config r.toml --out s";

/// Starts a study of which half the runs never end, and returns when `stored` runs are stored.
fn start_endless(desk: &Desk, stored: usize) -> Child {
    start_endless_by(desk.command(RUNNER), desk, stored)
}

/// A script's background job ignores Ctrl-C, and its children would too. A handler is not inherited.
pub(super) fn let_children_hear_ctrl_c() {
    signal_hook::flag::register_conditional_default(signal_hook::consts::SIGINT, Arc::new(true.into())).unwrap();
}

fn start_endless_by(mut runner: Command, desk: &Desk, stored: usize) -> Child {
    let_children_hear_ctrl_c();
    // The twelve endless runs of the first seed take a thread each, and leave one for its twelve short ones.
    let endless = "[variants.plain]\n[variants.endless]\nstop = { evaluations = 'none', time = '10m' }\n";
    fs::write(desk.path("endless.toml"), RECIPE.to_owned() + endless).unwrap();
    let mut child = runner.args("--config endless.toml --out s --jobs 13".split(' ')).spawn().unwrap();
    while desk.logged("s") < stored {
        assert!(child.try_wait().unwrap().is_none(), "{:?}", child.wait_with_output());
        std::thread::sleep(Duration::from_millis(5));
    }
    child
}

pub(super) fn send(signal: &str, child: &Child) {
    assert!(
        Command::new("sh").args(["-c", "kill -$0 $1", signal, &child.id().to_string()]).status().unwrap().success()
    );
}

fn assert_resumes(desk: &Desk) {
    assert!((1..RUNS).contains(&desk.logged("s")));
    desk.run(STUDY);
    assert_eq!(desk.logged("s"), RUNS);
    desk.assert_undisturbed("s");
}

#[test]
fn after_a_kill() {
    let desk = Desk::new();
    let mut child = start_endless(&desk, 5);
    child.kill().and_then(|()| child.wait()).unwrap();
    assert_resumes(&desk);
}

#[test]
fn after_ctrl_c_which_stores_no_unfinished_run() {
    let desk = Desk::new();
    let child = start_endless(&desk, 12);
    send("INT", &child);
    assert!(ended(child.wait_with_output().unwrap(), 130).1.contains("the same command does the rest"));
    assert_eq!(desk.logged("s"), 12);
    assert_resumes(&desk);
}

#[cfg(target_os = "linux")]
#[test]
fn a_signal_that_was_ignored_at_the_start_stays_ignored() {
    for (ignored, number, heeded) in [("HUP", 1, "TERM"), ("INT", 2, "TERM"), ("TERM", 15, "INT")] {
        let desk = Desk::new();
        let mut shell = desk.command("sh");
        shell.args(["-c", &format!("trap '' {ignored}; exec \"$0\" \"$@\""), RUNNER]);
        let child = start_endless_by(shell, &desk, 12);
        // The kernel's word spares the test a wait for something not to happen.
        let status = fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
        send(heeded, &child);
        assert!(ended(child.wait_with_output().unwrap(), 130).1.contains("the same command does the rest"));
        let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:")).unwrap();
        assert_eq!(u128::from_str_radix(mask.trim(), 16).unwrap() >> (number - 1) & 1, 1, "{ignored}");
    }
}

#[test]
fn when_its_terminal_is_closed() {
    use std::io::Read;

    let desk = Desk::new();
    let terminal = nix::pty::openpty(None, None).unwrap();
    // Unlike the original, a copy is not inherited by the runner, which would keep the terminal open.
    let mut window = fs::File::from(terminal.master.try_clone().unwrap());
    drop(terminal.master);
    let mut runner = desk.runner(STUDY);
    runner.env("TERM", "xterm").stdout(terminal.slave.try_clone().unwrap()).stderr(terminal.slave);
    let mut child = runner.spawn().unwrap();
    window.read_exact(&mut [0]).unwrap();
    drop(window);
    assert!(child.wait().unwrap().success());
    desk.assert_undisturbed("s");
}

#[test]
fn after_a_full_disk() {
    let desk = Desk::new();
    // A limit on the size of files makes a write stop halfway, as a full disk does.
    let mut limited = desk.command("sh");
    limited.args(["-c", &format!("trap '' XFSZ; ulimit -f 32; exec \"$0\" {STUDY}"), RUNNER]);
    let (_, err) = ended(limited.output().unwrap(), 1);
    assert!(err.contains("cannot write s/log/") && err.contains("the same command"), "{err}");
    assert_resumes(&desk);
}

#[test]
fn beside_another_process() {
    let desk = Desk::new();
    for child in [(); 3].map(|()| desk.runner(STUDY).spawn().unwrap()) {
        ended(child.wait_with_output().unwrap(), 0);
    }
    desk.assert_undisturbed("s");
}

#[test]
fn with_nobody_reading_its_output() {
    let desk = Desk::new();
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    assert!(desk.runner(STUDY).stdout(writer.try_clone().unwrap()).stderr(writer).status().unwrap().success());
    desk.assert_undisturbed("s");
}

#[cfg(target_os = "linux")]
#[test]
fn after_a_rebuild_that_changes_no_result() {
    let desk = Desk::new();
    desk.run(STUDY);
    let mut rebuilt = desk.command("sh");
    rebuilt.args(["-c", &format!("cp \"$0\" rebuilt && echo >> rebuilt && ./rebuilt {STUDY}"), RUNNER]);
    assert!(ended(rebuilt.output().unwrap(), 0).1.contains("replaying 12 stored runs"));
    assert_eq!(desk.logged("s"), RUNS);
    desk.run("report s");
    desk.assert_undisturbed("s");
}
