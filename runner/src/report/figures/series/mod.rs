//! Figures of the series that plugins recorded. The runs decide how many there are, and what they are called.

mod choice;
mod lines;
mod stack;

use std::io;

use choice::{Choice, Entrant, Topic};

use super::canvas::PALETTE;
use super::figure::{Drawn, Figure, spread};
use super::paper::Paper;
use crate::analyse::Analysis;
use crate::analyse::series::{course, shares};
use crate::report::names::shortened;

/// A name in a caption is cut to so many characters.
const LONGEST_NAME: usize = 80;

/// The stems of the files that [`all`] has for this study.
pub(crate) fn names(analysis: &Analysis) -> Vec<String> {
    Choice::new(analysis).figures.into_iter().map(|(name, _)| name).collect()
}

pub(super) fn all(analysis: &Analysis, paper: Paper) -> io::Result<Vec<Figure>> {
    let Choice { figures: chosen, left_out } = Choice::new(analysis);
    let mut figures = Vec::new();
    for (name, topic) in &chosen {
        figures.extend(match topic {
            Topic::Series { series, entrants } => plain(analysis, paper, name, series, entrants)?,
            Topic::Group { group, members, variant, cut } => {
                group_of(analysis, paper, name, group, members, *variant)?.map(|figure| with_note(figure, cut))
            }
        });
    }
    let last = figures.pop().map(|figure| with_note(figure, &left_out));
    Ok(figures.into_iter().chain(last).collect())
}

fn with_note(figure: Figure, note: &str) -> Figure {
    Figure { caption: figure.caption + note, ..figure }
}

/// One series, with a curve for each of a few variants.
fn plain(analysis: &Analysis, paper: Paper, name: &str, series: &str, entrants: &[Entrant]) -> Drawn {
    let shown = spread(entrants, PALETTE.len());
    let mut caption = format!("The series “{}”: {}", shortened(series, LONGEST_NAME), lines::EXPLANATION);
    if shown.len() < entrants.len() {
        let (count, all) = (shown.len(), entrants.len());
        caption += &format!(" Shown are {count} of the {all} variants that recorded it, from first to last.");
    }
    let curves = shown.iter().map(|shown| (shown.label.clone(), course(&analysis.results, shown.variant, series)));
    lines::draw(paper, (name, caption), (None, series), curves.collect())
}

/// The `members` of a group in one variant. Those that the variant did not record are left out.
fn group_of(analysis: &Analysis, paper: Paper, name: &str, group: &str, members: &[&str], variant: usize) -> Drawn {
    let heading = &analysis.study.variants[variant].name;
    let is_own = |member: &&str| analysis.series[member].contains(&variant);
    let (places, own): (Vec<_>, Vec<_>) = members.iter().copied().enumerate().filter(|(_, name)| is_own(name)).unzip();
    let short = |member: &str| member[group.len() + 1..].to_owned();
    let [which, whose] = [group, heading].map(|text| shortened(text, LONGEST_NAME));

    if let Some(shares) = shares(&analysis.results, variant, &own) {
        let caption = format!("The shares within “{which}” for {whose}: {}", stack::EXPLANATION);
        let members = places.into_iter().zip(own.into_iter().map(short)).collect();
        return stack::draw(paper, (name, caption), (heading, group), members, shares);
    }
    let mut caption = format!("The series within “{which}” for {whose}: {}", lines::EXPLANATION);
    if own.len() > PALETTE.len() {
        caption += &format!(" Shown are the first {} of the {}.", PALETTE.len(), own.len());
    }
    let curve = |member: &&str| (short(member), course(&analysis.results, variant, member));
    lines::draw(paper, (name, caption), (Some(heading), group), own.iter().take(PALETTE.len()).map(curve).collect())
}
