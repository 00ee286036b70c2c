//! `runner compare`: the statistics and report of a study, for runs from anywhere.

use std::path::PathBuf;

use gantry_framework::Goal;

use crate::cli::summary;
use crate::cli::terminal::Terminal;
use crate::common::error::Result;
use crate::common::program;
use crate::study::compare::{self, Options};

/// Give the runs of any tool a study's statistics and report
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  runner compare pymoo.csv jmetal.csv --best-known optima.txt --out results/rivals
  runner compare results/ours/runs.csv theirs.csv --baseline their-ga --out results/joined
  runner compare results/ours/runs.csv --published table-3.csv --family auto --out results/table

Runs need the columns variant, instance, seed and objective. A published table has the column instance, and one for
each method. A study's own runs.csv brings its goal, best known values, families and baseline with it.")]
pub(crate) struct Compare {
    /// CSV files of runs, published tables, or results folders
    #[arg(value_name = "RUNS.csv", required_unless_present = "published")]
    files: Vec<PathBuf>,
    /// The folder for the report
    #[arg(long, short, value_name = "DIR", default_value = "results/comparison")]
    out: PathBuf,
    /// A table with one figure an instance. Any file without seeds is taken for one. May be repeated
    #[arg(long, value_name = "FILE")]
    published: Vec<PathBuf>,
    /// Whether a lower or a higher objective is better [default: minimise]
    #[arg(long, value_enum)]
    goal: Option<Direction>,
    /// A table of best known values, or one number for all instances [default: the best result]
    #[arg(long, value_name = "FILE|NUMBER", allow_negative_numbers = true)]
    best_known: Option<String>,
    /// The variant that every other is compared with
    #[arg(long, value_name = "VARIANT")]
    baseline: Option<String>,
    /// Group instances by a pattern, or with `auto` by their names without the last number. May be repeated
    #[arg(long, value_name = "NAME=PATTERN|auto")]
    family: Vec<String>,
    /// Keep just the variants of this name or pattern. May be repeated
    #[arg(long, value_name = "VARIANT")]
    only: Vec<String>,
    /// Leave out the variants of this name or pattern. May be repeated
    #[arg(long, value_name = "VARIANT")]
    without: Vec<String>,
    /// The column that holds the objective [default: objective]
    #[arg(long, value_name = "COLUMN")]
    objective: Option<String>,
    /// The decimal mark, for numbers such as 1,234 that leave it in doubt
    #[arg(long, value_enum)]
    decimal: Option<Decimal>,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Direction {
    #[value(aliases = ["min", "minimize"])]
    Minimise,
    #[value(aliases = ["max", "maximize"])]
    Maximise,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Decimal {
    Point,
    Comma,
}

impl Compare {
    pub fn run(self) -> Result<()> {
        let Self {
            files,
            out,
            published,
            goal,
            best_known,
            baseline,
            family: families,
            only,
            without,
            objective,
            decimal,
        } = self;
        let goal = goal.map(|goal| if let Direction::Maximise = goal { Goal::Maximise } else { Goal::Minimise });
        let decimal = decimal.map(|mark| if let Decimal::Comma = mark { ',' } else { '.' });
        let options =
            Options { files, published, goal, objective, best_known, baseline, families, only, without, decimal };
        summary::show(&compare::run(&options, &out, command_line(), &Terminal::default())?)
    }
}

/// This call, as it would be typed again.
fn command_line() -> String {
    let quoted = |word: &str| match word.chars().all(|c| c.is_alphanumeric() || "/._-=,".contains(c)) {
        true => word.to_owned(),
        false => format!("'{}'", word.replace('\'', "'\\''")),
    };
    std::env::args_os()
        .skip(1)
        .fold(program::name().to_owned(), |line, word| format!("{line} {}", quoted(&word.to_string_lossy())))
}
