//! The figures, as SVG. A new one gets a function here, an entry in [`NAMES`] and [`all`], and a place in the page's
//! template.

mod axis;
mod canvas;
mod critical_difference;
mod curves;
mod figure;
mod heat_map;
mod interactions;
mod keys;
mod race;
mod rows;
pub(super) mod series;

use std::io;

pub(super) use figure::Figure;

use crate::analyse::Analysis;
use crate::analyse::progress::Effort;

/// Those of all the figures that a report can have, but for [`OF_TUNING`] and those of [`series`].
pub(super) const NAMES: [&str; 10] = [
    "ranking",
    "path",
    "effects",
    "interactions",
    "convergence",
    "distributions",
    "instances",
    "critical-difference",
    "time-to-target",
    "evaluations-to-target",
];

pub(super) const OF_TUNING: [&str; 2] = ["keys", "race"];

pub(super) fn all(analysis: &Analysis) -> io::Result<Vec<Figure>> {
    let of_tuning = analysis.study.tuning.iter().flat_map(|tuning| [keys::draw(tuning), race::draw(tuning)]);
    let of_tuning = of_tuning.filter_map(Result::transpose);
    if analysis.ranking.standings.is_empty() {
        return of_tuning.collect();
    }
    let figures = [
        rows::ranking(analysis)?,
        rows::path(analysis)?,
        rows::effects(analysis)?,
        interactions::draw(analysis)?,
        curves::convergence(analysis)?,
        rows::distributions(analysis)?,
        heat_map::draw(analysis)?,
        critical_difference::draw(analysis)?,
        curves::to_target(analysis, Effort::Seconds)?,
        curves::to_target(analysis, Effort::Evaluations)?,
    ];
    of_tuning.chain(figures.into_iter().flatten().map(Ok)).collect()
}
