//! Numbers as text: in full for programs, rounded for people.

use crate::analyse::sheet::Estimate;
use crate::analyse::stats::Interval;

/// The shortest text that reads back as `value`. A whole number has no point.
pub(crate) fn exact(value: f64) -> String {
    let value = value + 0.0;
    if value == 0.0 || (1e-5..1e16).contains(&value.abs()) { value.to_string() } else { format!("{value:e}") }
}

/// Such as "(1.1, 6.6)".
pub(crate) fn point(values: &[f64]) -> String {
    format!("({})", Vec::from_iter(values.iter().map(|&value| exact(value))).join(", "))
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
    match value.abs() {
        size if size > 0.0 && size < 0.005 => rounded(value, 1),
        1e12.. => rounded(value, 3),
        _ => with_minus(format!("{:.2}", value + 0.0)),
    }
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

/// A mean gap, such as "0.80% (0.50 to 1.10)".
pub(super) fn estimate(estimate: &Estimate) -> String {
    with_unit(estimate, "%")
}

/// The difference of two mean gaps, such as "0.80 percentage points (0.50 to 1.10)".
pub(super) fn difference(estimate: &Estimate) -> String {
    with_unit(estimate, " percentage points")
}

fn with_unit(estimate: &Estimate, unit: &str) -> String {
    match estimate.interval {
        Some(_) => format!("{}{unit} ({})", gap(estimate.mean), interval(estimate.interval)),
        None => format!("{}{unit}", gap(estimate.mean)),
    }
}

/// An estimated count, rounded up to two digits, such as "about 140".
pub(super) fn roughly(count: f64) -> String {
    const MOST: f64 = 10_000.0;
    let step = 10_f64.powf((count.log10().floor() - 1.0).max(0.0));
    if count <= MOST { format!("about {}", (count / step).ceil() * step) } else { format!("over {MOST}") }
}

/// Wins, ties and losses.
pub(super) fn record(record: Option<[usize; 3]>) -> String {
    record.map(|[wins, ties, losses]| format!("{wins}/{ties}/{losses}")).unwrap_or_default()
}

/// One way to write all the objectives of a table's row, with the digits that it takes to tell them apart.
#[derive(Clone, Copy)]
pub(super) enum Notation {
    /// So many decimals.
    Fixed(usize),
    Scientific(usize),
}

/// Objectives that differ by a smaller share of their size may look the same.
const FINEST: f64 = 1e-5;

impl Notation {
    pub fn of(objectives: &[f64]) -> Self {
        let sizes = || objectives.iter().map(|value| value.abs()).filter(|&size| size > 0.0);
        let Some(largest) = sizes().reduce(f64::max) else { return Self::Fixed(0) };
        let [low, high] = [f64::min, f64::max].map(|end| objectives.iter().copied().reduce(end).unwrap_or_default());
        let digits = if high > low { ((largest / (high - low)).log10().ceil() + 3.0).clamp(3.0, 10.0) } else { 6.0 };
        let is_scientific = largest >= 1e9 || sizes().any(|size| size < 1e-3 * largest.max(1.0));
        let with = |more: usize| match is_scientific {
            true => Self::Scientific((digits as usize - 2).max(2) + more),
            false => Self::Fixed((digits - 1.0 - largest.log10().floor()).max(0.0) as usize + more),
        };
        // One far value must not blur the others.
        let mut sorted = objectives.to_vec();
        sorted.sort_by(f64::total_cmp);
        let differs = |pair: &&[f64]| pair[1] - pair[0] > FINEST * pair[0].abs().max(pair[1].abs());
        let parts = |it: &Self| sorted.windows(2).filter(differs).all(|pair| it.write(pair[0]) != it.write(pair[1]));
        (0..=10).map(with).find(parts).unwrap_or(with(0))
    }

    pub fn write(self, value: f64) -> String {
        with_minus(match self {
            Self::Fixed(decimals) => format!("{:.decimals$}", value + 0.0),
            Self::Scientific(_) if value == 0.0 => "0".to_owned(),
            Self::Scientific(decimals) => format!("{value:.decimals$e}"),
        })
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
    fn a_row_gets_the_digits_that_tell_its_values_apart() {
        let row = |values: [f64; 2]| values.map(|value| Notation::of(&values).write(value));
        assert_eq!(row([1234.5678, 1234.5999]), ["1234.5678", "1234.5999"]);
        assert_eq!(row([-1.0 / 3.0, 12.0]), ["−0.3", "12.0"]);
        assert_eq!(
            (row([2.5e-9, 31.0]), row([0.0, 1e300])),
            (["2.50e-9", "3.10e1"].map(String::from), ["0", "1.00e300"].map(String::from))
        );
        assert_eq!(Notation::of(&[-3.0001, -3.0002, 5e7]).write(-3.0001), "−3.0001e0");
        assert_eq!([6.0, 14.2, 131.0, f64::INFINITY].map(roughly), ["about 6", "about 15", "about 140", "over 10000"]);
    }

    #[test]
    fn rounding_never_hides_a_difference_or_invents_a_sign() {
        assert_eq!([1.005e1, -0.0, -0.0012, 3e-9].map(gap), ["10.05", "0.00", "−0.001", "3e-9"]);
        assert_eq!([1200.0, 0.25, -14.567].map(|value| rounded(value, 3)), ["1200", "0.25", "−14.6"]);
    }
}
