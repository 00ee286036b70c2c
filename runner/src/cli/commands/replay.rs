//! `runner replay`: one stored run again, with its course and any backtrace.

use std::path::PathBuf;
use std::time::Instant;

use gantry_framework::Progress;

use crate::cli::console;
use crate::cli::options::changes::Changes;
use crate::cli::terminal::Terminal;
use crate::common::error::{Error, Result};
use crate::common::text::{count, printable};
use crate::report::number::exact;
use crate::study::execute::{Again, StoredRun, Which};
use crate::study::recipe::{Given, Written};
use crate::study::store::Record;

/// Do one stored run again, and show its course and any backtrace
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:
  runner replay results/ablation --variant 'crossover=pmx' --instance generated-3 --seed 7

The names are those in runs.csv, failures.csv or tuning.csv. Nothing is written.
Exit status: 0 if the run gives what is stored, 1 if it fails or gives something else.")]
pub(crate) struct Replay {
    /// The study's results folder
    dir: PathBuf,
    /// The run's variant, or its candidate in a tuning [default: the only one]
    #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
    variant: Option<String>,
    /// The run's instance [default: the only one]
    #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
    instance: Option<String>,
    /// The run's seed [default: the only one]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// The study's recipe. A run that starts another program needs it
    #[arg(long, short, value_name = "FILE")]
    config: Option<PathBuf>,
    #[command(flatten)]
    changes: Changes,
}

impl Replay {
    pub fn run(self) -> Result<()> {
        let (terminal, which) = (
            Terminal::default(),
            Which { variant: self.variant.as_deref(), instance: self.instance.as_deref(), seed: self.seed },
        );
        let recipe = self.config.map(|path| {
            let mut recipe = Given::from(Written::File(path));
            recipe.changes.clone_from(&self.changes.0);
            recipe
        });
        if recipe.is_none() && !self.changes.0.is_empty() {
            return Err(Error::input("--set changes a recipe; name one with --config FILE"));
        }
        let run @ StoredRun { manifest, slot, stored, .. } =
            &StoredRun::find(&self.dir, &which, recipe.as_ref(), &terminal)?;
        let objective = printable(&manifest.objective);
        let [variant, instance] =
            [manifest.name_of(slot.variant), &manifest.instance(slot.instance).name].map(printable);
        let best = if manifest.has_fronts() { String::new() } else { format!("  Best {objective}") };
        let seed = slot.seed;
        console::print(format!(
            "{variant} on {instance} with seed {seed}\n\nGeneration  Evaluations    Seconds{best}\n"
        ))?;

        let Again { record, backtrace } = watch(run, &terminal)?;
        let mut text = format!("\nNow:    {}\nStored: {}\n", ending(&record, &objective), ending(stored, &objective));
        text.extend(record.documents().map(|json| format!("Solution: {}\n", printable(json))));
        console::print(text)?;
        backtrace.iter().for_each(|backtrace| console::note(format!("\nThe backtrace of the panic:\n{backtrace}")));
        match &record.failure {
            Some(failure) => Err(Error::failed(format!("the run failed: {failure}"))),
            None if record.repeats(stored) => console::print("It took the same course as the stored run.\n"),
            None => {
                let cause = if !manifest.programs(slot.variant).is_empty() {
                    "the other program has changed, or depends on something besides its input and its seed"
                } else if run.is_of_this_build() {
                    "this program stored it, so a file has changed, or a plugin depends on something besides its seed"
                } else {
                    "another build of the program stored it"
                };
                Err(Error::failed("the run took another course than the stored one").with_help(cause))
            }
        }
    }
}

/// Prints each generation that improves as it ends, so that a run that hangs shows how far it got. Then the last one.
/// With several objectives it prints a generation whenever their number has doubled.
fn watch(run: &StoredRun, terminal: &Terminal) -> Result<Again> {
    let (started, mut shown, mut last) = (Instant::now(), None::<Progress>, None);
    let has_front = run.manifest.has_fronts();
    let line = |Progress { generation, evaluations, best, .. }: Progress| {
        let (seconds, best) = (started.elapsed().as_secs_f64(), best.map_or_else(|| "none".to_owned(), exact));
        let best = if has_front { String::new() } else { format!("  {best}") };
        console::print(format!("{generation:>10}  {evaluations:>11}  {seconds:>9.3}{best}\n"))
    };
    let observer = |progress: &Progress| {
        last = Some(*progress);
        let is_news = |shown: Progress| {
            if has_front { progress.generation.is_power_of_two() } else { shown.best != progress.best }
        };
        // If output fails, the summary will say so.
        if shown.is_none_or(is_news) && line(*progress).is_ok() {
            shown = last;
        }
    };
    let again = run.run(observer, terminal);
    last.filter(|_| last != shown).map_or(Ok(()), line).and(again)
}

fn ending(record: &Record, objective: &str) -> String {
    let result = match (&record.failure, record.objective) {
        (Some(failure), _) => format!("failed: {}", printable(failure)),
        (None, Some(value)) => format!("{objective} {} after {} evaluations", exact(value), record.evaluations),
        (None, None) if !record.front.is_empty() => {
            format!("a front of {} after {} evaluations", count(record.front.len(), "point"), record.evaluations)
        }
        (None, None) => format!("nothing feasible after {} evaluations", record.evaluations),
    };
    result + &record.bound.map(|bound| format!(", with a proved bound of {}", exact(bound))).unwrap_or_default()
}
