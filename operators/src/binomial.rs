//! Drawing how many of some genes are picked, if that is seldom more than a few.

use std::cell::Cell;

use gantry_framework::Rng;

/// The greatest mean that is served.
const MOST_ON_AVERAGE: f64 = 2.0;
/// At that mean, there would be more less than once in 10¹⁸ draws.
pub(crate) const MOST: usize = 24;
/// Up to so many are counted without a branch, which would often be mispredicted.
pub(crate) const USUAL: usize = 3;

/// A number of genes and a rate, with the first of their [`thresholds`].
#[derive(Clone, Copy)]
struct Known {
    len: usize,
    rate: Option<f64>,
    thresholds: Option<[u64; USUAL + 1]>,
}

thread_local! {
    /// It only saves time: thresholds take many times as long to compute as to draw from.
    static LATEST: Cell<Known> = const { Cell::new(Known { len: 0, rate: None, thresholds: None }) };
}

/// How many of `len` genes are picked if each is with the chance `rate`, by default `1 / len`.
///
/// It is `None`, and draws nothing, unless that is at most 2 on average, and the chance is below 1.
#[inline]
pub(crate) fn few(len: usize, rate: Option<f64>, rng: &mut Rng) -> Option<usize> {
    let mut known = LATEST.get();
    if (known.len, known.rate) != (len, rate) {
        known = Known { len, rate, thresholds: thresholds(len, rate).and_then(|all| all.first_chunk().copied()) };
        LATEST.set(known);
    }
    let ([usual @ .., unusual], luck) = (known.thresholds?, rng.bits());
    let count = |thresholds: &[u64]| thresholds.iter().map(|&threshold| usize::from(luck > threshold)).sum();
    Some(if luck > unusual { count(&thresholds(len, rate)?) } else { count(&usual) })
}

/// More are picked than a place here if 64 random bits exceed its number.
#[cold]
#[inline(never)]
fn thresholds(len: usize, rate: Option<f64>) -> Option<[u64; MOST]> {
    let rate = rate.unwrap_or(1.0 / len as f64);
    if !(0.0 < rate && rate < 1.0 && rate * len as f64 <= MOST_ON_AVERAGE) {
        return None;
    }
    // Each term is in proportion to the chance of its count.
    let (mut sums, mut term, mut sum, odds) = ([0.0; MOST], 1.0, 0.0, rate / (1.0 - rate));
    for (count, slot) in sums.iter_mut().enumerate() {
        sum += term;
        *slot = sum;
        term *= odds * len.saturating_sub(count) as f64 / (count + 1) as f64;
    }
    Some(sums.map(|partial| (partial / sum * u64::MAX as f64) as u64))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_shares;

    #[test]
    fn counts_are_binomial_whatever_was_drawn_in_between() {
        let (mut rng, mut counts) = (Rng::new(1), [0; 7]);
        for _ in 0..40_000 {
            counts[few(6, Some(1.0 / 3.0), &mut rng).unwrap()] += 1;
            assert_eq!(few(6, Some(1e-300), &mut rng), Some(0));
        }
        assert_shares(&counts, &[64.0, 192.0, 240.0, 160.0, 60.0, 12.0, 1.0].map(|ways| ways / 729.0));
    }

    #[test]
    fn it_draws_nothing_where_it_does_not_serve() {
        let mut rng = Rng::new(1);
        for (len, rate) in [(0, None), (1, None), (2, Some(1.0)), (100, Some(0.021))] {
            assert_eq!((few(len, rate, &mut rng), &rng), (None, &Rng::new(1)));
        }
    }
}
