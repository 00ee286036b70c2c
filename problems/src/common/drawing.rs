//! The common look of the pictures.

use svg::Document;
use svg::node::element::{Rectangle, Text};

/// Okabe and Ito's colours, which colour-blind readers can tell apart.
pub(crate) const COLOURS: [&str; 7] = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#f0e442"];
pub(crate) const INK: &str = "#222";

/// A white page with a heading in its top 40 pixels.
pub(crate) fn page(width: f64, height: f64, heading: &str) -> Document {
    let (width, height) = (width.ceil(), height.ceil());
    Document::new()
        .set("viewBox", (0, 0, width, height))
        .set("width", width)
        .set("height", height)
        .set("font-family", "sans-serif")
        .set("font-size", 12)
        .add(block([0.0, 0.0], [width, height], "#fff"))
        .add(label(heading, [20.0, 26.0], "start").set("font-size", 15).set("font-weight", "bold"))
}

pub(crate) fn block([x, y]: [f64; 2], [width, height]: [f64; 2], fill: &str) -> Rectangle {
    let placed = Rectangle::new().set("x", short(x)).set("y", short(y));
    placed.set("width", short(width)).set("height", short(height)).set("fill", fill)
}

pub(crate) fn label(text: impl ToString, [x, y]: [f64; 2], anchor: &str) -> Text {
    Text::new(text.to_string()).set("x", short(x)).set("y", short(y)).set("text-anchor", anchor).set("fill", INK)
}

/// Rounded to what the eye can see, which keeps the file small.
pub(crate) fn short(pixels: f64) -> f64 {
    (pixels * 100.0).round() / 100.0
}

/// Up to about ten round values from 0 to `end`, which is above 0.
pub(crate) fn ticks(end: f64) -> impl Iterator<Item = f64> {
    let exponent = libm::log10(end / 10.0).floor();
    // Dividing by a power of ten gives 0.3 where multiplying by its inverse does not.
    let (up, down) = (libm::exp10(exponent.max(0.0)), libm::exp10((-exponent).max(0.0)));
    let step = [1.0, 2.0, 5.0].into_iter().find(|step| end <= 10.0 * step * up / down).unwrap_or(10.0);
    (0..=10).map(move |tick| f64::from(tick) * step * up / down).take_while(move |&tick| tick <= end)
}
