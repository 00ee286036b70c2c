//! Studies run from Rust, through the public API alone.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};

use gantry_runner::prelude::*;
use gantry_runner::{Error, ErrorKind, Evidence, Monitor, Results, Study};
use tempfile::TempDir;

const TOURS: &str = "seeds = 10\n[problem]\ntype = 'tsp'\ninstances = { generate = { cities = 30, count = 2 } }\n\
                     [algorithm]\npopulation = 10\nmutation_rate = 1.0\n[stop]\nevaluations = 1000\n";

/// Forty runs, of which half use the first mutation.
fn recipe(first: &str, second: &str) -> String {
    format!("{TOURS}[vary]\n'algorithm.mutation' = ['{first}', '{second}']\n")
}

#[plugin("brittle", Mutation<Permutation>)]
struct Brittle;

impl Mutation<Permutation> for Brittle {
    #[inline(never)]
    fn mutate(&self, _: &mut Permutation, _: &mut Rng) {
        panic!("it broke");
    }
}

/// Needs more stack than a spawned thread has by default, and less than a main thread.
#[plugin("deep", Mutation<Permutation>)]
struct Deep;

impl Mutation<Permutation> for Deep {
    fn mutate(&self, genome: &mut Permutation, _: &mut Rng) {
        let mut frame = std::mem::MaybeUninit::<[u8; 3 << 20]>::uninit();
        std::hint::black_box(&mut frame);
        genome.swap(0, 1);
    }
}

#[derive(Default)]
struct Listener {
    warnings: Mutex<Vec<String>>,
    notes: Mutex<Vec<String>>,
    counts: Mutex<Vec<(usize, usize)>>,
    stop_after: Option<usize>,
    stop: Arc<AtomicBool>,
}

impl Monitor for Listener {
    fn warning(&self, warning: &Error) {
        self.warnings.lock().unwrap().push(warning.to_string());
    }

    fn note(&self, text: &str) {
        self.notes.lock().unwrap().push(text.to_owned());
    }

    fn progress(&self, done: usize, total: usize) {
        self.counts.lock().unwrap().push((done, total));
        self.stop.fetch_or(Some(done) == self.stop_after, Ordering::Relaxed);
    }

    fn interrupt(&self) -> Option<Arc<AtomicBool>> {
        Some(Arc::clone(&self.stop))
    }
}

/// How many runs `study` had to do.
fn runs_done(study: &Study) -> usize {
    let listener = Listener::default();
    study.run_with(&listener).unwrap();
    listener.counts.into_inner().unwrap().last().map_or(0, |(done, _)| *done)
}

fn rows(path: &Path) -> Vec<Vec<String>> {
    let rows = csv::Reader::from_path(path).unwrap().into_records();
    rows.map(|row| row.unwrap().iter().map(String::from).collect()).collect()
}

fn objectives(results: &Results) -> Vec<Option<f64>> {
    results.runs().map(|run| run.objective).collect()
}

#[test]
fn a_program_gets_the_runs_and_findings_that_the_command_line_gives() {
    let folder = TempDir::new().unwrap();
    let (path, by_command) = (folder.path().join("tours.toml"), folder.path().join("command"));
    fs::write(&path, recipe("swap", "rsm")).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_runner"));
    let printed = command.arg("--config").arg(&path).arg("--out").arg(&by_command).output().unwrap().stdout;
    let printed = String::from_utf8(printed).unwrap();

    let results = Study::from_file(&path).out(folder.path().join("library")).jobs(3).run().unwrap();
    assert!(results.check().is_ok() && results.warnings().is_empty() && results.folder().join("report.html").is_file());

    let stored = rows(&by_command.join("runs.csv"));
    assert_eq!((results.runs().len(), stored.len()), (40, 40));
    for (run, row) in results.runs().zip(stored) {
        assert_eq!([run.variant, run.instance, run.level("algorithm.mutation").unwrap()], [&row[0], &row[1], &row[6]]);
        assert_eq!((run.seed, run.objective), (row[2].parse().unwrap(), row[3].parse().ok()));
        assert_eq!((run.evaluations, run.failure, run.level("algorithm.crossover")), (1000, None, None));
    }

    let findings = results.findings();
    assert!(findings.verdicts.len() == 2 && !findings.caveats.is_empty());
    assert!(findings.verdicts.iter().chain(&findings.caveats).all(|sentence| printed.contains(sentence)), "{printed}");
    let [first, second] = &findings.ranking[..] else { panic!("{findings:?}") };
    assert_eq!((first.place, &*first.variant, first.against_first), (1, "mutation=rsm", None));
    let behind = second.against_first.unwrap();
    assert!((behind.difference.mean - (second.gap.mean - first.gap.mean)).abs() < 1e-9);
    assert!(behind.evidence == Evidence::OnTheseInstances && behind.p < 0.05 && behind.difference.mean > 0.0);

    let against_best = |at: usize| findings.effects[at].against_best.map(|test| (test.difference.mean, test.p));
    assert_eq!([0, 1].map(against_best), [None, Some((behind.difference.mean, behind.p))]);
    // The file has the recipe's order, and the findings the best level first.
    for (effect, row) in findings.effects.iter().rev().zip(rows(&by_command.join("effects.csv"))) {
        let (low, high) = effect.gap.interval.unwrap();
        assert_eq!([&effect.key, &effect.level], [&row[0], &row[1]]);
        assert_eq!(
            [effect.gap.mean, low, high, effect.effect.mean],
            [2, 3, 4, 5].map(|at| row[at].parse::<f64>().unwrap())
        );
    }
}

