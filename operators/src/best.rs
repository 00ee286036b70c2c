//! Finding the best few in linear time.

use std::ops::Range;

use gantry_framework::{Buffer, Fitness};

/// Fills `best` with the places of the best in `fitness[among]`, last place first. Of equals, later places win.
///
/// Only the cut-off value is taken from std's selection, so the result cannot depend on how that orders the rest.
pub(crate) fn find(fitness: &[Fitness], among: Range<usize>, best: &mut [usize], buffer: &mut Buffer<Fitness>) {
    let Some(last) = best.len().checked_sub(1) else { return };
    let (first, candidates) = (among.start, &fitness[among]);
    if best.len() == candidates.len() {
        return best.iter_mut().rev().zip(first..).for_each(|(slot, place)| *slot = place);
    }
    let copy = buffer.empty(candidates.len());
    copy.extend_from_slice(candidates);
    let (better, &mut cutoff, _) = copy.select_nth_unstable(last);
    let mut ties_wanted = 1 + better.iter().filter(|&&fitness| fitness == cutoff).count();

    let mut found = 0;
    for (offset, &fitness) in candidates.iter().enumerate().rev() {
        let Some(slot) = best.get_mut(found) else { break };
        *slot = first + offset;
        let tie = (fitness == cutoff) & (ties_wanted > 0);
        ties_wanted -= usize::from(tie);
        found += usize::from((fitness < cutoff) | tie);
    }
}

/// The whole number nearest to `fraction` of `len`, but at least 1.
pub(crate) fn share(fraction: f64, len: usize) -> usize {
    ((fraction * len as f64).round() as usize).max(1).min(len)
}

#[cfg(test)]
mod tests {
    use std::cmp::Reverse;

    use gantry_framework::Rng;

    use super::*;

    #[test]
    fn it_equals_sorting_by_fitness_and_place() {
        let (mut rng, mut buffer) = (Rng::new(1), Buffer::default());
        for _ in 0..3000 {
            let (len, levels) = (1 + rng.below(80), 1 + rng.below(100));
            let fitness: Vec<_> = (0..len).map(|_| Fitness::new(rng.below(levels) as f64 - 3.0).unwrap()).collect();
            let among = crate::draw::segment(len, &mut rng);
            let mut best = vec![usize::MAX; rng.below(among.len() + 1)];
            find(&fitness, among.clone(), &mut best, &mut buffer);

            let mut sorted: Vec<_> = among.collect();
            sorted.sort_by_key(|&place| (fitness[place], Reverse(place)));
            sorted.truncate(best.len());
            sorted.sort_by_key(|&place| Reverse(place));
            assert_eq!(best, sorted);
        }
    }
}
