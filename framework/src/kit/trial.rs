//! What every check does: run an operator twice, catch its panics, and word the verdict.

use std::fmt::Debug;
use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::search::panic_text;
use crate::{Failure, Genome, Rng, Scratch};

/// A fault, worded to follow "the mutation".
pub(super) type Verdict<T = ()> = Result<T, String>;

/// Sizes of genomes and populations: tiny, odd, even, and past a word's bits and a byte's values.
pub(super) const SIZES: [usize; 11] = [1, 2, 3, 4, 5, 6, 7, 16, 33, 65, 257];
/// The sizes at which an operator must show that it does its job.
pub(super) const WORKING_SIZES: [usize; 2] = [9, 12];
/// Enough that something with a chance of 1 in 100 is missed once in 10¹³.
pub(super) const TRIALS: u64 = 3000;

/// The seeds to try at `size`: many where they are cheap.
pub(super) fn seeds(size: usize) -> std::ops::Range<u64> {
    0..(1000 / size as u64).min(200)
}

#[track_caller]
pub(super) fn conclude(kind: &str, verdict: Verdict) {
    if let Err(fault) = verdict {
        panic!("the {kind} {fault}");
    }
}

/// Calls the operator with the generator for `seed`, and turns a panic into a fault.
pub(super) fn once<T>(seed: u64, call: impl FnOnce(&mut Rng) -> T) -> Verdict<T> {
    caught(|| call(&mut Rng::new(seed)))
}

/// Turns a panic, or the failure of a simulated run, into a fault.
pub(super) fn caught<T>(call: impl FnOnce() -> T) -> Verdict<T> {
    catch_unwind(AssertUnwindSafe(call)).map_err(|panic| match panic.downcast_ref::<Failure>() {
        Some(failure) => failure.fault.clone(),
        None => format!("panicked: {}", panic_text(&*panic)),
    })
}

/// Calls the operator twice from one seed. The first result must pass `judge`, and the second must equal it.
pub(super) fn twice<T: PartialEq + Debug>(
    seed: u64,
    mut call: impl FnMut(&mut Rng) -> T,
    judge: impl FnOnce(&T) -> Verdict,
) -> Verdict<T> {
    let first = once(seed, &mut call)?;
    judge(&first)?;
    same(&first, &once(seed, &mut call)?)?;
    Ok(first)
}

/// Two results from one seed and one input must be equal.
pub(super) fn same<T: PartialEq + Debug>(first: &T, second: &T) -> Verdict {
    if first != second {
        return Err(format!(
            "gave two results from the same seed; draw only from `rng`, and keep no state\n  {first:?}\n  {second:?}"
        ));
    }
    Ok(())
}

pub(super) fn random<G: Genome>(model: &G, rng: &mut Rng) -> G {
    let mut genome = model.clone();
    genome.randomize(rng);
    genome
}

pub(super) fn valid<G: Genome>(genome: &G, model: &G) -> Verdict {
    genome
        .validate(model, &mut Scratch::default())
        .map_err(|fault| format!("made an invalid genome: {fault}\n  made: {genome:?}"))
}

/// Which positions have been seen to change.
pub(super) struct Changes(Vec<bool>);

impl Changes {
    pub fn new(size: usize) -> Self {
        Self(vec![false; size])
    }

    pub fn note(&mut self, position: usize) {
        self.0[position] = true;
    }

    pub fn compare<G: Genome>(&mut self, before: &G, after: &G) {
        (0..self.0.len())
            .filter(|&position| !before.same_gene(after, position))
            .for_each(|position| self.note(position));
    }

    pub fn any(&self) -> bool {
        self.0.contains(&true)
    }

    pub fn missing(&self) -> Vec<usize> {
        (0..self.0.len()).filter(|&position| !self.0[position]).collect()
    }
}
