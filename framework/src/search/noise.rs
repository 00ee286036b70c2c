//! What a run keeps for a noisy objective.

use crate::{Genome, Rng};

/// So many of the solutions that looked best are tried again.
const FINALISTS: usize = 5;

pub(super) struct Noise<G> {
    pub samples: usize,
    /// Drawn from the run's generator. An evaluation's seed depends on it and on its own number alone, and so not on
    /// how evaluations are batched.
    stream: u64,
    counted: u64,
    /// With their costs, the lowest first.
    finalists: Vec<(f64, G)>,
}

impl<G: Genome> Noise<G> {
    pub fn new(samples: usize, rng: &mut Rng) -> Self {
        Self { samples, stream: rng.bits(), counted: 0, finalists: Vec::new() }
    }

    /// The seed of the evaluation that is so far `ahead` of the next. Any program can take one below 2³¹.
    pub fn seed(&self, ahead: usize) -> u64 {
        Rng::new(self.stream.wrapping_add(self.counted).wrapping_add(ahead as u64)).bits() >> 33
    }

    pub fn pass(&mut self, evaluations: usize) {
        self.counted += evaluations as u64;
    }

    /// Takes note of an evaluation, which has a `cost` if it is feasible.
    pub fn count(&mut self, genome: &G, cost: Option<f64>) {
        self.pass(1);
        let Some(cost) = cost else { return };
        let place = self.finalists.partition_point(|(other, _)| *other <= cost);
        if place < FINALISTS && self.finalists[..place].iter().all(|(_, other)| other != genome) {
            self.finalists.retain(|(_, other)| other != genome);
            self.finalists.insert(place, (cost, genome.clone()));
            self.finalists.truncate(FINALISTS);
        }
    }

    pub fn take_finalists(&mut self) -> Vec<G> {
        self.finalists.drain(..).map(|(_, genome)| genome).collect()
    }
}
