//! Runs from other tools and to them: `runner compare` and `runner export`.

use std::fs;

use serde_json::Value;

use super::{Desk, ended};

/// A study that maximises, with a baseline.
const KNAPSACKS: &str = "seeds = 6\nbaseline = 'random'\nfamilies = 'auto'\n[problem]\ntype = 'knapsack'\n\
                         instances = { generate = { items = 40, count = 3 } }\n[stop]\nevaluations = 400\n\
                         [variants.genetic]\n[variants.random]\nalgorithm.type = 'random-search'\n";

fn knapsacks() -> Desk {
    let desk = Desk::new();
    fs::write(desk.path("r.toml"), KNAPSACKS).unwrap();
    desk.run("--config r.toml --out study");
    desk
}

#[test]
fn a_studys_own_runs_give_the_studys_own_statistics() {
    let desk = knapsacks();
    desk.run("compare study/runs.csv --out same");
    for file in [
        "summary.csv",
        "pairwise.csv",
        "baseline.csv",
        "tables/results.tex",
        "tables/families.md",
        "tables/baseline.md",
    ] {
        assert_eq!(desk.read(&format!("same/{file}")), desk.read(&format!("study/{file}")), "{file}");
    }
    // Away from its log, nothing tells that the runs are paired, or what the goal is.
    fs::copy(desk.path("study/runs.csv"), desk.path("copy.csv")).unwrap();
    assert!(desk.run("compare copy.csv --out copy").1.contains("--goal maximise"));
    assert!(
        desk.run("compare copy.csv --goal max --baseline random --out copy").0.contains("No other runs are paired")
    );
    assert_eq!(desk.read("copy/pairwise.csv"), desk.read("study/pairwise.csv"));
}

#[test]
fn a_study_is_joined_with_a_rival_and_a_published_table() {
    let desk = knapsacks();
    let rows = (1..=3)
        .flat_map(|at| (0..4).map(move |run| format!("rival;generated-{at}.txt;{};{run},5\r\n", 977 * run + at)));
    fs::write(desk.path("rival.csv"), format!("Method;Instance;Seed;Profit\r\n{}", String::from_iter(rows))).unwrap();
    fs::write(desk.path("paper.csv"), "instance,tabu\ngenerated-1,99999\ngenerated-2,99999\ngenerated-3,99999\n")
        .unwrap();
    let command =
        "compare study rival.csv paper.csv --without random --baseline rival --best-known 100000 --out joined";
    let (out, _) = desk.run(command);
    assert!(out.contains("3 variants on 3 instances, 33 results") && out.contains("genetic beats rival by"), "{out}");
    assert!(out.contains("no significant difference; tabu is ahead of rival") && !out.contains("budgets"), "{out}");
    assert!(
        desk.read("joined/report.html").contains(&format!("runner {command}"))
            && desk.path("joined/figures/baseline.pdf").exists()
    );
    assert!(!desk.path("joined/figures/convergence.svg").exists());

    desk.run("compare joined/runs.csv --goal maximise --baseline rival --best-known 100000 --out again");
    assert_eq!(desk.read("again/baseline.csv"), desk.read("joined/baseline.csv"));
    assert!(desk.refusal("compare joined/runs.csv --out joined").contains("which it is made from"));
    assert!(desk.refusal("compare rival.csv --out study").contains("holds a study"));
    assert!(desk.refusal("compare study --goal minimise").contains("maximises"));
    assert!(desk.refusal("compare study --baseline genetc").contains("did you mean `genetic`?"));
    assert!(desk.refusal("compare study --objective igd").contains("no file has a column `igd`"));
}

#[test]
fn two_studies_keep_their_variants_of_one_name_apart() {
    let desk = knapsacks();
    desk.run("--config r.toml --out longer --set stop.evaluations=800");
    let (out, _) = desk.run("compare study longer --only */genetic --out both");
    assert!(out.contains("longer/genetic") && out.contains("study/genetic") && out.contains("2 variants on"), "{out}");
}

#[test]
fn an_export_needs_an_empty_folder_and_opens_the_first_releases_results() {
    let desk = knapsacks();
    assert_eq!(desk.run("export study --format iohprofiler --out ioh").0, "Wrote 36 runs to ioh\n");
    let described: Value = serde_json::from_str(&desk.read("ioh/random/IOHprofiler_f2_generated-2.json")).unwrap();
    assert!(described["maximization"] == true && described["scenarios"][0]["dimension"] == 40, "{described}");
    assert!(desk.refusal("export study --out ioh").contains("is not empty"));

    super::copy(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/results-1").as_ref(), &desk.path("old"));
    assert!(desk.run("export old --out old-ioh").0.starts_with(&format!("Wrote {} runs", desk.runs("old").len() - 1)));
}

#[test]
#[ignore = "needs Python with iohinspector"]
fn iohinspector_finds_the_runs_of_runs_csv_and_the_running_times_of_ert_csv() {
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/study/inspect_export.py");
    let functions = "seeds = 4\n[problem]\ntype = 'bbob'\nbest_known = 0\n\
                     instances = { generate = { function = 1, dimension = 3, count = 2 } }\n\
                     [stop]\nevaluations = 900\n[variants.'σ ≤ 0.1/x']\nalgorithm.type = 'cma-es'\n[variants.plain]\n";
    // The paper's decoder finds no plan for most orders of such a vessel, so these runs begin with nothing feasible.
    let crowded = "seeds = 4\n[problem]\ntype = 'qcsp'\ndecoder = 'priority-rule'\n\
                   instances = { generate = { tasks = 30, cranes = 4, count = 2 } }\n\
                   [vary]\n'stop.evaluations' = [1, 3000]\n";
    for (recipe, runs) in [(KNAPSACKS, 36), (functions, 16), (crowded, 16)] {
        let desk = Desk::new();
        fs::write(desk.path("r.toml"), recipe).unwrap();
        desk.run("--config r.toml --out study");
        desk.run("export study --format iohprofiler --out ioh");
        let (out, _) = ended(desk.command("python3").args([script, "study", "ioh"]).output().unwrap(), 0);
        assert_eq!(out, format!("{runs} runs agree\n"));
    }
}
