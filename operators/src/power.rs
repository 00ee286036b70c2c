//! The powers of SBX and polynomial mutation, which spend most of their time on them.
//!
//! A library's `pow` takes several times as long, to get the last bit right. This uses only additions and
//! multiplications in a fixed order, so it is the same on every processor.

use std::f64::consts::LN_2;

const STEPS: usize = 128;
const MANTISSA: u32 = 52;
/// Added to a small number, it leaves the nearest whole one in the last bits.
const ROUNDER: f64 = (3_u64 << 51) as f64;

/// For the middle of each step from 1 to 2, its inverse and its logarithm. And 2 to the power of each step from 0 to 1.
static TABLES: ([[f64; 2]; STEPS], [f64; STEPS]) = {
    let (mut logarithms, mut powers, mut step) = ([[0.0; 2]; STEPS], [0.0; STEPS], 0);
    while step < STEPS {
        let (middle, share) = (1.0 + (step as f64 + 0.5) / STEPS as f64, step as f64 / STEPS as f64);
        // The series of 2 artanh and of exp, from their small ends.
        let (ratio, mut artanh, mut exp, mut term) = ((middle - 1.0) / (middle + 1.0), 0.0, 1.0, 30.0);
        while term > 0.0 {
            artanh = artanh * ratio * ratio + 1.0 / (2.0 * term - 1.0);
            exp = 1.0 + exp * share * LN_2 / term;
            term -= 1.0;
        }
        (logarithms[step], powers[step]) = ([1.0 / middle, 2.0 * ratio * artanh], exp);
        step += 1;
    }
    (logarithms, powers)
};

/// η + 1, for the distribution index η.
#[derive(Clone, Copy)]
pub(crate) struct Exponent {
    value: f64,
    inverse: f64,
    whole: Option<u8>,
}

impl Exponent {
    pub fn of_index(eta: f64) -> Self {
        let value = eta + 1.0;
        Self { value, inverse: 1.0 / value, whole: Some(value as u8).filter(|&whole| f64::from(whole) == value) }
    }

    /// The power of each of `shares`, which are from 0 to 1.
    #[inline]
    pub fn raise<const COUNT: usize>(self, mut shares: [f64; COUNT]) -> [f64; COUNT] {
        let Some(mut whole) = self.whole else { return shares.map(|share| power(share, self.value)) };
        let mut products = [1.0; COUNT];
        while whole > 0 {
            if whole & 1 == 1 {
                products.iter_mut().zip(shares).for_each(|(product, share)| *product *= share);
            }
            shares.iter_mut().for_each(|share| *share *= *share);
            whole /= 2;
        }
        products
    }

    /// The root of a finite number that is not negative.
    #[inline]
    pub fn root(self, number: f64) -> f64 {
        power(number, self.inverse)
    }
}

/// For an `exponent` above zero and a result below 10³⁰⁰. Anything below 10⁻³⁰⁰ is zero.
#[inline]
fn power(base: f64, exponent: f64) -> f64 {
    let bits = base.to_bits();
    let [inverse, logarithm] = TABLES.0[(bits >> (MANTISSA - STEPS.ilog2())) as usize % STEPS];
    let x = f64::from_bits(bits & ((1 << MANTISSA) - 1) | 1.0_f64.to_bits()) * inverse - 1.0;
    let rest = x + x * x * ((x * (1.0 / 3.0) - 0.5) + x * x * (x * 0.2 - 0.25));
    let scaled = exponent * ((f64::from((bits >> MANTISSA) as i32 - 1023) * LN_2 + logarithm) + rest);
    if base < 1e-300 || scaled < -690.0 {
        return 0.0;
    }
    let rounded = scaled * (STEPS as f64 / LN_2) + ROUNDER;
    let (steps, x) = (rounded.to_bits(), scaled - (rounded - ROUNDER) * (LN_2 / STEPS as f64));
    let near = TABLES.1[steps as usize % STEPS].to_bits().wrapping_add(steps >> STEPS.ilog2() << MANTISSA);
    f64::from_bits(near) * ((1.0 + x) + x * x * ((0.5 + x * (1.0 / 6.0)) + x * x * (1.0 / 24.0)))
}

#[cfg(test)]
mod tests {
    use gantry_framework::Rng;

    use super::*;

    #[test]
    fn powers_and_roots_are_right_to_twelve_digits() {
        let mut rng = Rng::new(1);
        let is_near = |found: f64, exact: f64| (found - exact).abs() <= 1e-12 * exact + 1e-299;
        for eta in [0.0, 0.3, 1.0, 15.0, 20.0, 20.5, 254.0, 255.0, 1000.0] {
            let (exponent, shares) = (Exponent::of_index(eta), (0..2000).map(|at| rng.unit().powi(1 + at % 9)));
            for share in shares.chain([0.0, 1e-16, 0.5, 1.0]) {
                assert!(is_near(exponent.raise([share])[0], libm::pow(share, eta + 1.0)), "{share} {eta}");
                for number in [share, 1.0 / (share + 1e-16)] {
                    assert!(is_near(exponent.root(number), libm::pow(number, 1.0 / (eta + 1.0))), "{number} {eta}");
                }
            }
        }
    }
}
