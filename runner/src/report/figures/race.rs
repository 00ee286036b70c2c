//! How each race went: a line for each candidate, from its first round to its last.

use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use super::axis::Axis;
use super::canvas::{self, Area, FOOT, LINE, MUTED, Painted, bold};
use super::figure::Drawn;
use super::legend::Legend;
use super::paper::Paper;
use crate::analyse::tuning::{Contender, Course, Tuning};

const LEFT: i32 = 66;
pub(super) const RANK: &str = "Rank among 100 runs";

pub(super) fn draw(tuning: &Tuning, paper: Paper) -> Drawn {
    let (most, height) = paper.either((8, 250 + FOOT), (3, 180 + FOOT));
    let panels: Vec<_> = tuning.contenders.iter().enumerate().map(|(at, one)| (one, tuning.courses(at))).collect();
    let Some(rounds) = panels.iter().flat_map(|(_, courses)| courses).map(Course::last_round).max() else {
        return Ok(None);
    };
    let mut caption =
        "Each dot is a candidate in the round that drew it, and its line runs to its last round. The height \
                       is its rank among 100 runs of its own race, as last estimated; lower is better."
            .to_owned();
    if panels.len() > most {
        caption += &format!(" Shown are the first {most} contenders.");
    }
    let panels = &panels[..panels.len().min(most)];
    let legend = Legend::new(paper, ["the winner", "untuned"], LEFT, paper.width);
    paper.figure("race", caption, legend.height() + panels.len() as i32 * (LINE + height), |root| {
        let (above, below) = root.split_vertically(legend.height());
        legend.draw(&above)?;
        let areas = below.split_evenly((panels.len(), 1));
        panels.iter().zip(&areas).try_for_each(|(race, area)| panel(tuning, race, rounds, root, area))
    })
}

fn panel(
    tuning: &Tuning,
    (contender, courses): &(&Contender, Vec<Course>),
    rounds: usize,
    root: &Area,
    area: &Area,
) -> Painted {
    canvas::write(
        area,
        &contender.name,
        area.dim_in_pixel().0 as i32 - 2 * LEFT,
        (LEFT, LINE / 2),
        HPos::Left,
        bold(),
    )?;
    let plot = area.margin(LINE, 0, 0, 0);
    let along = Axis::bare(0.5, rounds as f64 + 0.5).with_ticks((1..=rounds).map(|round| round as f64));
    let chart = canvas::chart(&plot, LEFT, (along, "Round"), (Axis::linear([0.0, 100.0]), RANK))?;
    let line = |course: &Course| {
        let rank = 100.0 * tuning.candidates[course.candidate].rank?;
        // Candidates of one round would hide each other.
        let shift = (course.candidate * 5 % 13) as f64 / 24.0 - 0.25;
        Some([(course.first_round() as f64 + shift, rank), (course.last_round() as f64 + shift, rank)])
    };
    for ends in courses.iter().filter_map(line) {
        chart.plotting_area().draw(&PathElement::new(ends, MUTED.mix(0.45)))?;
        chart.plotting_area().draw(&Circle::new(ends[0], 2, MUTED.mix(0.7).filled()))?;
    }
    let winner =
        courses.iter().find(|course| contender.winner.as_ref().is_some_and(|it| it.candidate == course.candidate));
    for (number, course) in [winner, courses.first()].into_iter().enumerate() {
        course.and_then(line).map_or(Ok(()), |ends| canvas::series(root, &chart, number, &ends, &ends[..1]))?;
    }
    Ok(())
}
