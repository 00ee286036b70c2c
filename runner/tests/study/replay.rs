//! `runner replay`. `.ci/outside` shows the backtrace of a plugin that panics.

use std::fs;

use super::{Desk, ended};

const ONE: &str = "--config r.toml --out out --set vary= --set seeds=2";

#[test]
fn a_stored_run_is_done_again_from_the_log_alone() {
    let desk = Desk::new();
    desk.run(ONE);
    fs::remove_file(desk.path("r.toml")).unwrap();
    fs::remove_file(desk.path("out/recipe.toml")).unwrap();
    let (out, _) = desk.run("replay out --variant base --instance generated-3 --seed 2");
    let stored = desk.runs("out").pop().unwrap();
    assert!(
        out.contains(&format!("Now:    makespan {} after 3000 evaluations\n", stored[3]))
            && out.ends_with("as the stored run.\n"),
        "{out}"
    );
    let course: Vec<Vec<_>> =
        out.lines().skip(3).take_while(|line| !line.is_empty()).map(|line| line.split_whitespace().collect()).collect();
    let last = &course[course.len() - 1];
    assert_eq!((course[0][1], last[1], last[3], desk.logged("out")), ("30", "3000", stored[3].as_str(), 6));

    assert!(desk.refusal("replay out --instance generated-3").contains("--seed. Choices: 1, 2"));
    assert!(desk.refusal("replay out --instance generatd-3 --seed 1").contains("did you mean `generated-3`?"));
    assert!(desk.refusal("replay elsewhere").contains("cannot read the study in elsewhere"));
}

#[test]
fn so_are_runs_that_the_clock_ended_and_the_candidates_of_a_tuning() {
    let desk = Desk::new();
    for rate in ["0.1", "0.5*progress"] {
        desk.run(&format!("{ONE} --set stop={{time=20ms}} --set algorithm.mutation_rate={rate}"));
        desk.run("replay out --instance generated-1 --seed 1");
    }
    desk.run("--config r.toml --out out --set design=tune --set tune.runs=40 --set stop.evaluations=200 --set seeds=1");
    let trials = desk.read("out/tuning.csv");
    let row: Vec<_> = trials.lines().last().unwrap().split(',').collect();
    let (out, _) = desk.run(&format!("replay out --variant {} --instance {} --seed {}", row[2], row[3], row[4]));
    assert!(out.contains(&format!("Now:    makespan {} after", row[5])), "{out}");
}

#[test]
fn a_run_whose_file_has_changed_is_told_to_differ() {
    let desk = Desk::new();
    fs::write(desk.path("start.txt"), "1 2 3 4 5 6 7 8 9").unwrap();
    let recipe = "seeds = 1\n[problem]\ntype = 'tsp'\ninstances = { generate = { cities = 9 } }\n\
                  [stop]\nevaluations = 200\n\
                  [algorithm]\ninitializer = { type = 'from-solution', file = 'start.txt' }";
    fs::write(desk.path("r.toml"), recipe).unwrap();
    desk.run("--config r.toml --out out");
    desk.run("replay out");
    fs::write(desk.path("start.txt"), "1 3 2 4 6 5 7 8 9").unwrap();
    let (_, err) = ended(desk.runner("replay out").output().unwrap(), 1);
    assert!(err.contains("start.txt has changed") && err.contains("another course"), "{err}");
}
