//! Variants against instances, to show whether the same ones lead everywhere.

use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use super::canvas::{self, INK, LINE, MUTED, TIGHT_LINE, broken, font, width_of};
use super::figure::{Drawn, best_and_last};
use super::paper::Paper;
use crate::analyse::Analysis;
use crate::report::names::clash;
use crate::report::number::gap;

const LONGEST_NAME: i32 = 150;

pub(super) fn draw(analysis: &Analysis, paper: Paper) -> Drawn {
    let (compared, standings) = (&analysis.results.compared, &analysis.ranking.standings);
    if compared.len() < 2 || standings.len() < 2 {
        return Ok(None);
    }
    let (shown, cut) = best_and_last(analysis, paper.most_rows());
    let count = compared.len().min(paper.either(30, 16));
    let columns: Vec<usize> = (0..count).map(|at| at * compared.len() / count).collect();
    let name = |column: usize| paper.name(&analysis.study.instances[compared[column]].name);

    let mut labels: Vec<_> = shown.iter().map(|standing| paper.label(analysis, standing)).collect();
    // On narrow paper, long labels go below the map, and the rows keep only their places.
    let mut key = Vec::new();
    if paper.either(false, labels.iter().any(|label| width_of(label) > paper.width / 3)) {
        key.extend(labels.iter().flat_map(|label| broken(label, paper.width - 8, 2)));
        labels = shown.iter().map(|standing| format!("{}.", standing.place)).collect();
    }
    let room = labels.iter().map(|label| width_of(label)).max().unwrap_or(0).min(paper.width * 2 / 5);
    let (left, cell) = (room + 16, ((paper.width - room - 24) / count as i32).min(130));
    let widest = columns.iter().map(|&column| width_of(&name(column))).max().unwrap_or(0);
    let turned = widest > cell;
    let top = if turned { widest.min(LONGEST_NAME) + 12 } else { LINE + 4 };
    let (bottom, key_height) = (top + shown.len() as i32 * LINE + 8, key.len() as i32 * TIGHT_LINE);

    let mut caption =
        format!("The mean gap on each instance, shaded from its best variant (light) to its worst (dark).{cut}");
    if count < compared.len() {
        caption += &format!(" Of the {} instances, {count} evenly spaced ones are shown.", compared.len());
    }
    let names: Vec<_> = columns.iter().map(|&at| name(at)).collect();
    let numbered = turned && clash(names.iter().map(String::as_str), |name| canvas::fitted(name, LONGEST_NAME));
    if numbered {
        caption += " Names are cut short, so each follows its place in the table of instances.";
    }
    paper.figure("instances", caption, bottom + key_height, |area| {
        let middle = |row: usize| top + row as i32 * LINE + LINE / 2;
        for (row, label) in labels.iter().enumerate() {
            canvas::write(area, label, room, (4, middle(row)), HPos::Left, font(INK))?;
        }
        canvas::write_lines(area, &key, (4, bottom + key_height / 2 - 2), HPos::Left)?;
        for (at, &column) in columns.iter().enumerate() {
            let x = left + at as i32 * cell;
            if turned {
                let style = font(MUTED).transform(FontTransform::Rotate270);
                let place = if numbered { format!("{}. ", compared[column] + 1) } else { String::new() };
                canvas::write(area, &(place + &names[at]), LONGEST_NAME, (x + cell / 2, top - 6), HPos::Left, style)?;
            } else {
                canvas::write(area, &names[at], cell, (x + cell / 2, LINE / 2), HPos::Center, font(MUTED))?;
            }
            let gaps = standings.iter().map(|standing| standing.instance_gaps[column]);
            let (best, worst) = gaps.fold((f64::MAX, f64::MIN), |(best, worst), gap| (best.min(gap), worst.max(gap)));
            for (row, standing) in shown.iter().enumerate() {
                let (value, y) = (standing.instance_gaps[column], middle(row));
                let depth = if worst > best { (value - best) / (worst - best) } else { 0.0 };
                area.draw(&Rectangle::new(
                    [(x, y - LINE / 2), (x + cell - 1, y + LINE / 2 - 1)],
                    shade(depth).filled(),
                ))?;
                if width_of(&gap(value)) + 4 <= cell {
                    let style = font(if depth > 0.6 { WHITE } else { INK });
                    canvas::write(area, &gap(value), cell, (x + cell / 2, y), HPos::Center, style)?;
                }
            }
        }
        Ok(())
    })
}

/// One hue from light at 0 to dark at 1, which reads the same without colour.
fn shade(depth: f64) -> RGBColor {
    let blend = |light: u8, dark: u8| (f64::from(light) * (1.0 - depth) + f64::from(dark) * depth).round() as u8;
    RGBColor(blend(0xee, 0x00), blend(0xf6, 0x4a), blend(0xfb, 0x7c))
}
