//! The sphere in 30 dimensions, with SBX and polynomial mutation on every offspring.

use anyhow::Result;
use gantry_framework::Rng;
use gantry_operators::crossover::Sbx;
use gantry_operators::mutation::Polynomial;
use genoxide::prelude as peer;
use serde_json::json;

use super::{Terms, for_each_site};
use crate::contest::Contest;
use crate::functions::{BOUND, for_gantry, for_genoxide, random_point, sphere};

const GENES: usize = 30;
const CROSSOVER_ETA: f64 = 15.0;
const MUTATION_ETA: f64 = 20.0;

type Point = [f64; GENES];

pub fn contest(generations: usize) -> Result<Contest> {
    let terms = Terms { mutation_rate: 1.0, generations };
    let contenders = vec![
        terms.gantry(
            "Gantry",
            for_gantry(GENES, sphere),
            Sbx::default().with_eta(CROSSOVER_ETA),
            Polynomial::default().with_eta(MUTATION_ETA).with_at_least_one(false),
        ),
        terms.genoxide(
            for_genoxide(GENES)?,
            |x| sphere(x),
            peer::SimulatedBinaryCrossover::new(CROSSOVER_ETA)?,
            peer::PolynomialMutation::per_gene(1.0 / GENES as f64, MUTATION_ETA)?,
        ),
        terms.by_hand(random_point, |x: &Point| sphere(x), cross, mutate),
    ];
    Ok(terms.contest(format!("{GENES} reals"), "value", json!({ "name": "reals", "genes": GENES }), contenders))
}

fn cross([mother, father]: [&Point; 2], [first, second]: &mut [Point; 2], rng: &mut Rng) {
    (*first, *second) = (*mother, *father);
    for (one, other) in first.iter_mut().zip(second) {
        if rng.chance(0.5) && one != other {
            let (low, high, quantile) = (one.min(*other), one.max(*other), rng.unit());
            let [down, up] = [low + BOUND, BOUND - high].map(|room| {
                let mass = quantile * (2.0 - (1.0 + 2.0 * room / (high - low)).powf(-1.0 - CROSSOVER_ETA));
                (high - low) / 2.0
                    * if mass <= 1.0 { mass } else { 1.0 / (2.0 - mass) }.powf(1.0 / (CROSSOVER_ETA + 1.0))
            });
            let [lower, higher] = [-down, up].map(|step| (low.midpoint(high) + step).clamp(-BOUND, BOUND));
            (*one, *other) = if rng.chance(0.5) { (lower, higher) } else { (higher, lower) };
        }
    }
}

fn mutate(x: &mut Point, rng: &mut Rng) {
    for_each_site(GENES, rng, |site, rng| {
        let (sign, tail) = (if rng.chance(0.5) { 1.0 } else { -1.0 }, rng.unit());
        let beyond = (0.5 + sign * x[site] / (2.0 * BOUND)).powf(MUTATION_ETA + 1.0);
        let step = 1.0 - (tail + (1.0 - tail) * beyond).powf(1.0 / (MUTATION_ETA + 1.0));
        x[site] = (x[site] + sign * 2.0 * BOUND * step).clamp(-BOUND, BOUND);
    });
}
