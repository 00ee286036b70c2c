//! Maps the whole line, on which CMA-ES samples, onto a gene's bounds.
//!
//! ```text
//! gene   high ┤             _,--._
//!             │          ,-'      '-.        the identity in the middle, a parabola near each bound,
//!             │ -._   ,-'                    and mirrored beyond the parabolas' tips
//!         low ┤    '--'
//!             └─────┬────────┬───────  line
//!          low − margin   high + margin
//! ```
//!
//! So every sample is feasible and is learnt from as it was drawn, and a minimum on a bound becomes a smooth one.

use gantry_framework::Interval;

/// The share of the range that each parabola covers. It is small, because a parabola bends a slanted valley.
const MARGIN: f64 = 0.001;

/// Whether a point of the line lies between the tips, where nothing is mirrored.
#[inline]
pub(super) fn is_unmirrored(point: f64, bounds: Interval) -> bool {
    let margin = MARGIN * bounds.width();
    (bounds.low - margin..=bounds.high + margin).contains(&point)
}

/// The gene at a point of the line.
#[inline]
pub(super) fn fold(point: f64, bounds: Interval) -> f64 {
    let (Interval { low, high }, margin) = (bounds, MARGIN * bounds.width());
    if (low + margin..=high - margin).contains(&point) {
        return point;
    }
    let span = bounds.width() + 2.0 * margin;
    let along = (point - (low - margin)).abs() % (2.0 * span);
    let along = along.min(2.0 * span - along);
    let parabola = |from_tip: f64| from_tip * (from_tip / (4.0 * margin));
    bounds.clamp(if along < 2.0 * margin {
        low + parabola(along)
    } else if span - along < 2.0 * margin {
        high - parabola(span - along)
    } else {
        low - margin + along
    })
}

/// Of the points of the line that give `gene`, the one that is nearest to `near`.
pub(super) fn unfold(gene: f64, bounds: Interval, near: f64) -> f64 {
    let (Interval { low, high }, margin) = (bounds, MARGIN * bounds.width());
    let from_tip = |inside: f64| 2.0 * margin.sqrt() * inside.sqrt();
    let point = if gene < low + margin {
        low - margin + from_tip(gene - low)
    } else if gene > high - margin {
        high + margin - from_tip(high - gene)
    } else {
        gene
    };
    let period = 2.0 * (bounds.width() + 2.0 * margin);
    let [straight, mirrored] =
        [point, 2.0 * (low - margin) - point].map(|image| image + ((near - image) / period).round() * period);
    if (straight - near).abs() <= (mirrored - near).abs() { straight } else { mirrored }
}

#[cfg(test)]
mod tests {
    use super::*;

    const BOUNDS: Interval = Interval { low: 0.0, high: 1000.0 };

    #[test]
    fn it_is_the_identity_inside_and_turns_smoothly_at_the_bounds() {
        assert_eq!(
            [7.3, 1.0, 0.0, -1.0, -2.0, -9.0].map(|point| fold(point, BOUNDS)),
            [7.3, 1.0, 0.25, 0.0, 0.25, 7.0]
        );
        assert_eq!([1000.0, 1001.0, 1005.0, 2011.0].map(|point| fold(point, BOUNDS)), [999.75, 1000.0, 997.0, 7.0]);
    }

    #[test]
    fn unfolding_finds_the_nearest_point_that_gives_the_gene() {
        for point in (-16_000..16_000).map(|step| f64::from(step) * 0.25) {
            assert!((unfold(fold(point, BOUNDS), BOUNDS, point + 0.1) - point).abs() < 1e-9, "{point}");
        }
    }
}
