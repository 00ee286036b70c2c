//! The fronts on each instance: as points and attainment curves for two objectives, and as lines for more.

use std::io;

use gantry_framework::pareto::Points;
use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use super::axis::Axis;
use super::canvas::{self, Area, FOOT, INK, LINE, MUTED, PALETTE, Painted, RIGHT, font};
use super::curves::{Cast, LEFT, frame, height, write_heading};
use super::figure::{Drawn, Figure, spread};
use super::paper::Paper;
use crate::analyse::Analysis;
use crate::analyse::fronts::{Aim, attainment};
use crate::analyse::indicators::Indicators;
use crate::analyse::progress::Effort;
use crate::report::names::shortened;
use crate::report::number::rounded;

/// So many instances get figures.
const MOST_INSTANCES: usize = 50;
/// So many points are drawn of one front.
const MOST_POINTS: usize = 300;
const GREY: RGBColor = RGBColor(0xb4, 0xbc, 0xc5);

/// `stems` names each instance's files.
pub(super) fn all(analysis: &Analysis, paper: Paper, stems: &[String]) -> io::Result<Vec<Figure>> {
    let mut figures = Vec::new();
    if analysis.ranking.standings.is_empty() {
        return Ok(figures);
    }
    for indicators in spread(&analysis.indicators, MOST_INSTANCES) {
        let (paper, at) = (paper.half(), indicators.instance);
        let cast = Cast::new(analysis, paper, Effort::Evaluations);
        let sheet =
            Sheet { analysis, indicators, paper, cast, name: &analysis.study.instances[at].name, stem: &stems[at] };
        match &indicators.trade_offs.aims.objectives[..] {
            [x, y] => figures.extend([sheet.points([x, y])?, sheet.attainment([x, y])?].into_iter().flatten()),
            aims => figures.extend(sheet.lines(aims)?),
        }
    }
    Ok(figures)
}

struct Sheet<'a> {
    analysis: &'a Analysis<'a>,
    indicators: &'a Indicators<'a>,
    paper: Paper<'a>,
    cast: Cast,
    name: &'a str,
    stem: &'a str,
}

fn some_points(front: &Points) -> Vec<&[f64]> {
    spread(&Vec::from_iter(front.iter()), MOST_POINTS).into_iter().copied().collect()
}

fn title(aim: &Aim) -> String {
    shortened(&aim.name, 24) + if aim.maximise { " (max)" } else { "" }
}

