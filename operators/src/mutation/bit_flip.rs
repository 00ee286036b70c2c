use gantry_framework::prelude::*;

use crate::draw::Odds;

/// Up to this rate, it is quicker to draw the bits that flip than to ask each bit.
const SPARSE: f64 = 1.0 / 16.0;
/// The mean number of darts in a volley. It is a little over 1, so that at the default rate one volley covers all bits.
const DARTS: f64 = 1.0625;
/// A volley would have more less than once in 10¹⁴.
const MOST_DARTS: usize = 16;

/// Poisson's distribution: a volley has more darts than a place here if 64 random bits are at least its number.
static THRESHOLDS: [u64; MOST_DARTS] = {
    let (mut sums, mut term, mut sum, mut darts) = ([0.0; 2 * MOST_DARTS], 1.0, 0.0, 0);
    while darts < sums.len() {
        sum += term;
        sums[darts] = sum;
        darts += 1;
        term *= DARTS / darts as f64;
    }
    let (mut thresholds, mut darts) = ([0; MOST_DARTS], 0);
    while darts < MOST_DARTS {
        thresholds[darts] = (sums[darts] / sum * u64::MAX as f64) as u64;
        darts += 1;
    }
    thresholds
};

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
        let rate = self.rate.unwrap_or(1.0 / genome.len() as i64 as f64);
        let has_flipped = if rate <= SPARSE { flip_few(genome, rate, rng) } else { flip_many(genome, rate, rng) };
        if !has_flipped && self.at_least_one.unwrap_or(true) && !genome.is_empty() {
            let site = rng.below(genome.len());
            genome[site] ^= true;
        }
    }
}

fn flip_many(bits: &mut [bool], rate: f64, rng: &mut Rng) -> bool {
    let (odds, mut has_flipped) = (Odds::new(rate), false);
    for bit in bits {
        let flips = odds.hold(rng);
        *bit ^= flips;
        has_flipped |= flips;
    }
    has_flipped
}

/// Throws darts at random places, −ln(1 − `rate`) for each bit on average, and flips the bits that are hit. Each then
/// flips with the chance `rate`, whatever the others do.
#[inline]
fn flip_few(bits: &mut [bool], rate: f64, rng: &mut Rng) -> bool {
    // The logarithm's series.
    let share = rate * (1.0 / DARTS) * ((1.0 + rate * 0.5) + rate * rate * (1.0 / 3.0 + rate * 0.25));
    if share * bits.len() as i64 as f64 <= 1.0 {
        return volley(bits, share, rng);
    }
    bits.chunks_mut((1.0 / share) as usize).fold(false, |has_flipped, board| has_flipped | volley(board, share, rng))
}

#[inline(always)]
fn volley(board: &mut [bool], share: f64, rng: &mut Rng) -> bool {
    let sticks = (share * board.len() as i64 as f64 * (1_u64 << 52) as f64 * 0.999_999_999_999 + (1_u64 << 52) as f64).to_bits() << 12;
    let mut local = rng.clone();
    let (luck, mut hit, mut sites, mut count) = (local.bits(), 0_u64, [0_u32; MOST_DARTS], 0);
    for &threshold in &THRESHOLDS {
        if luck < threshold {
            break;
        }
        let throw = u128::from(local.bits()) * board.len() as u128;
        let (site, is_stuck) = ((throw >> 64) as usize, (throw as u64) < sticks);
        if hit >> (site % 64) & 1 == 1 && sites[..count].contains(&(site as u32)) {
            continue;
        }
        board[site] ^= is_stuck;
        hit |= u64::from(is_stuck) << (site % 64);
        sites[count % MOST_DARTS] = site as u32;
        count += usize::from(is_stuck);
    }
    *rng = local;
    count > 0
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
        for (len, rate) in [(5, 0.3), (16, 0.0625), (3, 0.0625), (70, 0.06), (40, 0.025), (1000, 0.001), (2, 5e-324)] {
            let mutation = BitFlip::default().with_rate(rate).with_at_least_one(false);
            let (mut by_place, mut by_number) = ([0; 4], [0; 4]);
            for _ in 0..TRIALS {
                let mut genome = Bits::zeros(len);
                mutation.mutate(&mut genome, &mut rng);
                by_number[genome.count_ones().min(3)] += 1;
                // The ends, and both sides of the first border between volleys.
                for (count, place) in by_place.iter_mut().zip([0, 16, 17, len - 1]) {
                    *count += usize::from(genome[place.min(len - 1)]);
                }
            }
            by_place.iter().for_each(|&count| assert_shares(&[count, TRIALS - count], &[rate, 1.0 - rate]));
            let (n, odds) = (len as f64, rate / (1.0 - rate));
            let few = [1.0, n * odds, n * (n - 1.0) / 2.0 * odds * odds].map(|it| it * (1.0 - rate).powf(n));
            assert_shares(&by_number, &[few[0], few[1], few[2], 1.0 - few.iter().sum::<f64>()]);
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
