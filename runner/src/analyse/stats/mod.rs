//! Statistical tests and estimates on plain numbers. Nothing here knows what a study is.
//!
//! The tests give what SciPy's defaults give, except that data without any difference has p = 1 and never NaN.

mod bootstrap;
mod describe;
mod friedman;
mod holm;
mod mann_whitney;
mod power;
mod ranks;
#[cfg(test)]
mod scipy_tests;
mod significance;
mod stratified;
mod welch;
mod wilcoxon;

pub(crate) use bootstrap::{Interval, bootstrap_mean};
pub(crate) use describe::{deviation, mean, quantile, sorted};
pub(crate) use friedman::friedman;
pub(crate) use holm::holm;
pub(crate) use mann_whitney::{a12, mann_whitney};
pub(crate) use power::sample_size;
pub(crate) use significance::{ALPHA, Test};
pub(crate) use stratified::stratified_rank_sum;
pub(crate) use welch::welch_interval;
pub(crate) use wilcoxon::{pairs_needed, strict_wilcoxon, wilcoxon};
