//! A user's files in the results folder are never replaced.

use std::fs;
use std::path::Path;

use super::{Desk, copy, ended};

impl Desk {
    /// Checks that the command is refused for `file`, and leaves it as it is.
    #[track_caller]
    fn assert_spares(&self, arguments: &str, file: &str) {
        let before = self.read(file);
        let (_, err) = ended(self.runner(arguments).output().unwrap(), 2);
        assert!(err.replace('\\', "/").contains(file), "{err}");
        assert_eq!(self.read(file), before);
    }
}

#[test]
fn each_file_that_a_study_writes_is_refused_before_any_run() {
    let desk = Desk::new();
    let files = ["summary.csv", "report.html", "failures.csv", "tables/ranking.tex", "figures/effects.svg"];
    for (number, file) in files.into_iter().chain(["best/generated-2.json", "log/study.json"]).enumerate() {
        desk.plant(&format!("{number}/{file}"), "mine");
        for more in ["", " --dry-run"] {
            desk.assert_spares(&format!("--config r.toml --out {number}{more}"), &format!("{number}/{file}"));
        }
        assert_eq!(fs::read_dir(desk.path(&number.to_string())).unwrap().count(), 1);
    }
}

#[test]
fn so_is_a_copy_of_another_study_s_file() {
    let desk = Desk::new();
    desk.run("--config r.toml --out first");
    desk.plant("second/runs.csv", &desk.read("first/runs.csv"));
    desk.assert_spares("--config r.toml --out second", "second/runs.csv");
}

#[test]
fn an_edited_file_is_neither_replaced_nor_removed() {
    let desk = Desk::new();
    desk.plant("out/notes.csv", "mine");
    desk.run("--config r.toml --out out");
    let table = desk.read("out/tables/ranking.tex");
    desk.plant("out/tables/ranking.tex", &table.replace("Variant", "Method"));
    desk.assert_spares("report out", "out/tables/ranking.tex");
    desk.assert_spares("--config r.toml --out out", "out/tables/ranking.tex");

    // Other line ends are no edit, and a power cut can leave a file empty.
    desk.plant("out/tables/ranking.tex", &table.replace('\n', "\r\n"));
    desk.plant("out/runs.csv", "");
    desk.plant("out/best/generated-3.json", "mine");
    desk.plant("r.toml", &desk.read("r.toml").replace("count = 3", "count = 2"));
    desk.run("--config r.toml --out out");
    assert_eq!([desk.read("out/notes.csv"), desk.read("out/best/generated-3.json")], ["mine"; 2]);
    assert!(!desk.path("out/best/generated-3.svg").exists() && desk.runs("out").len() == 81);
}

#[test]
fn a_folder_of_the_first_release_or_one_that_lost_its_list_is_still_the_runner_s() {
    let desk = Desk::new();
    copy(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/results-1"), &desk.path("old"));
    desk.run("report old");
    let names: String =
        desk.read("old/.derived").lines().map(|line| format!("{}\n", line.split('\t').next().unwrap())).collect();
    for list in [names.as_str(), ""] {
        desk.plant("old/.derived", list);
        desk.plant("old/tables/ranking.tex", "edited");
        let (summary, _) = desk.run("report old");
        let copies = summary.lines().next().unwrap().split("are kept in ").nth(1).unwrap();
        assert_eq!(desk.read(&format!("{copies}/tables/ranking.tex")), "edited");
        assert_eq!(fs::read_dir(desk.path(copies)).unwrap().count(), 1);
        desk.plant("old/.derived", list);
        desk.plant("old/summary.csv", "mine");
        desk.assert_spares("report old", "old/summary.csv");
        fs::remove_file(desk.path("old/summary.csv")).unwrap();
        desk.run("report old");
    }
}
