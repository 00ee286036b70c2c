use gantry_framework::Parameters;
use gantry_framework::prelude::*;
use gantry_problems::qcsp::{Qcsp, QcspGenerator, QcspReader, Spread, Time};

use crate::samples::read;

fn vessel(generator: &QcspGenerator, seed: u64) -> Qcsp {
    generator.validate().unwrap();
    let (problem, warnings) = read(&QcspReader::default(), &generator.generate(&mut Rng::new(seed)));
    assert_eq!(warnings, [""; 0]);
    problem
}

fn loads(problem: &Qcsp) -> Vec<Time> {
    let mut loads = vec![0; problem.bays()];
    problem
        .task_bays()
        .iter()
        .zip(problem.durations())
        .for_each(|(&bay, duration)| loads[bay as usize - 1] += duration);
    loads
}

#[test]
fn any_number_of_tasks_works_alone_and_a_seed_fixes_the_vessel() {
    for tasks in [1, 2, 3, 9, 30, 1000, 10_000] {
        assert_eq!(vessel(&QcspGenerator::default().with_tasks(tasks), 1).tasks(), tasks);
    }
    let generator = QcspGenerator::default();
    assert_eq!(vessel(&generator, 1), vessel(&generator, 1));
    assert_ne!(vessel(&generator, 1), vessel(&generator, 2));
}

#[test]
fn the_work_is_as_asked_and_fits_the_bays_or_the_settings_are_refused() {
    let (mut rng, mut refused) = (Rng::new(4), 0);
    for seed in 0..1500 {
        let (tasks, bays, capacity, quarters) =
            (1 + rng.below(30), 1 + rng.below(12), 4 + 4 * rng.below(9), 1 + rng.below(4));
        let generator = QcspGenerator::default()
            .with_tasks(tasks)
            .with_bays(bays)
            .with_bay_capacity(capacity)
            .with_handling_rate(quarters as f64 / 4.0)
            .with_spread([Spread::Uniform, Spread::OneCluster, Spread::TwoClusters][rng.below(3)])
            .with_cranes(1 + rng.below(5))
            .with_margin(rng.below(4));
        let work = bays * capacity * quarters / 4;
        if work < tasks || work > tasks * capacity {
            assert_eq!(generator.validate().unwrap_err().path, ["tasks"]);
            refused += 1;
            continue;
        }
        let problem = vessel(&generator, seed);
        assert_eq!((problem.tasks(), loads(&problem).iter().sum()), (tasks, work as Time));
        assert!(loads(&problem).iter().all(|&load| load <= capacity as Time) && !problem.durations().contains(&0));
    }
    assert!((50..700).contains(&refused), "{refused}");
}

#[test]
fn densities_are_the_shares_of_the_pairs_within_bays() {
    let generator = QcspGenerator::default().with_tasks(400);
    let all = vessel(&generator, 1);
    let bays = all.task_bays();
    let within: usize = bays.chunk_by(|one, other| one == other).map(|bay| bay.len() * (bay.len() - 1) / 2).sum();
    assert_eq!((all.precedence().len(), all.exclusive().len()), (within, 0));
    let some = vessel(&generator.with_precedence_density(0.6).with_exclusion_density(0.2), 1);
    assert!((some.precedence().len() as f64 / within as f64 - 0.6).abs() < 0.04);
    assert!((some.exclusive().len() as f64 / within as f64 - 0.2).abs() < 0.04);
    assert!(some.precedence().iter().chain(some.exclusive()).all(|&(one, other)| bays[one] == bays[other]));
}

#[test]
fn pairs_across_bays_are_added_to_the_same_vessel_and_form_no_cycle() {
    let generator = QcspGenerator::default().with_tasks(60);
    let plain = vessel(&generator, 1);
    let linked = vessel(&generator.with_cross_precedences(200).with_cross_exclusions(7).with_cross_reach(3), 1);
    let (within, across) = linked.precedence().split_at(plain.precedence().len());
    assert_eq!((linked.durations(), within), (plain.durations(), plain.precedence()));
    assert_eq!((across.len(), linked.exclusive().len()), (200, 7));
    let offset = |&(one, other): &(usize, usize)| linked.task_bays()[one] - linked.task_bays()[other];
    assert!(across.iter().chain(linked.exclusive()).all(|pair| (1..=3).contains(&offset(pair).abs())));
    assert!((50..150).contains(&across.iter().filter(|pair| offset(pair) > 0).count()));

    let one_bay = QcspGenerator::default().with_tasks(2).with_bays(1).with_cross_exclusions(5);
    assert_eq!(vessel(&one_bay, 1).exclusive(), []);
}

#[test]
fn clusters_gather_the_work() {
    let unevenness = |spread| -> Time {
        let generator = QcspGenerator::default().with_tasks(300).with_handling_rate(0.2).with_spread(spread);
        (0..10).flat_map(|seed| loads(&vessel(&generator, seed))).map(|load| (load - 80).pow(2)).sum()
    };
    let uniform = unevenness(Spread::Uniform);
    assert!(unevenness(Spread::OneCluster) > 2 * uniform && 2 * unevenness(Spread::TwoClusters) > 3 * uniform);
}
