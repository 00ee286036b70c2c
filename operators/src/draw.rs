//! Drawing cut points, sites and noise.

use std::ops::Range;

use gantry_framework::{IntegerInterval, Rng};

/// The genes between two different cuts, where both ends of the genome count as cuts. It is empty only if `len` is 0.
#[inline]
pub(crate) fn segment(len: usize, rng: &mut Rng) -> Range<usize> {
    let (one, other) = rng.pair(len + 1);
    one.min(other)..one.max(other)
}

/// The genes from one position to another, both included: two or more, unless the genome is shorter.
#[inline]
pub(crate) fn stretch(len: usize, rng: &mut Rng) -> Range<usize> {
    let (one, other) = rng.pair(len);
    one.min(other)..len.min(one.max(other) + 1)
}

/// `COUNT` different cuts in `0..=len`, in rising order. `len + 1` must be at least `COUNT`.
pub(crate) fn cuts<const COUNT: usize>(len: usize, rng: &mut Rng) -> [usize; COUNT] {
    let mut cuts = [0; COUNT];
    for drawn in 0..COUNT {
        let (mut cut, mut rank) = (rng.below(len + 1 - drawn), 0);
        while rank < drawn && cuts[rank] <= cut {
            (cut, rank) = (cut + 1, rank + 1);
        }
        cuts.copy_within(rank..drawn, rank + 1);
        cuts[rank] = cut;
    }
    cuts
}

/// Any value within `bounds` but `gene`, unless that is the only one.
pub(crate) fn other_than(gene: i64, IntegerInterval { low, high }: IntegerInterval, rng: &mut Rng) -> i64 {
    if low >= high {
        return gene;
    }
    let drawn = IntegerInterval { low, high: high - 1 }.draw(rng);
    drawn + i64::from(drawn >= gene)
}

/// A random place below `end` that is not among the `taken`. There must be one.
#[inline]
pub(crate) fn place_not_in(taken: &[usize], end: usize, rng: &mut Rng) -> usize {
    loop {
        let place = rng.below(end);
        if !taken.contains(&place) {
            return place;
        }
    }
}

/// A probability as a whole number, for a loop that draws it often.
#[derive(Clone, Copy)]
pub(crate) struct Odds(u64);

impl Odds {
    #[inline]
    pub fn new(probability: f64) -> Self {
        let scaled = probability * (1_u64 << 53) as f64;
        let whole = scaled as u64;
        Self(whole + u64::from((whole as f64) < scaled))
    }

    /// The same as [`Rng::chance`].
    #[inline]
    pub fn hold(self, rng: &mut Rng) -> bool {
        rng.bits() >> 11 < self.0
    }
}

/// Tosses a fair coin for each item, 64 to a draw.
pub(crate) fn toss(coins: &mut [bool], rng: &mut Rng) {
    for chunk in coins.chunks_mut(64) {
        let word = rng.bits();
        chunk.iter_mut().enumerate().for_each(|(bit, coin)| *coin = word >> bit & 1 == 1);
    }
}

/// Fills `numbers` with standard normal ones by Marsaglia's polar method, far faster than [`Rng::normal`] would.
pub(crate) fn normals(numbers: &mut [f64], rng: &mut Rng) {
    const BATCH: usize = 8;
    // A local copy of the generator stays in registers.
    let mut local = rng.clone();
    for batch in numbers.chunks_mut(2 * BATCH) {
        let (mut points, mut count) = ([([0.0; 2], 0.0); BATCH], 0);
        // A point outside the circle is overwritten. A branch would often be mispredicted.
        while 2 * count < batch.len() {
            let point = [2.0 * local.unit() - 1.0, 2.0 * local.unit() - 1.0];
            let square = point[0] * point[0] + point[1] * point[1];
            points[count] = (point, square);
            count += usize::from((0.0 < square) & (square < 1.0));
        }
        for (pair, (point, square)) in batch.chunks_mut(2).zip(points) {
            let stretch = (-2.0 * libm::log(square) / square).sqrt();
            pair.iter_mut().zip(point).for_each(|(number, coordinate)| *number = stretch * coordinate);
        }
    }
    *rng = local;
}

