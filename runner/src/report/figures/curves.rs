//! Figures with a curve for each of a few variants.

use std::io;

use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use super::axis::Axis;
use super::canvas::{self, Area, Chart, LINE, PALETTE, Painted, RIGHT, bold};
use super::figure::{Drawn, Figure, spread};
use super::legend::Legend;
use super::paper::Paper;
use crate::analyse::Analysis;
use crate::analyse::anytime::{Distribution, distribution};
use crate::analyse::progress::{self, Band, Effort};
use crate::report::names::shortened;

pub(super) const LEFT: i32 = 72;
const CHECKPOINTS: i32 = 96;
/// So many instances get a figure of their own.
const MOST_INSTANCES: usize = 100;

/// That of a chart with its labels.
pub(super) fn height(paper: Paper) -> i32 {
    paper.either(360, 270)
}

/// Writes a line above a chart.
pub(super) fn write_heading(paper: Paper, area: &Area, heading: &str) -> Painted {
    canvas::write(area, &paper.name(heading), paper.width - LEFT - RIGHT, (LEFT, LINE / 2 + 2), HPos::Left, bold())
}

/// A chart with its legend, and perhaps a heading.
pub(super) fn frame(
    paper: Paper,
    (name, caption, heading): (&str, String, Option<&str>),
    legend: &Legend,
    [x, y]: [(Axis, &str); 2],
    paint: impl FnOnce(&Area, &Chart) -> Painted,
) -> Drawn {
    let top = heading.map_or(0, |_| LINE);
    paper.figure(name, caption, top + height(paper) + legend.height(), |area| {
        heading.map_or(Ok(()), |heading| write_heading(paper, area, heading))?;
        let (plot, below) = area.margin(top, 0, 0, 0).split_vertically(height(paper));
        paint(area, &canvas::chart(&plot, LEFT, x, y)?)?;
        legend.draw(&below)
    })
}

/// The variants of a figure and what it needs to name them.
pub(super) struct Cast {
    pub variants: Vec<usize>,
    pub legend: Legend,
    /// For the caption, if some are left out.
    pub cut: String,
}

impl Cast {
    pub fn new(analysis @ Analysis { study, ranking, .. }: &Analysis, paper: Paper, effort: Effort) -> Self {
        let counts = |variant: usize| matches!(effort, Effort::Seconds) || !study.variants[variant].lacks_evaluations;
        let all: Vec<_> = ranking.standings.iter().filter(|standing| counts(standing.variant)).collect();
        // The curves of the best few would lie on top of each other.
        let mut shown = Vec::from_iter(spread(&all, PALETTE.len()).into_iter().copied());
        if let Some(baseline) = ranking.baseline.filter(|&baseline| counts(baseline)).and_then(|it| ranking.of(it))
            && shown.iter().all(|standing| standing.variant != baseline.variant)
        {
            let nearest = shown.partition_point(|standing| standing.place < baseline.place).clamp(1, shown.len() - 2);
            shown[nearest] = baseline;
        }
        let count = shown.len();
        let cut = (count < all.len())
            .then(|| format!(" Shown are {count} of the {} variants, from first to last.", all.len()));
        let rivals = if all.len() < ranking.standings.len() {
            " Rival programs count no evaluations, and are left out."
        } else {
            ""
        };
        let legend =
            Legend::new(paper, shown.iter().map(|standing| paper.label(analysis, standing)), LEFT, paper.width);
        Self {
            variants: shown.iter().map(|standing| standing.variant).collect(),
            legend,
            cut: cut.unwrap_or_default() + rivals,
        }
    }

