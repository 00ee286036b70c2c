use crate::{Folder, TWO_SHOPS};

fn with_shops() -> Folder {
    let folder = Folder::new();
    folder.write("shops.txt", TWO_SHOPS);
    folder
}

#[test]
fn every_broken_rule_is_named() {
    let folder = with_shops();
    folder.write("wrong.json", r#"{"order": [1, 1, 7]}"#);
    let (out, err) = folder.run("check shops.txt wrong.json --instance a", 1);
    assert!(out.starts_with("instance a is infeasible:\n- ") && out.contains('7'), "{out}");
    assert!(
        out.lines().count() > 2 && err.contains(&format!("breaks {} rules", out.lines().count() - 1)),
        "{out}{err}"
    );
}

#[test]
fn a_false_objective_is_a_broken_rule() {
    let folder = with_shops();
    folder.write("boast.json", r#"{"instance": "a", "makespan": 8, "order": [1, 2, 3]}"#);
    assert!(folder.run("check shops.txt boast.json", 1).0.contains("the makespan is given as 8, but is 9"));
}

#[test]
fn all_that_solve_prints_for_a_file_is_checked_by_its_labels() {
    let folder = with_shops();
    folder.write("all.json", &folder.output("solve shops.txt --json"));
    let [a, b] = ["instance a is feasible: makespan 9\n", "instance b is feasible: makespan 8\n"];
    assert_eq!(folder.output("check shops.txt all.json"), [a, b].concat());
    assert_eq!(folder.output("check shops.txt all.json --instance b"), b);
}

#[test]
fn what_is_no_solution_is_bad_input_with_its_place() {
    let folder = with_shops();
    for (text, words) in [
        ("{\n  \"order\": [1, 2,]\n}", &["not valid JSON", "trailing comma", "bad.json:2:18"][..]),
        ("{\"order\": [1, 2", &["not valid JSON", "bad.json:1:"]),
        ("\n{\"order\": [1, \"é\"]}", &["no flowshop solution", "order.1", "bad.json:2:1"]),
        ("{}", &["missing field `order`"]),
        (" ", &["there is no solution"]),
        (&"[".repeat(10_000), &["not valid JSON"]),
    ] {
        folder.write("bad.json", text);
        folder.refuses("check shops.txt bad.json --instance a", words);
    }
    folder.write("unlabelled.json", r#"{"order": [1, 2, 3]}"#);
    folder.refuses("check shops.txt unlabelled.json", &["choose one with --instance"]);
}

#[test]
fn whole_numbers_may_be_written_with_a_point() {
    let folder = with_shops();
    folder.write("floats.json", r#"{"makespan": 9.0, "order": [1.0, 2.0, 3.0]}"#);
    assert_eq!(folder.output("check shops.txt floats.json --instance a"), "instance a is feasible: makespan 9\n");
}

#[test]
fn a_dash_stands_for_standard_input() {
    let folder = with_shops();
    let fed = |arguments: &str, file: &str| {
        let input = std::fs::File::open(folder.path(file)).unwrap();
        String::from_utf8(folder.command(arguments).stdin(input).output().unwrap().stdout).unwrap()
    };
    folder.write("a.json", &fed("solve - --instance a --json", "shops.txt"));
    assert_eq!(fed("check shops.txt -", "a.json"), "instance a is feasible: makespan 9\n");
    folder.refuses("check - -", &["not both"]);
}
