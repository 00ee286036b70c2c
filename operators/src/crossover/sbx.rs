use std::hint::select_unpredictable;

use gantry_framework::prelude::*;

use crate::power::Exponent;

/// Simulated binary crossover (Deb and Agrawal, 1995), in NSGA-II's bounded form: children spread around the parents.
///
/// The distribution is scaled on each side so that it ends at the bound. A coin says which child gets the lower value.
#[plugin("sbx", Crossover<Reals>, default)]
pub struct Sbx {
    /// The distribution index. Higher keeps the children nearer to the parents.
    #[param(default = 15.0, min = 0.0, max = 1e6)]
    eta: f64,
    /// The chance that a gene is crossed rather than copied.
    #[param(default = 0.5, above = 0.0, max = 1.0)]
    rate: f64,
}

/// So many genes are spread at a time. The processor can then work on several, as each step is a loop of its own.
const BATCH: usize = 32;

/// Two different genes that are to be spread.
#[derive(Clone, Copy)]
struct Pair {
    genes: [f64; 2],
    bounds: Interval,
    /// Of their spread.
    quantile: f64,
}

impl Crossover<Reals> for Sbx {
    fn cross(&self, [mother, father]: [&Reals; 2], [first, second]: [&mut Reals; 2], _: &mut Scratch, rng: &mut Rng) {
        // A local copy of the generator stays in registers.
        let (exponent, mut local) = (Exponent::of_index(self.eta), rng.clone());
        first.copy_from_slice(mother);
        second.copy_from_slice(father);
        let blank = Pair { genes: [0.0; 2], bounds: Interval { low: 0.0, high: 0.0 }, quantile: 0.0 };
        let (mut pairs, mut places) = ([blank; BATCH], [(0, 0); BATCH]);
        let mut genes = mother.iter().zip(father.iter()).zip(mother.bounds()).enumerate();
        while genes.len() > 0 {
            let mut count = 0;
            // Each gene gets its draws, and gives them back unless it is crossed. A branch would often be mispredicted.
            for (at, ((&one, &other), &bounds)) in genes.by_ref().take(BATCH) {
                let is_crossed = local.chance(self.rate) & (one != other);
                let mut ahead = local.clone();
                pairs[count] = Pair { genes: [one, other], bounds, quantile: ahead.unit() };
                places[count] = (at, usize::from(ahead.chance(0.5)));
                local = select_unpredictable(is_crossed, ahead, local);
                count += usize::from(is_crossed);
            }
            spread(&mut pairs[..count], exponent);
            for (Pair { genes, .. }, &(at, coin)) in pairs.iter().zip(&places[..count]) {
                (first[at], second[at]) = (genes[coin], genes[1 - coin]);
            }
        }
        *rng = local;
    }
}

/// Puts the lower and the higher child in the place of each pair's genes. It takes up to a batch.
fn spread(pairs: &mut [Pair], exponent: Exponent) {
    let mut sides = [[0.0; 2]; BATCH];
    let sides = &mut sides[..pairs.len()];
    for (Pair { genes: [low, high], bounds, .. }, sides) in pairs.iter_mut().zip(&mut *sides) {
        (*low, *high) = (low.min(*high), low.max(*high));
        let gap = *high - *low;
        *sides = [1.0 / (1.0 + 2.0 * ((*low - bounds.low) / gap)), 1.0 / (1.0 + 2.0 * ((bounds.high - *high) / gap))];
    }
    for (Pair { quantile, .. }, sides) in pairs.iter().zip(&mut *sides) {
        for (beyond, side) in exponent.raise(*sides).into_iter().zip(sides) {
            let mass = quantile * (2.0 - beyond);
            *side = select_unpredictable(mass <= 1.0, mass, 1.0 / (2.0 - mass));
        }
    }
    sides.as_flattened_mut().iter_mut().for_each(|side| *side = exponent.root(*side));
    for (Pair { genes: [low, high], bounds, .. }, [down, up]) in pairs.iter_mut().zip(&*sides) {
        let (middle, reach) = (low.midpoint(*high), (*high - *low) / 2.0);
        (*low, *high) = (bounds.clamp(middle - reach * down), bounds.clamp(middle + reach * up));
    }
}

/// [`spread`] for one pair.
pub(super) fn children(genes: [f64; 2], bounds: Interval, eta: f64, quantile: f64) -> [f64; 2] {
    let mut pairs = [Pair { genes, bounds, quantile }];
    spread(&mut pairs, Exponent::of_index(eta));
    pairs[0].genes
}

#[cfg(test)]
mod tests {
    use super::*;

    #[track_caller]
    fn assert_near(found: [f64; 2], expected: [f64; 2]) {
        assert!((found[0] - expected[0]).abs() + (found[1] - expected[1]).abs() < 1e-9, "{found:?}");
    }

    #[test]
    fn far_from_the_bounds_it_is_the_unbounded_form() {
        // With eta = 1 the spread is √(2u) below the median and 1 / √(2 - 2u) above.
        let at = |quantile| children([6.0, 2.0], Interval { low: -1e9, high: 1e9 }, 1.0, quantile);
        assert_near(at(0.125), [3.0, 5.0]);
        assert_near(at(0.5), [2.0, 6.0]);
        assert_near(at(0.875), [0.0, 8.0]);
    }

    #[test]
    fn the_widest_spread_just_reaches_the_bounds() {
        let at = |quantile| children([2.0, 6.0], Interval { low: 0.0, high: 10.0 }, 1.0, quantile);
        assert_near(at(1.0), [0.0, 10.0]);
        assert!(at(0.99)[0] > 0.0 && at(0.99)[1] < 10.0);
    }
}