impl Sheet<'_> {
    /// `what` is followed by the instance's name, and then by `rest`.
    fn caption(&self, what: &str, rest: &str) -> String {
        let all = self.analysis.indicators.len();
        let cut = (all > MOST_INSTANCES)
            .then(|| format!(" {MOST_INSTANCES} evenly spaced instances of the {all} have such a figure."));
        format!("{what} on {}{rest}{}{}", shortened(self.name, 80), self.cast.cut, cut.unwrap_or_default())
    }

    /// That of each variant's median run.
    fn typical_fronts(&self) -> Vec<Points> {
        let front = |&variant: &usize| self.indicators.median_run(variant).map(|run| run.front.clone());
        let fits = |front: &Points| front.extents().len() == self.indicators.trade_offs.aims.objectives.len();
        self.cast.variants.iter().map(|variant| front(variant).filter(fits).unwrap_or_default()).collect()
    }

    /// A chart of two objectives that holds `fronts` and shows the best front. `draw` is given each with its number.
    fn plane(
        &self,
        (kind, caption): (&str, String),
        aims: [&Aim; 2],
        fronts: &[Points],
        draw: impl Fn(&Area, &canvas::Chart, usize, Vec<(f64, f64)>) -> Painted,
    ) -> Drawn {
        let best = &self.indicators.best_front;
        let axis =
            |axis: usize| Axis::linear(fronts.iter().chain([best]).flat_map(Points::iter).map(|point| point[axis]));
        let titles = aims.map(|aim| self.paper.name(&title(aim)));
        let texts = (&*format!("{kind}-{}", self.stem), caption, Some(self.name));
        frame(self.paper, texts, &self.cast.legend, [(axis(0), &titles[0]), (axis(1), &titles[1])], |area, chart| {
            for point in some_points(best) {
                area.draw(&Circle::new(chart.backend_coord(&(point[0], point[1])), 2, GREY.filled()))?;
            }
            let pairs = |front| some_points(front).into_iter().map(|point| (point[0], point[1])).collect();
            fronts.iter().enumerate().rev().try_for_each(|(number, front)| draw(area, chart, number, pairs(front)))
        })
    }

    fn best_in_words(&self) -> &'static str {
        if self.indicators.trade_offs.true_front.is_some() {
            "the true front"
        } else {
            "the front of all runs together"
        }
    }

    fn points(&self, aims: [&Aim; 2]) -> Drawn {
        let rest = format!(", of each variant's run with the median hypervolume. Grey is {}.", self.best_in_words());
        self.plane(
            ("front", self.caption("The front", &rest)),
            aims,
            &self.typical_fronts(),
            |area, chart, number, points| {
                let size = if points.len() > 40 { 0.6 } else { 1.0 };
                points.iter().try_for_each(|point| canvas::sized_marker(area, number, chart.backend_coord(point), size))
            },
        )
    }

    fn attainment(&self, aims: [&Aim; 2]) -> Drawn {
        let (Indicators { instance, trade_offs, .. }, results) = (self.indicators, &self.analysis.results);
        let curve = |&variant: &usize| {
            let fronts = Vec::from_iter(self.indicators.of(variant).iter().map(|run| trade_offs.aims.costs(run.front)));
            trade_offs.aims.costs(&attainment::median(&fronts, results.runs(variant, *instance).count()))
        };
        let rest = format!(
            ": at least half of a variant's runs match or beat each point of it. Grey is {}.",
            self.best_in_words()
        );
        let (texts, curves) =
            (("attainment", self.caption("The median attainment curve", &rest)), self.cast.variants.iter().map(curve));
        self.plane(texts, aims, &Vec::from_iter(curves), |area, chart, number, corners| {
            let Some((first, last)) = corners.first().zip(corners.last()) else { return Ok(()) };
            // Beyond its ends the curve runs on to the chart's edge, on each objective's worse side.
            let edge = |aim: &Aim, range: std::ops::Range<f64>| if aim.maximise { range.start } else { range.end };
            let mut steps = vec![(first.0, edge(aims[1], chart.y_range())), *first];
            steps.extend(corners.array_windows().flat_map(|[left, right]| [(right.0, left.1), *right]));
            steps.push((edge(aims[0], chart.x_range()), last.1));
            let marked = corners.iter().skip(number.min(corners.len() - 1)).step_by(corners.len().div_ceil(5));
            canvas::series(area, chart, number, &steps, &Vec::from_iter(marked.copied()))
        })
    }

    /// Parallel coordinates, in a panel for each variant, as lines of several colours would hide each other.
    fn lines(&self, aims: &[Aim]) -> Drawn {
        let (paper, fronts) = (self.paper, self.typical_fronts());
        let extents =
            Points::from_iter(fronts.iter().chain([&self.indicators.best_front]).flat_map(Points::iter)).extents();
        let panel = (height(paper) / fronts.len().max(1) as i32).max(70);
        let (left, right, top) = (LEFT / 2, paper.width - RIGHT - 6, 2 * LINE);
        let (room, bottom) = ((right - left) / (aims.len() as i32 - 1), top + panel * fronts.len() as i32);
        let x = |axis: usize| left + (right - left) * axis as i32 / (aims.len() as i32 - 1);
        let rest = ", of each variant's run with the median hypervolume. Each line is a point; the panels share axes.";
        let (name, caption) = (format!("front-{}", self.stem), self.caption("The front", rest));
        paper.figure(&name, caption, bottom + FOOT - 6 + self.cast.legend.height(), |area| {
            write_heading(paper, area, self.name)?;
            for (number, front) in fronts.iter().enumerate() {
                let (high, low) = (top + panel * number as i32 + 5, top + panel * (number as i32 + 1) - 5);
                let place = |(axis, &value): (usize, &f64)| {
                    let share = Axis::bare(extents[axis].0, extents[axis].1).share(value);
                    (x(axis), low - (f64::from(low - high) * if share.is_nan() { 0.5 } else { share }).round() as i32)
                };
                for point in some_points(front) {
                    let line = Vec::from_iter(point.iter().enumerate().map(place));
                    area.draw(&PathElement::new(line, PALETTE[number].mix(0.35)))?;
                }
                (0..aims.len())
                    .try_for_each(|axis| area.draw(&PathElement::new([(x(axis), high), (x(axis), low)], MUTED)))?;
                canvas::marker(area, number, (left - 18, high.midpoint(low)))?;
            }
            for (axis, (aim, &(least, most))) in aims.iter().zip(&extents).enumerate() {
                let write = |text: &str, y, colour| {
                    let room = if axis % (aims.len() - 1) == 0 { room.min(2 * left) } else { room };
                    canvas::write(area, &paper.name(text), room - 2, (x(axis), y), HPos::Center, font(colour))
                };
                // Beside the range, a smaller number is zero.
                let shown = |value: f64| rounded(if value.abs() < 1e-3 * (most - least) { 0.0 } else { value }, 3);
                write(&shown(most), top - 6, MUTED)?;
                write(&shown(least), bottom + 6, MUTED)?;
                write(&title(aim), bottom + 6 + LINE, INK)?;
            }
            self.cast.legend.draw(&area.margin(bottom + FOOT - 6, 0, 0, 0))
        })
    }
}
