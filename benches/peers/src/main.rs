//! Runs the same algorithms through Gantry and through its peers, by turns, and prints their speeds.
//!
//! `docs/performance.md` has the method.

mod contest;
mod cranes;
mod fronts;
mod python;
mod tours;

use clap::Parser;
use gantry_operators as _;

/// Runs the same algorithms through Gantry and through its peers, by turns, and prints their speeds.
#[derive(Parser)]
struct Options {
    /// How many turns each contender gets. The median is reported.
    #[arg(long, default_value_t = 5, value_parser = clap::value_parser!(u64).range(1..))]
    rounds: u64,
    /// Leave out DEAP and pymoo, which need Python and are installed on first use.
    #[arg(long)]
    no_python: bool,
    /// Run only NSGA-II.
    #[arg(long)]
    only_fronts: bool,
}

fn main() -> anyhow::Result<()> {
    let options = Options::parse();
    // genevo always goes through rayon.
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global()?;
    if !options.no_python {
        python::install()?;
    }
    if !options.only_fronts {
        tours::compare(options.rounds, !options.no_python)?;
        cranes::compare(options.rounds)?;
    }
    fronts::compare(options.rounds, !options.no_python)
}
