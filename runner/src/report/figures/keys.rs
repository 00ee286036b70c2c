//! A small chart for each tuned key: what the race's model expects of each of its values.

use plotters::style::text_anchor::HPos;

use super::axis::Axis;
use super::canvas::{self, Area, LINE, MUTED, PALETTE, Painted, RIGHT, bold, font};
use super::figure::{Drawn, spread};
use super::legend::Legend;
use super::paper::Paper;
use super::race::RANK;
use crate::analyse::tuning::{Expectation, Profile, Tuning};

const LEFT: i32 = 66;
/// The most values that are named under an ordered key, and under any other.
const NAMED: [usize; 2] = [5, 12];

/// The profiles of one key, each with the number of its contender.
type Panel<'a> = Vec<(usize, &'a Profile)>;

pub(super) fn draw(tuning: &Tuning, paper: Paper) -> Drawn {
    let (most, columns, height) = paper.either((12, 2, 240), (4, 1, 200));
    let contenders = &tuning.contenders[..tuning.contenders.len().min(PALETTE.len())];
    let winners = contenders.iter().enumerate().filter_map(|(at, contender)| Some((at, contender.winner.as_ref()?)));
    let mut all: Panel = winners.flat_map(|(at, winner)| winner.profiles.iter().map(move |it| (at, it))).collect();
    all.sort_by(|(_, one), (_, other)| other.importance.total_cmp(&one.importance));
    let mut panels = Vec::<Panel>::new();
    for (at, profile) in all {
        match panels.iter_mut().find(|panel| panel[0].1.key == profile.key) {
            Some(panel) => panel.push((at, profile)),
            None => panels.push(vec![(at, profile)]),
        }
    }
    if panels.is_empty() {
        return Ok(None);
    }
    let mut caption = "The rank that the race's model expects of the best candidates if one key is changed. Lower is \
                       better, and a flat line means that the key matters little. The most important key comes first."
        .to_owned();
    if contenders.len() > 1 {
        caption += " A contender is ranked within its own race, so the heights do not say which contender is better.";
    }
    if panels.len() > most || contenders.len() < tuning.contenders.len() {
        caption += &format!(" Shown are at most {most} keys and {} contenders.", PALETTE.len());
    }
    panels.truncate(most);
    let ranks = Axis::linear(panels.iter().flatten().flat_map(|(_, it)| &it.values).map(|value| 100.0 * value.rank));
    let names = contenders.iter().filter(|_| contenders.len() > 1).map(|contender| contender.name.clone());
    let (legend, rows) = (Legend::new(paper, names, LEFT, paper.width), panels.len().div_ceil(columns));
    paper.figure("keys", caption, legend.height() + rows as i32 * height, |root| {
        let (above, below) = root.split_vertically(legend.height());
        legend.draw(&above)?;
        let areas = below.split_evenly((rows, panels.len().min(columns)));
        panels.iter().zip(&areas).try_for_each(|(profiles, area)| panel(paper, profiles, &ranks, root, area))
    })
}

fn panel(paper: Paper, profiles: &Panel, ranks: &Axis, root: &Area, area: &Area) -> Painted {
    let (room, Profile { key, is_ordered, .. }) = (area.dim_in_pixel().0 as i32 - LEFT - RIGHT, profiles[0].1);
    canvas::write(area, key, room, (LEFT, LINE / 2), HPos::Left, bold())?;
    let plot = area.margin(LINE, 0, 0, 0);
    let margin = if *is_ordered { 0.06 } else { 0.0 };
    let chart = canvas::chart(&plot, LEFT, (Axis::bare(-margin, 1.0 + margin), ""), (ranks.clone(), RANK))?;

    let mut values: Vec<&Expectation> = profiles.iter().flat_map(|(_, profile)| &profile.values).collect();
    values.sort_by(|one, other| one.place.total_cmp(&other.place));
    values.dedup_by(|one, other| one.place == other.place);
    let named = spread(&values, NAMED[usize::from(!is_ordered)]);
    for (number, value) in named.iter().enumerate() {
        let (x, y) = chart.backend_coord(&(value.place, ranks.low));
        // Names take two lines by turns, and so have twice the room.
        let (line, lines) = if *is_ordered || named.len() < 4 { (0, 1) } else { (number as i32 % 2, 2) };
        let room = (lines * room / named.len() as i32 - 6).min(2 * (paper.width - x));
        canvas::write(root, &paper.name(&value.value), room, (x, y + 15 + 18 * line), HPos::Center, font(MUTED))?;
    }
    profiles.iter().try_for_each(|(number, profile)| {
        let points: Vec<_> = profile.values.iter().map(|value| (value.place, 100.0 * value.rank)).collect();
        let marked: Vec<_> =
            spread(&points, if *is_ordered { NAMED[0] } else { usize::MAX }).into_iter().copied().collect();
        canvas::series(root, &chart, *number, if *is_ordered { &points } else { &[] }, &marked)
    })
}
