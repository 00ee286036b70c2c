//! All the statistics of a dataset, worked out once.

use super::data::Dataset;
use super::effects::{self, Interaction, KeyEffect};
use super::findings::Findings;
use super::indicators::Indicators;
use super::matching::Design;
use super::pairwise::{self, PairTest};
use super::ranking::Ranking;
use super::results::Results;
use super::scoreboard::Scoreboard;
use super::series::{self, Recorders};

/// What the runs of a study show. It does not depend on their order.
pub(crate) struct Analysis<'a> {
    pub study: &'a Dataset,
    pub results: Results<'a>,
    pub ranking: Ranking,
    /// For each of [`Dataset::keys`], but none after tuning, whose variants are too few to set keys apart.
    pub effects: Vec<KeyEffect<'a>>,
    pub interactions: Vec<Interaction<'a>>,
    /// Those with the baseline, if there is one.
    pub across_instances: Vec<PairTest>,
    pub scoreboard: Scoreboard,
    pub findings: Findings,
    pub series: Recorders<'a>,
    /// For each instance on which a run has found a front.
    pub indicators: Vec<Indicators<'a>>,
}

impl<'a> Analysis<'a> {
    pub fn new(study: &'a Dataset) -> Self {
        let results = Results::new(study);
        let ranking = Ranking::new(&results);
        let design = Design::new(&results);
        let keys = if study.tuning.is_some() { 0 } else { study.keys.len() };
        let effects: Vec<_> = (0..keys).map(|key| effects::key_effect(&results, &design, key)).collect();
        Self {
            study,
            interactions: effects::interactions(&results, &design, &effects),
            across_instances: pairwise::across_instances(&results, &ranking, ranking.baseline),
            scoreboard: Scoreboard::new(&results, &ranking),
            findings: Findings::new(&results, &ranking, &effects),
            series: series::recorders(&results),
            indicators: Indicators::all(&results),
            results,
            ranking,
            effects,
        }
    }
}
