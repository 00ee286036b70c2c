//! DE/rand/1/bin on the sphere in 30 dimensions.

use anyhow::{Context, Result};
use gantry_framework::{Rng, Stop};
use gantry_operators::algorithms::{DifferentialEvolution, OutOfBounds};
use genoxide::prelude::{self as peer, de};
use serde_json::json;

use crate::contest::{Contender, Contest};
use crate::functions::{BOUND, for_gantry, for_genoxide, random_point, sphere};

const GENES: usize = 30;
const POPULATION: usize = 100;
const F: f64 = 0.5;
const CR: f64 = 0.9;

pub fn contest(generations: usize) -> Contest {
    let algorithm = DifferentialEvolution::default().with_population(POPULATION).with_f(F).with_cr(CR);
    let search = for_gantry(GENES, sphere)
        .with_algorithm(algorithm.with_out_of_bounds(OutOfBounds::Midpoint))
        .with_stop(Stop::default().with_generations(generations as u64));
    let settings = json!({ "population": POPULATION, "f": F, "cr": CR });
    Contest {
        title: format!("Differential evolution on {GENES} reals"),
        objective: "value",
        evaluations: POPULATION * (generations + 1),
        contenders: vec![
            Contender::new("Gantry", move |seed| Ok(search.run(seed)?.objective)),
            Contender::new("genoxide", move |seed| genoxide(generations, seed)),
            Contender::new("By hand", move |seed| Ok(by_hand(generations, seed))),
        ],
        task: Some(
            json!({ "problem": { "name": "de", "genes": GENES }, "settings": settings, "generations": generations }),
        ),
    }
}

fn genoxide(generations: usize, seed: u64) -> Result<f64> {
    let algorithm = peer::De::builder(for_genoxide(GENES)?)
        .population_size(POPULATION)
        .strategy(de::Strategy::Rand1)
        .control(de::Control::Fixed { f: F, cr: CR })
        .restarts(de::Restarts::Never)
        .minimize()
        .seed(seed)
        .build()?;
    let stop = peer::Stop::generations(generations as u64);
    let outcome = peer::Engine::new(algorithm, |x: &peer::Reals| sphere(x)).stop_when(stop).run()?;
    outcome.best_fitness().score().context("no solution")
}

fn by_hand(generations: usize, seed: u64) -> f64 {
    let mut rng = Rng::new(seed);
    let mut x: Vec<[f64; GENES]> = (0..POPULATION).map(|_| random_point(&mut rng)).collect();
    let (mut costs, mut trials) = (Vec::from_iter(x.iter().map(|member| sphere(member))), x.clone());
    for _ in 0..generations {
        for (target, trial) in trials.iter_mut().enumerate() {
            let mut places = [target; 4];
            for drawn in 1..4 {
                while places[..drawn].contains(&places[drawn]) {
                    places[drawn] = rng.below(POPULATION);
                }
            }
            let ([own, base, one, other], forced) = (places.map(|place| &x[place]), rng.below(GENES));
            for j in 0..GENES {
                let gene = if rng.chance(CR) || j == forced { base[j] + F * (one[j] - other[j]) } else { own[j] };
                trial[j] = if gene.abs() <= BOUND { gene } else { base[j].midpoint(BOUND.copysign(gene)) };
            }
        }
        for ((member, cost), trial) in x.iter_mut().zip(&mut costs).zip(&trials) {
            let value = sphere(trial);
            if value <= *cost {
                (*member, *cost) = (*trial, value);
            }
        }
    }
    costs.into_iter().fold(f64::INFINITY, f64::min)
}
