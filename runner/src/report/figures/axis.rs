//! One kind of axis for every chart, which copes with any range of values.

use std::ops::Range;

use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged, ValueFormatter};
use plotters::coord::types::RangedCoordf64;

use crate::report::number::rounded;

const MOST_TICKS: usize = 9;
/// Values are kept within this size, so that no arithmetic on them overflows.
const LARGEST: f64 = 1e30;

#[derive(Clone, Debug)]
pub(super) struct Axis {
    pub low: f64,
    pub high: f64,
    pub ticks: Vec<f64>,
    /// The axis is linear well below this size and logarithmic above it; `None` if it is linear throughout.
    knee: Option<f64>,
}

impl Axis {
    /// From `low` to `high` exactly, without ticks.
    pub fn bare(low: f64, high: f64) -> Self {
        Self { low, high, ticks: Vec::new(), knee: None }
    }

    pub fn with_ticks(self, ticks: impl Iterator<Item = f64>) -> Self {
        Self { ticks: ticks.collect(), ..self }
    }

    /// Holds the finite `values` with a margin.
    pub fn linear(values: impl IntoIterator<Item = f64>) -> Self {
        let (low, high) = extent(values);
        let margin = if high - low > 1e-5 * high.abs().max(1e-6) {
            0.04 * (high - low)
        } else {
            1.0_f64.max(high.abs() / 100.0)
        };
        let (low, high) = (low - margin, high + margin);
        let ticks = RangedCoordf64::from(low..high).key_points(MOST_TICKS);
        // The ticks are sums, so zero may come out a little off.
        let ticks = ticks.iter().map(|&tick| if tick.abs() < 1e-9 * (high - low) { 0.0 } else { tick }).collect();
        Self { low, high, ticks, knee: None }
    }

    /// For `low` and `high` above zero.
    pub fn logarithmic(low: f64, high: f64) -> Self {
        let (low, high) = if high < 3.0 * low { (low / 2.0, high * 2.0) } else { (low, high) };
        Self { low, high, ticks: round_numbers(low, high), knee: Some(low / 1000.0) }
    }

    /// Linear up to about `detail`, and logarithmic beyond if the `values` go so far that it would else be lost.
    pub fn compressed(values: impl IntoIterator<Item = f64>, detail: f64) -> Self {
        let (low, high) = extent(values);
        let knee = detail.max(-low).max(high * 1e-6);
        if high <= 8.0 * knee || knee < 1e-9 {
            return Self::linear([low, high]);
        }
        let mut ticks = round_numbers(knee / 2.0, high);
        ticks.insert(0, 0.0);
        Self { low: low.min(0.0) - knee / 10.0, high: high * 1.1, ticks, knee: Some(knee) }
    }

    /// With so few ticks that their labels, each of this `width`, do not touch on an axis of `length` pixels.
    pub fn thinned(self, length: i32, width: impl Fn(&str) -> i32) -> Self {
        let are_apart = |ticks: &Vec<f64>| {
            ticks.array_windows().all(|[one, next]| {
                let distance = (self.share(*next) - self.share(*one)) * f64::from(length);
                distance >= f64::from(width(&Self::format(one)) + width(&Self::format(next))) / 2.0 + 6.0
            })
        };
        let is_power =
            |tick: &f64| self.is_linear() || *tick == 0.0 || (tick.log10() - tick.log10().round()).abs() < 1e-9;
        let powers: Vec<_> = self.ticks.iter().copied().filter(is_power).collect();
        let round = if powers.len() > 1 { &powers } else { &self.ticks };
        let zero = round.iter().position(|&tick| tick == 0.0).unwrap_or(0);
        let sparser = (1..=round.len()).map(|step| round.iter().copied().skip(zero % step).step_by(step).collect());
        let ticks = std::iter::once(self.ticks.clone()).chain(sparser).find(are_apart).unwrap_or_default();
        Self { ticks, ..self }
    }

