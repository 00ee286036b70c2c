//! The contest on a tour of 100 cities.

mod by_hand;
#[allow(dead_code)]
#[path = "../../../../framework/src/genome/wide.rs"]
mod wide;
mod with_genevo;
mod with_moors;
mod with_radiate;

use anyhow::{Context, Result};
use gantry_framework::Solver;
use gantry_problems::tsp::Tsp;
use serde_json::{Value, json};

use crate::contest::{self, Contender};
use crate::python;

const CITIES: usize = 100;
const POPULATION: usize = 200;
const GENERATIONS: usize = 500;
const TOURNAMENT: usize = 4;
const CROSSOVER_RATE: f64 = 0.9;
const MUTATION_RATE: f64 = 0.1;

/// The distances, for every contender but Gantry. Rows of 128 need no multiplication and no bounds check.
struct Map([[u16; 128]; 128]);

impl Map {
    fn new(tsp: &Tsp) -> Result<Self> {
        let mut map = Self([[0; 128]; 128]);
        for (from, to) in (0..CITIES).flat_map(|from| (0..CITIES).map(move |to| (from, to))) {
            map.0[from][to] = tsp.distance(from, to).try_into()?;
        }
        Ok(map)
    }

    #[inline]
    fn length<T>(&self, tour: &[T], city: impl Fn(&T) -> usize) -> u32 {
        let mut here = tour.last().map_or(0, &city) % 128;
        let legs = tour.iter().map(|next| {
            let from = std::mem::replace(&mut here, city(next) % 128);
            u32::from(self.0[from][here])
        });
        legs.sum()
    }
}

fn sift_wide(donor: &by_hand::Tour, taken: &[u32], out: &mut by_hand::Tour) {
    wide::sift(donor, taken, out).unwrap_or_else(|| by_hand::sift(donor, taken, out));
}

/// What a script is told.
fn task(map: &Map, seed: u64) -> Value {
    json!({
        "distances": Vec::from_iter(map.0[..CITIES].iter().map(|row| &row[..CITIES])),
        "population": POPULATION,
        "generations": GENERATIONS,
        "tournament": TOURNAMENT,
        "crossover_rate": CROSSOVER_RATE,
        "mutation_rate": MUTATION_RATE,
        "seed": seed,
    })
}

pub fn compare(rounds: u64, with_python: bool) -> Result<()> {
    let instance = contest::generated(&json!({ "type": "tsp", "cities": CITIES }))?;
    let map: &'static Map = Box::leak(Box::new(Map::new(instance.get().context("the instance is no tour")?)?));
    let algorithm = json!({
        "population": POPULATION,
        "selection": { "type": "tournament", "size": TOURNAMENT },
        "crossover": "ox",
        "crossover_rate": CROSSOVER_RATE,
        "mutation": "rsm",
        "mutation_rate": MUTATION_RATE,
        "replacement": { "type": "generational", "elites": 0 },
    });
    let solver = Solver::load(&instance, &json!({ "algorithm": algorithm, "stop": { "generations": GENERATIONS } }))?;

    let mut contenders = vec![
        Contender::new("Gantry", |seed| Ok(solver.run(seed)?.best.context("no tour was found")?.objective)),
        Contender::new("Hand-written loop", |seed| Ok(by_hand::run(map, seed, by_hand::sift).into())).twin(),
        Contender::new("The same with Gantry's AVX2 kernel", |seed| Ok(by_hand::run(map, seed, sift_wide).into()))
            .twin(),
        Contender::new("radiate", |seed| with_radiate::run(map, seed)),
        Contender::new("genevo", |seed| with_genevo::run(map, seed)),
        Contender::new("moors", |seed| with_moors::run(map, seed)),
    ];
    if with_python {
        contenders.push(Contender::self_timed("DEAP", |seed| python::run("with_deap.py", &task(map, seed))));
        contenders.push(Contender::self_timed("pymoo", |seed| python::run("with_pymoo.py", &task(map, seed))));
    }
    let evaluations = POPULATION * (GENERATIONS + 1);
    println!("A tour of {CITIES} cities: population {POPULATION}, {evaluations} evaluations a run\n");
    contest::hold(&contenders, evaluations, "length", rounds)
}
