//! The limit: no traits, no checks, sizes known to the compiler, and each child evaluated while it is in the cache.
//!
//! It makes Gantry's draws in Gantry's order, so the two must reach the same length.

use std::hint::select_unpredictable;

use gantry_framework::Rng;

use super::{CITIES, CROSSOVER_RATE, GENERATIONS, MUTATION_RATE, Map, POPULATION, TOURNAMENT};

pub type Tour = [u32; CITIES];

/// `sift` writes to the front of its third argument the cities of its first that are not in its second.
pub fn run(map: &Map, seed: u64, sift: impl Fn(&Tour, &[u32], &mut Tour)) -> u32 {
    let mut rng = Rng::new(seed);
    let mut parents = vec![std::array::from_fn(|city| city as u32); POPULATION];
    parents.iter_mut().for_each(|tour: &mut Tour| rng.shuffle(tour));
    let length = |tour: &Tour| map.length(tour, |&city| city as usize);
    let mut lengths: [u32; POPULATION] = std::array::from_fn(|place| length(&parents[place]));
    let (mut children, mut best) = (parents.clone(), lengths.into_iter().fold(u32::MAX, u32::min));

    for _ in 0..GENERATIONS {
        let chosen: [usize; POPULATION] = std::array::from_fn(|_| tournament(&lengths, &mut rng));
        let pairs = chosen.as_chunks().0.iter().zip(children.as_chunks_mut::<2>().0);
        for ((&[mother, father], pair), lengths) in pairs.zip(lengths.as_chunks_mut::<2>().0) {
            let (mother, father) = (&parents[mother], &parents[father]);
            if rng.chance(CROSSOVER_RATE) {
                let (start, end) = sorted(rng.pair(CITIES + 1));
                for (child, (keeper, donor)) in pair.iter_mut().zip([(mother, father), (father, mother)]) {
                    sift(donor, &keeper[start..end], child);
                    child.copy_within(start..CITIES - (end - start), end);
                    child[start..end].copy_from_slice(&keeper[start..end]);
                }
            } else {
                (pair[0], pair[1]) = (*mother, *father);
            }
            for (child, slot) in pair.iter_mut().zip(lengths) {
                if rng.chance(MUTATION_RATE) {
                    let (first, last) = sorted(rng.pair(CITIES));
                    child[first..=last].reverse();
                }
                *slot = length(child);
                best = best.min(*slot);
            }
        }
        std::mem::swap(&mut parents, &mut children);
    }
    best
}

#[inline]
pub fn sift(donor: &Tour, taken: &[u32], out: &mut Tour) {
    let mut free = [1_u8; 128];
    taken.iter().for_each(|&city| free[city as usize % 128] = 0);
    let mut count = 0;
    for &city in donor {
        // SAFETY: `count` grows by at most 1 for each earlier city, so it is below the tour's length.
        unsafe { *out.get_unchecked_mut(count) = city };
        count += usize::from(free[city as usize % 128]);
    }
}

#[inline]
fn tournament(lengths: &[u32; POPULATION], rng: &mut Rng) -> usize {
    let first = rng.below(POPULATION);
    let best = (1..TOURNAMENT).fold((first, lengths[first]), |(winner, length), _| {
        let rival = rng.below(POPULATION);
        (select_unpredictable(lengths[rival] < length, rival, winner), length.min(lengths[rival]))
    });
    best.0
}

#[inline]
fn sorted((one, other): (usize, usize)) -> (usize, usize) {
    (one.min(other), one.max(other))
}