    pub fn is_linear(&self) -> bool {
        self.knee.is_none()
    }

    /// Where `value` lies, from 0 at `low` to 1 at `high`.
    pub fn share(&self, value: f64) -> f64 {
        let warp = |value: f64| self.knee.map_or(value, |knee| (value / knee).asinh());
        ((warp(value) - warp(self.low)) / (warp(self.high) - warp(self.low))).clamp(0.0, 1.0)
    }
}

fn extent(values: impl IntoIterator<Item = f64>) -> (f64, f64) {
    let finite = values.into_iter().filter(|value| value.is_finite()).map(|value| value.clamp(-LARGEST, LARGEST));
    finite.map(|value| (value, value)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or_default()
}

/// 1, 2 and 5 times the powers of ten in a range above zero, or as few of the powers as fit.
fn round_numbers(low: f64, high: f64) -> Vec<f64> {
    let within = |steps: &[f64]| -> Vec<f64> {
        let powers = (low.log10().floor() as i32..=high.log10().ceil() as i32).map(|power| 10_f64.powi(power));
        powers
            .flat_map(|power| steps.iter().map(move |step| step * power))
            .filter(|x| (low..=high).contains(x))
            .collect()
    };
    let (fine, powers) = (within(&[1.0, 2.0, 5.0]), within(&[1.0]));
    if fine.len() <= MOST_TICKS {
        fine
    } else {
        powers.iter().copied().step_by(powers.len().div_ceil(MOST_TICKS)).collect()
    }
}

impl Ranged for Axis {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, (from, to): (i32, i32)) -> i32 {
        from + (self.share(*value) * f64::from(to - from)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        if hint.weight().allow_light_points() { Vec::new() } else { self.ticks.clone() }
    }

    fn range(&self) -> Range<f64> {
        self.low..self.high
    }
}

impl ValueFormatter<f64> for Axis {
    fn format(value: &f64) -> String {
        if (f64::MIN_POSITIVE..1e-4).contains(&value.abs()) || value.abs() >= if value % 1e5 == 0.0 { 1e6 } else { 1e8 }
        {
            let text = format!("{value:.2e}");
            return text.replace(".00e", "e").replace('-', "−");
        }
        rounded(*value, 7)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_range_gives_a_usable_axis() {
        let sizes = [0.0, 1e-300, 1e-9, 1.0, 1.0 + 1e-15, 1e5, 1e300, f64::INFINITY];
        for (a, b) in sizes.iter().flat_map(|&a| sizes.iter().flat_map(move |&b| [(a, b), (-a, b), (-a, -b)])) {
            for axis in [Axis::linear([a, b]), Axis::compressed([a, b], 0.0), Axis::compressed([a, b], 1.0)] {
                assert!(axis.low < axis.high && (1..=12).contains(&axis.ticks.len()), "{a} {b} {axis:?}");
                assert!((0.0..=1.0).contains(&axis.share(a)));
            }
        }
    }

    #[test]
    fn a_short_axis_keeps_its_roundest_ticks() {
        let thinned = |axis: Axis, length| axis.thinned(length, |label| 7 * label.len() as i32).ticks;
        assert_eq!(thinned(Axis::logarithmic(10.0, 2000.0), 800).len(), 8);
        assert_eq!(thinned(Axis::logarithmic(10.0, 2000.0), 150), [10.0, 100.0, 1000.0]);
        assert_eq!(thinned(Axis::linear([-100.0, 500.0]), 150), [0.0, 200.0, 400.0]);
    }

    #[test]
    fn a_logarithmic_axis_spaces_powers_evenly() {
        let axis = Axis::logarithmic(1.0, 1e4);
        assert_eq!(axis.ticks, [1.0, 10.0, 100.0, 1e3, 1e4]);
        assert!((axis.share(100.0) - 0.5).abs() < 1e-6);
    }
}
