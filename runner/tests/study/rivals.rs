//! Another program as a variant.

use super::programs::{BREED, assert_says, await_that};
use super::{Desk, RUNNER, ended};

const STUDY: &str = "--config r.toml --out s";
const RECIPE: &str = "seeds = 2\n[problem]\ntype = 'flowshop'\ninstances = 'shops.txt'\n[stop]\nevaluations = 300\n\
                      [variants.own]\n[variants.rival.algorithm]\ntype = 'command'\n\
                      run = ['sh', 'rival.sh', '{instance}', '{seed}', '{alpha}']\nparameters = { alpha = 1 }\n";
const TITLE: &str = "number of jobs, number of machines :";

/// The order 1 2 3 has the makespans 10 and 19.
fn shops() -> [String; 2] {
    ["1 2 3\n3 2 4", "4 5 6\n1 1 4"].map(|times| format!("{TITLE}\n3 2\nprocessing times :\n{times}\n"))
}

fn desk_with(script: &str) -> Desk {
    let desk = Desk::new();
    desk.plant("r.toml", RECIPE);
    desk.plant("shops.txt", &shops().concat());
    desk.plant("rival.sh", &format!("echo \"$2\" >> calls\n{script}\n"));
    desk
}

#[test]
fn its_solution_is_checked_stored_and_kept_out_of_all_that_counts_evaluations() {
    let desk = desk_with("cat \"$1\" >> seen; seq 100000; echo '{\"order\": [1, 2, 3]}'; echo");
    for shard in ["1/2", "2/2"] {
        desk.run(&format!("{STUDY} --jobs 1 --shard {shard}"));
    }
    let (out, _) = desk.run(STUDY);
    assert_eq!(desk.objectives("s")[4..], ["10", "10", "19", "19"]);
    assert!(desk.runs("s")[5..].iter().all(|row| row[4].is_empty()));
    assert!(out.contains("Evaluations are not comparable") && !out.contains("nchecked") && !out.contains("unequal"));
    for file in ["ert.csv", "ecdf.csv", "figures/convergence.svg"] {
        assert!(desk.read(&format!("s/{file}")).contains("own") && !desk.read(&format!("s/{file}")).contains("rival"));
    }
    assert!(shops().iter().all(|shop| desk.read("seen").matches(shop).count() == 2));
    assert_eq!(desk.read("seen").matches(TITLE).count(), 4);

    let replay = "replay s --variant rival --instance shops-2 --seed 2";
    assert_says(&desk.refusal(replay), &["--config"]);
    desk.run("report s");
    assert_eq!(desk.take_lines("calls").len(), 4);
    desk.run(&format!("{replay} --config r.toml"));
    desk.plant("rival.sh", "echo 3 2 1");
    desk.run(STUDY);
    assert_eq!(desk.objectives("s")[4..], ["12", "12", "16", "16"]);
}

#[test]
fn a_bare_objective_is_marked_and_never_the_best_solution() {
    let desk = desk_with("[ $2 = 1 ] && echo 1.5 || echo null");
    desk.run(STUDY);
    assert_eq!(desk.objectives("s")[4..], ["1.5", "", "1.5", ""]);
    assert_says(
        &desk.read("s/report.html"),
        &["Unchecked figures: 2 runs of rival gave an objective with no solution"],
    );
    assert_says(&desk.read("s/best/shops-1.json"), &["order"]);
    assert_says(&desk.read("s/tables/ranking.tex"), &["Figures of rival were not checked"]);
    assert_says(&desk.read("s/report.html"), &["the program printed 1.5, but no solution"]);
}

