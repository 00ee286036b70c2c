//! The chart's scales and axes.

use std::ops::RangeInclusive;

use svg::node::element::{Group, Line, Rectangle, Text};

pub(super) const INK: &str = "#1f2933";
pub(super) const GREY: &str = "#616e7c";
const LEFT: f64 = 64.0;
const RIGHT: f64 = 84.0;
const TOP: f64 = 64.0;
const BOTTOM: f64 = 52.0;

/// Time runs to the right and bays run up.
pub(super) struct Frame {
    width: f64,
    duration: f64,
    bays: RangeInclusive<i64>,
    /// The height of one bay.
    pub row: f64,
}

impl Frame {
    /// It widens with `busiest`, the most tasks that one crane has.
    pub fn new(duration: f64, bays: RangeInclusive<i64>, busiest: usize) -> Self {
        let width = (30.0 * busiest as f64).clamp(820.0, 3600.0);
        let rows = (bays.end() - bays.start() + 1) as f64;
        let row = (0.45 * width / rows).clamp(18.0, 36.0).min(2400.0 / rows);
        Self { width, duration: if duration > 0.0 { duration } else { 1.0 }, bays, row }
    }

    pub fn x(&self, time: f64) -> f64 {
        pixels(LEFT + self.width * time / self.duration)
    }

    /// The middle of a bay.
    pub fn y(&self, bay: f64) -> f64 {
        pixels(TOP + self.row * (*self.bays.end() as f64 + 0.5 - bay))
    }

    pub fn right(&self) -> f64 {
        LEFT + self.width
    }

    fn bottom(&self) -> f64 {
        self.y(*self.bays.start() as f64 - 0.5)
    }

    /// The size of the whole picture.
    pub fn size(&self) -> (f64, f64) {
        (self.right() + RIGHT, (self.bottom() + BOTTOM).ceil())
    }

    /// Stripes for the bays of the `vessel`, lines for round times, and the labels of both.
    pub fn axes(&self, vessel: RangeInclusive<i64>) -> Group {
        let (bottom, mut axes) = (self.bottom(), Group::new().set("fill", GREY));
        let every = round_step(14.0 / self.row).max(1.0) as i64;
        for bay in self.bays.clone().filter(|bay| bay % every == 0) {
            if every == 1 && vessel.contains(&bay) {
                let stripe = rectangle(LEFT, self.y(bay as f64 + 0.5), self.width, self.row);
                axes = axes.add(stripe.set("fill", if bay % 2 == 0 { "#f8f9fb" } else { "#eff2f5" }));
            }
            axes = axes.add(text(bay.to_string(), LEFT - 12.0, self.y(bay as f64) + 4.0, "end"));
        }
        let label_width = 40.0 + 8.0 * self.duration.log10().abs().max(4.0);
        let step = round_step(self.duration * label_width / self.width);
        let places = (-step.log10().floor()).max(0.0) as usize;
        for time in (0..=(self.duration / step) as usize).map(|count| count as f64 * step) {
            let x = self.x(time);
            axes = axes.add(line((x, TOP), (x, bottom + 4.0)).set("stroke", "#d9dee4"));
            axes = axes.add(text(format!("{time:.places$}"), x, bottom + 18.0, "middle"));
        }
        let middle = pixels((TOP + bottom) / 2.0);
        axes.add(line((LEFT, bottom), (self.right(), bottom)).set("stroke", GREY))
            .add(line((self.right(), TOP), (self.right(), bottom)).set("stroke", GREY).set("stroke-dasharray", "4 3"))
            .add(text("Time", LEFT + self.width / 2.0, bottom + 40.0, "middle"))
            .add(text("Bay", 20.0, middle, "middle").set("transform", format!("rotate(-90 20 {middle})")))
    }
}

/// The least of 1, 2 or 5 times a power of ten that is at least `least`.
fn round_step(least: f64) -> f64 {
    let power = libm::exp10(libm::log10(least).floor());
    [1.0, 2.0, 5.0].into_iter().map(|factor| factor * power).find(|&step| step >= least).unwrap_or(10.0 * power)
}

fn pixels(length: f64) -> f64 {
    (length * 100.0).round() / 100.0
}

pub(super) fn text(content: impl Into<String>, x: f64, y: f64, anchor: &str) -> Text {
    Text::new(content).set("x", pixels(x)).set("y", pixels(y)).set("text-anchor", anchor)
}

pub(super) fn rectangle(x: f64, y: f64, width: f64, height: f64) -> Rectangle {
    Rectangle::new().set("x", pixels(x)).set("y", pixels(y)).set("width", pixels(width)).set("height", pixels(height))
}

pub(super) fn line(from: (f64, f64), to: (f64, f64)) -> Line {
    Line::new().set("x1", from.0).set("y1", from.1).set("x2", to.0).set("y2", to.1)
}
