//! Series as curves over the course of a run.

use crate::analyse::progress::Band;
use crate::report::figures::axis::Axis;
use crate::report::figures::canvas::{self, FOOT, fitted};
use crate::report::figures::curves::{LEFT, draw_bands, frame, height};
use crate::report::figures::figure::Drawn;
use crate::report::figures::legend::Legend;
use crate::report::figures::paper::Paper;

pub(super) const EXPLANATION: &str = "the median of all runs on all instances, in a band that holds the middle half.";
pub(super) const COURSE: &str = "Share of the run’s evaluations, %";

/// Values that span a larger factor get a logarithmic axis.
const WIDEST_LINEAR: f64 = 1e4;

/// From 0 to 100.
pub(super) fn percent() -> Axis {
    Axis::bare(0.0, 100.0).with_ticks((0..=5).map(|step| 20.0 * f64::from(step)))
}

/// A curve for each label. `quantity` is what they measure.
pub(super) fn draw(
    paper: Paper,
    (name, caption): (&str, String),
    (heading, quantity): (Option<&str>, &str),
    curves: Vec<(String, Vec<Band>)>,
) -> Drawn {
    let (labels, mut curves): (Vec<_>, Vec<_>) = curves.into_iter().unzip();
    let (values, unit) = scale(&mut curves);
    let title = fitted(&paper.name(quantity), (height(paper) - FOOT - 30 - canvas::width_of(&unit)).max(50)) + &unit;
    let (legend, axes) = (Legend::new(paper, labels, LEFT, paper.width), [(percent(), COURSE), (values, &title)]);
    frame(paper, (name, caption, heading), &legend, axes, |area, chart| draw_bands(area, chart, &curves))
}

/// The axis for `curves`, and what its title must add. Very large or small values are put in a unit of their size.
fn scale(curves: &mut [Vec<Band>]) -> (Axis, String) {
    let ends = curves.iter().flatten().map(|band| (band.low, band.high));
    let (low, high) = ends.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or_default();
    if low > 1e-150 && high < 1e150 && high > low * WIDEST_LINEAR {
        return (Axis::logarithmic(low / 2.0, high * 2.0), " (logarithmic)".to_owned());
    }
    let size = high.max(-low);
    let power = if size == 0.0 || (1e-2..1e5).contains(&size) { 0 } else { (size.log10().floor() as i32).max(-307) };
    let unit = 10_f64.powi(power);
    for band in curves.iter_mut().flatten() {
        (band.low, band.median, band.high) = (band.low / unit, band.median / unit, band.high / unit);
    }
    let (low, high) = (low / unit, high / unit);
    // A constant has no scale but its distance from zero.
    let zero = (high - low < 1e-4 * size / unit).then_some(0.0);
    let note = if power == 0 { String::new() } else { format!(", in units of 1e{power}").replace('-', "−") };
    (Axis::linear([low, high].into_iter().chain(zero)), note)
}
