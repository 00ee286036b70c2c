//! Series as curves over the course of a run.

use plotters::style::text_anchor::HPos;

use crate::analyse::progress::Band;
use crate::report::figures::axis::Axis;
use crate::report::figures::canvas::{self, Area, FOOT, LINE, Legend, Painted, WIDTH, bold, fitted};
use crate::report::figures::curves::{HEIGHT, LEFT, draw_bands};
use crate::report::figures::figure::Drawn;

pub(super) const EXPLANATION: &str = "the median of all runs on all instances, in a band that holds the middle half.";
pub(super) const COURSE: &str = "Share of the run’s evaluations, %";

/// Values that span a larger factor get a logarithmic axis.
const WIDEST_LINEAR: f64 = 1e4;

/// From 0 to 100.
pub(super) fn percent() -> Axis {
    Axis::bare(0.0, 100.0).with_ticks((0..=5).map(|step| 20.0 * f64::from(step)))
}

pub(super) fn write_heading(area: &Area, heading: &str) -> Painted {
    canvas::write(area, heading, WIDTH - LEFT - 30, (LEFT, LINE / 2 + 2), HPos::Left, bold())
}

/// A curve for each label. `quantity` is what they measure.
pub(super) fn draw(
    (name, caption): (&str, String),
    (heading, quantity): (Option<&str>, &str),
    curves: Vec<(String, Vec<Band>)>,
) -> Drawn {
    let (labels, mut curves): (Vec<_>, Vec<_>) = curves.into_iter().unzip();
    let (values, unit) = scale(&mut curves);
    let title = fitted(quantity, HEIGHT - FOOT - 30 - canvas::width_of(&unit)) + &unit;
    let (legend, top) = (Legend::new(labels, WIDTH - LEFT), heading.map_or(0, |_| LINE));
    canvas::figure(name, caption, top + HEIGHT + legend.height(), |area| {
        heading.map_or(Ok(()), |heading| write_heading(area, heading))?;
        let (plot, below) = area.margin(top, 0, 0, 0).split_vertically(HEIGHT);
        draw_bands(area, &canvas::chart(&plot, LEFT, (percent(), COURSE), (values, &title))?, &curves)?;
        legend.draw(&below, LEFT)
    })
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
