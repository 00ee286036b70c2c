//! The formulas of the transformed point z. Each is least at z = 0, where it is 0.
//!
//! They are rearranged into terms that cannot be negative, so that nothing cancels near the optimum. Schwefel's alone
//! keeps a difference, whose error is below 10⁻¹⁴.

use std::f64::consts::PI;

use super::matrix::{Matrix, dot};
use super::peaks::Peaks;
use super::step::oscillated;

/// Where t sin √|t| is greatest within ±500, in hundreds. The report rounds it to 4.2096874633.
pub(super) const SCHWEFEL_OPTIMUM: f64 = 4.209_687_463_7;
/// The centre of the better of Lunacek's two funnels.
pub(super) const MU_0: f64 = 2.5;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Shape {
    Sphere,
    /// A weight for each square.
    Ellipsoid(Vec<f64>),
    Rastrigin,
    /// The slope along each axis, which is flat beyond the optimum.
    Slope(Vec<f64>),
    Sector,
    /// What the rounded point is multiplied by.
    Plateaus(Matrix),
    Rosenbrock,
    Ridge,
    /// An exponent for each axis.
    Powers(Vec<f64>),
    Weierstrass,
    Schaffer,
    GriewankRosenbrock,
    Schwefel,
    Gallagher(Peaks),
    Katsuura,
    Lunacek,
}

impl Shape {
    /// The value at `x`, which the steps have turned into `z`. `spare` is a buffer.
    #[inline]
    pub fn at(&self, z: &[f64], spare: &mut [f64], x: &[f64], optimum: &[f64]) -> f64 {
        let dimension = z.len() as f64;
        match self {
            Self::Sphere => dot(z, z),
            Self::Ellipsoid(weights) => z.iter().zip(weights).map(|(&z, weight)| weight * square(z)).sum(),
            Self::Rastrigin => ripples(z) + dot(z, z),
            Self::Slope(slopes) => z.iter().zip(slopes).map(|(z, slope)| positive_part(z * slope)).sum(),
            Self::Sector => {
                let steep = |(&z, optimum): (&f64, &f64)| square(if z * optimum > 0.0 { 100.0 * z } else { z });
                libm::pow(oscillated(z.iter().zip(optimum).map(steep).sum()), 0.9)
            }
            Self::Plateaus(matrix) => {
                let nearest = |z: f64| (z + 0.5).floor();
                for (rounded, &z) in spare.iter_mut().zip(z) {
                    *rounded = if z.abs() > 0.5 { nearest(z) } else { nearest(10.0 * z) / 10.0 };
                }
                // The report and COCO tilt the lowest plateau by |z₁| / 10⁵. IOHexperimenter leaves it flat.
                0.1 * matrix.image(spare).map(square).sum::<f64>()
            }
            Self::Rosenbrock => valleys(z).sum(),
            Self::Ridge => {
                // The report's ridge has one axis. IOHexperimenter's has one for each 40 dimensions begun.
                let (along, across) = z.split_at(z.len().div_ceil(40));
                let axes = along.len() as f64;
                dot(along, along) / axes + 100.0 * (dot(across, across) / axes).sqrt()
            }
            Self::Powers(exponents) => {
                z.iter().zip(exponents).map(|(z, &exponent)| libm::pow(z.abs(), exponent)).sum::<f64>().sqrt()
            }
            Self::Weierstrass => {
                let mean = z.iter().map(|&z| weierstrass(z)).sum::<f64>() / dimension;
                10.0 * mean * square(mean)
            }
            Self::Schaffer => {
                let radii = z.windows(2).map(|pair| dot(pair, pair).sqrt());
                let terms = radii.map(|s| s.sqrt() * (1.0 + square(libm::sin(50.0 * libm::pow(s, 0.2)))));
                square(terms.sum::<f64>() / (dimension - 1.0))
            }
            Self::GriewankRosenbrock => {
                let terms = valleys(z).map(|s| s / 4000.0 + 2.0 * square(libm::sin(s / 2.0)));
                10.0 * terms.sum::<f64>() / (dimension - 1.0)
            }
            Self::Schwefel => 0.01 * z.iter().map(|&z| schwefel(z, dimension)).sum::<f64>(),
            Self::Gallagher(peaks) => peaks.at(z),
            Self::Katsuura => {
                // The report's product would overflow in a few hundred dimensions.
                let log: f64 = (1..).zip(z).map(|(axis, &z)| libm::log1p(f64::from(axis) * blancmange(z))).sum();
                10.0 / square(dimension) * libm::expm1(10.0 / libm::pow(dimension, 1.2) * log)
            }
            Self::Lunacek => funnels(x, optimum) + ripples(z),
        }
    }
}

fn square(x: f64) -> f64 {
    x * x
}

/// Unlike `max`, it never gives −0.
fn positive_part(x: f64) -> f64 {
    if x > 0.0 { x } else { 0.0 }
}

/// 10 (D − Σ cos 2πz).
fn ripples(z: &[f64]) -> f64 {
    20.0 * z.iter().map(|z| square(libm::sin(PI * z))).sum::<f64>()
}

/// Rosenbrock's terms at z + 1.
fn valleys(z: &[f64]) -> impl Iterator<Item = f64> {
    z.windows(2).map(|pair| 100.0 * square(pair[0] * (pair[0] + 2.0) - pair[1]) + square(pair[0]))
}

/// Σ 2⁻ᵏ (1 − cos 2π3ᵏz) for k below 12. Cubing a point of the unit circle triples its angle, which saves 11 sines.
fn weierstrass(z: f64) -> f64 {
    let (mut sin, mut cos) = libm::sincos(PI * z);
    let (mut sum, mut weight) = (0.0, 2.0);
    for _ in 0..12 {
        let (sin2, cos2) = (square(sin), square(cos));
        sum += weight * sin2;
        (sin, cos, weight) = (sin * (3.0 * cos2 - sin2), cos * (cos2 - 3.0 * sin2), weight / 2.0);
    }
    sum
}

/// One axis's share of the value, in hundredths.
fn schwefel(z: f64, dimension: f64) -> f64 {
    let t = 100.0 * (z + SCHWEFEL_OPTIMUM);
    let depth = 418.982_887_272_433_9 - t * libm::sin(t.abs().sqrt());
    positive_part(depth / dimension + square(positive_part(t.abs() - 500.0)))
}

/// Σ 2⁻ʲ · (the distance of 2ʲz from a whole number), for j from 1 to 32.
fn blancmange(z: f64) -> f64 {
    // Doubling such a distance and folding it back gives the next one exactly.
    let mut distance = (z - z.round()).abs();
    let (mut sum, mut weight) = (0.0, 1.0);
    for _ in 0..32 {
        (distance, weight) = ((2.0 * distance).min(1.0 - 2.0 * distance), weight / 2.0);
        sum += weight * distance;
    }
    sum
}

/// The lower of Lunacek's two spheres.
fn funnels(x: &[f64], optimum: &[f64]) -> f64 {
    let dimension = x.len() as f64;
    let s = 1.0 - 0.5 / ((dimension + 20.0).sqrt() - 4.1);
    let mu_1 = -((square(MU_0) - 1.0) / s).sqrt();
    let around =
        |mu: f64| x.iter().zip(optimum).map(|(x, optimum)| square(2.0 * optimum.signum() * x - mu)).sum::<f64>();
    around(MU_0).min(dimension + s * around(mu_1))
}
