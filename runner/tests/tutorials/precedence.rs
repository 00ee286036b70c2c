//! A program whose own problem and plugins have the names of built-in ones.

use std::fs;
use std::process::Command;
use std::sync::Mutex;

use gantry_runner::prelude::*;
use gantry_runner::{Monitor, Results, Study};
use serde_json::Value;
use tempfile::TempDir;

/// The number of bits, of which as few as possible are to be set.
struct Own(usize);

impl Problem for Own {
    const NAME: &'static str = "knapsack";
    type Solution = usize;

    fn check(&self, &set: &usize) -> Result<f64, Vec<String>> {
        Ok(set as f64)
    }
}

#[plugin("knapsack", Reader)]
struct OwnReader;

impl Reader for OwnReader {
    type Problem = Own;

    fn read(&self, source: &Source) -> Result<Reading, InputError> {
        Ok(Reading::one(Own(source.words().number("the number of bits", 1..=99)?)))
    }

    fn recognises(&self, source: &Source) -> bool {
        source.text().starts_with("2 77")
    }
}

#[plugin("packing", Decoder, default)]
struct Count;

impl Decoder for Count {
    type Problem = Own;
    type Genome = Bits;
    type Workspace = ();

    fn genome(&self, own: &Own) -> Bits {
        Bits::zeros(own.0)
    }

    fn evaluate(&self, own: &Own, bits: &Bits, (): &mut ()) -> Evaluation {
        Evaluation::feasible(self.decode(own, bits, &mut ()) as f64)
    }

    fn decode(&self, _: &Own, bits: &Bits, (): &mut ()) -> usize {
        bits.iter().filter(|&&bit| bit).count()
    }
}

/// Has the name of the default mutation, and does nothing.
#[plugin("rsm", Mutation<Permutation>)]
struct Idle {
    #[param(default = 1)]
    laziness: u32,
}

impl Mutation<Permutation> for Idle {
    fn mutate(&self, _: &mut Permutation, _: &mut Rng) {}
}

/// Has a name from the built-in recipe for tours.
#[plugin("nearest-neighbour", Initializer<Permutation>)]
struct Broken;

impl Initializer<Permutation> for Broken {
    fn initialize(&self, _: &Instance, _: &mut Permutation, _: &mut Scratch, _: &mut Rng) {
        panic!("the user's initializer was chosen");
    }
}

/// Both this and the built-in reader recognise it.
const CLAIMED_BY_BOTH: &str = "2 77\n5 40\n6 50\n";

#[derive(Default)]
struct Notes(Mutex<Vec<String>>);

impl Monitor for Notes {
    fn note(&self, text: &str) {
        self.0.lock().unwrap().push(text.to_owned());
    }
}

/// The results, and all the notes in one text.
fn study(folder: &TempDir, recipe: &str) -> Result<(Results, String), String> {
    let (path, notes) = (folder.path().join("r.toml"), Notes::default());
    fs::write(&path, format!("seeds = 2\nstop.evaluations = 500\n{recipe}")).unwrap();
    let results = Study::from_file(path).out(folder.path().join("out")).run_with(&notes);
    Ok((results.map_err(|error| error.to_string())?, notes.0.into_inner().unwrap().join("\n")))
}

#[test]
fn a_hidden_operator_has_runs_of_its_own_and_stays_the_default() {
    let folder = TempDir::new().unwrap();
    let tours = "problem.instances.generate.cities = 20\nalgorithm.population = 6\nalgorithm.mutation_rate = 1\n";
    let both = format!("problem.type = 'tsp'\n{tours}vary.algorithm.mutation = ['rsm', 'gantry:rsm']");
    let (results, notes) = study(&folder, &both).unwrap();
    let runs: Vec<_> = results.runs().collect();
    assert!(runs[2].variant == "mutation=gantry:rsm" && runs[2].objective < runs[0].objective);
    assert_eq!(notes.matches("your mutation `rsm` hides the built-in one, which is now `gantry:rsm`").count(), 1);

    // The prefix changes no key where nothing is hidden.
    let by_default = format!("problem.type = 'gantry:tsp'\n{tours}algorithm.crossover = 'gantry:ox'");
    let (again, notes) = study(&folder, &by_default).unwrap();
    assert!(!notes.contains("Running") && again.runs().next().unwrap().objective == runs[2].objective, "{notes}");
    let written = fs::read_to_string(again.folder().join("recipe.toml")).unwrap();
    assert!(written.contains("mutation = { type = \"gantry:rsm\" }"), "{written}");
}

