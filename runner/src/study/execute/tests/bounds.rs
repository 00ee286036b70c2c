//! Proved bounds on their way through the log.

use std::fs;

use gantry_framework::prelude::*;

use super::{Lab, RECIPE};
use crate::common::monitor::{Silent, WarningKeeper};
use crate::study::store::Record;
use crate::study::{Results, compare};

/// Proves what is true of any tour, and gives up.
#[plugin("modest", Algorithm<Permutation>)]
struct Modest;

impl Algorithm<Permutation> for Modest {
    fn start<'a>(&'a self, _: &'a Instance, search: &mut Search<Permutation>) -> Box<dyn Stepper<Permutation> + 'a> {
        search.evaluate(&mut search.model().clone());
        search.prove_bound(0.5);
        search.warn("gave up");
        Box::new(Self)
    }
}

impl Stepper<Permutation> for Modest {
    fn step(&mut self, _: &mut Search<Permutation>) {}
}

const PROVING: &str = "seeds = 2\n[problem]\ntype = 'tsp'\ninstances = { generate = { cities = 6 } }\n\
                       [stop]\nevaluations = 5\n[vary]\n'algorithm.type' = ['modest', 'random-search']\n";

#[test]
fn a_proved_bound_is_stored_replayed_and_reported() {
    let lab = Lab::new();
    let mut shard = lab.open("a", PROVING).unwrap();
    shard.save().unwrap();
    shard.work(1, |slot| slot.seed == 2).unwrap();
    assert_eq!(lab.reuse("b", PROVING), 2);

    let results = Results::of_folder(&lab.store().dir, &Silent).unwrap();
    assert_eq!(Vec::from_iter(results.runs().map(|run| run.bound)), [Some(0.5), Some(0.5), None, None]);
    let read = |name| fs::read_to_string(results.folder().join(name)).unwrap();
    let table = read("runs.csv");
    assert_eq!(Vec::from_iter(table.lines().flat_map(|row| row.split(',').nth(6))), ["bound", "0.5", "0.5", "", ""]);
    assert!(read("report.html").contains("had a warning, such as: gave up"));

    let log = fs::read_to_string(&lab.logs()[0]).unwrap();
    let record = || serde_json::from_str::<Record>(log.lines().find(|line| line.contains("modest")).unwrap()).unwrap();
    assert!(record().repeats(&record()) && !record().repeats(&Record { bound: None, ..record() }));

    let options = compare::Options { files: vec![lab.0.write("copy.csv", &table)], ..Default::default() };
    let options = compare::Options { goal: Some(Goal::Minimise), ..options };
    let keeper = WarningKeeper::new(&Silent);
    let compared = compare::run(&options, &lab.0.0.path().join("compared"), String::new(), &keeper).unwrap();
    assert!(compared.runs().map(|run| run.objective).eq(results.runs().map(|run| run.objective)));
    assert!(keeper.into_warnings().is_empty());
}

#[test]
fn a_study_without_proofs_has_no_such_field_or_column() {
    let lab = Lab::new();
    lab.run("a", RECIPE);
    let table = Results::of_folder(&lab.store().dir, &Silent).unwrap().folder().join("runs.csv");
    assert!([&table, &lab.logs()[0]].iter().all(|path| !fs::read_to_string(path).unwrap().contains("bound")));
}
