//! The partial schedules of one pass, each one task longer than its parent.
//!
//! A node's *signature* is the tasks done, each crane's bay, and its last task if that binds tasks in other bays. A
//! node dominates another of the same signature if it is as early in every way.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};

use gantry_framework::fingerprint;

use crate::qcsp::model::{Qcsp, Time};

/// A crane's latest stay. Starts never go back, so no earlier one matters.
#[derive(Clone, Copy)]
pub(super) struct CraneState {
    pub free: Time,
    pub bay: i32,
    /// The task it did there, as a number of bits to shift by; past the last task for its first bay.
    pub task: u32,
}

/// A task added to a partial schedule.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub parent: u32,
    pub task: u8,
    pub crane: u8,
    pub start: Time,
}

pub(super) struct Node {
    pub step: Step,
    pub done: u128,
    /// The previous node with the same signature; the root if none.
    previous_alike: u32,
}

pub(super) struct Tree<'a> {
    problem: &'a Qcsp,
    pub nodes: Vec<Node>,
    states: Vec<CraneState>,
    latest_by_signature: HashMap<u64, u32, BuildHasherDefault<Unhashed>>,
    /// The tasks that bind tasks in other bays, so that it matters which of them a crane did last.
    far_reaching: u128,
}

impl<'a> Tree<'a> {
    pub fn new(problem: &'a Qcsp, far_reaching: u128) -> Self {
        let origins = problem.origin.iter().zip(&problem.ready);
        Self {
            problem,
            nodes: vec![Node { step: Step { parent: 0, task: 0, crane: 0, start: 0 }, done: 0, previous_alike: 0 }],
            states: origins.map(|(&bay, &free)| CraneState { free, bay: bay as i32, task: u128::BITS }).collect(),
            latest_by_signature: HashMap::default(),
            far_reaching,
        }
    }

    pub fn cut_to_root(&mut self) {
        self.nodes.truncate(1);
        self.states.truncate(self.problem.cranes());
    }

    /// Nodes of one signature have done the same work, so signatures can be forgotten when the beam moves on.
    pub fn forget_signatures(&mut self) {
        self.latest_by_signature.clear();
    }

    #[inline]
    pub fn states(&self, node: u32) -> &[CraneState] {
        &self.states[node as usize * self.problem.cranes()..][..self.problem.cranes()]
    }

    #[inline]
    pub fn state_after(&self, step: Step) -> CraneState {
        let task = usize::from(step.task);
        CraneState {
            free: step.start + self.problem.duration[task],
            bay: self.problem.bay[task] as i32,
            task: task as u32,
        }
    }

    /// Each crane's part of the signature.
    #[inline]
    fn positions(&self, node: u32) -> impl Iterator<Item = u64> {
        self.states(node).iter().map(|state| {
            let binds = self.far_reaching.checked_shr(state.task).is_some_and(|bits| bits & 1 == 1);
            u64::from(state.bay as u32) << 8 | if binds { u64::from(state.task) } else { 255 }
        })
    }

    /// Adds the node that `step` leads to, unless an older one dominates it.
    pub fn add_child(&mut self, step: Step) -> Option<u32> {
        let (cranes, node) = (self.problem.cranes(), self.nodes.len() as u32);
        let done = self.nodes[step.parent as usize].done | 1 << step.task;
        self.states.extend_from_within(step.parent as usize * cranes..(step.parent as usize + 1) * cranes);
        self.states[node as usize * cranes + usize::from(step.crane)] = self.state_after(step);

        let signature = fingerprint([done as u64, (done >> 64) as u64].into_iter().chain(self.positions(node)));
        let newest = self.latest_by_signature.get(&signature).copied().unwrap_or(0);
        let mut other = newest;
        while other != 0 {
            let as_early =
                self.states(other).iter().zip(self.states(node)).all(|(theirs, ours)| theirs.free <= ours.free);
            // Fingerprints could be equal by chance, and a proof must not rest on that.
            let is_alike = || self.nodes[other as usize].done == done && self.positions(other).eq(self.positions(node));
            if as_early && self.nodes[other as usize].step.start <= step.start && is_alike() {
                self.states.truncate(node as usize * cranes);
                return None;
            }
            other = self.nodes[other as usize].previous_alike;
        }
        self.latest_by_signature.insert(signature, node);
        self.nodes.push(Node { step, done, previous_alike: newest });
        Some(node)
    }

    /// The steps that lead to `node`, the last first.
    pub fn history(&self, node: u32) -> impl Iterator<Item = Step> {
        let parent = |&node: &u32| Some(self.nodes[node as usize].step.parent);
        std::iter::successors(Some(node), parent)
            .take_while(|&node| node != 0)
            .map(|node| self.nodes[node as usize].step)
    }
}

/// Keys are fingerprints already.
#[derive(Default)]
struct Unhashed(u64);

impl Hasher for Unhashed {
    fn finish(&self) -> u64 {
        self.0
    }

    fn write(&mut self, bytes: &[u8]) {
        self.0 = fingerprint(bytes.iter().map(|&byte| byte.into()));
    }

    fn write_u64(&mut self, key: u64) {
        self.0 = key;
    }
}
