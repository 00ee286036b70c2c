//! `design = "tune"` as a user meets it.

use std::fs;

use super::{Desk, ended};

const RECIPE: &str = "name = 'trial'\ndesign = 'tune'\nseeds = 4\n[problem]\ntype = 'tsp'\n\
                      instances = { generate = { cities = 25, count = 24 } }\n\
                      [algorithm]\npopulation = 8\nmutation_rate = 0.0\n[stop]\nevaluations = 1000\n[tune]\nruns = 40\n\
                      [vary]\nalgorithm.mutation = ['swap', 'rsm']\nalgorithm.mutation_rate = { from = 0, to = 1 }\n";

pub(super) fn desk(change: impl Fn(&str) -> String) -> Desk {
    let desk = Desk::new();
    fs::write(desk.path("r.toml"), change(RECIPE)).unwrap();
    desk
}

/// Checks that `out` has the race and the winner that one undisturbed thread gives.
pub(super) fn assert_same_winner(desk: &Desk, out: &str) {
    desk.run("--config r.toml --out alone --jobs 1");
    let [one, other] = [out, "alone"].map(|out| (desk.runs(out), desk.read(&format!("{out}/tuned.toml"))));
    assert_eq!(one, other);
    assert_eq!(desk.logged(out), desk.logged("alone"));
}

/// Standard output on one line.
fn summary(desk: &Desk, arguments: &str) -> String {
    desk.run(arguments).0.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn assert_has(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "no {part:?} in\n{text}");
    }
}

#[test]
fn the_verdict_is_from_the_test_instances_and_the_report_explains_the_winner() {
    let desk = desk(str::to_owned);
    let (out, progress) = desk.run("--config r.toml --out s --jobs 3");
    assert_has(&out, &["On 8 test instances, with fresh seeds, tuning takes the mean gap from"]);
    assert_has(&progress, &["round 1 of 4", "round 4 of 4", "tuned.toml"]);
    let tested: Vec<_> = desk.runs("s")[1..].iter().map(|row| format!(",{},", row[1])).collect();
    let trials = desk.read("s/tuning.csv");
    assert!(trials.lines().count() == 41 && tested.iter().all(|instance| !trials.contains(instance)));
    assert_has(&desk.read("s/tables/tuned.md"), &["algorithm.mutation", "Importance", "Good values"]);
    assert_has(&desk.read("s/figures/race.svg"), &["the winner", "Round"]);
    assert_has(&desk.read("s/figures/keys.svg"), &["algorithm.mutation_rate"]);
    assert_same_winner(&desk, "s");

    let report = desk.read("s/report.html");
    fs::remove_file(desk.path("s/tuned.toml")).unwrap();
    assert_eq!(desk.run("report s").0, out);
    assert_eq!(desk.read("s/report.html"), report);
    desk.run("--config s/tuned.toml --out plain");
    assert_eq!(desk.logged("plain"), 24 * 4);
    desk.run("generate tsp --out t.txt");
    desk.run("solve t.txt --config s/tuned.toml");
}

#[test]
fn contenders_are_compared_each_at_its_best() {
    let contenders = "[variants.blind]\n[variants.greedy]\nalgorithm.initializer = 'nearest-neighbour'\n";
    let text = summary(&desk(|recipe| format!("{recipe}{contenders}")), "--config r.toml");
    assert_has(&text, &["Each contender had a budget of 40 runs", "each at its best: greedy tuned", "tuning blind"]);
}

#[test]
fn with_too_few_instances_the_verdict_says_what_it_covers() {
    let text = summary(&desk(|recipe| recipe.replace("count = 24", "count = 2")), "--config r.toml");
    assert_has(&text, &["On 2 instances used in tuning, with fresh seeds", "No instance was kept back"]);
}

#[test]
fn a_recipe_that_nothing_beats_is_said_to_be_the_best() {
    let desk = desk(|recipe| recipe.split("[vary]").next().unwrap().to_owned() + "[vary]\nstop.evaluations = [8, 9]");
    assert_has(&summary(&desk, "--config r.toml"), &["nothing better than the recipe as it stands"]);
}

#[test]
fn a_contender_whose_race_is_idle_is_warned_of() {
    let start = RECIPE.split("[vary]").next().unwrap();
    let recipe = format!(
        "{start}[vary]\nalgorithm.selection.size = [2, 3]\n[variants.a]\n[variants.b]\nalgorithm.selection = 'roulette'\n\
         [variants.c]\nalgorithm.selection = {{ type = 'tournament', size = 9 }}"
    );
    let warnings = desk(|_| recipe.clone()).run("--config r.toml --dry-run").1;
    assert_has(&warnings, &["no value here changes `b`", "all that tells `c` from `a`"]);
}

#[test]
fn with_a_target_the_verdict_and_the_best_contender_go_by_evaluations() {
    // Every tour reaches so long a target, and a poor start leaves the larger gap but is there no later.
    let contenders = "[variants.late]\nstop.target = 'none'\n[variants.early]\nalgorithm.population = 5";
    let desk = desk(|recipe| recipe.replace("[tune]", "target = 1e9\n[tune]") + contenders);
    let text = summary(&desk, "--config r.toml --out s");
    assert_has(&text, &["reached the target are: early", "late tuned never reached it (0 of 32 runs)"]);
    assert!(
        !text.contains("beats")
            && desk.read("s/tuned.toml").contains("[algorithm]\ntype = \"genetic\"\npopulation = 5")
    );
    desk.run("--config s/tuned.toml --out plain");
    let spent = |variant: &str| desk.runs("plain").iter().any(|row| row[0] == variant && row[4] == "1000");
    assert!(spent("late") && !spent("early"));
}

#[test]
fn a_dry_run_gives_the_whole_cost() {
    let desk = desk(str::to_owned);
    assert_has(&summary(&desk, "--config r.toml --out s --dry-run"), &["The whole study takes 136 runs at most"]);
    assert!(!desk.path("s").exists());
    desk.run("--config r.toml --out s");
    assert!([104, 136].contains(&desk.logged("s")));
}

#[test]
fn an_unfinished_race_shows_no_winner_and_shards_that_wait_finish_it() {
    let desk = desk(str::to_owned);
    assert_has(&desk.run("--config r.toml --out s --shard 2/3").1, &["this round of the tuning", "--wait"]);
    assert_has(&summary(&desk, "report s"), &["There is no winner yet"]);
    assert!(!desk.path("s/tuned.toml").exists());

    let shards =
        [1, 2, 3].map(|shard| desk.runner(&format!("--config r.toml --out s --shard {shard}/3 --wait")).spawn());
    for shard in shards {
        assert_has(&ended(shard.unwrap().wait_with_output().unwrap(), 0).1, &["and so is the study"]);
    }
    desk.run("report s");
    assert_same_winner(&desk, "s");
}

#[test]
fn a_kill_does_not_change_the_winner() {
    let desk = desk(str::to_owned);
    // A shard that waits for one that never comes cannot finish before it is killed.
    let mut child = desk.runner("--config r.toml --out s --shard 1/2 --wait").spawn().unwrap();
    while desk.logged("s") < 8 {
        assert!(child.try_wait().unwrap().is_none());
        desk.run("--config r.toml --out s --shard 2/2");
    }
    child.kill().and_then(|()| child.wait()).unwrap();
    desk.run("--config r.toml --out s");
    assert_same_winner(&desk, "s");
}
