//! Statistical tests and estimates on plain numbers. Nothing here knows what a study is.
//!
//! The tests give what SciPy's defaults give, except that data without any difference has p = 1 and never NaN.

mod bootstrap;
mod describe;
mod friedman;
mod holm;
mod mann_whitney;
mod ranks;
#[cfg(test)]
mod scipy_tests;
mod wilcoxon;

use statrs::distribution::{ContinuousCDF, Normal};

pub(crate) use bootstrap::{Interval, bootstrap_mean};
pub(crate) use describe::{deviation, mean, quantile, sorted};
pub(crate) use friedman::friedman;
pub(crate) use holm::holm;
pub(crate) use mann_whitney::{a12, mann_whitney};
pub(crate) use wilcoxon::{pairs_needed, strict_wilcoxon, wilcoxon};

/// How often a test may call identical variants different.
pub(crate) const ALPHA: f64 = 0.05;

/// The outcome of a two-sided test.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Test {
    pub statistic: f64,
    pub p: f64,
}

/// The two-sided p-value of a statistic that lies `distance` from its mean, by the normal approximation.
fn normal_p(distance: f64, variance: f64) -> f64 {
    if variance > 0.0 { (2.0 * Normal::standard().sf(distance / variance.sqrt())).min(1.0) } else { 1.0 }
}
