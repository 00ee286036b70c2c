//! Figures with a labelled row for each variant, level or step.

use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use super::axis::Axis;
use super::canvas::{
    self, ACCENT, Area, FOOT, INK, LINE, MUTED, PALETTE, Painted, TIGHT_LINE, bold, broken, font, width_of,
};
use super::figure::{Drawn, best_and_last};
use super::paper::Paper;
use crate::analyse::Analysis;
use crate::analyse::ranking::Standing;
use crate::analyse::sheet::{Estimate, Resampled};
use crate::analyse::stats::{quantile, sorted};
use crate::report::number::share;

enum Mark {
    Heading,
    /// A dot with its interval, filled if it is to stand out.
    Dot(Estimate, bool),
    /// The least value, the three quartiles and the greatest.
    Box([f64; 5]),
}

impl Mark {
    fn values(&self) -> Vec<f64> {
        match self {
            Self::Heading => vec![],
            Self::Dot(at, _) => at.interval.map_or(vec![at.mean], |range| vec![range.low, at.mean, range.high]),
            Self::Box(values) => values.to_vec(),
        }
    }

    fn draw(&self, area: &Area, x: impl Fn(f64) -> i32, y: i32) -> Painted {
        let line = |from, to, style: ShapeStyle| area.draw(&PathElement::new([(x(from), y), (x(to), y)], style));
        match *self {
            Self::Heading => Ok(()),
            Self::Dot(estimate, filled) => {
                let colour = if filled { ACCENT } else { MUTED };
                if let Some(range) = estimate.interval {
                    line(range.low, range.high, colour.stroke_width(2))?;
                }
                area.draw(&Circle::new((x(estimate.mean), y), 5, colour.filled()))?;
                area.draw(&Circle::new((x(estimate.mean), y), 3, if filled { colour } else { WHITE }.filled()))
            }
            Self::Box([least, low, median, high, greatest]) => {
                line(least, greatest, MUTED.into())?;
                area.draw(&Rectangle::new([(x(low), y - 6), (x(high), y + 6)], RGBColor(0xb9, 0xdd, 0xf3).filled()))?;
                area.draw(&Rectangle::new([(x(low), y - 6), (x(high), y + 6)], ACCENT))?;
                area.draw(&PathElement::new([(x(median), y - 8), (x(median), y + 8)], PALETTE[1].stroke_width(3)))
            }
        }
    }
}

fn draw(paper: Paper, name: &'static str, caption: String, title: &str, rows: &[(String, Mark)]) -> Drawn {
    let Some((_, first)) = rows.first() else { return Ok(None) };
    let (is_heading, rows) = (
        |mark: &Mark| matches!(mark, Mark::Heading),
        Vec::from_iter(rows.iter().map(|(label, mark)| (paper.name(label), mark))),
    );
    // On narrow paper a heading runs across the chart, and labels of over half the width stand above their marks.
    let measured = rows.iter().filter(|(_, mark)| paper.either(true, !is_heading(mark)));
    let widest = measured.map(|(label, _)| width_of(label) + paper.either(30, 0)).max().unwrap_or(0);
    let is_stacked = paper.either(false, widest > paper.width * 2 / 5);
    let room = if is_stacked { 8 } else { widest.clamp(paper.either(60, 20), paper.width / 2) };
    let above: Vec<_> = rows.iter().map(|(label, _)| broken(label, paper.width - 8, 2)).collect();
    let lines = if is_stacked { above.iter().map(Vec::len).max().unwrap_or(1) as i32 } else { 0 };
    let row_height = if is_stacked { LINE + lines * TIGHT_LINE } else { paper.either(LINE, 18) };

    let axis = Axis::linear(rows.iter().flat_map(|row| row.1.values()).chain((name == "baseline").then_some(0.0)));
    paper.figure(name, caption, rows.len() as i32 * row_height + FOOT + 16, |area| {
        let bottom = rows.len() as f64;
        let chart = canvas::chart(area, room + 16, (axis.clone(), title), (Axis::bare(0.0, bottom), ""))?;
        if (axis.low..axis.high).contains(&0.0) {
            chart.plotting_area().draw(&PathElement::new([(0.0, 0.0), (0.0, bottom)], MUTED))?;
        }
        for (at, ((label, mark), above)) in rows.iter().zip(&above).enumerate() {
            let y = chart.backend_coord(&(axis.low, bottom - at as f64 - 0.5)).1 + lines * TIGHT_LINE / 2;
            let clear = |middle: i32, lines: usize| {
                let half = lines as i32 * TIGHT_LINE / 2;
                area.draw(&Rectangle::new([(0, middle - half), (paper.width, middle + half)], WHITE.filled()))
            };
            match mark {
                Mark::Heading => {
                    paper.either(None, Some(y)).map_or(Ok(()), |y| clear(y, 1))?;
                    canvas::write(area, label, paper.either(room, paper.width) - 30, (4, y), HPos::Left, bold())?;
                }
                _ if is_stacked => {
                    let middle = y - 8 - above.len() as i32 * TIGHT_LINE / 2;
                    clear(middle, above.len())?;
                    canvas::write_lines(area, above, (4, middle), HPos::Left)?;
                }
                _ if is_heading(first) => canvas::write(area, label, room, (room + 6, y), HPos::Right, font(INK))?,
                _ => canvas::write(area, label, room, (4, y), HPos::Left, font(INK))?,
            }
            mark.draw(area, |value| chart.backend_coord(&(value, 0.0)).0, y)?;
        }
        Ok(())
    })
}

