//! Timing contenders by turns, and printing their table.

use anyhow::{Result, ensure};
use cpu_time::ProcessTime;
use gantry_framework::{AnyReader, Generator, Instance, Plugin, Rng, Source, load};
use serde::Deserialize;
use serde_json::Value;

/// A turn repeats its run, with new seeds, until it has lasted this many seconds.
const SHORTEST_TURN: f64 = 0.1;
/// A contender that takes seconds for a run has a turn in only so many rounds.
const SLOW_ROUNDS: u64 = 3;

/// One run of one contender.
#[derive(Deserialize)]
pub struct Run {
    /// Processor time.
    pub seconds: f64,
    /// The best objective that it met.
    pub best: f64,
}

pub struct Contender {
    name: &'static str,
    run: Box<dyn Fn(u64) -> Result<Run>>,
    /// Whether it takes the first contender's course draw for draw, and so must reach the same objective.
    is_twin: bool,
    rounds: u64,
}

impl Contender {
    /// One that reports its own time, from a seed.
    pub fn self_timed(name: &'static str, run: impl Fn(u64) -> Result<Run> + 'static) -> Self {
        Self { name, run: Box::new(run), is_twin: false, rounds: u64::MAX }
    }

    /// One that runs in this process, from a seed to the best objective.
    pub fn new(name: &'static str, run: impl Fn(u64) -> Result<f64> + 'static) -> Self {
        Self::self_timed(name, move |seed| {
            let start = ProcessTime::now();
            let best = run(seed)?;
            Ok(Run { seconds: start.elapsed().as_secs_f64(), best })
        })
    }

    pub fn twin(self) -> Self {
        Self { is_twin: true, ..self }
    }

    pub fn slow(self) -> Self {
        Self { rounds: SLOW_ROUNDS, ..self }
    }

    /// The mean time of a run, and the objective of the first.
    pub fn turn(&self, round: u64) -> Result<Run> {
        let (mut total, mut runs) = ((self.run)(round << 16)?, 1);
        while total.seconds < SHORTEST_TURN {
            total.seconds += (self.run)((round << 16) + runs)?.seconds;
            runs += 1;
        }
        Ok(Run { seconds: total.seconds / runs as f64, ..total })
    }
}

/// One task, and those who do it.
pub struct Contest {
    pub title: String,
    /// What a run's quality is measured by.
    pub objective: &'static str,
    /// The individuals that a run breeds.
    pub evaluations: usize,
    /// Gantry comes first.
    pub contenders: Vec<Contender>,
    /// What pymoo's script is told, if it takes part.
    pub task: Option<Value>,
}

impl Contest {
    /// Prints a table in which each contender is set against the first.
    pub fn hold(&self, rounds: u64) -> Result<()> {
        let Self { title, objective, evaluations, contenders, .. } = self;
        println!("{title}: {evaluations} evaluations a run\n");
        let mut turns = Vec::from_iter(contenders.iter().map(|_| Vec::<Run>::new()));
        for round in 0..rounds {
            for (place, contender) in contenders.iter().enumerate().filter(|(_, contender)| round < contender.rounds) {
                let turn = contender.turn(round + 1)?;
                if contender.is_twin {
                    let expected = turns[0][round as usize].best;
                    ensure!(turn.best == expected, "{} reached {}, not {expected}", contender.name, turn.best);
                }
                turns[place].push(turn);
            }
        }
        println!("| Contender | Evaluations a second | Gantry's speed over it | Quartiles | Median {objective} |");
        println!("|---|---:|---:|---:|---:|");
        for (Contender { name, .. }, own) in contenders.iter().zip(&turns) {
            let [_, speed, _] = quartiles(own.iter().map(|turn| *evaluations as f64 / turn.seconds));
            let [low, ratio, high] = quartiles(own.iter().zip(&turns[0]).map(|(own, ours)| own.seconds / ours.seconds));
            let [_, best, _] = quartiles(own.iter().map(|turn| turn.best));
            // A median of fewer seeds differs even where each run agrees.
            let fewer = if own.len() < turns[0].len() { format!(", in {} rounds", own.len()) } else { String::new() };
            println!("| {name}{fewer} | {speed:.0} | {ratio:.2} | {low:.2} to {high:.2} | {} |", rounded(best));
        }
        println!();
        Ok(())
    }
}

fn rounded(number: f64) -> String {
    match number {
        _ if number >= 100.0 || number.fract() == 0.0 => format!("{number:.0}"),
        0.1.. => format!("{number:.3}"),
        _ => format!("{number:.1e}"),
    }
}

/// The lower quartile, the median and the upper quartile.
pub fn quartiles(values: impl Iterator<Item = f64>) -> [f64; 3] {
    let mut values: Vec<_> = values.collect();
    values.sort_by(f64::total_cmp);
    let last = values.len() - 1;
    [1, 2, 3].map(|quarter| values[quarter * last / 4].midpoint(values[(quarter * last).div_ceil(4)]))
}

/// The instance that a generator with these settings makes from seed 1.
pub fn generated(settings: &Value) -> Result<Instance> {
    let (generator, reader): (Plugin<dyn Generator>, Plugin<dyn AnyReader>) =
        (load(settings)?, load(&settings["type"])?);
    let file = Source::new(&generator.generate(&mut Rng::new(1)));
    Ok(reader.read_any(&file)?.instances.swap_remove(0).1)
}
