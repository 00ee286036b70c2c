//! The partial schedules of one pass, each one task longer than its parent.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};

use gantry_framework::fingerprint;

use crate::qcsp::model::{Qcsp, Time};

/// A crane's latest stay. Starts never go back, so no earlier one matters.
#[derive(Clone, Copy)]
pub(super) struct Lane {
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
    /// The previous node with the same tasks done and the cranes in the same bays; the root if none.
    twin: u32,
}

pub(super) struct Tree<'a> {
    problem: &'a Qcsp,
    pub nodes: Vec<Node>,
    lanes: Vec<Lane>,
    latest_twin: HashMap<u64, u32, BuildHasherDefault<Unhashed>>,
    /// The tasks that bind tasks in other bays, so that it matters which of them a crane did last.
    far_reaching: u128,
}

impl<'a> Tree<'a> {
    pub fn new(problem: &'a Qcsp, far_reaching: u128) -> Self {
        let origins = problem.origin.iter().zip(&problem.ready);
        Self {
            problem,
            nodes: vec![Node { step: Step { parent: 0, task: 0, crane: 0, start: 0 }, done: 0, twin: 0 }],
            lanes: origins.map(|(&bay, &free)| Lane { free, bay: bay as i32, task: u128::BITS }).collect(),
            latest_twin: HashMap::default(),
            far_reaching,
        }
    }

    pub fn cut_to_root(&mut self) {
        self.nodes.truncate(1);
        self.lanes.truncate(self.problem.cranes());
    }

    /// Twins have done the same work, so they can be forgotten when the beam moves on.
    pub fn forget_twins(&mut self) {
        self.latest_twin.clear();
    }

    #[inline]
    pub fn lanes(&self, node: u32) -> &[Lane] {
        &self.lanes[node as usize * self.problem.cranes()..][..self.problem.cranes()]
    }

    #[inline]
    pub fn lane_after(&self, step: Step) -> Lane {
        let task = usize::from(step.task);
        Lane { free: step.start + self.problem.duration[task], bay: self.problem.bay[task] as i32, task: task as u32 }
    }

    /// Adds the node that `step` leads to, unless a twin is as early in every way.
    pub fn grow(&mut self, step: Step) -> Option<u32> {
        let (cranes, node) = (self.problem.cranes(), self.nodes.len() as u32);
        let done = self.nodes[step.parent as usize].done | 1 << step.task;
        self.lanes.extend_from_within(step.parent as usize * cranes..(step.parent as usize + 1) * cranes);
        self.lanes[node as usize * cranes + usize::from(step.crane)] = self.lane_after(step);

        let whereabouts = self.lanes(node).iter().map(|lane| {
            let binds = self.far_reaching.checked_shr(lane.task).is_some_and(|bits| bits & 1 == 1);
            u64::from(lane.bay as u32) << 8 | if binds { u64::from(lane.task) } else { 255 }
        });
        let key = fingerprint([done as u64, (done >> 64) as u64].into_iter().chain(whereabouts));
        let newest = self.latest_twin.get(&key).copied().unwrap_or(0);
        let mut twin = newest;
        while twin != 0 {
            let as_early = self.lanes(twin).iter().zip(self.lanes(node)).all(|(theirs, ours)| theirs.free <= ours.free);
            if as_early && self.nodes[twin as usize].step.start <= step.start {
                self.lanes.truncate(node as usize * cranes);
                return None;
            }
            twin = self.nodes[twin as usize].twin;
        }
        self.latest_twin.insert(key, node);
        self.nodes.push(Node { step, done, twin: newest });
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
