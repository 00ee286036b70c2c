//! Shares that add up to 1, one on top of the other: which operator was chosen when.

use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use super::lines::{COURSE, percent};
use crate::analyse::series::Shares;
use crate::report::figures::canvas::{self, Area, Chart, FOOT, INK, LINE, MUTED, PALETTE, Painted, fitted, font};
use crate::report::figures::curves::{LEFT, height, write_heading};
use crate::report::figures::figure::Drawn;
use crate::report::figures::paper::Paper;

pub(super) const EXPLANATION: &str =
    "the mean of all runs on all instances. Beside each name is its share over the whole run.";

const MOST_LAYERS: usize = 12;
/// The rest of Okabe and Ito's palette takes the place of black, which would outweigh the other areas.
const COLOURS: [RGBColor; 7] = [
    PALETTE[0],
    PALETTE[3],
    PALETTE[2],
    PALETTE[4],
    RGBColor(0x56, 0xb4, 0xe9),
    PALETTE[1],
    RGBColor(0xf0, 0xe4, 0x42),
];
const OTHERS: RGBColor = RGBColor(0xb8, 0xbf, 0xc7);

/// In the key, the room for a colour, for a share, and at most for a name.
const SWATCH: i32 = 22;
const NUMBER: i32 = 48;
const NAME: i32 = 220;

struct Layer {
    name: String,
    colour: RGBColor,
    shares: Vec<f64>,
}

/// Each of `members` has its number among those of all variants, so that it has one colour in all their figures.
pub(super) fn draw(
    paper: Paper,
    (name, caption): (&str, String),
    (heading, group): (&str, &str),
    members: Vec<(usize, String)>,
    Shares { percents, parts }: Shares,
) -> Drawn {
    let layers = layers(members.into_iter().map(|(number, name)| (number, paper.name(&name))).collect(), parts);
    let widest = layers.iter().map(|layer| canvas::width_of(&fitted(&layer.name, NAME))).max().unwrap_or(0);
    let title = format!("{}: share, %", fitted(&paper.name(group), height(paper) - FOOT - 110));
    let key_below = paper.either(0, 10 + layers.len() as i32 * LINE);
    paper.figure(name, caption, LINE + height(paper) + key_below, |area| {
        write_heading(paper, area, heading)?;
        let rest = area.margin(LINE, 0, 0, 0);
        let (above, below) = rest.split_vertically(height(paper));
        let beside = rest.split_horizontally(paper.width - SWATCH - widest - NUMBER - 10);
        let (plot, key) = paper.either(beside, (above, below.margin(0, 0, LEFT, 0)));
        draw_layers(&canvas::chart(&plot, LEFT, (percent(), COURSE), (percent(), &title))?, &percents, &layers)?;
        draw_key(&key, &layers, widest)
    })
}

/// From the top down. Of too many, the smallest become one.
fn layers(members: Vec<(usize, String)>, parts: Vec<Vec<f64>>) -> Vec<Layer> {
    let mut all: Vec<_> = members.into_iter().zip(parts).collect();
    let mut small = Vec::new();
    if all.len() > MOST_LAYERS {
        all.sort_by(|one, other| Shares::overall(&other.1).total_cmp(&Shares::overall(&one.1)));
        small = all.split_off(MOST_LAYERS - 1);
        all.sort_by_key(|((number, _), _)| *number);
    }
    let has_own_colours = all.iter().all(|((number, _), _)| *number < 2 * COLOURS.len());
    let layer = |(place, ((number, name), shares))| Layer {
        name,
        colour: colour(if has_own_colours { number } else { place }),
        shares,
    };
    let others = small.first().map(|(_, first)| Layer {
        name: format!("{} others", small.len()),
        colour: OTHERS,
        shares: (0..first.len()).map(|step| small.iter().map(|(_, shares)| shares[step]).sum()).collect(),
    });
    all.into_iter().enumerate().map(layer).chain(others).collect()
}

/// The colours, and then their tints.
fn colour(number: usize) -> RGBColor {
    let RGBColor(red, green, blue) = COLOURS[number % COLOURS.len()];
    let tint = |part: u8| if number < COLOURS.len() { part } else { 255 - (255 - part) / 3 };
    RGBColor(tint(red), tint(green), tint(blue))
}

fn draw_layers(chart: &Chart, percents: &[f64], layers: &[Layer]) -> Painted {
    let mut edges = vec![Vec::from_iter(percents.iter().map(|&at| (at, 100.0)))];
    for layer in layers {
        let upper = &edges[edges.len() - 1];
        let lower: Vec<_> =
            upper.iter().zip(&layer.shares).map(|(&(at, top), share)| (at, top - 100.0 * share)).collect();
        let outline: Vec<_> = upper.iter().chain(lower.iter().rev()).copied().collect();
        chart.plotting_area().draw(&Polygon::new(outline, layer.colour))?;
        edges.push(lower);
    }
    // The lines keep the areas apart in a print without colour.
    edges[1..layers.len()].iter().try_for_each(|edge| chart.plotting_area().draw(&PathElement::new(&edge[..], WHITE)))
}

/// Names the layers in their own order.
fn draw_key(area: &Area, layers: &[Layer], widest: i32) -> Painted {
    for (layer, row) in layers.iter().zip(0..) {
        let y = 18 + row * LINE;
        area.draw(&Rectangle::new([(0, y - 7), (14, y + 7)], layer.colour.filled()))?;
        canvas::write(area, &layer.name, NAME, (SWATCH, y), HPos::Left, font(INK))?;
        let share = format!("{:.0}%", 100.0 * Shares::overall(&layer.shares));
        canvas::write(area, &share, NUMBER, (SWATCH + widest + NUMBER, y), HPos::Right, font(MUTED))?;
    }
    Ok(())
}
