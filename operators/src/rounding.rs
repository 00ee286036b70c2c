//! How the operators for reals act on integers.
//!
//! An integer stands for the reals that round to it. Those reals are measured from a gene, not from 0, so that small
//! steps stay exact among numbers too large for an `f64`.

use gantry_framework::{IntegerInterval, Interval};

/// The reals that round into `bounds`, less `origin`. The ends get a whole unit each, like every other value.
pub(crate) fn around(origin: i64, bounds: IntegerInterval) -> Interval {
    Interval { low: offset(origin, bounds.low) - 0.5, high: offset(origin, bounds.high) + 0.5 }
}

pub(crate) fn offset(origin: i64, value: i64) -> f64 {
    (i128::from(value) - i128::from(origin)) as f64
}

/// The value within `bounds` that is nearest to `origin + offset`.
pub(crate) fn nearest(origin: i64, offset: f64, bounds: IntegerInterval) -> i64 {
    bounds.clamp(i128::from(origin) + offset.round() as i128)
}
