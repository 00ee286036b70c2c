//! A small chart for each pair of keys: lines that are not parallel mean that they interact.

use plotters::style::text_anchor::HPos;

use super::axis::Axis;
use super::canvas::{self, Area, FOOT, INK, LINE, MUTED, PALETTE, Painted, RIGHT, bold, font};
use super::figure::Drawn;
use super::legend::Legend;
use super::paper::Paper;
use crate::analyse::Analysis;
use crate::analyse::effects::Interaction;
use crate::report::number::share;

const MOST_POINTS: usize = 10;
const LEFT: i32 = 66;

struct Panel<'a> {
    interaction: &'a Interaction<'a>,
    /// Which of its keys has a line for each level; the other runs along the x axis.
    lines: usize,
    legend: Legend,
    paper: Paper<'a>,
}

pub(super) fn draw(analysis: &Analysis, paper: Paper) -> Drawn {
    let shown = &analysis.interactions[..analysis.interactions.len().min(paper.either(6, 3))];
    if shown.is_empty() {
        return Ok(None);
    }
    let columns = paper.either(if shown.len() == 4 { 2 } else { shown.len().min(3) }, 1);
    let width = paper.width / columns as i32;
    let panels: Vec<_> = shown.iter().map(|interaction| Panel::new(interaction, paper, width)).collect();
    let legend_height = panels.iter().map(|panel| panel.legend.height()).max().unwrap_or(0);
    let height = 2 * LINE + legend_height + chart_height(paper);
    let rows = panels.len().div_ceil(columns);
    let gaps = Axis::linear(panels.iter().flat_map(Panel::curves).flatten().map(|point| point.1));

    let mut caption = "The mean gap for each pairing of two keys' levels. Parallel lines mean that the keys act on \
                       their own; lines that cross, that the best level of one depends on the other."
        .to_owned();
    if panels.iter().any(Panel::is_cut) {
        caption += &format!(" Shown are the first {} and {MOST_POINTS} levels of a pair's keys.", PALETTE.len());
    }
    if shown.len() < analysis.interactions.len() {
        caption += &format!(" Shown are the {} pairs with the largest shares.", shown.len());
    }
    paper.figure("interactions", caption, rows as i32 * height, |root| {
        let areas = root.split_evenly((rows, columns));
        panels.iter().zip(&areas).try_for_each(|(panel, area)| panel.draw(&analysis.study.keys, root, area, &gaps))
    })
}

fn chart_height(paper: Paper) -> i32 {
    paper.either(230, 165)
}

impl<'a> Panel<'a> {
    fn new(interaction: &'a Interaction, paper: Paper<'a>, width: i32) -> Self {
        let lines = usize::from(interaction.levels[1].len() < interaction.levels[0].len());
        let labels = interaction.levels[lines].iter().take(PALETTE.len());
        Self { interaction, lines, legend: Legend::new(paper, labels, LEFT, width), paper }
    }

    fn along(&self) -> &[&str] {
        let levels = &self.interaction.levels[1 - self.lines];
        &levels[..levels.len().min(MOST_POINTS)]
    }

    fn is_cut(&self) -> bool {
        let levels = &self.interaction.levels;
        levels[self.lines].len() > PALETTE.len() || levels[1 - self.lines].len() > MOST_POINTS
    }

    fn curves(&self) -> impl Iterator<Item = Vec<(f64, f64)>> {
        let gap = |line, at| self.interaction.gap(self.lines, line, at);
        let lines = 0..self.interaction.levels[self.lines].len().min(PALETTE.len());
        lines.map(move |line| (0..self.along().len()).map(|at| (at as f64 + 0.5, gap(line, at))).collect())
    }

    fn draw(&self, keys: &[String], root: &Area, area: &Area, gaps: &Axis) -> Painted {
        let (room, height) = (area.dim_in_pixel().0 as i32 - LEFT - RIGHT, chart_height(self.paper));
        let [lines, along] = [self.lines, 1 - self.lines].map(|side| keys[self.interaction.keys[side]].as_str());
        canvas::write(area, lines, room, (LEFT, LINE / 2), HPos::Left, bold())?;
        let size = self.interaction.share.map(|part| format!("pairing: {} of the variance", share(Some(part))));
        canvas::write(area, &size.unwrap_or_default(), room, (LEFT, LINE + LINE / 2), HPos::Left, font(MUTED))?;

        let (above, plot) = area.split_vertically(area.dim_in_pixel().1 as i32 - height);
        self.legend.draw(&above.margin(2 * LINE, 0, 0, 0))?;
        let levels = Axis::bare(0.0, self.along().len() as f64);
        let chart = canvas::chart(&plot, LEFT, (levels, ""), (gaps.clone(), "Mean gap, %"))?;
        canvas::write(&plot, along, room, (LEFT + room / 2, height - FOOT + 36), HPos::Center, font(INK))?;
        for (at, level) in self.along().iter().enumerate() {
            let (x, y) = chart.backend_coord(&(at as f64 + 0.5, gaps.low));
            canvas::write(
                root,
                &self.paper.name(level),
                room / self.along().len() as i32,
                (x, y + 15),
                HPos::Center,
                font(MUTED),
            )?;
        }
        self.curves()
            .enumerate()
            .try_for_each(|(number, points)| canvas::series(root, &chart, number, &points, &points))
    }
}
