//! Figures with a curve for each of a few variants.

use plotters::prelude::*;

use super::axis::Axis;
use super::canvas::{self, Area, Chart, Legend, PALETTE, Painted, WIDTH};
use super::figure::{Drawn, label, spread};
use crate::analyse::Analysis;
use crate::analyse::progress::{self, Band, Effort};

pub(super) const HEIGHT: i32 = 360;
pub(super) const LEFT: i32 = 72;
const CHECKPOINTS: usize = 96;

/// The variants of a figure and what it needs to name them.
struct Cast {
    variants: Vec<usize>,
    legend: Legend,
    /// For the caption, if some are left out.
    cut: String,
}

impl Cast {
    fn new(analysis: &Analysis) -> Self {
        // The curves of the best few would lie on top of each other.
        let all = &analysis.ranking.standings;
        let shown = spread(all, PALETTE.len());
        let count = shown.len();
        let cut = (count < all.len())
            .then(|| format!(" Shown are {count} of the {} variants, from first to last.", all.len()));
        let legend = Legend::new(shown.iter().map(|standing| label(analysis, standing)).collect(), WIDTH - LEFT);
        Self { variants: shown.iter().map(|standing| standing.variant).collect(), legend, cut: cut.unwrap_or_default() }
    }

    fn figure(
        &self,
        (name, caption): (&'static str, &str),
        [x, y]: [(Axis, &str); 2],
        paint: impl FnOnce(&Area, &Chart) -> Painted,
    ) -> Drawn {
        canvas::figure(name, format!("{caption}{}", self.cut), HEIGHT + self.legend.height(), |area| {
            let (top, bottom) = area.split_vertically(HEIGHT);
            paint(area, &canvas::chart(&top, LEFT, x, y)?)?;
            self.legend.draw(&bottom, LEFT)
        })
    }
}

/// Evenly spaced on a logarithmic axis, from `low` to exactly `high`.
fn checkpoints(low: f64, high: f64) -> Vec<f64> {
    let step = (high / low).powf(1.0 / CHECKPOINTS as f64);
    (0..CHECKPOINTS as i32).map(|at| low * step.powi(at)).chain([high]).collect()
}

/// Draws the curves, the leader's on top, with markers staggered so that curves which coincide all show.
fn draw_curves(area: &Area, chart: &Chart, curves: &[Vec<(f64, f64)>]) -> Painted {
    curves.iter().enumerate().rev().try_for_each(|(number, points)| {
        let marked: Vec<_> = points.iter().rev().skip(3 * number).step_by(3 * PALETTE.len()).copied().collect();
        canvas::series(area, chart, number, points, &marked)
    })
}

/// Draws each median as a curve, in a band between the quartiles.
pub(super) fn draw_bands(area: &Area, chart: &Chart, all: &[Vec<Band>]) -> Painted {
    for (bands, colour) in all.iter().zip(PALETTE) {
        let upper = bands.iter().map(|band| (band.at, band.high));
        let outline: Vec<_> = upper.chain(bands.iter().rev().map(|band| (band.at, band.low))).collect();
        chart.plotting_area().draw(&Polygon::new(outline, colour.mix(0.3 / (1.0 + all.len() as f64 / 2.0))))?;
    }
    let medians = all.iter().map(|bands| bands.iter().map(|band| (band.at, band.median)).collect());
    draw_curves(area, chart, &medians.collect::<Vec<_>>())
}

pub(super) fn convergence(analysis: &Analysis) -> Drawn {
    let (cast, results) = (Cast::new(analysis), &analysis.results);
    let Some((low, high)) = progress::span(results, &cast.variants, Effort::Evaluations) else { return Ok(None) };
    let at = checkpoints(low, high);
    let bands: Vec<_> = cast.variants.iter().map(|&variant| progress::convergence(results, variant, &at)).collect();
    let start = bands.iter().filter_map(|bands| bands.first()).fold(high, |start, band| start.min(band.at));
    let ends = bands.iter().filter_map(|bands| bands.last()).map(|end| end.median);
    let detail = ends.filter(|&median| median > 0.0).reduce(f64::min).unwrap_or(1.0);
    let gaps = Axis::compressed(bands.iter().flatten().flat_map(|band| [band.low, band.median, band.high]), detail);
    let title = if gaps.is_linear() { "Gap, %" } else { "Gap, % (logarithmic away from 0)" };
    let caption = "The best gap so far: the median of all runs on all instances, in a band that holds the middle half.";
    let axes = [(Axis::logarithmic(start, high), "Evaluations"), (gaps, title)];
    cast.figure(("convergence", caption), axes, |area, chart| draw_bands(area, chart, &bands))
}

pub(super) fn to_target(analysis: &Analysis, effort: Effort) -> Drawn {
    let (cast, results) = (Cast::new(analysis), &analysis.results);
    let Some((first, high)) = progress::span(results, &cast.variants, effort) else { return Ok(None) };
    let targets = progress::targets(results);
    let efforts: Vec<_> =
        cast.variants.iter().map(|&at| progress::efforts_to_target(results, at, &targets, effort)).collect();
    let soonest = efforts.iter().filter_map(|efforts| efforts.first()).fold(high, |soonest, &at| soonest.min(at));
    let low = soonest.max(first) / 1.5;
    let curve = |efforts: &Vec<f64>| {
        let reached = |by: f64| 100.0 * efforts.partition_point(|&effort| effort <= by) as f64 / efforts.len() as f64;
        checkpoints(low, high).into_iter().map(|by| (by, reached(by))).collect()
    };
    let (name, title, caption) = match effort {
        Effort::Seconds => (
            "time-to-target",
            "Seconds",
            "The share of runs that had reached their instance's target, which is the median result of all runs on \
             it. Times depend on the machine and its load.",
        ),
        Effort::Evaluations => ("evaluations-to-target", "Evaluations", "The same by evaluations."),
    };
    let axes = [(Axis::logarithmic(low, high), title), (Axis::linear([0.0, 100.0]), "Runs at the target, %")];
    cast.figure((name, caption), axes, |area, chart| {
        draw_curves(area, chart, &efforts.iter().map(curve).collect::<Vec<_>>())
    })
}
