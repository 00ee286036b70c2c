/// A time in whole ticks, so that decimal durations are exact.
///
/// A tick is 10^-[`decimals`](crate::qcsp::Qcsp::decimals) of the file's unit.
pub type Time = i64;

/// Every time stays below this. It is under 2⁵⁰, and an `f64` keeps the 15 digits of any smaller time.
pub(crate) const MOST_TICKS: Time = 1_000_000_000_000_000;
