use serde::Deserialize;

use super::*;
use crate::{Fitness, Rng};

/// As in indicators.py.
fn cloud(axes: usize, count: usize, grid: f64) -> Points {
    let mut state = (axes * 1000 + count) as u64;
    let point = |_| {
        let point = Vec::from_iter((0..axes).map(|_| {
            state = state * 48271 % 2_147_483_647;
            state as f64 / 2_147_483_647.0
        }));
        let length = point.iter().map(|x| x * x).sum::<f64>().sqrt().sqrt().powf(1.8);
        Vec::from_iter(point.iter().map(|x| (x / length * grid).floor() / grid))
    };
    (0..count).map(point).collect()
}

#[test]
fn the_indicators_are_moocores() {
    #[derive(Debug, Deserialize)]
    struct Row {
        axes: usize,
        count: usize,
        grid: f64,
        hypervolume: f64,
        igd_plus: f64,
    }
    let rows = Vec::from_iter(include_str!("indicators.jsonl").lines().map(|line| serde_json::from_str(line).unwrap()));
    assert_eq!(rows.len(), 22);
    for row @ &Row { axes, count, grid, .. } in &rows {
        let (points, best) = (cloud(axes, count, grid), cloud(axes, 50, 1000.0).map(|_, x| x * 0.9));
        let volume = hypervolume(&points, &Vec::from_iter((0..axes).map(|axis| 0.9 + 0.1 * axis as f64)));
        let tolerance = if axes <= MOST_EXACT { 1e-12 } else { 0.01 };
        assert!((volume - row.hypervolume).abs() <= tolerance * row.hypervolume, "{row:?}: {volume}");
        assert!((igd_plus(&points, &best) - row.igd_plus).abs() <= 1e-12 * row.igd_plus, "{row:?}");
    }
}

#[test]
fn the_estimate_holds_for_boxes_that_fill_little_of_their_surroundings() {
    for axes in [6, 10, 16] {
        let spikes =
            Points::from_iter((0..axes).map(|at| Vec::from_iter((0..axes).map(|axis| -f64::from(axis == at)))));
        let (volume, exact) =
            (hypervolume(&spikes, &vec![0.1; axes]), (0.1 + axes as f64) * 0.1_f64.powi(axes as i32 - 1));
        assert!((volume / exact - 1.0).abs() < 0.005, "{axes}: {volume}, not {exact}");
    }
}

#[test]
fn points_that_are_not_inside_the_reference_point_add_nothing() {
    for axes in 2..=7 {
        let (inside, mut outside) = (vec![0.5; axes], vec![0.0; axes]);
        outside[axes - 1] = 1.0;
        let volume = |points: &[&Vec<f64>]| hypervolume(&points.iter().collect(), &vec![1.0; axes]);
        assert_eq!([volume(&[]), volume(&[&outside])], [0.0; 2]);
        assert_eq!(volume(&[&outside, &inside, &inside]), 0.5_f64.powi(axes as i32));
    }
}

/// A fifth are infeasible, and the rest have many ties.
fn population(axes: usize, count: usize, rng: &mut Rng) -> Scores {
    let mut scores = Scores::new(count, axes);
    for place in 0..count {
        scores.costs_mut(place).fill_with(|| [-0.0, 0.0, -1.0, 2.0, 3.0, rng.unit()][rng.below(6)]);
        scores.set_penalty(place, Fitness::new(rng.below(3) as f64).filter(|_| rng.chance(0.2)));
    }
    scores
}

#[test]
fn the_layers_are_those_of_peeling_off_one_front_after_another() {
    let (mut rng, mut layers) = (Rng::new(1), Layers::default());
    for case in 0..300 {
        let scores = population(2 + case % 3, 1 + case % 41, &mut rng);
        let dominates = |one: usize, other: usize| match [one, other].map(|place| scores.penalty(place)) {
            [None, None] => {
                points::covers(scores.costs(one), scores.costs(other)) && scores.costs(one) != scores.costs(other)
            }
            [one, other] => one < other,
        };
        let mut rest = Vec::from_iter(0..scores.places());
        for front in layers.of(&scores) {
            front.sort_unstable();
            let (best, others): (Vec<_>, _) =
                rest.iter().partition(|&&it| !rest.iter().any(|&other| dominates(other, it)));
            assert_eq!(front, best, "{scores:?}");
            rest = others;
        }
        assert_eq!(rest, [0_usize; 0]);
    }
}

