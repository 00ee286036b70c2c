//! The transformations of the search space. Each leaves the origin where it is.

use super::matrix::Matrix;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Step {
    /// A diagonal matrix, such as Λ^α.
    Scale(Vec<f64>),
    Multiply(Matrix),
    /// T_osz, which adds small, smooth irregularities.
    Oscillate,
    /// T_asy^β, which stretches the positive half of each axis. It holds β (i − 1) / (D − 1) for each.
    Skew(Vec<f64>),
    /// Büche's tenfold stretch of the positive half of the first, third, … axis.
    StretchOddAxes,
    /// Adds a quarter of each coordinate to the next.
    Couple,
}

impl Step {
    /// Transforms `z`, which may trade places with the buffer `spare`.
    #[inline]
    pub fn apply<'a>(&self, z: &mut &'a mut [f64], spare: &mut &'a mut [f64]) {
        match self {
            Self::Scale(factors) => z.iter_mut().zip(factors).for_each(|(z, factor)| *z *= factor),
            Self::Multiply(matrix) => {
                spare.iter_mut().zip(matrix.image(z)).for_each(|(slot, image)| *slot = image);
                std::mem::swap(z, spare);
            }
            Self::Oscillate => z.iter_mut().for_each(|z| *z = oscillated(*z)),
            Self::Skew(betas) => {
                for (z, beta) in z.iter_mut().zip(betas).filter(|(z, _)| **z > 0.0) {
                    *z *= libm::exp(beta * z.sqrt() * libm::log(*z));
                }
            }
            Self::StretchOddAxes => z.iter_mut().step_by(2).filter(|z| **z > 0.0).for_each(|z| *z *= 10.0),
            Self::Couple => (1..z.len()).rev().for_each(|axis| z[axis] += 0.25 * z[axis - 1]),
        }
    }
}

/// T_osz of one number.
pub(super) fn oscillated(x: f64) -> f64 {
    if x == 0.0 {
        return 0.0;
    }
    let (c1, c2) = if x > 0.0 { (10.0, 7.9) } else { (5.5, 3.1) };
    let log = libm::log(x.abs());
    x * libm::exp(0.049 * (libm::sin(c1 * log) + libm::sin(c2 * log)))
}
