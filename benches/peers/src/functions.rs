//! The objectives on real vectors, which all contenders in Rust share.

use gantry_framework::{Interval, Objective, Reals, Rng, minimise};
use genoxide::prelude::Real;

/// Each gene is within this of zero.
pub const BOUND: f64 = 5.0;

pub fn sphere(x: &[f64]) -> f64 {
    x.iter().map(|gene| gene * gene).sum()
}

pub fn rosenbrock(x: &[f64]) -> f64 {
    x.windows(2).map(|pair| 100.0 * (pair[1] - pair[0] * pair[0]).powi(2) + (1.0 - pair[0]).powi(2)).sum()
}

pub fn for_gantry(genes: usize, function: impl Fn(&[f64]) -> f64 + Send + Sync + 'static) -> Objective<Reals> {
    minimise(Reals::new(vec![Interval { low: -BOUND, high: BOUND }; genes]), move |x| function(x))
}

pub fn for_genoxide(genes: usize) -> genoxide::Result<Real> {
    Real::uniform(genes, -BOUND..=BOUND)
}

pub fn random_point<const GENES: usize>(rng: &mut Rng) -> [f64; GENES] {
    std::array::from_fn(|_| BOUND * (2.0 * rng.unit() - 1.0))
}
