//! The figures. Each is laid out twice: as SVG for the page, and as PDF for one column of a paper.
//!
//! A new one gets a function here, an entry in [`Figures::new`], and a place in the page's template.

mod axis;
mod canvas;
mod critical_difference;
mod curves;
mod figure;
mod fronts;
mod heat_map;
mod interactions;
mod keys;
mod legend;
mod paper;
mod pdf;
mod race;
mod rows;
pub(super) mod series;
mod surface;

use std::io;

pub(super) use figure::Figure;
pub(super) use paper::Paper;

use crate::analyse::Analysis;
use crate::analyse::progress::Effort;

/// The figures whose SVG files a report claims, as [`Output`](super::output::Output) explains.
pub(super) const CLAIMED: [&str; 10] = [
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

/// Those that only a tuning claims.
pub(super) const OF_TUNING: [&str; 2] = ["keys", "race"];

pub(super) struct Figures {
    pub of_study: Vec<Figure>,
    pub of_series: Vec<Figure>,
    /// The convergence on each instance.
    pub of_instances: Vec<Figure>,
    /// With several objectives, the fronts on each instance.
    pub of_fronts: Vec<Figure>,
}

impl Figures {
    /// `stems` names each instance's files.
    pub fn new(analysis: &Analysis, paper: Paper, stems: &[String]) -> io::Result<Self> {
        let (mut of_study, mut of_instances) = (Vec::new(), Vec::new());
        if let Some(tuning) = &analysis.study.tuning {
            of_study.extend([keys::draw(tuning, paper)?, race::draw(tuning, paper)?]);
        }
        if !analysis.ranking.standings.is_empty() {
            let of_results = [
                rows::ranking,
                rows::baseline,
                rows::path,
                rows::effects,
                interactions::draw,
                rows::distributions,
                heat_map::draw,
                critical_difference::draw,
            ];
            for draw in of_results {
                of_study.push(draw(analysis, paper)?);
            }
            if analysis.study.has_traces() {
                of_study.extend([curves::convergence(analysis, paper)?, curves::targets_reached(analysis, paper)?]);
                for effort in [Effort::Seconds, Effort::Evaluations] {
                    of_study.push(curves::to_target(analysis, paper, effort)?);
                }
                of_instances = curves::on_each_instance(analysis, paper, stems)?;
            }
        }
        Ok(Self {
            of_study: of_study.into_iter().flatten().collect(),
            of_series: series::all(analysis, paper)?,
            of_instances,
            of_fronts: fronts::all(analysis, paper, stems)?,
        })
    }

    pub fn all(&self) -> impl Iterator<Item = &Figure> {
        self.of_study.iter().chain(&self.of_fronts).chain(&self.of_series).chain(&self.of_instances)
    }
}
