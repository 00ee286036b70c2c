//! What is written where.

use std::fs;
use std::path::Path;

use super::{Written, pmx_wins, with_solutions};
use crate::analyse::Analysis;
use crate::analyse::data::{Dataset, Outcome};
use crate::analyse::synthetic::{Noise, grid, has, numbered_grid};
use crate::common::files::WriteError;

fn write(dir: &Path, study: &Dataset) -> Result<(), WriteError> {
    crate::report::write(dir, &Analysis::new(study), &Default::default()).map(drop)
}

#[test]
fn csv_files_of_a_worked_example() {
    let mut study = with_solutions(
        grid(&[("crossover", &["ox", "pmx"])])
            .run(2, 4, |variant, instance, seed| 100.0 + seed as f64 + has(variant, "ox") * [4.0, 4.5][instance]),
    );
    study.runs[15].outcome = Outcome::Pending;
    let written = Written::new(&study);

    let runs = written.file("runs.csv");
    assert!(runs.starts_with(
        "variant,instance,seed,objective,evaluations,seconds,crossover\nox,ship0,1,105,1000,0.250000,ox\n"
    ));
    assert!(runs.ends_with("pmx,ship1,3,103,1000,0.250000,pmx\n") && runs.lines().count() == 16);
    assert!(written.file("summary.csv").ends_with("pmx,ship1,101,102,102,1,2,3,3,2\n"));
    // Two of the 70 orders of 4 + 4 runs are as extreme, and two of the 35 of 4 + 3.
    let (on_first, on_second) = (2.0 / 70.0, 2.0 / 35.0);
    let expected = format!(
        "scope,a,b,test,n,statistic,p,p_holm,a12\nship0,ox,pmx,mann-whitney,4,16,{on_first},{on_first},1\n\
         ship1,ox,pmx,mann-whitney,3,12,{on_second},{on_second},1\nall,ox,pmx,wilcoxon,2,0,0.5,0.5,1\n"
    );
    assert_eq!(written.file("pairwise.csv"), expected);
    assert!(written.file("effects.csv").contains("\ncrossover,pmx,2.25,"));
    assert_eq!(written.file("best/ship1.json"), "{\"makespan\": 101}\n");
    written.says("Of its 16 runs, these are not run yet and left out of every file: 1 run of pmx.");
}

#[test]
fn an_instance_called_all_has_a_scope_of_its_own() {
    let mut study = grid(&[("k", &["a", "b"])]).run(2, 2, |variant, _, _| 100.0 + has(variant, "b"));
    study.instances[1].name = "all".into();
    let pairs = Written::new(&study).file("pairwise.csv");
    let scopes: Vec<_> =
        pairs.lines().skip(1).map(|row| row.split(',').step_by(3).take(2).collect::<Vec<_>>()).collect();
    assert_eq!(scopes, [["ship0", "mann-whitney"], ["instance:all", "mann-whitney"], ["all", "wilcoxon"]]);
}

#[test]
fn long_names_that_differ_in_the_middle_stay_apart() {
    let [one, other] = ["1", "2"].map(|middle| format!("{0}{middle}{0}", "folder/".repeat(9)));
    let mut study = with_solutions(grid(&[("k", &[&one, &other])]).run(2, 2, |_, _, _| 100.0));
    (study.instances[0].name, study.instances[1].name) =
        (one.replace("folder/", "folder:"), other.replace("folder/", "folder:"));
    let written = Written::new(&study);
    written.says("1  folder/folder/folder/fo…er/folder/folder/folder/ ").says("/folder/ #2 ");
    assert!(written.file("tables/labels.md").contains(&format!("#2 | {other} |")));
    assert!(written.file("figures/instances.svg").contains("2. folder"));
    assert_eq!(written.files().keys().filter(|name| name.starts_with("best/")).count(), 4);
}

#[test]
fn a_run_without_a_result_has_no_objective_and_a_reason() {
    let mut study = grid(&[("k", &["a"])]).run(1, 2, |_, _, _| f64::NAN);
    study.runs[1].outcome = Outcome::Failed("index 9, of 3".into());
    let written = Written::new(&study);
    assert!(written.file("runs.csv").ends_with("a,ship0,1,,1000,0.250000,a\na,ship0,2,,1000,0.250000,a\n"));
    assert!(written.file("summary.csv").ends_with("a,ship0,,,,,,2,0,\n"));
    assert!(written.file("failures.csv").ends_with("a,ship0,2,failed,\"index 9, of 3\"\n"));
}

#[test]
fn the_order_of_runs_changes_only_runs_csv() {
    let mut study = pmx_wins(3, 5);
    let mut before = Written::new(&study).files();
    study.runs.reverse();
    let mut after = Written::new(&study).files();
    assert_ne!(before.remove("runs.csv"), after.remove("runs.csv"));
    assert!(before == after);
}

