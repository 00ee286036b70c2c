use gantry_framework::Solver;
use gantry_framework::pareto::hypervolume;
use serde::Deserialize;
use serde_json::{Value, json};

use super::{generated, rows};

/// Mann and Whitney's statistic is so many deviations below its mean by chance once in 40 times.
const CRITICAL: f64 = 1.96;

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
        let ours = Vec::from_iter((1..=theirs.len() as u64).map(|seed| hypervolume(&front(seed), &reference)));
        let wins: usize = ours.iter().map(|own| theirs.iter().filter(|&other| own > other).count()).sum();
        let runs = theirs.len() as f64;
        let deviations = (wins as f64 - runs * runs / 2.0) / (runs * runs * (2.0 * runs + 1.0) / 12.0).sqrt();
        let ratio = median(&ours) / median(&theirs);
        let line = format!(
            "{} on {}{}: {ratio:.4}, z = {deviations:.1}",
            algorithm["type"], instance["type"], instance["function"]
        );
        println!("{line}");
        behind.extend((!(ratio >= 0.99 || deviations > -CRITICAL)).then_some(line));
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
