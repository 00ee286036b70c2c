//! The tasks in a row, bay after bay, so that what a crane does in a bay without a break is a range of *positions*.

use crate::qcsp::model::{Qcsp, Time};

/// What a pair of Φ or Ψ asks of one of its tasks.
#[derive(Clone, Copy)]
pub(super) enum Role {
    First,
    Second,
    Either,
}

/// One end of a pair of Φ or Ψ across bays.
#[derive(Clone, Copy)]
pub(super) struct LinkEnd {
    pub position: usize,
    pub duration: Time,
    pub role: Role,
    /// The pair's other end, in [`Stowage::link_ends`].
    pub other: usize,
}

pub(super) struct Stowage {
    /// By position.
    pub task: Vec<u32>,
    /// By task.
    pub position: Vec<usize>,
    pub work_before: Vec<Time>,
    /// In the order of their positions.
    pub link_ends: Vec<LinkEnd>,
    pub link_ends_before: Vec<usize>,
}

impl Stowage {
    /// Each bay keeps the order that its tasks have in `sequence`, which must obey Φ.
    pub fn new(problem: &Qcsp, sequence: &[u32]) -> Self {
        let mut task = sequence.to_vec();
        task.sort_by_key(|&task| problem.bay[task as usize]);
        let (mut position, mut work_before) = (vec![0; task.len()], vec![0]);
        for (at, &task) in task.iter().enumerate() {
            position[task as usize] = at;
            work_before.push(work_before[at] + problem.duration[task as usize]);
        }

        let apart = |one: usize, other: usize| (problem.bay[one] - problem.bay[other]).abs();
        let ordered =
            (0..task.len()).flat_map(|first| problem.network().successors(first).map(move |then| (first, then)));
        let ordered = ordered.filter(|&(first, then)| apart(first, then) > 0);
        let exclusive = problem.exclusive.iter().filter(|&&(one, other)| apart(one, other) > problem.margin);
        let ends: Vec<_> = (ordered.flat_map(|(first, then)| [(first, Role::First), (then, Role::Second)]))
            .chain(exclusive.flat_map(|&(one, other)| [(one, Role::Either), (other, Role::Either)]))
            .collect();
        let mut sorted: Vec<_> = (0..ends.len()).collect();
        sorted.sort_by_key(|&end| position[ends[end].0]);
        let mut rank = vec![0; ends.len()];
        sorted.iter().enumerate().for_each(|(at, &end)| rank[end] = at);
        let link_end = |&end: &usize| {
            let (task, role) = ends[end];
            LinkEnd { position: position[task], duration: problem.duration[task], role, other: rank[end ^ 1] }
        };
        let link_ends: Vec<_> = sorted.iter().map(link_end).collect();
        let link_ends_before = (0..=task.len()).map(|at| link_ends.partition_point(|end| end.position < at)).collect();
        Self { task, position, work_before, link_ends, link_ends_before }
    }

    #[inline]
    pub fn work(&self, from: usize, to: usize) -> Time {
        self.work_before[to] - self.work_before[from]
    }
}