fn feasible(points: &Points) -> Scores {
    let mut scores = Scores::new(points.len(), points[0].len());
    for (place, point) in points.iter().enumerate() {
        scores.costs_mut(place).copy_from_slice(point);
        scores.set_penalty(place, None);
    }
    scores
}

#[test]
fn crowding_is_the_sum_of_the_gaps_around_a_point() {
    let plane = Points::from_iter([[0.0, 100.0], [1.0, 50.0], [3.0, 25.0], [4.0, 0.0]]);
    assert_eq!(Crowding::default().of(&feasible(&plane), &[0, 1, 2, 3]), [f64::INFINITY, 1.5, 1.25, f64::INFINITY]);
    let space = Points::from_iter([[0.0, 8.0, 1.0], [1.0, 4.0, 0.0], [3.0, 2.0, 3.0], [4.0, 0.0, 4.0]]);
    let infinity = f64::INFINITY;
    assert_eq!(Crowding::default().of(&feasible(&space), &[0, 1, 2, 3]), [infinity, infinity, 2.0, infinity]);
}

/// The fronts change as in a steady-state search, so that what is remembered between calls is put to the test.
#[test]
fn the_least_contributor_is_the_one_whose_loss_costs_least() {
    let mut rng = Rng::new(1);
    for (axes, grid) in [(3, 1e6), (3, 12.0), (4, 1e6), (5, 1e6)] {
        let (supply, mut contributions) = (cloud(axes, 250, grid), Contributions::default());
        let mut members = Vec::from_iter(supply.iter().take(10));
        for newcomer in supply.iter() {
            members.extend([newcomer].repeat(1 + usize::from(rng.chance(0.1))));
            let scores = feasible(&members.iter().collect());
            let front = Layers::default().of(&scores).next().unwrap().to_vec();
            members = front.iter().map(|&place| members[place]).collect();
            let corner =
                Vec::from_iter(Points::from_iter(&members).extents().iter().map(|(low, high)| 2.0 * high - low));
            let without = |at: usize| hypervolume(&members[..at].iter().chain(&members[at + 1..]).collect(), &corner);
            let least = contributions.least(&scores, &front);
            assert!((0..members.len()).all(|other| without(other) <= without(least) + 1e-12), "{members:?}");
            if members.len() > 15 {
                members.remove(least);
            }
        }
    }
    let plane = feasible(&Points::from_iter([[0.0, 9.0], [1.0, 5.0], [3.0, 4.0], [4.0, 1.0], [4.1, 0.9]]));
    assert_eq!([5, 4, 2].map(|count| Contributions::default().least(&plane, &[0, 1, 2, 3, 4][..count])), [3, 2, 1]);
}

#[test]
fn weights_are_a_lattice_with_its_gaps_filled() {
    assert_eq!(
        [(2, 100), (3, 91), (3, 104), (3, 300), (5, 3)].map(|(axes, most)| lattice(axes, most).len()),
        [100, 91, 91, 300, 5]
    );
    let weights = spread_weights(3, 100, &mut Rng::new(1));
    assert!(weights.iter().all(|weight| (weight.iter().sum::<f64>() - 1.0).abs() < 1e-12));
    let pairs = (0..100).flat_map(|one| (0..one).map(move |other| (one, other)));
    let nearest = pairs.map(|(one, other)| squared_distance(&weights[one], &weights[other]).sqrt()).fold(1.0, f64::min);
    assert!(weights.len() == 100 && nearest > 0.05, "{nearest}");
}

#[test]
fn ragged_points_are_not_read() {
    assert_eq!(serde_json::from_str::<Points>("[[1, 2], [3, 4]]").unwrap()[1], [3.0, 4.0]);
    assert!(serde_json::from_str::<Points>("[[1, 2], [3]]").is_err());
}
