//! Runs the same algorithms through Gantry and through its peers, by turns, and prints their speeds.
//!
//! `docs/performance.md` has the rules.

mod cma_es;
mod contest;
mod cranes;
mod differential;
mod fronts;
mod functions;
mod genetic;
mod python;

use anyhow::Result;
use clap::{Parser, ValueEnum};

use self::contest::Contest;
use self::genetic::{bits, reals, tours};

/// Runs the same algorithms through Gantry and through its peers, by turns, and prints their speeds.
#[derive(Parser)]
struct Options {
    /// What to run. By default, all but `few-genes` and `growth`.
    workloads: Vec<Workload>,
    /// How many turns each contender gets. The median is reported.
    #[arg(long, default_value_t = 31, value_parser = clap::value_parser!(u64).range(1..))]
    rounds: u64,
    /// The length of a run with one objective, apart from the cranes'.
    #[arg(long, default_value_t = 500, value_parser = clap::value_parser!(u32).range(1..))]
    generations: u32,
    /// Leave out pymoo, which needs Python and is installed on first use.
    #[arg(long)]
    no_python: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Workload {
    Bits,
    Reals,
    ShortTour,
    LongTour,
    De,
    CmaEs,
    Nsga2,
    /// The paper's algorithm, beside its own literal repair and decoder.
    Cranes,
    /// CMA-ES with two genes and with five, for a tenth and a third of the generations.
    FewGenes,
    /// How the time of NSGA-II grows with its population.
    Growth,
}

fn contests(workload: Workload, generations: usize) -> Result<Vec<Contest>> {
    Ok(match workload {
        Workload::Bits => vec![bits::contest(generations)?],
        Workload::Reals => vec![reals::contest(generations)?],
        Workload::ShortTour => vec![tours::contest::<100>(generations)?],
        Workload::LongTour => vec![tours::contest::<1000>(generations)?],
        Workload::De => vec![differential::contest(generations)],
        Workload::CmaEs => vec![cma_es::contest(10, generations), cma_es::contest(40, generations)],
        Workload::Nsga2 => fronts::contests()?,
        Workload::Cranes => vec![cranes::contest()?],
        Workload::FewGenes => vec![cma_es::contest(2, generations / 10), cma_es::contest(5, generations / 3)],
        Workload::Growth => Vec::new(),
    })
}

fn main() -> Result<()> {
    let Options { mut workloads, rounds, generations, no_python } = Options::parse();
    if workloads.is_empty() {
        let is_usual = |workload: &&Workload| !matches!(workload, Workload::FewGenes | Workload::Growth);
        workloads.extend(Workload::value_variants().iter().filter(is_usual));
    }
    if !no_python {
        python::install()?;
    }
    for &workload in &workloads {
        for mut contest in contests(workload, generations as usize)? {
            contest.contenders.extend(contest.task.take().filter(|_| !no_python).map(python::pymoo));
            contest.hold(rounds)?;
        }
    }
    if workloads.contains(&Workload::Growth) { fronts::growth(rounds) } else { Ok(()) }
}
