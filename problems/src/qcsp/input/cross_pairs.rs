//! Random pairs of tasks in different bays, for the generator. `bays` has each task's bay, in rising order.

use std::collections::BTreeSet;

use gantry_framework::Rng;

/// `count` different pairs at most `reach` bays apart, or all that there are. Each is as likely as any other.
pub(super) fn unordered(bays: &[usize], reach: usize, count: usize, rng: &mut Rng) -> Vec<(usize, usize)> {
    let first_beyond = |bay: usize| bays.partition_point(|&other| other <= bay);
    // The possible pairs are numbered by their left task, and then by their right.
    let mut pairs_before = vec![0];
    for (task, &bay) in bays.iter().enumerate() {
        pairs_before.push(pairs_before[task] + first_beyond(bay + reach) - first_beyond(bay));
    }
    // Floyd's sampling without replacement.
    let (possible, mut chosen) = (pairs_before[bays.len()], BTreeSet::new());
    for last in possible.saturating_sub(count)..possible {
        if !chosen.insert(rng.below(last + 1)) {
            chosen.insert(last);
        }
    }
    let pair = |number: usize| {
        let left = pairs_before.partition_point(|&before| before <= number) - 1;
        (left, first_beyond(bays[left]) + number - pairs_before[left])
    };
    chosen.into_iter().map(pair).collect()
}

/// The same, each turned to follow one random order of all tasks. That keeps each bay's order, so no cycle arises.
pub(super) fn ordered(bays: &[usize], reach: usize, count: usize, rng: &mut Rng) -> Vec<(usize, usize)> {
    let pairs = unordered(bays, reach, count, rng);
    if pairs.is_empty() {
        return pairs;
    }
    let mut rank = Vec::from_iter(0..bays.len());
    rng.shuffle(&mut rank);
    let mut first = 0;
    for bay in bays.chunk_by(|one, other| one == other) {
        rank[first..first + bay.len()].sort_unstable();
        first += bay.len();
    }
    pairs
        .into_iter()
        .map(|(left, right)| if rank[left] < rank[right] { (left, right) } else { (right, left) })
        .collect()
}
