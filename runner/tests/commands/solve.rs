use gantry_runner::framework::catalogue;
use serde_json::Value;

use crate::{Folder, TWO_SHOPS};

const BRIEF: &str = "[stop]\nevaluations = 300\n";

fn keys(document: &Value) -> Vec<&str> {
    document.as_object().unwrap().keys().map(String::as_str).collect()
}

#[test]
fn every_problem_is_recognised_solved_and_passes_its_check() {
    let folder = Folder::new();
    let generators: Vec<_> = catalogue().iter().filter(|entry| entry.kind == "generator").collect();
    assert!(generators.len() >= 5);
    for generator in generators {
        folder.write("instance", &folder.output(&format!("generate {}", generator.name)));
        folder.write("solution.json", &folder.output("solve instance --time-limit 30ms --json"));
        let verdict = folder.output(&format!("check instance solution.json --problem {}", generator.name));
        assert!(verdict.starts_with("feasible: "), "{verdict}");
    }
}

#[test]
fn meeting_the_bound_ends_every_search_and_is_called_optimal() {
    let folder = Folder::new();
    folder.write("shops.txt", TWO_SHOPS);
    let text = folder.output("solve shops.txt --instance a --time-limit 1h --jobs 3");
    for expected in ["makespan     9\n", "lower bound  9\n", "0%, proven optimal\n", "on 3 threads\n"] {
        assert!(text.contains(expected), "{text}");
    }
}

#[test]
fn a_vessel_is_proved_optimal_above_its_simple_bound() {
    let folder = Folder::new();
    folder.write("vessel.txt", &folder.output("generate qcsp --tasks 30 --cranes 3 --travel 20"));
    let figures = |options: &str| {
        let document = folder.json(&format!("solve vessel.txt --json --time-limit 1h {options}"));
        ["makespan", "lower_bound"].map(|key| document[key].as_u64().unwrap())
    };
    assert_eq!(figures("--jobs 2"), [419, 419]);
    assert_eq!(figures("--jobs 1 --set stop.evaluations=1")[1], 400);
}

#[test]
fn the_bound_follows_the_objective_and_is_named_for_the_goal() {
    let folder = Folder::new();
    for (problem, expected) in [("flowshop", ["makespan", "lower_bound"]), ("knapsack", ["value", "upper_bound"])] {
        folder.write("instance", &folder.output(&format!("generate {problem}")));
        let document = folder.json("solve instance -t 10ms --json");
        assert_eq!(keys(&document)[..2], expected);
        assert!(expected.iter().all(|&key| document[key].is_u64()), "{document}");
    }
}

