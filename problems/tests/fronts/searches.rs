use gantry_framework::Solver;
use gantry_framework::pareto::hypervolume;
use serde::Deserialize;
use serde_json::{Value, json};

use super::{generated, rows};

/// Mann and Whitney's statistic for two samples of 11 is this low by chance once in 40 times.
const CRITICAL: usize = 30;

/// What pymoo reached.
#[derive(Deserialize)]
struct Row {
    instance: Value,
    algorithm: Value,
    evaluations: u64,
    reference: Vec<f64>,
    hypervolumes: Vec<f64>,
}

fn median(values: &[f64]) -> f64 {
    let mut values = values.to_vec();
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// Prints the ratio of the medians for each of `rows`, which must be 0.99 unless the difference could be chance.
fn hold_to_pymoo(rows: impl Iterator<Item = Row>) {
    let mut behind = Vec::new();
    for Row { instance, algorithm, evaluations, reference, hypervolumes: theirs } in rows {
        let recipe = json!({ "algorithm": algorithm, "stop": { "evaluations": evaluations } });
        let solver = Solver::load(&generated(&instance), &recipe).unwrap();
        let front = |seed| solver.run(seed).unwrap().front.iter().map(|point| &point.objectives).collect();
        let ours = Vec::from_iter((1..=11).map(|seed| hypervolume(&front(seed), &reference)));
        let wins: usize = ours.iter().map(|own| theirs.iter().filter(|&other| own > other).count()).sum();
        let ratio = median(&ours) / median(&theirs);
        let line = format!(
            "{} on {}{}: {ratio:.4}, {wins} wins of 121",
            algorithm["type"], instance["type"], instance["function"]
        );
        println!("{line}");
        behind.extend((!(ratio >= 0.99 || wins > CRITICAL)).then_some(line));
    }
    assert_eq!(behind, [""; 0]);
}

fn rows_of(algorithm: &str) -> impl Iterator<Item = Row> {
    let mut rows: Vec<Row> = rows(include_str!("searches.jsonl"));
    rows.retain(|row| row.algorithm["type"] == algorithm);
    assert_eq!(rows.len(), 12);
    rows.into_iter()
}

#[test]
fn nsga2_does_as_well_as_pymoos() {
    hold_to_pymoo(rows_of("nsga2"));
}

#[test]
fn sms_emoa_does_as_well_as_pymoos() {
    hold_to_pymoo(rows_of("sms-emoa"));
}

#[test]
fn moead_does_as_well_as_pymoos() {
    hold_to_pymoo(rows_of("moead"));
}

#[test]
fn tmp_steady() {
    hold_to_pymoo(rows_of("sms-emoa").map(|row| Row { algorithm: json!({"type":"sms-emoa"}), ..row }));
}
