//! CMA-ES on Rosenbrock's function, with restarts that double the population.

use anyhow::{Context, Result};
use gantry_framework::Stop;
use gantry_operators::algorithms::CmaEs;
use genoxide::prelude::{self as peer, cmaes};
use serde_json::json;

use crate::contest::{Contender, Contest};
use crate::functions::{for_gantry, for_genoxide, rosenbrock};

/// The first deviation, as a share of a gene's range.
const SIGMA: f64 = 0.2;

pub fn contest(genes: usize, generations: usize) -> Contest {
    let population = 4 + (3.0 * (genes as f64).ln()) as usize;
    // genoxide has no active update. Gantry's stays on, as by default, though it costs time.
    let algorithm = CmaEs::default().with_population(population).with_sigma(SIGMA);
    let evaluations = population * (generations + 1);
    let search = for_gantry(genes, rosenbrock)
        .with_algorithm(algorithm)
        .with_stop(Stop::default().with_evaluations(evaluations as u64));
    let problem = json!({ "name": "cma-es", "genes": genes });
    let settings = json!({ "population": population, "sigma": SIGMA });
    Contest {
        title: format!("CMA-ES on {genes} reals"),
        objective: "value",
        evaluations,
        contenders: vec![
            Contender::new("Gantry", move |seed| Ok(search.run(seed)?.objective)),
            Contender::new("genoxide", move |seed| genoxide(genes, population, evaluations, seed)),
        ],
        task: Some(json!({ "problem": problem, "settings": settings, "generations": generations })),
    }
}

fn genoxide(genes: usize, population: usize, evaluations: usize, seed: u64) -> Result<f64> {
    let algorithm = peer::Cmaes::builder(for_genoxide(genes)?)
        .population_size(population)
        .initial_step(SIGMA)
        .restarts(cmaes::Restarts::Ipop)
        .minimize()
        .seed(seed)
        .build()?;
    let stop = peer::Stop::evaluations(evaluations as u64);
    let outcome = peer::Engine::new(algorithm, |x: &peer::Reals| rosenbrock(x)).stop_when(stop).run()?;
    outcome.best_fitness().score().context("no solution")
}
