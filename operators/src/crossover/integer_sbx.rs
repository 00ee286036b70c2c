use gantry_framework::Integers;
use gantry_framework::prelude::*;

use super::sbx;
use crate::rounding;

/// Simulated binary crossover (Deb and Agrawal, 1995), rounded: children spread around the parents.
///
/// The distribution ends half a unit beyond each bound, so that rounding does not slight the values at the bounds.
#[plugin("sbx", Crossover<Integers>)]
pub struct IntegerSbx {
    /// The distribution index. Higher keeps the children nearer to the parents, so that more round back to them.
    #[param(default = 3.0, min = 0.0, max = 1e6)]
    eta: f64,
    /// The chance that a gene is crossed rather than copied.
    #[param(default = 0.5, above = 0.0, max = 1.0)]
    rate: f64,
}

impl Crossover<Integers> for IntegerSbx {
    fn cross(&self, parents: [&Integers; 2], [first, second]: [&mut Integers; 2], _: &mut Scratch, rng: &mut Rng) {
        for (at, &bounds) in parents[0].bounds().iter().enumerate() {
            let [one, other] = parents.map(|parent| parent[at]);
            let crossed = |rng: &mut Rng| {
                let (offsets, room) = ([0.0, rounding::offset(one, other)], rounding::around(one, bounds));
                let [low, high] =
                    sbx::children(offsets, room, self.eta, rng.unit()).map(|x| rounding::nearest(one, x, bounds));
                if rng.chance(0.5) { [high, low] } else { [low, high] }
            };
            [first[at], second[at]] = if rng.chance(self.rate) && one != other { crossed(rng) } else { [one, other] };
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_shares, children, integers, tally};

    #[test]
    fn each_value_gets_the_mass_that_rounds_to_it_wherever_the_bounds_lie() {
        // With eta = 1, the spread β has the distribution function β² / 2 up to 1, and 1 − 1 / 2β² beyond. Parents 2
        // and 6 give children at 4 ± 2β, cut off at −½ and 7½.
        let mass = |reach: f64| if reach <= 2.0 { reach * reach / 8.0 } else { 1.0 - 2.0 / (reach * reach) };
        let side = |steps: f64, end: f64| (mass(steps + 0.5) - mass((steps - 0.5).max(0.0))) / mass(end) / 2.0;
        let mut chances = [4.0, 3.0, 2.0, 1.0, 0.0].map(|steps| side(steps, 4.5)).to_vec();
        chances[4] += side(0.0, 3.5);
        chances.extend([1.0, 2.0, 3.0].map(|steps| side(steps, 3.5)));
        for low in [0, -5, i64::MIN, i64::MAX - 7] {
            let parents = [2, 6].map(|gene| integers(low + gene, low, low + 7));
            let sbx = IntegerSbx::default().with_eta(1.0).with_rate(1.0);
            for child in children(&sbx, parents.each_ref(), &mut Rng::new(1)) {
                assert_shares(&tally(&child), &chances);
            }
        }
    }
}
