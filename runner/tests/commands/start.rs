//! `solve --start`, and one study that starts from another.

use std::fs;

use flate2::Compression;
use flate2::read::GzEncoder;

use crate::{Folder, TWO_SHOPS};

/// Each built-in problem, as `generate` takes it, with its objective.
const PROBLEMS: [(&str, &str); 5] = [
    ("tsp --cities 60", "length"),
    ("flowshop --jobs 20 --machines 10", "makespan"),
    ("knapsack", "value"),
    ("function", "value"),
    ("qcsp --tasks 30 --cranes 3", "makespan"),
];

#[test]
fn no_built_in_search_ends_worse_than_its_start() {
    for (problem, objective) in PROBLEMS {
        let folder = Folder::new();
        folder.output(&format!("generate {problem} --out in.txt"));
        folder.write("start.json", &folder.output("solve in.txt --json --jobs 1 --time-limit 50ms"));
        let start: serde_json::Value = serde_json::from_str(&folder.read("start.json")).unwrap();
        let (out, err) = folder.run("solve in.txt --start start.json --json --time-limit 1ms", 0);
        let [before, after] =
            [&start, &serde_json::from_str(&out).unwrap()].map(|one| one[objective].as_f64().unwrap());
        assert!(if problem == "knapsack" { after >= before } else { after <= before }, "{problem}");
        assert!(!err.contains("warning"), "{err}");
        folder.write("answer.json", &out);
        folder.output("check in.txt answer.json");
    }
}

#[test]
fn a_start_that_the_decoder_cannot_express_is_warned_of_and_still_the_answer() {
    let folder = Folder::new();
    folder.output("generate qcsp --tasks 30 --cranes 4 --out in.txt");
    folder.write("beam.toml", "problem.decoder = 'any-order'\nalgorithm = 'beam'\nstop.evaluations = 50_000");
    folder.write("start.json", &folder.output("solve in.txt --json --jobs 1 --config beam.toml"));
    folder.write("paper.toml", "problem.decoder = 'priority-rule'\nstop.evaluations = 200");
    let (out, err) = folder.run("solve in.txt --json --config paper.toml --start start.json", 0);
    assert_eq!(out, folder.read("start.json"));
    assert!(err.contains("start.json: the decoder `priority-rule`") && err.contains("nothing better"), "{err}");
}

#[test]
fn each_instance_of_a_file_gets_its_own_start() {
    let folder = Folder::new();
    folder.write("shops.txt", TWO_SHOPS);
    folder.write("once.toml", "stop.evaluations = 1");
    let lines = "{\"instance\": \"b\", \"order\": [1, 2]}\n{\"instance\": \"a\", \"order\": [3.0, 2.0, 1.0]}";
    let utf16: Vec<_> = lines.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let mut file = fs::File::create(folder.path("all.gz")).unwrap();
    std::io::copy(&mut GzEncoder::new(&utf16[..], Compression::default()), &mut file).unwrap();
    folder.write("shops-a.txt", "3 2 1");
    folder.write("shops-b.txt", "1 2");
    let expected = "{\"instance\":\"a\",\"makespan\":12,\"lower_bound\":9,\"order\":[3,2,1]}\n\
                    {\"instance\":\"b\",\"makespan\":9,\"lower_bound\":8,\"order\":[1,2]}\n";
    for start in ["all.gz", "{instance}.txt"] {
        assert_eq!(folder.output(&format!("solve shops.txt --json -c once.toml --start {start}")), expected);
        let initializer = format!("algorithm.initializer = {{ type = 'from-solution', file = '{start}' }}");
        folder.write("from.toml", &format!("stop.evaluations = 1\n{initializer}"));
        assert_eq!(folder.output("solve shops.txt --json -c from.toml"), expected);
    }
    assert!(folder.output("solve shops.txt --instance a --start shops-a.txt").contains("\nstart        12\n"));
}

#[test]
fn a_bad_start_is_refused() {
    let folder = Folder::new();
    folder.write("shops.txt", TWO_SHOPS);
    folder.write("a.json", r#"{"instance": "a", "order": [1, 2, 3]}"#);
    folder.write("twice.txt", "1 1 2");
    folder.refuses("solve shops.txt --start absent.json", &["cannot read absent.json"]);
    folder.refuses("solve shops.txt --start a.json", &["a.json", "no solution of the instance `b`", "--instance"]);
    folder.refuses("solve shops.txt --start twice.txt", &["twice.txt", "job 1 appears 2 times", "job 3 is missing"]);
    folder.refuses("solve shops.txt --instance a --start a.json --plot a.json", &["is an input"]);
    folder.refuses("solve - --start -", &["not both"]);
}

#[test]
fn the_best_of_one_study_start_the_next() {
    let folder = Folder::new();
    for (seed, name) in ["x/a.txt", "y/a.txt", "Ship.txt", "x/ship.txt", "ä b?.txt"].into_iter().enumerate() {
        fs::create_dir_all(folder.path("in").join(name).parent().unwrap()).unwrap();
        folder.write(&format!("in/{name}"), &folder.output(&format!("generate qcsp --tasks 15 --seed {seed}")));
    }
    let problem = "seeds = 1\nproblem = { type = 'qcsp', instances = 'in/**/*.txt' }\n";
    folder.write("first.toml", &format!("{problem}stop.evaluations = 2000"));
    let initializer = "algorithm.initializer = { type = 'from-solution', file = 'first/best/{instance}.json' }";
    folder.write("next.toml", &format!("{problem}stop.evaluations = 1\n{initializer}"));
    folder.output("--config first.toml --out first");
    assert!(!folder.run("--config next.toml --out next", 0).1.contains("cannot express"));
    let names: Vec<_> =
        fs::read_dir(folder.path("first/best")).unwrap().map(|file| file.unwrap().file_name()).collect();
    assert_eq!(names.len(), 10);
    for name in names.iter().map(|name| name.to_str().unwrap()) {
        assert_eq!(folder.read(&format!("next/best/{name}")), folder.read(&format!("first/best/{name}")));
    }
}
