//! The critical-difference diagram: variants on an axis of mean ranks, joined where no difference is shown.

use plotters::coord::ranged1d::ValueFormatter;
use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use super::axis::Axis;
use super::canvas::{self, ACCENT, INK, LINE, MUTED, TIGHT_LINE, broken, font, width_of};
use super::figure::Drawn;
use super::paper::Paper;
use crate::analyse::Analysis;
use crate::analyse::cliques::cliques;
use crate::analyse::pairwise::pair_count;
use crate::analyse::stats::{ALPHA, pairs_needed};
use crate::common::text::count;

const AXIS_Y: i32 = 52;
const BAR_SPACING: i32 = 9;

pub(super) fn draw(analysis: &Analysis, paper: Paper) -> Drawn {
    if analysis.across_instances.is_empty() {
        return Ok(None);
    }
    let (front, cliques) = cliques(analysis);
    let labels: Vec<_> =
        front.iter().map(|&at| format!("{} ({:.2})", paper.label(analysis, at), at.mean_rank)).collect();
    let labels: Vec<_> = labels
        .iter()
        .map(|it| broken(it, paper.either(paper.width / 2, paper.width * 3 / 5), paper.either(1, 3)))
        .collect();
    let room = labels.iter().flatten().map(|line| width_of(line)).max().unwrap_or(0);
    let row_height = paper.either(LINE, 4 + TIGHT_LINE * labels.iter().map(Vec::len).max().unwrap_or(1) as i32);
    let axis = Axis::linear(front.iter().flat_map(|standing| [standing.mean_rank.floor(), standing.mean_rank.ceil()]));
    let (left, right) = (room + 24, paper.width - paper.either(24, 12));
    let axis = axis.thinned(right - left, width_of);
    let x = |rank: f64| axis.map(&rank, (left, right));
    let first_row = AXIS_Y + cliques.len() as i32 * BAR_SPACING + 15 + row_height / 2;

    paper.figure(
        "critical-difference",
        caption(analysis, front.len()),
        first_row + front.len() as i32 * row_height,
        |area| {
            canvas::write(
                area,
                "Mean rank (left is better)",
                paper.width,
                ((left + right) / 2, 12),
                HPos::Center,
                font(INK),
            )?;
            area.draw(&PathElement::new([(left, AXIS_Y), (right, AXIS_Y)], INK))?;
            for &tick in &axis.ticks {
                area.draw(&PathElement::new([(x(tick), AXIS_Y - 5), (x(tick), AXIS_Y)], INK))?;
                canvas::write(
                    area,
                    &Axis::format(&tick),
                    paper.width,
                    (x(tick), AXIS_Y - 15),
                    HPos::Center,
                    font(MUTED),
                )?;
            }
            for (row, (standing, label)) in front.iter().zip(&labels).enumerate() {
                let (x, y) = (x(standing.mean_rank), first_row + row as i32 * row_height);
                area.draw(&PathElement::new([(x, AXIS_Y), (x, y), (room + 12, y)], MUTED))?;
                canvas::write_lines(area, label, (room + 4, y), HPos::Right)?;
            }
            cliques.iter().enumerate().try_for_each(|(at, clique)| {
                let y = AXIS_Y + 14 + at as i32 * BAR_SPACING;
                let ends = [(x(front[clique.start].mean_rank) - 4, y), (x(front[clique.end - 1].mean_rank) + 4, y)];
                area.draw(&PathElement::new(ends, ACCENT.stroke_width(4)))
            })
        },
    )
}

fn caption(analysis: &Analysis, shown: usize) -> String {
    let (variants, instances) = (analysis.ranking.standings.len(), analysis.results.compared.len());
    let mut caption =
        "Critical-difference diagram. A bar joins variants with no significant difference across instances \
                       (Friedman, then Wilcoxon with Holm's correction)."
            .to_owned();
    let pairs = pair_count(variants);
    if instances < pairs_needed(ALPHA / pairs as f64) {
        let pairs = count(pairs, "pair");
        caption +=
            &format!(" With a correction for {pairs}, {instances} instances are too few to separate any variants.");
    }
    if shown < variants {
        caption += &format!(" Shown are the best {shown} of the {variants} variants.");
    }
    caption
}
