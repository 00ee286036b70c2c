//! The vessel as the beam sees it: as it is, or mirrored, so that cranes are always fixed from right to left.

use crate::qcsp::model::{Network, Qcsp, Time, first_arrival, place, way_clear};

/// The search for a tour recurses once for each stack.
const MOST_STACKS: usize = 1_000;

/// The tasks of one bay. Sets of them are bit masks over `tasks`.
pub(super) struct Stack {
    pub bay: i64,
    /// In an order that Φ allows.
    pub tasks: Vec<u32>,
    pub all: u64,
    pub work: Time,
    /// For each of `tasks`, those of them that must come before it, and after it.
    pub ancestors: Vec<u64>,
    pub descendants: Vec<u64>,
    /// The work in the bays to its left.
    pub work_before: Time,
    /// When the first crane could be there.
    pub first_arrival: Time,
}

impl Stack {
    fn new(problem: &Qcsp, network: &Network, bay: i64, tasks: &[u32], work_before: Time) -> Option<Self> {
        let all = u64::MAX >> 64_usize.checked_sub(tasks.len())?;
        let (mut ancestors, mut descendants) = (vec![0_u64; tasks.len()], vec![0; tasks.len()]);
        for (bit, &task) in tasks.iter().enumerate() {
            let earlier = network
                .predecessors(task as usize)
                .filter_map(|earlier| tasks.iter().position(|&other| other as usize == earlier));
            ancestors[bit] = earlier.fold(0, |mask, earlier| mask | ancestors[earlier] | 1 << earlier);
            bits(ancestors[bit]).for_each(|earlier| descendants[earlier] |= 1 << bit);
        }
        let work = tasks.iter().map(|&task| problem.duration[task as usize]).sum();
        let first_arrival = first_arrival(problem, problem.bay[tasks[0] as usize]);
        Some(Self { bay, tasks: tasks.to_vec(), all, work, ancestors, descendants, work_before, first_arrival })
    }

    #[inline]
    pub fn members(&self, mask: u64) -> impl Iterator<Item = usize> {
        bits(mask).map(|bit| self.tasks[bit] as usize)
    }
}

/// The positions of the set bits, the lowest first.
#[inline]
pub(super) fn bits(mut mask: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (mask != 0).then(|| mask.trailing_zeros() as usize)?;
        mask &= mask - 1;
        Some(bit)
    })
}

pub(super) struct View<'a> {
    pub problem: &'a Qcsp,
    pub stacks: Vec<Stack>,
    pub origin: Vec<i64>,
    pub ready: Vec<Time>,
    pub work: Time,
    mirrored: bool,
}

impl<'a> View<'a> {
    /// `None` if a bay has more tasks than a mask has bits, or there are too many stacks.
    pub fn new(problem: &'a Qcsp, mirrored: bool) -> Option<Self> {
        let network = problem.network();
        let sign = if mirrored { -1 } else { 1 };
        let bay_of = |task: u32| sign * problem.bay[task as usize];
        let mut order = network.topological.clone();
        order.sort_by_key(|&task| bay_of(task));
        let (mut stacks, mut work) = (Vec::new(), 0);
        for tasks in order.chunk_by(|&one, &other| bay_of(one) == bay_of(other)) {
            let stack = Stack::new(problem, network, bay_of(tasks[0]), tasks, work)?;
            work += stack.work;
            stacks.push(stack);
        }
        let (mut origin, mut ready): (Vec<_>, _) =
            (problem.origin.iter().map(|bay| sign * bay).collect(), problem.ready.clone());
        if mirrored {
            origin.reverse();
            ready.reverse();
        }
        (stacks.len() <= MOST_STACKS).then_some(Self { problem, stacks, origin, ready, work, mirrored })
    }

    /// The number that the instance gives to this view's `crane`.
    pub fn real_crane(&self, crane: usize) -> usize {
        if self.mirrored { self.origin.len() - 1 - crane } else { crane }
    }

    #[inline]
    pub fn place(&self, crane: usize, bay: i64) -> i64 {
        place(self.problem, crane, bay)
    }

    /// The work in the first `stacks` stacks.
    #[inline]
    pub fn work_below(&self, stacks: usize) -> Time {
        self.stacks.get(stacks).map_or(self.work, |stack| stack.work_before)
    }

    /// When `crane` may first work in `bay`: it must get there, and those in its way must be ready to make room.
    pub fn opening(&self, crane: usize, bay: i64) -> Time {
        way_clear(self.problem, self.real_crane(crane), if self.mirrored { -bay } else { bay }).max().unwrap_or(0)
    }

    /// The least travel time from `from` that reaches both bay `low` or lower and bay `high` or higher.
    #[inline]
    pub fn journey(&self, from: i64, low: i64, high: i64) -> Time {
        let (left, right) = ((from - low).max(0), (high - from).max(0));
        self.problem.travel * (left + right + left.min(right))
    }
}
