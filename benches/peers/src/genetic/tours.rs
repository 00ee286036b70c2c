//! A tour from a table of distances, with order crossover, and inversion on a tenth of the offspring.

use std::sync::Arc;

use anyhow::Result;
use gantry_framework::{Permutation, Rng, minimise};
use gantry_operators::crossover::Ox;
use gantry_operators::mutation::Rsm;
use genoxide::prelude as peer;
use serde_json::json;

use super::Terms;
use crate::contest::Contest;

const SIDE: usize = 10_000;

/// The distances, row by row.
#[derive(Clone)]
struct Table(Arc<[u32]>);

impl Table {
    fn length<T>(&self, tour: &[T], city: impl Fn(&T) -> usize) -> f64 {
        let (mut here, mut length) = (tour.last().map_or(0, &city), 0);
        for next in tour.iter().map(city) {
            length += self.0[here * tour.len() + next];
            here = next;
        }
        length.into()
    }
}

pub fn contest<const CITIES: usize>(generations: usize) -> Result<Contest> {
    let mut rng = Rng::new(1);
    let points = Vec::from_iter((0..CITIES).map(|_| [rng.below(SIDE) as f64, rng.below(SIDE) as f64]));
    let row = |from: &[f64; 2]| Vec::from_iter(points.iter().map(|to| (from[0] - to[0]).hypot(from[1] - to[1]) as u32));
    let rows = Vec::from_iter(points.iter().map(row));
    let [ours, theirs, own] = std::array::repeat(Table(rows.concat().into()));

    let terms = Terms { mutation_rate: 0.1, generations };
    let objective = minimise(Permutation::identity(CITIES), move |tour| ours.length(tour, |&city| city as usize));
    let contenders = vec![
        terms.gantry("Gantry", objective, Ox, Rsm),
        terms.genoxide(
            peer::Permutation::new(CITIES)?,
            move |tour| theirs.length(tour, |&city| city),
            peer::OrderCrossover,
            peer::InversionMutation,
        ),
        terms.by_hand(random::<CITIES>, move |tour| own.length(tour, |&city| city as usize), cross, mutate).twin(),
    ];
    let problem = json!({ "name": "tour", "genes": CITIES, "distances": rows });
    Ok(terms.contest(format!("A tour of {CITIES} cities"), "length", problem, contenders))
}

fn random<const CITIES: usize>(rng: &mut Rng) -> [u32; CITIES] {
    let mut tour = std::array::from_fn(|city| city as u32);
    rng.shuffle(&mut tour);
    tour
}

fn cross<const CITIES: usize>([mother, father]: [&[u32; CITIES]; 2], children: &mut [[u32; CITIES]; 2], rng: &mut Rng) {
    let (start, end) = sorted(rng.pair(CITIES + 1));
    for (child, (keeper, donor)) in children.iter_mut().zip([(mother, father), (father, mother)]) {
        let mut free = [true; CITIES];
        keeper[start..end].iter().for_each(|&city| free[city as usize] = false);
        let mut count = 0;
        for &city in donor {
            child[count] = city;
            count += usize::from(free[city as usize]);
        }
        child.copy_within(start..count, end);
        child[start..end].copy_from_slice(&keeper[start..end]);
    }
}

fn mutate<const CITIES: usize>(tour: &mut [u32; CITIES], rng: &mut Rng) {
    let (first, last) = sorted(rng.pair(CITIES));
    tour[first..=last].reverse();
}

fn sorted((one, other): (usize, usize)) -> (usize, usize) {
    (one.min(other), one.max(other))
}