/// Visits each position with chance `rate`, by default `1 / len`. If that leaves none, it visits one at random
/// unless `at_least_one` is false.
///
/// It draws the gaps between them, so the cost follows the number of visits.
pub(crate) fn for_each_site(
    len: usize,
    rate: Option<f64>,
    at_least_one: Option<bool>,
    rng: &mut Rng,
    mut visit: impl FnMut(usize, &mut Rng),
) {
    if len == 0 {
        return;
    }
    let log_miss = libm::log1p(-rate.unwrap_or(1.0 / len as f64));
    let gap = |rng: &mut Rng| (libm::log(1.0 - rng.unit()) / log_miss) as usize;
    let mut site = gap(rng);
    if site >= len && at_least_one.unwrap_or(true) {
        return visit(rng.below(len), rng);
    }
    while site < len {
        visit(site, rng);
        site = gap(rng).saturating_add(site + 1);
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;
    use crate::testing::assert_shares;

    fn assert_uniform<T: Ord>(outcomes: usize, mut draw: impl FnMut(&mut Rng) -> T) {
        let (mut rng, mut counts) = (Rng::new(1), BTreeMap::new());
        (0..20_000).for_each(|_| *counts.entry(draw(&mut rng)).or_insert(0) += 1);
        assert_shares(&counts.into_values().collect::<Vec<_>>(), &vec![1.0 / outcomes as f64; outcomes]);
    }

    #[test]
    fn every_choice_of_cuts_is_equally_likely() {
        assert_uniform(10, |rng| segment(4, rng).collect::<Vec<_>>());
        assert_uniform(6, |rng| stretch(4, rng).collect::<Vec<_>>());
        assert_uniform(15, |rng| cuts::<4>(5, rng));
        assert_eq!(cuts::<4>(3, &mut Rng::new(1)), [0, 1, 2, 3]);
    }

    #[test]
    fn normals_are_standard_and_independent() {
        let (mut rng, mut numbers, mut counts) = (Rng::new(1), [0.0; 3], [0; 4]);
        for _ in 0..20_000 {
            normals(&mut numbers, &mut rng);
            let standardised_sum = numbers.iter().sum::<f64>() / 3_f64.sqrt();
            counts[[-1.0, 0.0, 2.0].partition_point(|&edge| edge < standardised_sum)] += 1;
        }
        assert_shares(&counts, &[0.15866, 0.34134, 0.47725, 0.02275]);
    }

    #[test]
    fn sites_are_visited_at_the_rate_and_never_not_at_all() {
        let mut rng = Rng::new(1);
        for (rate, chance) in [(Some(0.3), 0.3), (None, 0.2), (Some(1.0), 1.0), (Some(1e-300), 0.0)] {
            let mut visits = [0; 5];
            (0..20_000).for_each(|_| for_each_site(5, rate, None, &mut rng, |site, _| visits[site] += 1));
            let expected = chance + f64::powi(1.0 - chance, 5) / 5.0;
            visits.iter().for_each(|&count| assert_shares(&[count, 20_000 - count], &[expected, 1.0 - expected]));
        }
    }

    #[test]
    fn odds_hold_just_when_a_chance_does() {
        let mut rng = Rng::new(1);
        for _ in 0..1000 {
            let unit = rng.clone().unit();
            for probability in [0.0, unit.next_down(), unit, unit.next_up(), 1.0] {
                assert_eq!(Odds::new(probability).hold(&mut rng.clone()), rng.clone().chance(probability));
            }
            rng.bits();
        }
    }

    #[test]
    fn without_the_forced_visit_their_number_is_binomial() {
        let (mut rng, mut counts) = (Rng::new(1), [0; 4]);
        for _ in 0..20_000 {
            let mut visits = 0;
            for_each_site(3, None, Some(false), &mut rng, |_, _| visits += 1);
            counts[visits] += 1;
        }
        assert_shares(&counts, &[8.0, 12.0, 6.0, 1.0].map(|ways| ways / 27.0));
    }
}
