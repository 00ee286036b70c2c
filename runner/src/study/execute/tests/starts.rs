//! A study that starts from known solutions.

use std::fs;

use super::Lab;
use crate::cli::console::plain;

/// Two flow shops in one file.
const SHOPS: &str = "instance a\n3 2\n0 1 1 3\n0 2 1 4\n0 3 1 1\ninstance b\n2 2\n0 4 1 1\n0 3 1 2\n";

fn recipe(file: &str) -> String {
    format!(
        "seeds = 2\n[problem]\ntype = 'flowshop'\ninstances = 'shops.txt'\n[stop]\nevaluations = 1\n\
         [algorithm]\ninitializer = {{ type = 'from-solution', file = '{file}' }}\n"
    )
}

fn lab_with(files: &[(&str, &str)]) -> Lab {
    let lab = Lab::new();
    files.iter().chain(&[("shops.txt", SHOPS)]).for_each(|(name, text)| drop(lab.0.write(name, text)));
    lab
}

fn best_objectives(lab: &Lab) -> Vec<f64> {
    lab.study().unwrap().instances.into_iter().map(|instance| instance.best.unwrap().objective).collect()
}

#[test]
fn an_edit_redoes_the_runs_of_its_instance_alone() {
    let (lab, recipe) = (lab_with(&[("s/shops-a.txt", "3 2 1"), ("s/shops-b.txt", "1 2")]), recipe("s/{instance}.txt"));
    assert_eq!((lab.run("a", &recipe), best_objectives(&lab)), (4, vec![12.0, 9.0]));
    lab.0.write("s/shops-b.txt", "2 1");
    assert_eq!((lab.run("a", &recipe), best_objectives(&lab)), (2, vec![12.0, 8.0]));
    assert_eq!(
        Vec::from_iter(lab.provenance().files.into_iter().map(|(name, _)| name)),
        ["s/shops-a.txt", "s/shops-b.txt"]
    );

    let (written, elsewhere) = (fs::read_to_string(lab.store().recipe()).unwrap(), Lab::new());
    assert!(written.contains("file = \"s/{instance}.txt\""), "{written}");
    elsewhere.run("a", &written);
    assert_eq!(elsewhere.outcomes(), lab.outcomes());
}

#[test]
fn the_solution_counts_and_not_the_file_that_it_is_in() {
    let lines = |b: &str| {
        format!("{{\"instance\": \"a\", \"order\": [3, 2, 1]}}\n{{\"instance\": \"shops-b\", \"order\": {b}}}")
    };
    let lab = lab_with(&[("all.json", &lines("[1, 2]")), ("shops-a.txt", "3 2 1"), ("shops-b.txt", "1 2")]);
    assert_eq!([lab.run("a", &recipe("all.json")), lab.run("a", &recipe("{instance}.txt"))], [4, 0]);
    lab.0.write("all.json", lines("[2, 1]"));
    assert_eq!((lab.run("a", &recipe("all.json")), best_objectives(&lab)), (2, vec![12.0, 8.0]));
}

#[test]
fn a_bad_start_on_any_instance_is_refused_before_any_run() {
    let lab = lab_with(&[("shops-a.json", "{\"order\": [1, 2, 3]}")]);
    let refused = |words: &[&str]| {
        let shown = plain(&lab.open("a", &recipe("{instance}.json")).err().unwrap());
        let place = ["algorithm.initializer.file: ", "shops-b.json", "on the instance `shops-b`"];
        assert!(place.iter().chain(words).all(|word| shown.contains(word)), "{shown}");
    };
    refused(&["cannot read"]);
    for (text, words) in [
        ("{\"order\": [1, 1]}", &["job 1 appears 2 times", "job 2 is missing"][..]),
        ("{\"order\": [1, 2, 3]}", &["another instance", "there is no job 3"]),
        ("{\"makespan\": 1, \"order\": [1, 2]}", &["given as 1, but is 9"]),
        ("{\"instance\": \"a\", \"order\": [1, 2]}", &["no solution of the instance `b`", "`a`"]),
        ("\n{\"tour\": [1, 2]}", &["line 2", "no flowshop solution"]),
        ("{\"order\": [1, 2", &["not valid JSON"]),
        ("", &["there is no solution"]),
    ] {
        lab.0.write("shops-b.json", text);
        refused(words);
    }
}

#[test]
fn like_warnings_are_given_once_and_kept_for_the_report() {
    let lab = lab_with(&[("shops-a.txt", "2 1 0"), ("shops-b.txt", "0 1")]);
    let recipe = recipe("{instance}.txt") + "[vary]\n'algorithm.population' = [4, 6]\n";
    let [warning] = &lab.open("a", &recipe).unwrap().plan.manifest.warnings[..] else { panic!() };
    assert!(warning.contains("shops-a.txt: line 1: this list counts from 0") && warning.ends_with("1 more like this)"));
}

#[test]
fn starting_from_the_studys_own_results_is_warned_of() {
    let lab = lab_with(&[("out/best/shops-a.json", "1 2 3"), ("out/best/shops-b.json", "1 2")]);
    let warnings = lab.open("a", &recipe("out/best/{instance}.json")).unwrap().plan.manifest.warnings;
    assert!(warnings[0].contains("reads out/best/shops-a.json and also replaces it"), "{warnings:?}");
}
