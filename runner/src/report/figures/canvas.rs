//! The look that all figures share.

use std::io;

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use unicode_width::UnicodeWidthStr;

use super::axis::Axis;
use super::figure::{Drawn, Figure};
use crate::report::names::shortened;

pub(super) type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
pub(super) type Chart<'a, 'b> = ChartContext<'a, SVGBackend<'b>, Cartesian2d<Axis, Axis>>;
pub(super) type Painted<T = ()> = Result<T, DrawingAreaErrorKind<io::Error>>;

pub(super) const WIDTH: i32 = 960;
/// The height of a line of text, or of a row with one.
pub(super) const LINE: i32 = 22;
/// The height of the labels below a chart.
pub(super) const FOOT: i32 = 50;
/// Keeps the titles of the axes off the edge.
const EDGE: i32 = 4;
/// A generous width of a character, since the reader's font is unknown.
const CHARACTER: f64 = 7.2;

pub(super) const INK: RGBColor = RGBColor(0x1f, 0x29, 0x33);
pub(super) const MUTED: RGBColor = RGBColor(0x6b, 0x76, 0x83);
pub(super) const FAINT: RGBColor = RGBColor(0xe4, 0xe8, 0xec);
/// From Okabe and Ito's palette for colour-blind readers.
pub(super) const PALETTE: [RGBColor; 6] = [
    RGBColor(0x00, 0x72, 0xb2),
    RGBColor(0xd5, 0x5e, 0x00),
    RGBColor(0x00, 0x9e, 0x73),
    RGBColor(0xe6, 0x9f, 0x00),
    RGBColor(0xcc, 0x79, 0xa7),
    RGBColor(0x33, 0x33, 0x33),
];
pub(super) const ACCENT: RGBColor = PALETTE[0];

pub(super) fn figure(name: &str, caption: String, height: i32, paint: impl FnOnce(&Area) -> Painted) -> Drawn {
    let mut svg = String::new();
    let area = SVGBackend::with_string(&mut svg, (WIDTH as u32, height as u32)).into_drawing_area();
    area.fill(&WHITE).and_then(|()| paint(&area)).and_then(|()| area.present()).map_err(io::Error::other)?;
    drop(area);
    Ok(Some(Figure { name: name.to_owned(), caption, svg }))
}

pub(super) fn font(colour: RGBColor) -> TextStyle<'static> {
    ("sans-serif", 15.5).into_font().color(&colour)
}

pub(super) fn bold() -> TextStyle<'static> {
    ("sans-serif", 15.5, FontStyle::Bold).into_font().color(&INK)
}

pub(super) fn width_of(text: &str) -> i32 {
    (text.width() as f64 * CHARACTER).ceil() as i32
}

/// `text` cut to about `room` pixels, and fit for XML.
pub(super) fn fitted(text: &str, room: i32) -> String {
    let most = (f64::from(room) / CHARACTER) as usize;
    // Wide scripts take two columns a character.
    (1..=most).rev().map(|length| shortened(text, length)).find(|text| width_of(text) <= room).unwrap_or_default()
}

/// Writes `text`, cut to `room`, with its left end, middle or right end `at` a point.
pub(super) fn write(area: &Area, text: &str, room: i32, at: (i32, i32), side: HPos, style: TextStyle) -> Painted {
    area.draw_text(&fitted(text, room), &style.pos(Pos::new(side, VPos::Center)), at)
}

/// A chart with a light grid, `left` pixels from the left edge of `area`.
pub(super) fn chart<'a, 'b>(area: &'a Area<'b>, left: i32, x: (Axis, &str), y: (Axis, &str)) -> Painted<Chart<'a, 'b>> {
    let mut chart = ChartBuilder::on(area)
        .margin_top(10)
        .margin_left(EDGE)
        .margin_bottom(EDGE)
        .margin_right(30)
        .x_label_area_size(FOOT - EDGE)
        .y_label_area_size(left - EDGE)
        .build_cartesian_2d(x.0, y.0)?;
    chart
        .configure_mesh()
        .bold_line_style(FAINT)
        .axis_style(FAINT)
        .label_style(font(MUTED))
        .axis_desc_style(font(INK))
        .x_desc(x.1)
        .y_desc(y.1)
        .draw()?;
    Ok(chart)
}

/// Draws the marker of series `number`. Its shape tells it apart where colour cannot.
pub(super) fn marker(area: &Area, number: usize, (x, y): (i32, i32)) -> Painted {
    let style = PALETTE[number % PALETTE.len()].filled();
    let corners: &[(i32, i32)] = match number % PALETTE.len() {
        0 => return area.draw(&Circle::new((x, y), 4, style)),
        1 => &[(-4, -4), (4, -4), (4, 4), (-4, 4)],
        2 => &[(0, -6), (5, 4), (-5, 4)],
        3 => &[(0, -6), (5, 0), (0, 6), (-5, 0)],
        4 => &[(0, 6), (5, -4), (-5, -4)],
        _ => &[(-5, -5), (5, 5), (5, -5), (-5, 5)],
    };
    area.draw(&Polygon::new(corners.iter().map(|(dx, dy)| (x + dx, y + dy)).collect::<Vec<_>>(), style))
}

/// Draws the line of series `number` through `points`, with a marker on each of `marked`. `root` is the whole figure.
pub(super) fn series(
    root: &Area,
    chart: &Chart,
    number: usize,
    points: &[(f64, f64)],
    marked: &[(f64, f64)],
) -> Painted {
    let style = PALETTE[number % PALETTE.len()].stroke_width(2);
    chart.plotting_area().draw(&PathElement::new(points, style))?;
    marked.iter().try_for_each(|point| marker(root, number, chart.backend_coord(point)))
}

/// Names the series, in as many columns as fit.
pub(super) struct Legend {
    labels: Vec<String>,
    column_width: i32,
    columns: usize,
}

impl Legend {
    const SAMPLE: i32 = 34;
    const SPACE: i32 = 18;

    pub fn new(labels: Vec<String>, width: i32) -> Self {
        let widest = labels.iter().map(|label| width_of(&fitted(label, width))).max().unwrap_or(0);
        let column_width = (Self::SAMPLE + widest + Self::SPACE).min(width);
        Self { labels, column_width, columns: (width / column_width) as usize }
    }

    pub fn height(&self) -> i32 {
        self.labels.len().div_ceil(self.columns) as i32 * LINE + 6
    }

    pub fn draw(&self, area: &Area, left: i32) -> Painted {
        for (number, label) in self.labels.iter().enumerate() {
            let x = left + (number % self.columns) as i32 * self.column_width;
            let y = (number / self.columns) as i32 * LINE + LINE / 2 + 3;
            area.draw(&PathElement::new([(x, y), (x + 26, y)], PALETTE[number % PALETTE.len()].stroke_width(2)))?;
            marker(area, number, (x + 13, y))?;
            let room = self.column_width - Self::SAMPLE - Self::SPACE;
            write(area, label, room, (x + Self::SAMPLE, y), HPos::Left, font(INK))?;
        }
        Ok(())
    }
}