fn intervals(estimate: &Estimate) -> &'static str {
    match (estimate.interval, estimate.resampled) {
        (None, _) => "",
        (_, Resampled::Seeds) => ", with 95% intervals over seeds",
        (_, Resampled::Instances) => ", with 95% intervals over instances",
    }
}

pub(super) fn ranking(analysis @ Analysis { ranking, findings, .. }: &Analysis, paper: Paper) -> Drawn {
    let (shown, cut) = best_and_last(analysis, paper.most_rows());
    // With a baseline, a dot means the same here as in that figure.
    let is_filled = |standing: &Standing| {
        let shown = findings.of_reference(ranking, standing.variant).filter(|it| it.evidence.is_shown());
        match ranking.baseline {
            Some(_) => shown.is_some(),
            None => !shown.and_then(|contrast| contrast.lead).is_some_and(|lead| lead.mean > 0.0),
        }
    };
    let rows: Vec<_> = shown.iter().map(|&at| (paper.label(analysis, at), Mark::Dot(at.gap, is_filled(at)))).collect();
    let intervals = shown.iter().map(|standing| intervals(&standing.gap)).max().unwrap_or_default();
    let dots = match ranking.baseline {
        Some(_) => "A filled dot differs significantly from the baseline",
        None => "A hollow dot is significantly worse than the first",
    };
    let caption = format!("Mean gaps{intervals}. {dots}.{cut}");
    draw(paper, "ranking", caption, "Mean gap, % (lower is better)", &rows)
}

pub(super) fn baseline(analysis @ Analysis { study, ranking, findings, .. }: &Analysis, paper: Paper) -> Drawn {
    let Some(baseline) = ranking.baseline else { return Ok(None) };
    let (shown, cut) = best_and_last(analysis, paper.most_rows());
    let row = |standing: &&Standing| {
        let contrast = findings.of_reference(ranking, standing.variant)?;
        Some((paper.label(analysis, standing), Mark::Dot(contrast.lead?, contrast.evidence.is_shown())))
    };
    let caption = format!(
        "Each variant's mean gap less that of the baseline, {}, with the 95% interval of its verdict. A filled dot is \
         a significant difference.{cut}",
        study.variants[baseline].name
    );
    let rows: Vec<_> = shown.iter().filter_map(row).collect();
    draw(paper, "baseline", caption, "Difference, percentage points (left is better)", &rows)
}

pub(super) fn path(analysis: &Analysis, paper: Paper) -> Drawn {
    let Some(path) = &analysis.study.path else { return Ok(None) };
    let changes = path.steps.iter().enumerate().map(|(at, step)| format!("{}. {}", at + 1, step.change));
    let labels = std::iter::once("start".to_owned()).chain(changes);
    let row = |(label, variant)| Some((label, Mark::Dot(analysis.ranking.of(variant)?.gap, true)));
    let rows: Vec<_> = labels.zip(path.variants()).filter_map(row).collect();
    let caption = format!("The mean gap after each change{}.", intervals(&analysis.ranking.standings[0].gap));
    draw(paper, "path", caption, "Mean gap, % (lower is better)", &rows)
}

pub(super) fn effects(analysis: &Analysis, paper: Paper) -> Drawn {
    let most = paper.either(12, 6);
    let mut keys: Vec<_> = analysis.effects.iter().filter(|effect| !effect.levels.is_empty()).collect();
    keys.sort_by(|a, b| b.share.unwrap_or(0.0).total_cmp(&a.share.unwrap_or(0.0)));
    let Some(first) = keys.first() else { return Ok(None) };
    let mut caption = format!(
        "The effect of each level{}. Keys are in order of their share of the variance, in brackets.",
        intervals(&first.levels[0].effect)
    );
    if keys.len() > most || keys.iter().any(|effect| effect.levels.len() > most) {
        caption += &format!(" Shown are at most {most} keys, each with its best {most} levels.");
    }
    let mut rows = Vec::new();
    for effect in keys.iter().take(most) {
        let share = effect.share.map(|part| format!(" ({})", share(Some(part)))).unwrap_or_default();
        rows.push((format!("{}{share}", analysis.study.keys[effect.key]), Mark::Heading));
        let best_first = effect.best_first();
        let mut shown = best_first[..best_first.len().min(most)].to_vec();
        shown.sort_unstable();
        rows.extend(shown.iter().map(|&at| (effect.levels[at].name.into(), Mark::Dot(effect.levels[at].effect, true))));
    }
    draw(paper, "effects", caption, "Effect, percentage points (left is better)", &rows)
}

pub(super) fn distributions(analysis: &Analysis, paper: Paper) -> Drawn {
    let (shown, cut) = best_and_last(analysis, paper.most_rows());
    let row = |standing: &&Standing| {
        let gaps = sorted(analysis.results.sheet(standing.variant).values());
        let values = [0.0, 0.25, 0.5, 0.75, 1.0].map(|share| quantile(&gaps, share).unwrap_or_default());
        (paper.label(analysis, standing), Mark::Box(values))
    };
    let caption =
        format!("The gaps of all runs on all instances: the median, the middle half and the full range.{cut}");
    draw(paper, "distributions", caption, "Gap, % (lower is better)", &shown.iter().map(row).collect::<Vec<_>>())
}
