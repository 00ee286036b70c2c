//! The look that all figures share.

use std::io;

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use unicode_width::UnicodeWidthStr;

use super::axis::Axis;
use super::surface::Surface;
use crate::report::names::{shortened, wrapped};

pub(super) type Area<'a> = DrawingArea<Surface<'a>, Shift>;
pub(super) type Chart<'a, 'b> = ChartContext<'a, Surface<'b>, Cartesian2d<Axis, Axis>>;
pub(super) type Painted<T = ()> = Result<T, DrawingAreaErrorKind<io::Error>>;

/// The height of a line of text, or of a row with one.
pub(super) const LINE: i32 = 22;
/// The height of a line within a text that is broken.
pub(super) const TIGHT_LINE: i32 = 15;
/// The height of the labels below a chart.
pub(super) const FOOT: i32 = 50;
/// The room beside a chart for half of its last label.
pub(super) const RIGHT: i32 = 30;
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

/// `text` in at most `most` lines of about `room` pixels. What is too long even so is cut in the middle.
pub(super) fn broken(text: &str, room: i32, most: usize) -> Vec<String> {
    let rooms = (room..=most as i32 * room).rev().step_by(CHARACTER as usize);
    let mut tries = rooms.map(|all| wrapped(&fitted(text, all), |line| width_of(line) <= room));
    tries.find(|lines| lines.len() <= most).unwrap_or_else(|| vec![fitted(text, room)])
}

/// Writes `lines` one below another, with the middle of their left or right ends `at` a point.
pub(super) fn write_lines(area: &Area, lines: &[String], (x, y): (i32, i32), side: HPos) -> Painted {
    let top = y - (lines.len() as i32 - 1) * TIGHT_LINE / 2;
    let style = font(INK).pos(Pos::new(side, VPos::Center));
    lines.iter().zip(0..).try_for_each(|(line, row)| area.draw_text(line, &style, (x, top + row * TIGHT_LINE)))
}

/// Writes `text`, cut to `room`, with its left end, middle or right end `at` a point.
pub(super) fn write(area: &Area, text: &str, room: i32, at: (i32, i32), side: HPos, style: TextStyle) -> Painted {
    area.draw_text(&fitted(text, room), &style.pos(Pos::new(side, VPos::Center)), at)
}

/// A chart with a light grid, `left` pixels from the left edge of `area`.
pub(super) fn chart<'a, 'b>(area: &'a Area<'b>, left: i32, x: (Axis, &str), y: (Axis, &str)) -> Painted<Chart<'a, 'b>> {
    let length = area.dim_in_pixel().0 as i32 - left - RIGHT;
    let mut chart = ChartBuilder::on(area)
        .margin_top(10)
        .margin_left(EDGE)
        .margin_bottom(EDGE)
        .margin_right(RIGHT)
        .x_label_area_size(FOOT - EDGE)
        .y_label_area_size(left - EDGE)
        .build_cartesian_2d(x.0.thinned(length, width_of), y.0)?;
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
pub(super) fn marker(area: &Area, number: usize, at: (i32, i32)) -> Painted {
    sized_marker(area, number, at, 1.0)
}

/// The same at a share of its usual `size`.
pub(super) fn sized_marker(area: &Area, number: usize, (x, y): (i32, i32), size: f64) -> Painted {
    let sized = |length: i32| (f64::from(length) * size).round() as i32;
    let style = PALETTE[number % PALETTE.len()].filled();
    let corners: &[(i32, i32)] = match number % PALETTE.len() {
        0 => return area.draw(&Circle::new((x, y), sized(4), style)),
        1 => &[(-4, -4), (4, -4), (4, 4), (-4, 4)],
        2 => &[(0, -6), (5, 4), (-5, 4)],
        3 => &[(0, -6), (5, 0), (0, 6), (-5, 0)],
        4 => &[(0, 6), (5, -4), (-5, -4)],
        _ => &[(-5, -5), (5, 5), (5, -5), (-5, 5)],
    };
    area.draw(&Polygon::new(corners.iter().map(|&(dx, dy)| (x + sized(dx), y + sized(dy))).collect::<Vec<_>>(), style))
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