#[test]
fn a_monitor_hears_every_run_in_order_and_the_warnings() {
    let folder = TempDir::new().unwrap();
    let twice = "[{ generate = { cities = 9 } }, { generate = { cities = 9 } }]";
    let recipe = TOURS.replace("{ generate = { cities = 30, count = 2 } }", twice);
    let listener = Listener::default();
    let results = Study::from_toml(recipe).out(folder.path()).jobs(4).run_with(&listener).unwrap();

    // The second instance is a copy, so it shares the runs of the first.
    assert_eq!(listener.counts.into_inner().unwrap(), Vec::from_iter((0..=10).map(|done| (done, 10))));
    assert!(listener.notes.into_inner().unwrap()[0].starts_with("study: 1 variant × 2 instances × 10 seeds"));
    let heard = listener.warnings.into_inner().unwrap();
    assert!(heard.len() == 1 && heard[0].contains("are the same"), "{heard:?}");
    assert_eq!(Vec::from_iter(results.warnings().iter().map(Error::to_string)), heard);
}

#[test]
fn an_interrupted_study_resumes_and_can_be_redone() {
    let (folder, fresh) = (TempDir::new().unwrap(), TempDir::new().unwrap());
    let study = Study::from_toml(recipe("swap", "rsm")).out(folder.path()).jobs(1);
    let error = study.run_with(&Listener { stop_after: Some(7), ..Listener::default() }).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Interrupted);
    assert_eq!([runs_done(&study), runs_done(&study)], [33, 0]);
    assert_eq!(objectives(&study.run().unwrap()), objectives(&study.clone().out(fresh.path()).run().unwrap()));
    assert_eq!(runs_done(&study.redo("mutation=rsm")), 20);
}

#[test]
fn a_monitors_panic_stops_the_study_and_reaches_the_caller() {
    struct Impatient;
    impl Monitor for Impatient {
        fn progress(&self, done: usize, _: usize) {
            assert!(done != 2, "enough");
        }
    }
    let folder = TempDir::new().unwrap();
    let study = Study::from_toml(recipe("swap", "rsm").replace("seeds = 10", "seeds = 1000")).out(folder.path());
    let panic = std::panic::catch_unwind(|| study.clone().jobs(2).run_with(&Impatient)).unwrap_err();
    assert_eq!(panic.downcast_ref(), Some(&"enough"));
    let listener = Listener { stop_after: Some(0), ..Listener::default() };
    study.run_with(&listener).unwrap_err();
    assert!(listener.counts.into_inner().unwrap()[0].1 > 0, "the other thread did all the runs");
}

#[test]
fn a_plugin_has_its_stack_whichever_thread_runs_the_study() {
    let folder = TempDir::new().unwrap();
    let study = Study::from_toml(recipe("deep", "rsm").replace("seeds = 10", "seeds = 1")).out(folder.path()).jobs(1);
    let results = std::thread::Builder::new().stack_size(1 << 20).spawn(move || study.run()).unwrap().join().unwrap();
    assert_eq!(objectives(&results.unwrap()).iter().flatten().count(), 4);
}

