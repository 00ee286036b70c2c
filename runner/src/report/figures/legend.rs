//! Names the series, in as many columns as fit.

use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use super::canvas::{Area, LINE, PALETTE, Painted, TIGHT_LINE, broken, marker, width_of, write_lines};
use super::paper::Paper;

const SAMPLE: i32 = 34;
const SPACE: i32 = 18;

pub(super) struct Legend {
    /// The lines of each label.
    labels: Vec<Vec<String>>,
    left: i32,
    column_width: i32,
    columns: usize,
    row_height: i32,
}

impl Legend {
    /// It stands under a chart that begins at `left` in an area of this `width`. Narrow paper spares it no such margin.
    pub fn new(paper: Paper, labels: impl IntoIterator<Item = impl AsRef<str>>, left: i32, width: i32) -> Self {
        let left = paper.either(left, 6);
        let room = width - left - SAMPLE - paper.either(SPACE, 0);
        let labels: Vec<_> =
            labels.into_iter().map(|it| broken(&paper.name(it.as_ref()), room, paper.either(1, 2))).collect();
        let widest = labels.iter().flatten().map(|line| width_of(line)).max().unwrap_or(0);
        let column_width = (SAMPLE + widest + SPACE).min(width - left);
        let lines = labels.iter().map(Vec::len).max().unwrap_or(1) as i32;
        let row_height = paper.either(LINE, lines * TIGHT_LINE + 3);
        Self { labels, left, column_width, columns: ((width - left) / column_width) as usize, row_height }
    }

    pub fn height(&self) -> i32 {
        self.labels.len().div_ceil(self.columns) as i32 * self.row_height + 6
    }

    pub fn draw(&self, area: &Area) -> Painted {
        for (number, lines) in self.labels.iter().enumerate() {
            let x = self.left + (number % self.columns) as i32 * self.column_width;
            let y = (number / self.columns) as i32 * self.row_height + self.row_height / 2 + 3;
            area.draw(&PathElement::new([(x, y), (x + 26, y)], PALETTE[number % PALETTE.len()].stroke_width(2)))?;
            marker(area, number, (x + 13, y))?;
            write_lines(area, lines, (x + SAMPLE, y), HPos::Left)?;
        }
        Ok(())
    }
}
