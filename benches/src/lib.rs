//! The cases that `cargo bench -p gantry-benches` times. They come from the catalogue, so a new plugin gets its own.

mod digits;
mod generations;
mod genomes;
mod instances;
mod populations;

use std::time::{Duration, Instant};

use gantry_framework::{Bits, Entry, Integers, Permutation, Plugin, Reals, Role};
use gantry_operators as _;
use gantry_problems::qcsp::Plan;
use serde_json::json;

/// The usual population.
const POPULATION: usize = 200;
/// Inputs are taken by turns from this many, so that the processor cannot learn their branches.
const INPUTS: usize = 128;

/// Repeats something the given number of times, and returns how long that took.
pub type Work = Box<dyn FnMut(u64) -> Duration>;

/// One thing to time.
pub struct Case {
    /// Its kind, its name, and the problem or encoding that it is for.
    pub name: String,
    prepare: Box<dyn Fn(usize) -> Work>,
}

impl Case {
    fn of(entry: &Entry, prepare: impl Fn(usize) -> Work + 'static) -> Self {
        Self { name: name_of(entry), prepare: Box::new(prepare) }
    }

    /// Builds the inputs at `scale` times the usual size.
    pub fn prepare(&self, scale: usize) -> Work {
        (self.prepare)(scale)
    }
}

/// Every operator, repair and decoder, and whole generations.
pub fn cases() -> Vec<Case> {
    let groups = [
        populations::cases(),
        genomes::cases::<Permutation>(),
        genomes::cases::<Reals>(),
        genomes::cases::<Integers>(),
        genomes::cases::<Bits>(),
        genomes::cases::<Plan>(),
        generations::cases(),
    ];
    groups.into_iter().flatten().collect()
}

/// An `external` problem's time is its workers', which `workers.py` measures.
fn is_timed(entry: &Entry) -> bool {
    entry.problem != Some("external")
}

fn name_of(entry: &Entry) -> String {
    let setting = entry.problem.or(entry.encoding).map(|setting| format!(" ({setting})")).unwrap_or_default();
    format!("{} {}{setting}", entry.kind, entry.name)
}

fn plugin<R: Role + ?Sized>(entry: &Entry) -> Plugin<R> {
    gantry_framework::load(&json!(entry.name)).expect("a built-in plugin needs no parameter")
}

/// Work that calls `step` with the number of each input in turn.
fn cycling(mut step: impl FnMut(usize) + 'static) -> Work {
    let mut inputs = (0..INPUTS).cycle();
    Box::new(move |repeats| {
        let start = Instant::now();
        inputs.by_ref().take(repeats as usize).for_each(&mut step);
        start.elapsed()
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_operator_repair_and_decoder_has_a_case_that_runs() {
        let cases = cases();
        let kinds = ["selection", "crossover", "mutation", "replacement", "repair", "decoder"];
        for entry in gantry_framework::catalogue().iter().filter(|entry| {
            kinds.contains(&entry.kind) && entry.name != "none" && !entry.keeps_state && is_timed(entry)
        }) {
            let name = name_of(entry);
            assert_eq!(cases.iter().filter(|case| case.name == name).count(), 1, "{name}: is its encoding in `cases`?");
        }
        cases.iter().for_each(|case| _ = case.prepare(1)(2));
    }
}
