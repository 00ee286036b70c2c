//! From a schedule back to a genome.

use std::collections::HashSet;

use gantry_framework::prelude::*;
use gantry_framework::{Decoding, load};
use gantry_problems::qcsp::{Plan, Qcsp, QcspGenerator, Schedule};
use serde_json::{Value, json};

use crate::samples::{some_schedule, varied};

/// Odd vessels, and by turns usual ones.
fn vessels(count: usize) -> impl Iterator<Item = (Qcsp, Rng)> {
    (0..count).map(|case| {
        let mut rng = Rng::new(case as u64);
        let usual = |rng: &mut Rng| Qcsp::parse(&QcspGenerator::default().generate(rng)).unwrap();
        (if case % 2 == 0 { varied(&mut rng) } else { usual(&mut rng) }, rng)
    })
}

fn makespan(schedule: &Schedule) -> f64 {
    schedule.tasks.iter().map(|row| row.end).fold(0.0, f64::max)
}

/// The schedule of the genome that `make` leaves, if that is feasible.
fn decoded<G: Genome>(
    decoder: &Value,
    problem: &Qcsp,
    make: impl FnOnce(&dyn Decoding<G>, &Instance, &mut G),
) -> Option<Schedule> {
    let (decoder, instance) = (load::<Plugin<dyn Decoding<G>>>(decoder).unwrap(), Instance::new(problem.clone()));
    let (mut genome, mut evaluator) = (decoder.model(&instance), decoder.evaluator(&instance));
    make(&*decoder, &instance, &mut genome);
    genome.validate(&decoder.model(&instance), &mut Scratch::default()).unwrap();
    evaluator.evaluate(&genome).objective()?;
    Some(serde_json::from_value(evaluator.decode(&genome)).unwrap())
}

fn random<G: Genome>(decoder: &Value, problem: &Qcsp, rng: &mut Rng) -> Schedule {
    decoded::<G>(decoder, problem, |_, _, genome| genome.randomize(rng)).unwrap()
}

fn again<G: Genome>(decoder: &Value, problem: &Qcsp, schedule: &Schedule) -> Option<Schedule> {
    decoded::<G>(decoder, problem, |decoder, instance, genome| {
        *genome = decoder.encode_document(instance, &json!(schedule)).unwrap();
    })
}

#[test]
fn any_order_keeps_the_cranes_of_any_schedule_and_delays_no_task() {
    let decoder = json!("any-order");
    for (problem, mut rng) in vessels(400) {
        let own = random::<Plan>(&decoder, &problem, &mut rng);
        // Of tasks of no duration at one moment, one may have waited for another without need.
        if !problem.durations().contains(&0) {
            assert_eq!(again::<Plan>(&decoder, &problem, &own).as_ref(), Some(&own), "{problem:?}");
        }

        let mut late = some_schedule(&problem, &mut rng).unwrap_or(own);
        late.tasks.iter_mut().for_each(|row| (row.start, row.end) = (row.start + 0.25, row.end + 0.25));
        rng.shuffle(&mut late.tasks);
        assert!(problem.check(&late).is_ok());
        let kept = again::<Plan>(&decoder, &problem, &late).unwrap();
        for row in &late.tasks {
            let kept = &kept.tasks[row.task - 1];
            assert!(kept.crane == row.crane && kept.start < row.start, "{problem:?}");
        }
    }
}

#[test]
fn the_decoders_of_sequences_find_their_own_schedules_again() {
    let (mut feasible, rule, aside) = (0, json!("priority-rule"), json!("move-aside"));
    for (problem, mut rng) in vessels(600) {
        let moved = random::<Permutation>(&aside, &problem, &mut rng);
        let kept = again::<Permutation>(&aside, &problem, &moved).unwrap();
        assert!(makespan(&kept) <= makespan(&moved), "{problem:?}");

        let Some(ruled) = some_schedule(&problem, &mut rng) else { continue };
        let kept = again::<Permutation>(&rule, &problem, &ruled);
        // If a crane does two tasks at one moment, the schedule does not show which of them it set out for.
        let moments: HashSet<_> = ruled.tasks.iter().map(|row| (row.crane, row.start.to_bits())).collect();
        if moments.len() == problem.tasks() {
            assert_eq!(kept, Some(ruled), "{problem:?}");
            feasible += 1;
        }
    }
    assert!(feasible > 200, "{feasible}");
}

#[test]
fn the_priority_rule_mostly_makes_something_of_another_decoders_schedule() {
    let feasible = (0..200).map(Rng::new).map(|mut rng| {
        let problem = Qcsp::parse(&QcspGenerator::default().with_cranes(4).generate(&mut rng)).unwrap();
        again::<Permutation>(&json!("priority-rule"), &problem, &random::<Plan>(&json!("sweep"), &problem, &mut rng))
    });
    let feasible = feasible.flatten().count();
    assert!(feasible >= 140, "{feasible}");
}

#[test]
fn a_sweep_finds_its_own_schedules_again() {
    let (plain, turning, mut lost) = (json!("sweep"), json!({ "type": "sweep", "turns": true }), 0);
    for (problem, mut rng) in vessels(400) {
        let own = random::<Plan>(&plain, &problem, &mut rng);
        assert_eq!(again::<Plan>(&plain, &problem, &own), Some(own));
        let own = random::<Plan>(&turning, &problem, &mut rng);
        lost += usize::from(makespan(&again::<Plan>(&turning, &problem, &own).unwrap()) > makespan(&own));
    }
    // A schedule does not always show where its cranes turn.
    assert!(lost <= 12, "{lost}");
}
