//! Numbers as text: in full for programs, rounded for people.

use crate::analyse::sheet::Estimate;
use crate::analyse::stats::Interval;

/// The shortest text that reads back as `value`. A whole number has no point.
pub(crate) fn exact(value: f64) -> String {
    let value = value + 0.0;
    if value == 0.0 || (1e-5..1e16).contains(&value.abs()) { value.to_string() } else { format!("{value:e}") }
}

/// `value` to about `digits` significant digits, but with all those before the point.
pub(crate) fn rounded(value: f64, digits: i32) -> String {
    let text = if value == 0.0 {
        "0".into()
    } else if (1e-4..1e12).contains(&value.abs()) {
        let decimals = (digits - 1 - value.abs().log10().floor() as i32).max(0) as usize;
        let text = format!("{value:.decimals$}");
        if decimals > 0 { text.trim_end_matches('0').trim_end_matches('.').into() } else { text }
    } else {
        format!("{value:.decimals$e}", decimals = (digits - 1).min(3) as usize)
    };
    with_minus(text)
}

/// A gap with two decimals, or more if it would otherwise look like zero.
pub(crate) fn gap(value: f64) -> String {
    if value != 0.0 && value.abs() < 0.005 { rounded(value, 1) } else { with_minus(format!("{:.2}", value + 0.0)) }
}

/// A gap with its sign.
pub(super) fn signed(value: f64) -> String {
    format!("{}{}", if value > 0.0 { "+" } else { "" }, gap(value))
}

fn with_minus(text: String) -> String {
    text.strip_prefix('-').map(|size| format!("−{size}")).unwrap_or(text)
}

pub(super) fn interval(interval: Option<Interval>) -> String {
    interval.map(|range| format!("{} to {}", gap(range.low), gap(range.high))).unwrap_or_default()
}

/// Such as "0.80% (0.50 to 1.10)".
pub(super) fn estimate(estimate: &Estimate) -> String {
    match estimate.interval {
        Some(_) => format!("{}% ({})", gap(estimate.mean), interval(estimate.interval)),
        None => format!("{}%", gap(estimate.mean)),
    }
}

/// A share from 0 to 1 as a place among 100.
pub(super) fn place(share: f64) -> String {
    format!("{:.0}", 100.0 * share)
}

pub(super) fn p_value(p: f64) -> String {
    if p < 0.001 { "< 0.001".into() } else { format!("{p:.3}") }
}

/// A share from 0 to 1 in percent; nothing if it is not defined.
pub(super) fn share(share: Option<f64>) -> String {
    share.map(|share| format!("{:.1}%", 100.0 * share)).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn exact_numbers_are_short_and_read_back() {
        let values = [145.0, -0.0, 0.1 + 0.2, -2.5e-300, 1e20];
        assert_eq!(values.map(exact), ["145", "0", "0.30000000000000004", "-2.5e-300", "1e20"]);
    }

    #[test]
    fn rounding_never_hides_a_difference_or_invents_a_sign() {
        assert_eq!([1.005e1, -0.0, -0.0012, 3e-9].map(gap), ["10.05", "0.00", "−0.001", "3e-9"]);
        assert_eq!([1200.0, 0.25, -14.567].map(|value| rounded(value, 3)), ["1200", "0.25", "−14.6"]);
    }
}
