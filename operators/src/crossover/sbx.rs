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

impl Crossover<Reals> for Sbx {
    fn cross(&self, [mother, father]: [&Reals; 2], [first, second]: [&mut Reals; 2], _: &mut Scratch, rng: &mut Rng) {
        // A local copy of the generator stays in registers.
        let (exponent, mut local) = (Exponent::of_index(self.eta), rng.clone());
        first.copy_from_slice(mother);
        second.copy_from_slice(father);
        for ((one, other), &bounds) in first.iter_mut().zip(second.iter_mut()).zip(mother.bounds()) {
            if local.chance(self.rate) && one != other {
                let children = spread([*one, *other], bounds, exponent, local.unit());
                let coin = usize::from(local.chance(0.5));
                (*one, *other) = (children[coin], children[1 - coin]);
            }
        }
        *rng = local;
    }
}

/// The lower and the higher child of two different genes, at the `quantile` of their spread.
#[inline]
pub(super) fn spread([one, other]: [f64; 2], bounds: Interval, exponent: Exponent, quantile: f64) -> [f64; 2] {
    let (low, high) = (one.min(other), one.max(other));
    let (middle, gap) = (low.midpoint(high), high - low);
    let masses = [low - bounds.low, bounds.high - high]
        .map(|room| quantile * (2.0 - exponent.raise(1.0 / (1.0 + 2.0 * (room / gap)))));
    let [down, up] =
        masses.map(|mass| gap / 2.0 * exponent.root(select_unpredictable(mass <= 1.0, mass, 1.0 / (2.0 - mass))));
    [middle - down, middle + up].map(|gene| bounds.clamp(gene))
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
        let at = |quantile| spread([6.0, 2.0], Interval { low: -1e9, high: 1e9 }, Exponent::of_index(1.0), quantile);
        assert_near(at(0.125), [3.0, 5.0]);
        assert_near(at(0.5), [2.0, 6.0]);
        assert_near(at(0.875), [0.0, 8.0]);
    }

    #[test]
    fn the_widest_spread_just_reaches_the_bounds() {
        let at = |quantile| spread([2.0, 6.0], Interval { low: 0.0, high: 10.0 }, Exponent::of_index(1.0), quantile);
        assert_near(at(1.0), [0.0, 10.0]);
        assert!(at(0.99)[0] > 0.0 && at(0.99)[1] < 10.0);
    }
}