    /// The axis of evaluations, and each variant's gaps on `instances`.
    fn bands(&self, Analysis { results, .. }: &Analysis, instances: &[usize]) -> Option<(Axis, Vec<Vec<Band>>)> {
        let (low, high) = progress::span(results, &self.variants, instances, Effort::Evaluations)?;
        let at = progress::checkpoints(low, high, CHECKPOINTS);
        let bands: Vec<_> =
            self.variants.iter().map(|&variant| progress::convergence(results, variant, instances, &at)).collect();
        let start = bands.iter().filter_map(|bands| bands.first()).fold(high, |start, band| start.min(band.at));
        Some((Axis::logarithmic(start, high), bands))
    }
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

fn extents(bands: &[Vec<Band>]) -> impl Iterator<Item = f64> {
    bands.iter().flatten().flat_map(|band| [band.low, band.median, band.high])
}

/// An axis on which the ends of the curves can be told apart, and its title.
fn gap_axis(bands: &[Vec<Band>]) -> (Axis, &'static str) {
    let ends = bands.iter().filter_map(|bands| bands.last()).map(|end| end.median);
    let gaps = Axis::compressed(extents(bands), ends.filter(|&median| median > 0.0).reduce(f64::min).unwrap_or(1.0));
    let title = if gaps.is_linear() { "Gap, %" } else { "Gap, % (log scale, linear near 0)" };
    (gaps, title)
}

pub(super) fn convergence(analysis: &Analysis, paper: Paper) -> Drawn {
    let cast = Cast::new(analysis, paper, Effort::Evaluations);
    let Some((evaluations, bands)) = cast.bands(analysis, &analysis.results.compared) else { return Ok(None) };
    let caption = format!(
        "The {}: the median of all runs on all instances, in a band that holds the middle half.{}",
        if analysis.study.has_fronts() { "gap of the population's hypervolume" } else { "best gap so far" },
        cast.cut
    );
    let axes = [(evaluations, "Evaluations"), gap_axis(&bands)];
    frame(paper, ("convergence", caption, None), &cast.legend, axes, |area, chart| draw_bands(area, chart, &bands))
}

/// `stems` names each instance's files.
pub(super) fn on_each_instance(
    analysis @ Analysis { study, results, .. }: &Analysis,
    paper: Paper,
    stems: &[String],
) -> io::Result<Vec<Figure>> {
    let (paper, all) = (paper.half(), &results.compared);
    let cast = Cast::new(analysis, paper, Effort::Evaluations);
    let draw = |&instance: &usize| {
        let (Some((evaluations, mut bands)), Some(scale)) =
            (cast.bands(analysis, &[instance]), results.scales[instance])
        else {
            return Ok(None);
        };
        let (mut y, mut quantity) = (gap_axis(&bands), "best gap so far");
        if study.has_fronts() {
            for band in bands.iter_mut().flatten() {
                [band.low, band.median, band.high] =
                    [band.high, band.median, band.low].map(|gap| scale.objective(gap).max(0.0));
            }
            (y, quantity) = ((Axis::linear(extents(&bands)), "Hypervolume"), "hypervolume");
        } else if scale.by_spread {
            // Beside a reference of zero a gap is a share of the worst result, which says less than the distance does.
            for band in bands.iter_mut().flatten() {
                [band.low, band.median, band.high] = [band.low, band.median, band.high].map(|gap| scale.distance(gap));
            }
            let sizes = extents(&bands).filter(|&size| size > 0.0).map(|size| size.clamp(1e-16, 1e30));
            let (low, high) =
                sizes.map(|size| (size, size)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or((1.0, 1.0));
            (y, quantity) = (
                (Axis::logarithmic(low / 2.0, high * 2.0), "Distance from the best value"),
                "distance from the best value",
            );
        }
        let name = &study.instances[instance].name;
        let mut caption =
            format!("The {quantity} on {}: the median and the middle half of the runs.", shortened(name, 80));
        if all.len() > MOST_INSTANCES {
            caption += &format!(" {MOST_INSTANCES} evenly spaced instances of the {} have such a figure.", all.len());
        }
        let texts = (&*format!("convergence-{}", stems[instance]), caption, Some(name.as_str()));
        frame(paper, texts, &cast.legend, [(evaluations, "Evaluations"), y], |area, chart| {
            draw_bands(area, chart, &bands)
        })
    };
    spread(all, MOST_INSTANCES).into_iter().filter_map(|instance| draw(instance).transpose()).collect()
}

/// The empirical distribution of running times, as COCO draws it.
pub(super) fn targets_reached(analysis @ Analysis { study, results, .. }: &Analysis, paper: Paper) -> Drawn {
    let cast = Cast::new(analysis, paper, Effort::Evaluations);
    let Some((low, high)) = progress::span(results, &cast.variants, &results.compared, Effort::Evaluations) else {
        return Ok(None);
    };
    let at = progress::checkpoints(low, high, CHECKPOINTS);
    let all: Vec<_> = cast.variants.iter().map(|&variant| distribution(results, variant, &at)).collect();

    let (gaps, distances) =
        ("22 targets, at gaps from 100% to 0.01% and at 0", "COCO's 51 targets, at distances from 100 to 1e−8");
    let targets = match results.near_zero().count() {
        0 => gaps.to_owned(),
        some if some == results.compared.len() => distances.to_owned(),
        _ => format!("{gaps}, or if its best value is about zero {distances},"),
    };
    let origin = match results.compared.iter().filter(|&&at| study.instances[at].best_known.is_some()).count() {
        0 => "the best result of this study",
        known if known == results.compared.len() => "its best known value",
        _ => "its best known value or else the best result of this study",
    };
    let caption = format!(
        "The share of (run, target) pairs reached within a budget; higher is better. Each instance has {targets} from \
         {origin}. A cross marks the median budget of the runs that missed a target.{}",
        cast.cut
    );
    let axes =
        [(Axis::logarithmic(low, high), "Evaluations"), (Axis::linear([0.0, 100.0]), "(Run, target) pairs reached, %")];
    frame(paper, ("ecdf", caption, None), &cast.legend, axes, |area, chart| {
        let curve = |it: &Distribution| at.iter().zip(&it.shares).map(|(&at, share)| (at, 100.0 * share)).collect();
        draw_curves(area, chart, &all.iter().map(curve).collect::<Vec<_>>())?;
        all.iter().zip(PALETTE).try_for_each(|(Distribution { shares, budget }, colour)| {
            let Some(budget) = *budget else { return Ok(()) };
            let share = shares[at.partition_point(|&at| at < budget).min(at.len() - 1)];
            area.draw(&Cross::new(chart.backend_coord(&(budget, 100.0 * share)), 7, colour.stroke_width(2)))
        })
    })
}

pub(super) fn to_target(analysis: &Analysis, paper: Paper, effort: Effort) -> Drawn {
    let (cast, results) = (Cast::new(analysis, paper, effort), &analysis.results);
    let Some((first, high)) = progress::span(results, &cast.variants, &results.compared, effort) else {
        return Ok(None);
    };
    let targets = progress::targets(results);
    let efforts: Vec<_> =
        cast.variants.iter().map(|&at| progress::efforts_to_target(results, at, &targets, effort)).collect();
    let soonest = efforts.iter().filter_map(|efforts| efforts.first()).fold(high, |soonest, &at| soonest.min(at));
    let low = soonest.max(first) / 1.5;
    let curve = |efforts: &Vec<f64>| {
        let reached = |by: f64| 100.0 * efforts.partition_point(|&effort| effort <= by) as f64 / efforts.len() as f64;
        progress::checkpoints(low, high, CHECKPOINTS).into_iter().map(|by| (by, reached(by))).collect()
    };
    let (name, title, caption) = match effort {
        Effort::Seconds => (
            "time-to-target",
            "Seconds",
            "The share of runs that had reached their instance's target, which is the median result of all runs on \
             it. Times depend on the machine and its load.",
        ),
        Effort::Evaluations => (
            "evaluations-to-target",
            "Evaluations",
            "The share of runs that had reached their instance's target, the median result on it, by evaluations.",
        ),
    };
    let axes = [(Axis::logarithmic(low, high), title), (Axis::linear([0.0, 100.0]), "Runs at the target, %")];
    frame(paper, (name, format!("{caption}{}", cast.cut), None), &cast.legend, axes, |area, chart| {
        draw_curves(area, chart, &efforts.iter().map(curve).collect::<Vec<_>>())
    })
}