#[test]
fn a_false_or_missing_result_fails_the_run() {
    for (script, cause) in [
        (r#"echo '{"makespan": 9, "order": [1, 2, 3]}'"#, "the makespan is given as 9, but is 10"),
        (r#"echo '{"objective": 9, "order": [1, 2, 3]}'"#, "the objective is given as 9, but is 10"),
        (r#"echo '{"order": [1, 2, 2]}'"#, "the checker refuses it"),
        ("echo 7; echo done", "printed `done` last"),
        ("echo nan", "must be finite"),
        ("echo 7; exit 2", "ended with status 2"),
        ("", "printed no result"),
    ] {
        let failure = desk_with(&format!("echo trouble >&2; {script}")).failure(STUDY);
        assert_says(&failure, &["4 runs failed", "the command was `sh rival.sh ", cause, "trouble"]);
    }
}

#[test]
fn its_parameter_is_varied_for_it_alone_and_it_may_end_with_another_status() {
    let desk = desk_with("echo $3; exit 10");
    desk.plant("r.toml", &format!("{RECIPE}statuses = [10, 20]\n[vary]\n'algorithm.parameters.alpha' = [30, 40.5]\n"));
    desk.run(STUDY);
    assert_eq!(desk.objectives("s")[4..], [["30"; 4], ["40.5"; 4]].concat());
    desk.plant("r.toml", &desk.read("r.toml").replace("parameters.alpha", "parameters.alpah"));
    assert_says(&desk.refusal(STUDY), &["did you mean `alpha`?"]);
}

#[test]
fn a_kill_leaves_no_copy_of_the_instance_and_a_signal_to_all_is_no_failure() {
    let desk = desk_with(&format!("echo \"$1\" > path; {BREED}; wait"));
    let mut child = desk.runner(&format!("{STUDY} --jobs 1")).spawn().unwrap();
    desk.await_lines("pids", 2);
    child.kill().and_then(|()| child.wait()).unwrap();
    desk.assert_nothing_runs();
    await_that(|| !std::path::Path::new(desk.read("path").trim()).exists());

    desk.plant("rival.sh", "[ -e later ] || kill $PPID $$; echo 30");
    ended(desk.runner(&format!("{STUDY} --jobs 1")).output().unwrap(), 130);
    desk.plant("later", "");
    desk.run(STUDY);
}

#[test]
fn one_that_overruns_is_ended_with_its_children_and_keeps_its_last_line() {
    let desk = desk_with(&format!("[ $2 = 1 ] && echo 30 && printf 2; trap '' TERM; {BREED}; wait"));
    let failure = desk.failure(&format!("{STUDY} --jobs 4 --set stop.time=10ms"));
    assert_says(
        &failure,
        &["overran its time, and was ended after 2s 11ms. It printed no result", "last line was taken"],
    );
    assert_eq!(desk.objectives("s")[4..], ["30", "", "30", ""]);
    desk.assert_nothing_runs();
}

#[test]
fn names_and_values_arrive_whole_and_mistakes_are_refused() {
    let desk = desk_with("printf '%s\\n' \"$#\" \"${1##*/}\" \"$3\" > seen; cp \"$1\" copy; echo 1");
    let odd = "a b;$(touch x) \\\"{seed}\\\"";
    let recipe = RECIPE.replace("alpha = 1", &format!("alpha = \"{odd}\"")).replace("seeds = 2", "seeds = 1");
    desk.plant("it's $HOME.txt", &shops()[0]);
    desk.plant("r.toml", &recipe.replace("'shops.txt'", "\"it's $HOME.txt\""));
    desk.run(STUDY);
    assert_eq!(desk.take_lines("seen"), ["3", "it's $HOME.txt", &odd.replace('\\', "")]);
    desk.plant("r.toml", &recipe.replace("'shops.txt'", "{ generate = { seed = 4 } }"));
    desk.run(STUDY);
    assert_eq!(
        (desk.read("copy"), &*desk.take_lines("seen")[1]),
        (desk.run("generate flowshop --seed 4").0, "generated-4.txt")
    );

    for (from, to, cause) in [
        ("{seed}'", "{sead}'", "unknown placeholder `sead`; did you mean `seed`?"),
        ("{seed}'", "{time}'", "uses {time}, but [stop] sets no `time`"),
        ("alpha = 1", "alpha = 1, beta = 2", "A parameter needs its {beta} in `run`"),
        ("alpha = 1", "alpha = 1, seed = 2", "Gantry fills in {seed} itself"),
        (
            "[variants.own]",
            "[variants.own]\nalgorithm = { type = 'restarts', algorithm = { type = 'command', run = ['sh'] } }",
            "is a whole run",
        ),
    ] {
        desk.plant("r.toml", &RECIPE.replace(from, to));
        assert_says(&desk.refusal(STUDY), &[cause]);
    }
}

#[test]
fn any_program_can_be_tuned_on_files_that_only_it_reads() {
    let desk = desk_with("echo $((($3 - 37) * ($3 - 37) + $(wc -c < \"$1\")))");
    (1..=6).for_each(|size| desk.plant(&format!("{size}.bin"), &"\0".repeat(size)));
    let rival = &RECIPE[RECIPE.find("type = 'command'").unwrap()..];
    let problem = "seeds = 2\ndesign = 'tune'\nproblem = { type = 'external', instances = '*.bin' }\n";
    let vary = "[vary]\n'algorithm.parameters.alpha' = { from = 1, to = 100 }\n[tune]\nruns = 120\n";
    desk.plant("r.toml", &format!("{problem}[algorithm]\n{rival}{vary}"));
    desk.run(STUDY);
    let tuned: toml::Table = desk.read("s/tuned.toml").parse().unwrap();
    assert!((34..=40).contains(&tuned["algorithm"]["parameters"]["alpha"].as_integer().unwrap()), "{tuned}");
    desk.run("--config s/tuned.toml --out again");
    desk.plant("r.toml", "problem = { type = 'external' }");
    assert_says(&desk.refusal(STUDY), &["the keys `command` and `variables` are missing"]);
}

#[test]
fn on_an_external_problem_the_worker_checks_it() {
    let desk = Desk::with_worker("echo $((2 * n))");
    let rival = |claim| {
        let solution = serde_json::json!({ "objective": claim, "x": { "n": 4, "k": "a" } });
        format!("[variants.{claim}]\nalgorithm = {{ type = 'command', run = ['echo', '{solution}'] }}\n")
    };
    desk.plant("r.toml", &(desk.read("r.toml") + &rival(8) + &rival(7)));
    assert_says(&desk.failure(STUDY), &["is given as 7, but is 8"]);
    assert_eq!(desk.objectives("s"), ["8", ""]);
}

#[test]
fn its_runs_outlast_a_rebuild_without_a_replay() {
    let desk = desk_with("echo $$");
    desk.run(STUDY);
    let (before, other) = (desk.runs("s"), desk.path("other"));
    // Another process writes it, as a file that this one holds open for writing could not be run.
    desk.command("sh").args(["-c", "cp \"$0\" other && echo >> other", RUNNER]).status().unwrap();
    assert!(desk.command(&other).args(STUDY.split(' ')).output().unwrap().status.success());
    assert_eq!((desk.runs("s"), desk.take_lines("calls").len()), (before, 4));
}

#[test]
#[ignore = "needs Python with OR-Tools"]
fn cp_sat_and_the_crane_search_agree_on_small_vessels() {
    let desk = Desk::new();
    let recipe = concat!(env!("CARGO_MANIFEST_DIR"), "/../configs/cp-sat/race.toml");
    let vessels =
        "problem.instances={generate={tasks=8,bays=6,cranes=2,count=3,exclusion_density=0.5,precedence_density=0.5}}";
    let changes = ["seeds=1", vessels, "stop.time=60s", "stop.evaluations=20000"].map(|change| ["--set", change]);
    ended(desk.runner("--out s --config").arg(recipe).args(changes.as_flattened()).output().unwrap(), 0);
    let makespans = desk.objectives("s");
    assert_eq!(makespans[..3], makespans[3..]);
}