#[test]
fn a_path_gives_its_steps_with_their_gains() {
    let folder = TempDir::new().unwrap();
    let ends = "[variants.a]\nalgorithm.mutation = 'swap'\n[variants.b]\nalgorithm.selection.size = 3";
    let results = Study::from_toml(format!("design = 'path'\n{TOURS}{ends}")).out(folder.path()).run().unwrap();
    let findings = results.findings();
    let [first, last] = &findings.path[..] else { panic!("{findings:?}") };
    assert_eq!((&*first.change, &*last.variant), ("algorithm.mutation: swap → rsm", "b"));
    let gap = |name: &str| findings.ranking.iter().find(|standing| standing.variant == name).unwrap().gap.mean;
    let test = first.against_previous.unwrap();
    assert!((test.difference.mean - (gap(&first.variant) - gap("a"))).abs() < 1e-9);
    assert!(test.difference.mean < 0.0 && test.evidence.is_shown());
}

#[test]
fn a_bad_recipe_is_an_error_with_its_place() {
    let folder = TempDir::new().unwrap();
    let error = Study::from_toml(recipe("swap", "rms")).out(folder.path().join("out")).run().unwrap_err();
    assert_eq!((error.kind(), format!("{error:?}")), (ErrorKind::BadInput, error.to_string()));
    for part in ["did you mean `rsm`", "\n  at the recipe:11:33", "\n  help: met in the variant `mutation=rms`"] {
        assert!(error.to_string().contains(part), "{error}");
    }
    assert!(!folder.path().join("out").exists());
}

#[test]
fn the_paths_of_a_recipes_text_start_at_the_working_directory() {
    let folder = TempDir::new().unwrap();
    let recipe = "seeds = 1\nstop = { evaluations = 200 }\n[problem]\ntype = 'tsp'\ninstances = 'tests/none/*'";
    let error = Study::from_toml(recipe).out(folder.path()).run().unwrap_err().to_string();
    assert!(error.contains(&format!("start at {}\n", std::env::current_dir().unwrap().display())), "{error}");
}

#[test]
fn failed_runs_are_among_the_results() {
    let folder = TempDir::new().unwrap();
    let results = Study::from_toml(recipe("brittle", "rsm")).out(folder.path()).run().unwrap();
    let failures: Vec<_> = results.runs().filter_map(|run| run.failure).collect();
    assert!(failures.len() == 20 && failures[0].contains("`brittle` panicked: it broke (at "), "{failures:?}");
    assert_eq!(objectives(&results).iter().flatten().count(), 20);
    assert_eq!(results.check().unwrap_err().kind(), ErrorKind::Failed);
    assert!(results.findings().caveats[0].starts_with("20 runs of mutation=brittle failed"));
}

#[test]
fn nothing_is_printed_but_one_backtrace_on_request() {
    let stderr = |backtrace| {
        let mut test = Command::new(std::env::current_exe().unwrap());
        test.args(["--exact", "failed_runs_are_among_the_results", "--nocapture"]).env("RUST_BACKTRACE", backtrace);
        let output = test.output().unwrap();
        assert!(String::from_utf8_lossy(&output.stdout).contains("failed_runs_are_among_the_results ... ok\n"));
        String::from_utf8_lossy(&output.stderr).into_owned()
    };
    assert_eq!(stderr("0"), "");
    let traced = stderr("1");
    assert!(traced.matches("stack backtrace:").count() == 1 && traced.contains("Brittle"), "{traced}");
}

#[test]
fn the_winner_of_a_tuning_runs_as_a_study() {
    let folder = TempDir::new().unwrap();
    let tuning = format!("design = 'tune'\n{}[tune]\nruns = 30\n", recipe("scramble", "swap"));
    let tuned =
        Study::from_toml(tuning.replace("[stop]", "mutation = 'scramble'\n[stop]")).out(folder.path()).run().unwrap();
    let plain = Study::from_toml(tuned.tuned_recipe().unwrap()).out(folder.path()).run().unwrap();
    let judged: Vec<_> = tuned.runs().filter(|run| run.variant == "tuned").map(|run| run.objective).collect();
    assert_eq!(judged, Vec::from_iter(plain.runs().map(|run| run.objective)));
    // The folder's earlier report had it, and a user may have run this very file.
    assert!(plain.tuned_recipe().is_none() && folder.path().join("tuned.toml").exists());
}
