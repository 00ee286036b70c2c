//! An instance's constraints in the form that searches and bounds need.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::time::Time;

/// Φ without the pairs that others imply, and Ψ by task.
pub(crate) struct Network {
    /// Every task after its predecessors, and otherwise by bay.
    pub topological: Vec<u32>,
    /// Each task's position in `topological`.
    pub rank: Vec<u32>,
    /// The greatest common divisor of all times, so the least step by which a makespan can improve.
    pub time_step: Time,
    predecessors: Vec<Vec<u32>>,
    successors: Vec<Vec<u32>>,
    exclusive_with: Vec<Vec<u32>>,
}

impl Network {
    pub(super) fn new(
        bays: &[i64],
        precedence: &[(usize, usize)],
        exclusive: &[(usize, usize)],
        times: impl Iterator<Item = Time>,
    ) -> Self {
        let tasks = bays.len();
        let mut successors = vec![Vec::new(); tasks];
        precedence.iter().for_each(|&(first, second)| successors[first].push(second as u32));
        let topological = topological_order(bays, &successors);
        let mut rank = vec![0; tasks];
        topological.iter().zip(0..).for_each(|(&task, position)| rank[task as usize] = position);
        drop_implied(&mut successors, &topological, &rank);

        let mut predecessors = vec![Vec::new(); tasks];
        for (task, successors) in (0..).zip(&successors) {
            successors.iter().for_each(|&next| predecessors[next as usize].push(task));
        }
        let mut exclusive_with = vec![Vec::new(); tasks];
        for &(one, other) in exclusive.iter().filter(|(one, other)| one != other) {
            exclusive_with[one].push(other as u32);
            exclusive_with[other].push(one as u32);
        }
        let time_step = times.fold(0, common_divisor).max(1);
        Self { topological, rank, time_step, predecessors, successors, exclusive_with }
    }

    #[inline]
    pub fn predecessors(&self, task: usize) -> impl ExactSizeIterator<Item = usize> + Clone {
        self.predecessors[task].iter().map(|&other| other as usize)
    }

    #[inline]
    pub fn successors(&self, task: usize) -> impl ExactSizeIterator<Item = usize> {
        self.successors[task].iter().map(|&other| other as usize)
    }

    /// The tasks that Ψ keeps from overlapping with `task`.
    #[inline]
    pub fn exclusive_with(&self, task: usize) -> impl ExactSizeIterator<Item = usize> {
        self.exclusive_with[task].iter().map(|&other| other as usize)
    }
}

fn common_divisor(one: Time, other: Time) -> Time {
    if other == 0 { one } else { common_divisor(other, one % other) }
}

fn topological_order(bays: &[i64], successors: &[Vec<u32>]) -> Vec<u32> {
    let mut waiting = vec![0_u32; bays.len()];
    successors.iter().flatten().for_each(|&task| waiting[task as usize] += 1);
    let entry = |task: usize| Reverse((bays[task], task));
    let mut free: BinaryHeap<_> = (0..bays.len()).filter(|&task| waiting[task] == 0).map(entry).collect();
    let mut order = Vec::with_capacity(bays.len());
    while let Some(Reverse((_, task))) = free.pop() {
        order.push(task as u32);
        for next in successors[task].iter().map(|&next| next as usize) {
            waiting[next] -= 1;
            free.extend((waiting[next] == 0).then(|| entry(next)));
        }
    }
    order
}

/// The transitive reduction. Files list a bay's chain as all its pairs, which would make every look-up long.
fn drop_implied(successors: &mut [Vec<u32>], topological: &[u32], rank: &[u32]) {
    let mut descendants: Vec<Vec<u64>> = vec![Vec::new(); successors.len()];
    for task in topological.iter().rev().map(|&task| task as usize) {
        // Bits count ranks after the task's own, so the sets of tasks that stay within a bay are short.
        let first_word = rank[task] as usize / 64;
        let mut reached: Vec<u64> = Vec::new();
        successors[task].sort_unstable_by_key(|&next| rank[next as usize]);
        successors[task].retain(|&next| {
            let (word, bit) = (rank[next as usize] as usize / 64 - first_word, 1 << (rank[next as usize] % 64));
            if reached.get(word).is_some_and(|bits| bits & bit != 0) {
                return false;
            }
            let further = &descendants[next as usize];
            reached.resize(reached.len().max(word + further.len().max(1)), 0);
            reached[word] |= bit;
            reached[word..].iter_mut().zip(further).for_each(|(bits, more)| *bits |= more);
            true
        });
        descendants[task] = reached;
    }
}
