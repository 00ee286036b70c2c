use std::ops::RangeInclusive;

use gantry_framework::prelude::*;

use crate::binomial::{self, MOST, USUAL};
use crate::draw;

/// With fewer bits, random places would often meet. With more, one draw would be too coarse for the usual places.
const QUICK: RangeInclusive<usize> = 16..=16_384;

/// Bit-flip mutation (Holland, 1975): flips each bit with a small chance.
///
/// It departs from the textbook operator by flipping one at random if that flips none; see `at_least_one`.
#[plugin("bit-flip", Mutation<Bits>, default)]
pub struct BitFlip {
    /// The chance for each bit. By default, one over their number.
    #[param(above = 0.0, max = 1.0)]
    rate: Option<f64>,
    /// Whether one bit is picked at random when `rate` picks none. By default true; false is the textbook operator.
    at_least_one: Option<bool>,
}

impl Mutation<Bits> for BitFlip {
    fn mutate(&self, genome: &mut Bits, rng: &mut Rng) {
        let len = genome.len();
        match QUICK.contains(&len).then(|| binomial::few(len, self.rate, rng)).flatten() {
            Some(count) => flip(genome, count.max(self.at_least_one.unwrap_or(true).into()), rng),
            None => draw::for_each_site(len, self.rate, self.at_least_one, rng, |site, _| genome[site] ^= true),
        }
    }
}

/// Flips `count` different bits. The usual number of places is drawn in any case, which costs less than a branch.
#[inline]
fn flip(bits: &mut [bool], count: usize, rng: &mut Rng) {
    let usual: [usize; USUAL] = loop {
        // The digits of a random fraction, to the base of the length.
        let mut fraction = rng.bits();
        let [a, b, c] = std::array::from_fn(|_| {
            let product = u128::from(fraction) * bits.len() as u128;
            fraction = product as u64;
            (product >> 64) as usize
        });
        if a != b && a != c && b != c {
            break [a, b, c];
        }
    };
    usual.into_iter().enumerate().for_each(|(number, site)| bits[site] ^= number < count);
    if count > USUAL {
        flip_more(bits, usual, count, rng);
    }
}

#[cold]
fn flip_more(bits: &mut [bool], flipped: [usize; USUAL], count: usize, rng: &mut Rng) {
    let mut sites = [0; MOST];
    sites[..USUAL].copy_from_slice(&flipped);
    for number in USUAL..count {
        sites[number] = draw::place_not_in(&sites[..number], bits.len(), rng);
        bits[sites[number]] ^= true;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_shares, bits};

    #[test]
    fn the_rate_runs_from_one_bit_to_all() {
        let (mut genome, mut rng) = (Bits::from(bits("01101")), Rng::new(1));
        BitFlip::default().with_rate(1.0).mutate(&mut genome, &mut rng);
        assert_eq!(genome[..], bits("10010"));
        BitFlip::default().with_rate(1e-12).mutate(&mut genome, &mut rng);
        assert_eq!(genome.distance(&bits("10010").into()), 0.2);
        BitFlip::default().with_rate(1e-12).with_at_least_one(false).mutate(&mut genome, &mut rng);
        assert_eq!(genome.distance(&bits("10010").into()), 0.2);
    }

    #[test]
    fn each_bit_flips_at_the_rate_whatever_the_others_do() {
        const TRIALS: usize = 40_000;
        let mut rng = Rng::new(1);
        for (len, rate) in [(5, 0.3), (16, 0.125), (17, 0.01), (70, 0.06), (40, 0.025), (1000, 0.001)] {
            let mutation = BitFlip::default().with_rate(rate).with_at_least_one(false);
            let (mut by_place, mut by_number) = ([0; 4], [0; 6]);
            for _ in 0..TRIALS {
                let mut genome = Bits::zeros(len);
                mutation.mutate(&mut genome, &mut rng);
                by_number[genome.count_ones().min(5)] += 1;
                for (count, place) in by_place.iter_mut().zip([0, 1, len / 2, len - 1]) {
                    *count += usize::from(genome[place]);
                }
            }
            by_place.iter().for_each(|&count| assert_shares(&[count, TRIALS - count], &[rate, 1.0 - rate]));
            let ways = |count: usize| (0..count).map(|at| (len - at) as f64 / (at + 1) as f64).product::<f64>();
            let mut shares: [f64; 6] = std::array::from_fn(|count| {
                ways(count) * rate.powi(count as i32) * (1.0 - rate).powi((len - count) as i32)
            });
            shares[5] = 1.0 - shares[..5].iter().sum::<f64>();
            assert_shares(&by_number, &shares);
        }
    }

    #[test]
    fn by_default_one_bit_flips_if_none_would() {
        let (mut rng, mut counts) = (Rng::new(1), [0; 3]);
        for _ in 0..20_000 {
            let mut genome = Bits::zeros(100);
            BitFlip::default().mutate(&mut genome, &mut rng);
            counts[genome.count_ones().min(2)] += 1;
        }
        let one = 0.99_f64.powi(100) + 0.99_f64.powi(99);
        assert_shares(&counts, &[0.0, one, 1.0 - one]);
    }
}
