//! The one source of randomness.

use std::convert::Infallible;

/// A seeded generator whose stream is the same on every platform and in every release.
///
/// It is xoshiro256++ (Blackman and Vigna), seeded through SplitMix64. Its own methods are portable too. It also
/// implements rand's traits, so distributions from `rand_distr` can draw from it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rng {
    state: [u64; 4],
}

impl Rng {
    /// The generator for `seed`.
    pub fn new(seed: u64) -> Self {
        Self { state: std::array::from_fn(|place| split_mix(seed, place)) }
    }

    /// 64 random bits.
    #[inline]
    pub fn bits(&mut self) -> u64 {
        let [a, b, c, d] = self.state;
        let (c, d_next) = (c ^ a, d ^ b);
        self.state = [a ^ d_next, b ^ c, c ^ (b << 17), d_next.rotate_left(45)];
        a.wrapping_add(d).rotate_left(23).wrapping_add(a)
    }

    /// A number in `0..end`, or 0 if `end` is 0. Its bias is at most `end` in 2⁶⁴.
    #[inline]
    pub fn below(&mut self, end: usize) -> usize {
        ((u128::from(self.bits()) * end as u128) >> 64) as usize
    }

    /// Two different numbers in `0..end`, in random order; `(0, 0)` if `end` is below 2.
    #[inline]
    pub fn pair(&mut self, end: usize) -> (usize, usize) {
        if end < 2 {
            return (0, 0);
        }
        let (first, second) = (self.below(end), self.below(end - 1));
        (first, second + usize::from(second >= first))
    }

    /// A number in `[0, 1)`.
    #[inline]
    pub fn unit(&mut self) -> f64 {
        (self.bits() >> 11) as f64 / (1_u64 << 53) as f64
    }

    /// A number from the standard normal distribution, by Box and Muller's transform.
    // rand_distr's ziggurat calls the platform's `exp` and `ln`, which differ in the last bit.
    pub fn normal(&mut self) -> f64 {
        (-2.0 * libm::log(1.0 - self.unit())).sqrt() * libm::cos(std::f64::consts::TAU * self.unit())
    }

    /// True with the given probability.
    #[inline]
    pub fn chance(&mut self, probability: f64) -> bool {
        self.unit() < probability
    }

    /// Puts `items` in a uniformly random order (Fisher and Yates).
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }
}

/// The number at a `place` in the stream of SplitMix64 (Steele, Lea and Flood, 2014).
#[inline(always)]
pub(crate) fn split_mix(seed: u64, place: usize) -> u64 {
    let state = seed.wrapping_add((place as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15));
    let mixed = (state ^ (state >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    mixed ^ (mixed >> 31)
}

impl rand::TryRng for Rng {
    type Error = Infallible;

    #[inline]
    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        Ok((self.bits() >> 32) as u32)
    }

    #[inline]
    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        Ok(self.bits())
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        for chunk in bytes.chunks_mut(8) {
            chunk.copy_from_slice(&self.bits().to_le_bytes()[..chunk.len()]);
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use rand::{Rng as _, SeedableRng};

    use super::*;

    #[test]
    fn the_stream_is_that_of_an_independent_xoshiro() {
        let (mut ours, mut theirs) = (Rng::new(7), rand::rngs::Xoshiro256PlusPlus::seed_from_u64(7));
        for _ in 0..100 {
            assert_eq!(ours.bits(), theirs.next_u64());
        }
    }

    #[test]
    fn every_order_and_every_pair_is_equally_likely() {
        let mut rng = Rng::new(1);
        let (mut orders, mut pairs) = ([[0; 3]; 3], [[0; 3]; 3]);
        for _ in 0..60_000 {
            let mut items = [0, 1, 2];
            rng.shuffle(&mut items);
            orders[items[0]][items[1]] += 1;
            let (first, second) = rng.pair(3);
            pairs[first][second] += 1;
        }
        for (first, second) in [(0, 1), (0, 2), (1, 0), (1, 2), (2, 0), (2, 1)] {
            assert!((9_600..10_400).contains(&orders[first][second]), "{orders:?}");
            assert!((9_600..10_400).contains(&pairs[first][second]), "{pairs:?}");
        }
    }
}