#[test]
fn a_users_problem_gets_nothing_of_the_built_in_one_which_stays_whole() {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("k.txt"), CLAIMED_BY_BOTH).unwrap();
    let run = |keys: &str| study(&folder, &format!("[problem]\n{keys}")).map(|(results, _)| results);
    let best = |keys: &str| run(keys).unwrap().runs().next().unwrap().objective;
    assert_eq!(best("type = 'knapsack'\ninstances = 'k.txt'"), Some(0.0));
    assert_eq!(best("type = 'gantry:knapsack'\ninstances = 'k.txt'\ndecoder = 'packing'"), Some(6.0));
    assert!(best("type = 'gantry:knapsack'\ninstances.generate.items = 9") > Some(0.0));
    assert!(folder.path().join("out/best/generated-1.svg").is_file());

    for (keys, refusal) in [
        ("type = 'knapsack'\ninstances.generate = {}", "the problem `knapsack` has no generator"),
        ("type = 'knapsack'\ninstances = 'k.txt'\nrepair = 'drop-add'", "is for gantry:knapsack, not for the knapsack"),
        ("type = 'sack'", "gantry:knapsack, knapsack, "),
    ] {
        let error = run(keys).unwrap_err();
        assert!(error.contains(refusal), "{error}");
    }
}

/// The test harness takes a command's words for filters. So this test, which one of them finds, becomes the program.
#[test]
fn the_commands_list_generate_solve_schema_and_completions_know_both() {
    if std::env::var_os("AS_PROGRAM").is_some() {
        std::process::exit(i32::from(gantry_runner::main() != std::process::ExitCode::SUCCESS));
    }
    let folder = TempDir::new().unwrap();
    let run = |words: &str| {
        let mut program = Command::new(std::env::current_exe().unwrap());
        program.args(words.split(' ')).current_dir(&folder).env("AS_PROGRAM", "1").env_remove("CLICOLOR_FORCE");
        let output = program.env("RUST_TEST_THREADS", "1").output().unwrap();
        let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert!(output.status.success(), "{words}: {err}");
        assert_eq!(err.matches("note: your problem `knapsack`").count(), usize::from(!words.starts_with("comp")));
        out.split_once("know_both ... ").unwrap().1.to_owned()
    };
    let solve = |text: &str| {
        fs::write(folder.path().join("file.txt"), text).unwrap();
        run("solve file.txt")
    };
    assert!(run("list rsm").contains("gantry:rsm (permutation, default, hidden by your `rsm`)"));
    assert!(run("list drop-add").contains("(for gantry:knapsack, "));
    assert!(solve(CLAIMED_BY_BOTH).contains("\nobjective "));
    assert!(solve(&run("generate gantry:knapsack")).contains("\nvalue "));
    assert!(solve(&run("generate gantry:tsp")).contains("\nlength "));
    assert!(run("completions zsh").contains("\n'gantry\\:knapsack:"));

    let schema: Value = serde_json::from_str(&run("schema")).unwrap();
    let table = |rules: &Value, name: &str| {
        let mut rules = rules.as_array().unwrap().iter();
        rules.find(|rule| rule["if"]["properties"]["type"]["enum"][0] == name).unwrap()["then"].to_string()
    };
    let problems = &schema["definitions"]["problem-table"]["then"]["allOf"];
    let mutations = &schema["definitions"]["mutation"]["then"]["else"]["allOf"];
    assert!(table(problems, "gantry:knapsack").contains("correlation") && table(mutations, "rsm").contains("laziness"));
    assert!(
        !table(problems, "knapsack").contains("correlation") && !table(mutations, "gantry:rsm").contains("laziness")
    );
}
