//! The algorithms for real vectors against pycma, pymoo and their papers. `rivals.py` wrote the peers' results.

use gantry_framework::prelude::*;
use gantry_framework::{Outcome, Solver};
use gantry_operators as _;
use serde::Deserialize;
use serde_json::{Value, json};

use crate::bbob::Bbob;

#[derive(Deserialize)]
struct Case {
    peer: String,
    function: usize,
    dimension: usize,
    #[serde(default)]
    algorithm: Value,
    evaluations: Option<u64>,
    results: Vec<f64>,
}

fn cases(peer: &str) -> impl Iterator<Item = Case> {
    let cases = include_str!("rivals.jsonl").lines().map(|line| serde_json::from_str::<Case>(line).unwrap());
    cases.filter(move |case| case.peer == peer)
}

/// Run n is on instance n, with seed n.
fn runs(
    count: u64,
    function: usize,
    dimension: usize,
    algorithm: &Value,
    stop: Value,
) -> impl Iterator<Item = Outcome> + use<> {
    let recipe = json!({ "algorithm": algorithm, "stop": stop });
    (1..=count).map(move |run| {
        Solver::load(&Instance::new(Bbob::new(function, dimension, run)), &recipe).unwrap().run(run).unwrap()
    })
}

fn error(outcome: Outcome) -> f64 {
    outcome.best.unwrap().objective
}

fn median(values: impl IntoIterator<Item = f64>) -> f64 {
    let mut values = Vec::from_iter(values);
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// Mann and Whitney's U, in standard deviations. It is positive if `ours` tend to be higher.
fn rank_excess(ours: &[f64], theirs: &[f64]) -> f64 {
    let higher: usize = ours.iter().map(|ours| theirs.iter().filter(|&theirs| ours > theirs).count()).sum();
    let (n, m) = (ours.len() as f64, theirs.len() as f64);
    (higher as f64 - n * m / 2.0) / (n * m * (n + m + 1.0) / 12.0).sqrt()
}

#[test]
fn cma_es_needs_as_many_evaluations_as_pycma() {
    let ratio = |case: Case| {
        let stop = json!({ "target": 1e-8, "evaluations": 100_000 });
        let ours = runs(7, case.function, case.dimension, &json!("cma-es"), stop);
        median(ours.map(|outcome| outcome.evaluations as f64)) / median(case.results)
    };
    let ratios: Vec<_> = cases("pycma").filter(|case| case.dimension <= 10).map(ratio).collect();
    let geometric_mean = libm::pow(ratios.iter().product(), 1.0 / 12.0);
    assert!(ratios.len() == 12 && geometric_mean < 1.05 && ratios.iter().all(|&ratio| ratio < 1.25), "{ratios:?}");
}

#[test]
fn restarts_let_cma_es_solve_the_rotated_rastrigin() {
    let solved = |restarts| {
        let (algorithm, stop) = (json!({ "type": "cma-es", "restarts": restarts }), json!({ "target": 1e-8 }));
        runs(3, 15, 4, &algorithm, stop).map(error).filter(|&error| error <= 1e-8).count()
    };
    assert_eq!(["none", "ipop", "bipop"].map(solved), [0, 3, 3]);
}

#[test]
fn differential_evolution_the_swarm_and_brkga_end_where_pymoos_do() {
    let cases: Vec<_> = cases("pymoo").collect();
    assert_eq!(cases.len(), 21);
    for case in cases {
        let stop = json!({ "evaluations": case.evaluations });
        let ours: Vec<_> = runs(15, case.function, case.dimension, &case.algorithm, stop).map(error).collect();
        // Equal algorithms pass all 21 in 19 of 20 trials. Samples that do not overlap give 4.7.
        let excess = rank_excess(&ours, &case.results);
        assert!(excess.abs() < 3.0, "{} on function {}: {excess}", case.algorithm, case.function);
    }
}

/// In 10 dimensions and 100,000 evaluations, the paper solves CEC 2014's forms of these four in every run.
#[test]
fn l_shade_solves_the_ellipsoid_the_cigar_the_discus_and_rastrigin() {
    for function in [10, 12, 11, 3] {
        let stop = json!({ "target": 1e-8, "evaluations": 100_000 });
        assert!(runs(2, function, 10, &json!("l-shade"), stop).map(error).all(|error| error <= 1e-8), "{function}");
    }
}
