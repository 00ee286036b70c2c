//! Made-up studies whose truth is known, for tests.

use gantry_framework::Rng;

use super::data::{Dataset, Instance, Outcome, Run, Trace, Variant};
use super::recorded::SeriesKeeper;

pub(crate) struct Noise(Rng);

impl Noise {
    pub fn new(seed: u64) -> Self {
        Self(Rng::new(seed))
    }

    /// Uniform, above 0 and up to 1.
    pub fn unit(&mut self) -> f64 {
        self.0.unit() + f64::EPSILON / 2.0
    }

    pub fn normal(&mut self) -> f64 {
        (-2.0 * self.unit().ln()).sqrt() * (std::f64::consts::TAU * self.unit()).cos()
    }
}

/// A study without instances of the listed variants. A level of "-" does not apply.
pub(crate) fn named(keys: &[&str], variants: &[&[&str]]) -> Dataset {
    let variant = |levels: &&[&str]| Variant {
        name: levels.join("/"),
        levels: levels.iter().map(|&level| (level != "-").then(|| level.to_owned())).collect(),
        ..Variant::default()
    };
    Dataset {
        name: "trial".into(),
        objective: "makespan".into(),
        keys: keys.iter().map(|&key| key.into()).collect(),
        variants: variants.iter().map(variant).collect(),
        ..Dataset::default()
    }
}

/// A study without instances of every combination of levels.
pub(crate) fn grid(keys: &[(&str, &[&str])]) -> Dataset {
    let mut variants: Vec<Vec<&str>> = vec![vec![]];
    for (_, levels) in keys {
        variants = variants.iter().flat_map(|head| levels.iter().map(move |&l| [head, &[l][..]].concat())).collect();
    }
    let names: Vec<_> = keys.iter().map(|key| key.0).collect();
    named(&names, &variants.iter().map(Vec::as_slice).collect::<Vec<_>>())
}

/// A full grid whose keys have so many levels each, named by their numbers.
pub(crate) fn numbered_grid(sizes: &[usize]) -> Dataset {
    let numbers: Vec<String> = (0..sizes.iter().sum()).map(|number: usize| number.to_string()).collect();
    let numbers: Vec<&str> = numbers.iter().map(String::as_str).collect();
    grid(&sizes.iter().zip(&numbers).map(|(&size, &key)| (key, &numbers[..size])).collect::<Vec<_>>())
}

/// Two crossovers, two mutations and three tournament sizes.
pub(crate) fn ablation() -> Dataset {
    grid(&[
        ("algorithm.crossover", &["ox", "pmx"]),
        ("algorithm.mutation", &["rsm", "swap"]),
        ("algorithm.selection.size", &["2", "4", "8"]),
    ])
}

impl Dataset {
    /// Gives each run the series `names`, with the `value` that each has after every fiftieth of the run.
    pub(crate) fn record(mut self, names: &[&str], mut value: impl FnMut(&str, &Run, f64) -> Option<f64>) -> Self {
        let mut keeper = SeriesKeeper::new(self.runs.len());
        for run in &mut self.runs {
            let mut points = |name| {
                let point = |step| Some((run.evaluations / 50 * step, value(name, run, step as f64 / 50.0)?));
                (1..=50).filter_map(point).collect()
            };
            run.series = keeper.keep(names.iter().map(|&name| (name.to_owned(), points(name))));
        }
        self
    }

    /// Adds instances whose best known value is 100, so that an objective of 103 is a gap of 3%, and runs on them.
    ///
    /// `objective` is given the variant's name, the instance and the seed, from 1. NaN makes a run infeasible.
    pub(crate) fn run(
        mut self,
        instances: usize,
        seeds: u64,
        mut objective: impl FnMut(&str, usize, u64) -> f64,
    ) -> Self {
        let instance = |at| Instance { name: format!("ship{at}"), best_known: Some(100.0), ..Instance::default() };
        self.instances = (0..instances).map(instance).collect();
        self.seeds = (1..=seeds).collect();
        for (variant, Variant { name, .. }) in self.variants.iter().enumerate() {
            for (instance, seed) in (0..instances).flat_map(|instance| (1..=seeds).map(move |seed| (instance, seed))) {
                let value = objective(name, instance, seed);
                let improvement = |step: u64| {
                    let evaluations = if step == 9 { 900 } else { (1 << step) * (2 + seed % 2) };
                    (evaluations, evaluations as f64 / 4000.0, value + (9 - step).pow(2) as f64 / 3.0)
                };
                self.runs.push(Run {
                    front: None,
                    bound: None,
                    series: Box::default(),
                    variant,
                    instance,
                    seed,
                    outcome: if value.is_nan() { Outcome::Infeasible } else { Outcome::Solved(value) },
                    evaluations: 1000,
                    generations: 9,
                    seconds: 0.25,
                    stop: "generations".into(),
                    trace: Trace::new((0..10).map(improvement), 1),
                });
            }
        }
        self
    }
}

/// 1 if the variant has `level`, else 0.
pub(crate) fn has(variant: &str, level: &str) -> f64 {
    f64::from(variant.split('/').any(|own| own == level))
}