#[test]
fn seconds_reach_only_the_files_about_time() {
    let mut study = pmx_wins(3, 5);
    let before = Written::new(&study);
    study.runs.iter_mut().for_each(|run| run.seconds *= 3.0);
    let after = Written::new(&study);
    let changed: Vec<_> = before.files().into_iter().filter(|(name, text)| *text != after.file(name)).collect();
    let about_time = [
        "report.html",
        "runs.csv",
        "tables/cost.md",
        "tables/cost.tex",
        "figures/time-to-target.svg",
        "figures/time-to-target.pdf",
    ];
    assert!(changed.iter().all(|(name, _)| about_time.contains(&name.as_str())) && changed.len() >= 3);
    assert_eq!(before.summary, after.summary);
}

#[test]
fn stale_files_go_and_the_users_own_stay() {
    let mut earlier = pmx_wins(3, 2);
    earlier.runs[0].outcome = Outcome::Infeasible;
    let written = Written::new(&earlier);
    let dir = written.dir.path();
    fs::create_dir(dir.join("log")).unwrap();
    let own = ["tables/mine.tex", "log/1.jsonl", "recipe.toml"];
    own.iter().for_each(|name| fs::write(dir.join(name), "kept").unwrap());
    fs::write(dir.join(".derived"), written.file(".derived") + "log/1.jsonl\nbest/../recipe.toml\nrecipe.toml\n")
        .unwrap();

    let later = with_solutions(grid(&[]).run(1, 2, |_, _, seed| 100.0 + seed as f64));
    write(dir, &later).unwrap();
    let mut expected = Written::new(&later).files();
    expected.extend(own.map(|name| (name.into(), "kept".into())));
    assert_eq!(written.files().keys().collect::<Vec<_>>(), expected.keys().collect::<Vec<_>>());
}

#[test]
fn a_users_file_under_a_name_that_is_not_claimed_is_spared_and_named() {
    let (dir, study) = (tempfile::tempdir().unwrap(), pmx_wins(2, 2));
    fs::create_dir(dir.path().join("figures")).unwrap();
    let own = ["figures/ranking.pdf", "report.tex", "ert.csv"].map(|name| dir.path().join(name));
    own.iter().for_each(|path| fs::write(path, "mine").unwrap());
    assert!(crate::report::foreign_files(dir.path(), [], false).is_empty());
    for _ in 0..2 {
        let summary = crate::report::write(dir.path(), &Analysis::new(&study), &Default::default()).unwrap();
        assert!(own.iter().all(|path| fs::read(path).unwrap() == b"mine"));
        assert!(own.iter().all(|path| summary.obstacles[0].contains(path.to_str().unwrap())));
    }
    assert!(fs::read(dir.path().join("figures/effects.pdf")).unwrap().starts_with(b"%PDF-1.4"));
}

#[test]
fn a12_is_the_same_on_the_page_as_in_the_data() {
    for (baseline, order) in [(None, "this, leader"), (Some(0), "")] {
        let study =
            grid(&[("k", &["a", "b"])]).run(2, 4, |variant, _, seed| 100.0 + seed as f64 + 1.5 * has(variant, "a"));
        let written = Written::new(&Dataset { baseline, ..study });
        let (row, a12) = if baseline.is_some() { ("b,a", 0.1875) } else { ("a,b", 0.8125) };
        let pairs = written.file("pairwise.csv");
        assert!(pairs.lines().skip(1).all(|line| line.contains(row) && line.ends_with(&format!(",{a12}"))), "{pairs}");
        for table in ["by-instance", "across-instances"] {
            assert!(written.file(&format!("tables/{table}.md")).contains(&format!("{order} | {a12:.2} |")), "{table}");
        }
    }
}

#[test]
fn a_folder_that_cannot_be_written_is_an_error_that_names_the_file() {
    let written = Written::new(&pmx_wins(1, 1));
    let error = write(&written.dir.path().join("runs.csv"), &pmx_wins(1, 1)).unwrap_err();
    assert!(error.path.ends_with("runs.csv/runs.csv"), "{error}");
}

#[test]
fn with_many_variants_pairs_are_cut_but_still_counted() {
    let mut noise = Noise::new(1);
    let study = numbered_grid(&[200]).run(2, 8, |variant, _, _| 110.0 - 9.0 * has(variant, "7") + noise.unit());
    let written = Written::new(&study);
    let pairs = written.file("pairwise.csv");
    assert_eq!(pairs.lines().filter(|line| line.starts_with("ship0,")).count(), 199);
    assert_eq!(pairs.lines().filter(|line| line.starts_with("all,")).count(), 199 + 19 * 18 / 2);
    // The lowest p of 8 runs against 8, times 199 tests, would be below 0.05; times all 19,900 pairs it is not.
    assert!(pairs.contains(&format!("\nship0,0,7,mann-whitney,8,64,{},1,1\n", 2.0 / 12870.0)));
    written.says("only the leader against the rest").says("and 170 more in tables/ranking.md");
}
