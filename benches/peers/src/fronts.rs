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

use crate::contest::{self, Contender, Run};
use crate::python;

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
fn gantry(instance: &Value, population: usize, generations: usize) -> Result<Contender<'static>> {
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

pub fn compare(rounds: u64, with_python: bool) -> Result<()> {
    let zdt1 = json!({ "type": "zdt", "function": 1 });
    let in_rust: [fn(u64) -> Result<Points>; 2] =
        [|seed| genoxide(Zdt1::new(30), seed), |seed| genoxide(Dtlz2::<3>::new(12), seed)];
    let cases = [("zdt1", 30, zdt1.clone()), ("dtlz2", 12, json!({ "type": "dtlz", "function": 2 }))];
    for ((name, dimension, instance), genoxide) in cases.into_iter().zip(in_rust) {
        let mut contenders = vec![
            gantry(&instance, POPULATION, GENERATIONS)?,
            Contender::self_timed("genoxide", move |seed| timed(|| genoxide(seed))),
        ];
        let task = |seed| {
            json!({
                "problem": name,
                "dimension": dimension,
                "population": POPULATION,
                "generations": GENERATIONS,
                "seed": seed,
            })
        };
        if with_python {
            contenders
                .push(Contender::self_timed("pymoo", move |seed| python::run("nsga2_with_pymoo.py", &task(seed))));
        }
        let evaluations = POPULATION * (GENERATIONS + 1);
        println!("NSGA-II on {name}: population {POPULATION}, {evaluations} evaluations a run\n");
        contest::hold(&contenders, evaluations, "hypervolume", rounds)?;
    }
    growth(rounds)
}

/// With two coordinates, so that little but the sorting is timed.
fn growth(rounds: u64) -> Result<()> {
    const POPULATIONS: [usize; 4] = [100, 1000, 10_000, 100_000];
    let instance = json!({ "type": "zdt", "function": 1, "dimension": 2 });
    let searches: Vec<_> = POPULATIONS.into_iter().map(|size| gantry(&instance, size, 100)).collect::<Result<_>>()?;
    let round = |round| searches.iter().map(|search| Ok(search.turn(round)?.seconds)).collect::<Result<Vec<_>>>();
    let seconds: Vec<_> = (1..=rounds).map(round).collect::<Result<_>>()?;
    println!("NSGA-II on zdt1 with two coordinates, for 100 generations\n");
    println!("| Population | Time over that of {} | n log n would be |\n|--:|--:|--:|", POPULATIONS[0]);
    let work = |size: usize| size as f64 * (2.0 * size as f64).ln();
    for (place, size) in POPULATIONS.into_iter().enumerate() {
        let (_, ratio, _) = contest::spread(seconds.iter().map(|turns| turns[place] / turns[0]));
        println!("| {size} | {ratio:.0} | {:.0} |", work(size) / work(POPULATIONS[0]));
    }
    Ok(())
}
