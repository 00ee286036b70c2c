//! The contest of NSGA-II, and how its time grows with the population.

use anyhow::Result;
use cpu_time::ProcessTime;
use gantry_framework::Solver;
use gantry_framework::pareto::{Points, hypervolume};
use genoxide::Objective::Minimize;
use genoxide::multi::problems::{Dtlz2, MultiProblem, Zdt1};
use genoxide::multi::{MultiEngine, Nsga2};
use genoxide::prelude::{PolynomialMutation, Real, SimulatedBinaryCrossover, Stop};
use serde_json::{Value, json};

use crate::contest::{self, Contender, Contest, Run};

const POPULATION: usize = 100;
/// After the first population.
const GENERATIONS: usize = 249;

/// The hypervolume is not timed.
fn timed(search: impl FnOnce() -> Result<Points>) -> Result<Run> {
    let start = ProcessTime::now();
    let front = search()?;
    let seconds = start.elapsed().as_secs_f64();
    Ok(Run { seconds, best: hypervolume(&front, &vec![1.1; front[0].len()]) })
}

/// Its defaults are the paper's, which the peers are given.
fn gantry(instance: &Value, population: usize, generations: usize) -> Result<Contender> {
    let recipe =
        json!({ "algorithm": { "type": "nsga2", "population": population }, "stop": { "generations": generations } });
    let solver = Solver::load(&contest::generated(instance)?, &recipe)?;
    let front = move |seed| Ok(solver.run(seed)?.front.iter().map(|point| &point.objectives).collect());
    Ok(Contender::self_timed("Gantry", move |seed| timed(|| front(seed))))
}

fn genoxide<const M: usize>(problem: impl MultiProblem<M, Representation = Real> + Clone, seed: u64) -> Result<Points> {
    let genes = problem.representation();
    let algorithm = Nsga2::builder(genes.clone(), [Minimize; M])
        .population_size(POPULATION)
        .crossover(SimulatedBinaryCrossover::new(20.0)?)
        .mutate(PolynomialMutation::per_gene(1.0 / genes.bounds().len() as f64, 20.0)?)
        .eliminate_duplicates(false)
        .seed(seed)
        .build()?;
    let outcome = MultiEngine::new(algorithm, problem).stop_when(Stop::generations(GENERATIONS as u64)).run()?;
    Ok(outcome.front_values().into_iter().collect())
}

pub fn contests() -> Result<Vec<Contest>> {
    let contest = |name: &str, genes: usize, instance: Value, genoxide: fn(u64) -> Result<Points>| {
        let (problem, settings) = (json!({ "name": name, "genes": genes }), json!({ "population": POPULATION }));
        Ok(Contest {
            title: format!("NSGA-II on {name}"),
            objective: "hypervolume",
            evaluations: POPULATION * (GENERATIONS + 1),
            contenders: vec![
                gantry(&instance, POPULATION, GENERATIONS)?,
                Contender::self_timed("genoxide", move |seed| timed(|| genoxide(seed))),
            ],
            task: Some(json!({ "problem": problem, "settings": settings, "generations": GENERATIONS })),
        })
    };
    let zdt1 = contest("zdt1", 30, json!({ "type": "zdt", "function": 1 }), |seed| genoxide(Zdt1::new(30), seed));
    let dtlz2 =
        contest("dtlz2", 12, json!({ "type": "dtlz", "function": 2 }), |seed| genoxide(Dtlz2::<3>::new(12), seed));
    [zdt1, dtlz2].into_iter().collect()
}

/// With two coordinates, so that little but the sorting is timed.
pub fn growth(rounds: u64) -> Result<()> {
    const POPULATIONS: [usize; 4] = [100, 1000, 10_000, 100_000];
    let instance = json!({ "type": "zdt", "function": 1, "dimension": 2 });
    let searches: Vec<_> = POPULATIONS.into_iter().map(|size| gantry(&instance, size, 100)).collect::<Result<_>>()?;
    let round = |round| searches.iter().map(|search| Ok(search.turn(round)?.seconds)).collect::<Result<Vec<_>>>();
    let seconds: Vec<_> = (1..=rounds).map(round).collect::<Result<_>>()?;
    println!("NSGA-II on zdt1 with two coordinates, for 100 generations\n");
    println!("| Population | Time over that of {} | n log n would be |\n|--:|--:|--:|", POPULATIONS[0]);
    let work = |size: usize| size as f64 * (2.0 * size as f64).ln();
    for (place, size) in POPULATIONS.into_iter().enumerate() {
        let [_, ratio, _] = contest::quartiles(seconds.iter().map(|turns| turns[place] / turns[0]));
        println!("| {size} | {ratio:.0} | {:.0} |", work(size) / work(POPULATIONS[0]));
    }
    Ok(())
}
