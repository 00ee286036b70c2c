//! Timing contenders by turns, and printing the table.

use anyhow::{Result, ensure};
use cpu_time::ProcessTime;
use gantry_framework::{AnyReader, Generator, Instance, Plugin, Rng, Source, load};
use serde::Deserialize;
use serde_json::Value;

/// A turn repeats its run, with new seeds, until it has lasted this many seconds.
const SHORTEST_TURN: f64 = 0.5;

/// One run of one contender.
#[derive(Deserialize)]
pub struct Run {
    /// Processor time.
    pub seconds: f64,
    /// The best objective that it met.
    pub best: f64,
}

pub struct Contender<'a> {
    name: &'static str,
    run: Box<dyn Fn(u64) -> Result<Run> + 'a>,
    /// Whether it takes the first contender's course draw for draw, and so must reach the same objective.
    is_twin: bool,
}

impl<'a> Contender<'a> {
    /// One that reports its own time, from a seed.
    pub fn self_timed(name: &'static str, run: impl Fn(u64) -> Result<Run> + 'a) -> Self {
        Self { name, run: Box::new(run), is_twin: false }
    }

    /// One that runs in this process, from a seed to the best objective.
    pub fn new(name: &'static str, run: impl Fn(u64) -> Result<f64> + 'a) -> Self {
        Self::self_timed(name, move |seed| {
            let start = ProcessTime::now();
            let best = run(seed)?;
            Ok(Run { seconds: start.elapsed().as_secs_f64(), best })
        })
    }

    pub fn twin(self) -> Self {
        Self { is_twin: true, ..self }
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

/// Prints a table in which each contender, doing `evaluations` a run, is set against the first.
pub fn hold(contenders: &[Contender<'_>], evaluations: usize, objective: &str, rounds: u64) -> Result<()> {
    let mut results = Vec::new();
    for round in 1..=rounds {
        eprintln!("round {round} of {rounds}");
        let turns = contenders.iter().map(|contender| contender.turn(round)).collect::<Result<Vec<_>>>()?;
        for (twin, turn) in contenders.iter().zip(&turns).filter(|(contender, _)| contender.is_twin) {
            ensure!(turn.best == turns[0].best, "{} reached {}, not {}", twin.name, turn.best, turns[0].best);
        }
        results.push(turns);
    }
    println!("| Contender | Evaluations a second | Gantry's speed over it | Least and most | Mean best {objective} |");
    println!("|---|---:|---:|---:|---:|");
    for (place, Contender { name, .. }) in contenders.iter().enumerate() {
        let (_, seconds, _) = spread(results.iter().map(|turns| turns[place].seconds));
        let (least, ratio, most) = spread(results.iter().map(|turns| turns[place].seconds / turns[0].seconds));
        let best = results.iter().map(|turns| turns[place].best).sum::<f64>() / rounds as f64;
        let speed = evaluations as f64 / seconds;
        println!(
            "| {name} | {speed:.0} | {ratio:.2} | {least:.2} to {most:.2} | {best:.0$} |",
            if best < 10.0 { 4 } else { 0 }
        );
    }
    println!();
    Ok(())
}

/// The least, the median and the greatest.
pub fn spread(values: impl Iterator<Item = f64>) -> (f64, f64, f64) {
    let mut values: Vec<_> = values.collect();
    values.sort_by(f64::total_cmp);
    let last = values.len() - 1;
    (values[0], values[last / 2].midpoint(values[last.div_ceil(2)]), values[last])
}

/// The instance that a generator with these settings makes from seed 1.
pub fn generated(settings: &Value) -> Result<Instance> {
    let (generator, reader): (Plugin<dyn Generator>, Plugin<dyn AnyReader>) =
        (load(settings)?, load(&settings["type"])?);
    let file = Source::new(&generator.generate(&mut Rng::new(1)));
    Ok(reader.read_any(&file)?.instances.swap_remove(0).1)
}
