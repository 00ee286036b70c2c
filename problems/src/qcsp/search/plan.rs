use gantry_framework::fingerprint;
use gantry_framework::prelude::*;

use crate::qcsp::model::{Qcsp, Time};

/// A genome that gives each task a crane, and puts the tasks in an order of priority. Both count from 0.
///
/// With the `any-order` decoder, some plan gives a best schedule of every instance.
#[derive(Debug, PartialEq, Eq)]
pub struct Plan {
    pub(super) crane: Vec<u32>,
    pub(super) order: Permutation,
    pub(super) cranes: usize,
}

register_genome!(Plan);

impl Plan {
    /// Every task on the first crane, in the order of their numbers.
    pub fn new(tasks: usize, cranes: usize) -> Self {
        Self { crane: vec![0; tasks], order: Permutation::identity(tasks), cranes }
    }

    /// The crane of each task, and the order.
    pub fn parts(&self) -> (&[u32], &Permutation) {
        (&self.crane, &self.order)
    }

    /// The crane of each task, and the order, to change.
    pub fn parts_mut(&mut self) -> (&mut [u32], &mut Permutation) {
        (&mut self.crane, &mut self.order)
    }

    /// The number of cranes.
    pub fn cranes(&self) -> usize {
        self.cranes
    }

    /// Takes a schedule's cranes and its order. The `any-order` decoder then starts no task later.
    pub(super) fn follow(&mut self, problem: &Qcsp, cranes: impl Iterator<Item = usize>, start: &[Time]) {
        self.crane.iter_mut().zip(cranes).for_each(|(own, crane)| *own = crane as u32);
        sort_by_start(problem, &mut self.order, start);
    }
}

/// Puts each task after all that it had to wait for.
pub(super) fn sort_by_start(problem: &Qcsp, order: &mut Permutation, start: &[Time]) {
    let rank = &problem.network().rank;
    order
        .sort_unstable_by_key(|&task| (start[task as usize], problem.duration[task as usize] > 0, rank[task as usize]));
}

impl Clone for Plan {
    fn clone(&self) -> Self {
        Self { crane: self.crane.clone(), order: self.order.clone(), cranes: self.cranes }
    }

    fn clone_from(&mut self, source: &Self) {
        self.crane.clone_from(&source.crane);
        self.order.clone_from(&source.order);
        self.cranes = source.cranes;
    }
}

impl Genome for Plan {
    const ENCODING: &'static str = "crane-plan";

    fn randomize(&mut self, rng: &mut Rng) {
        self.crane.fill_with(|| rng.below(self.cranes) as u32);
        self.order.randomize(rng);
    }

    fn validate(&self, model: &Self, scratch: &mut Scratch) -> Result<(), String> {
        self.order.validate(&model.order, scratch)?;
        match self.crane.iter().max() {
            Some(&crane) if crane as usize >= model.cranes => {
                Err(format!("crane {crane} is outside 0..{}", model.cranes))
            }
            _ => Ok(()),
        }
    }

    /// The cranes, then the order.
    fn size(&self) -> usize {
        2 * self.crane.len()
    }

    fn same_gene(&self, other: &Self, position: usize) -> bool {
        match position.checked_sub(self.crane.len()) {
            Some(position) => self.order[position] == other.order[position],
            None => self.crane[position] == other.crane[position],
        }
    }

    fn fingerprint(&self) -> u64 {
        let genes = self.crane.iter().zip(self.order.iter());
        fingerprint(genes.map(|(&crane, &task)| u64::from(crane) << 32 | u64::from(task)))
    }
}