#[test]
fn each_instance_of_a_file_is_labelled_in_every_format() {
    let folder = Folder::new();
    folder.write("shops.txt", &TWO_SHOPS.replace("instance b", "instance =b"));
    let json = folder.output("solve shops.txt --json --plot plan.svg");
    let starts = [r#"{"instance":"a","makespan":9,"lower_bound":9,"#, r#"{"instance":"=b","makespan":8,"#];
    assert!(
        json.lines().count() == 2 && json.lines().zip(starts).all(|(line, start)| line.starts_with(start)),
        "{json}"
    );
    assert!(folder.read("plan-a.svg").contains("<svg"));
    assert_eq!(folder.0.path().read_dir().unwrap().count(), 3);

    let csv = folder.output("solve shops.txt --csv");
    let labels: Vec<_> = csv.lines().map(|row| row.split(',').next().unwrap()).collect();
    assert_eq!(labels, [&["instance"][..], &["a"; 6], &["'=b"; 4]].concat());
    folder.refuses("solve shops.txt --instance c", &["unknown instance `c`", "a, =b"]);
}

#[test]
fn a_recipe_with_its_own_limit_repeats_and_more_jobs_only_help() {
    let folder = Folder::new();
    folder.write("cities", &folder.output("generate tsp"));
    folder.write("brief.toml", BRIEF);
    let solve = |options: &str| folder.json(&format!("solve cities --config brief.toml --json {options}"));
    assert_eq!(solve("--jobs 2"), solve("--jobs 2"));
    assert_ne!(solve("--jobs 2"), solve("--jobs 2 --seed 2"));
    let lengths = [1, 2, 4, 32].map(|jobs| solve(&format!("--jobs {jobs}"))["length"].as_u64().unwrap());
    assert!(lengths.is_sorted_by(|a, b| a >= b) && lengths[3] < lengths[0], "{lengths:?}");
    assert!(folder.output("solve cities --config brief.toml --jobs 2").contains(" 600 evaluations"));
}

#[test]
fn a_studys_recipe_serves_and_what_it_does_not_use_is_named() {
    let folder = Folder::new();
    folder.output("init");
    folder.output("generate qcsp --out vessel.txt");
    let (_, note) = folder.run("solve vessel.txt --config starter.toml", 0);
    assert!(note.contains("ignores") && note.contains("seeds, vary, problem.instances"), "{note}");
    folder.refuses("solve vessel.txt -c starter.toml --problem tsp", &["starter.toml:", "but --problem is tsp"]);
    for (recipe, cause) in [
        ("\n[algoritm]", "did you mean `algorithm`?"),
        ("[problem]\ncrane = 2", "did you mean `cranes`?"),
        ("[problem]\ntype = 'qscp'", "did you mean `qcsp`?"),
        ("[algorithm]\nmutation_rate = 90", "at most 1"),
        ("\nproblem = 3", "expected a table"),
        ("\nstop = 3", "expected a table"),
    ] {
        folder.write("bad.toml", recipe);
        folder.refuses("solve vessel.txt --config bad.toml", &["bad.toml:2:", cause]);
    }
}

#[test]
fn a_readers_parameters_are_options_that_override_the_recipe() {
    let folder = Folder::new();
    folder.output("generate qcsp --cranes 2 --out vessel.txt");
    folder.write("late.toml", &format!("{BRIEF}[problem]\ncranes = 1\nready_times = [5000]"));
    let first_start = |options: &str| {
        let plan = folder.json(&format!("solve vessel.txt --config late.toml --json {options}"));
        plan["tasks"].as_array().unwrap().iter().map(|task| task["start"].as_u64().unwrap()).min().unwrap()
    };
    assert_eq!(first_start("") / 1000, 5);
    assert_eq!(first_start("--cranes 2 --ready-times 9000,9000") / 1000, 9);

    assert!(first_start("--cranes 2 --ready-times 0,0 --first-bays -9000,9000") > 8000);
    assert!(folder.output("solve --help").contains("--ready-times <A,B,…>"));
    folder.refuses("solve vessel.txt --cranes 0", &["--cranes: must be at least 1"]);
    folder.refuses("solve vessel.txt --cranes -1", &["--cranes: cannot be negative"]);
    folder.refuses("solve vessel.txt --first-bays 1,2.5", &["--first-bays, item 2: expected a whole number"]);
    folder.write("shops.txt", TWO_SHOPS);
    folder.refuses("solve shops.txt --cranes 2", &["--cranes is not an option for flowshop files"]);
}

#[test]
fn what_cannot_be_solved_is_refused_with_its_cause() {
    let folder = Folder::new();
    folder.write("letter.txt", "Dear reader,\n");
    folder.refuses("solve letter.txt", &["no problem recognises", "--problem", "as tsp: ", "as qcsp: "]);
    folder.refuses("solve letter.txt --problem tps", &["did you mean `tsp`?"]);
    folder.refuses("solve absent.txt", &["cannot read absent.txt"]);
    for options in ["--jobs 0", "--time-limit 0s", "--time-limit soon", "--json --csv"] {
        folder.refuses(&format!("solve letter.txt {options}"), &[options.split(' ').next().unwrap()]);
    }
}

#[test]
fn a_plot_that_cannot_be_written_is_refused_before_the_search() {
    let folder = Folder::new();
    folder.output("generate tsp --out cities.tsp");
    let cities = folder.read("cities.tsp");
    for plot in ["absent/tour.svg", ".", "./cities.tsp"] {
        folder.refuses(&format!("solve cities.tsp --time-limit 1h --plot {plot}"), &["--plot: cannot write"]);
    }
    assert_eq!(folder.read("cities.tsp"), cities);
}

#[test]
fn a_plot_that_fails_afterwards_leaves_the_result() {
    let folder = Folder::new();
    folder.output("generate function --out function.txt");
    let (out, err) = folder.run("solve function.txt -t 10ms --json --plot point.svg", 1);
    assert!(out.starts_with(r#"{"value":"#) && err.contains("no picture"), "{out}{err}");
    assert!(!folder.path("point.svg").exists());
}

#[cfg(unix)]
#[test]
fn ctrl_c_prints_the_best_so_far() {
    use std::io::{BufRead, BufReader};
    use std::process::{Command, Stdio};
    use std::sync::Arc;

    // A script's background job ignores Ctrl-C, and its children would too. A handler is not inherited.
    signal_hook::flag::register_conditional_default(signal_hook::consts::SIGINT, Arc::new(true.into())).unwrap();
    // Only the first shop can reach the target. Its line shows that the handler is in place.
    let folder = Folder::new();
    folder.write("shops.txt", &format!("instance easy\n1 2\n0 1 1 1\n{TWO_SHOPS}"));
    folder.write("endless.toml", "stop = { time = '1h', target = 2, bound = false }");
    let line_after_ctrl_c = |wait| {
        let mut command = folder.command("solve shops.txt -c endless.toml --json");
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        let mut lines = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
        assert!(lines.next().unwrap().contains("easy"));
        std::thread::sleep(std::time::Duration::from_millis(wait));
        assert!(Command::new("sh").arg("-c").arg(format!("kill -INT {}", child.id())).status().unwrap().success());
        assert_eq!(child.wait().unwrap().code(), Some(130));
        lines.last()
    };
    // On a busy machine the signal may come before the second search has begun.
    let line = [50, 1000, 10_000].into_iter().find_map(line_after_ctrl_c).unwrap();
    assert!(line.starts_with(r#"{"instance":"a","makespan":"#), "{line}");
}
