use serde::Serialize;

use super::caveats;
use super::provenance::Provenance;
use super::tuning;
use super::verdicts::{self, Verdict};
use crate::analyse::Analysis;

/// The study in words. All of it is printable.
#[derive(Debug, Serialize)]
pub(crate) struct Conclusions {
    pub headline: Verdict,
    pub verdicts: Vec<Verdict>,
    pub warnings: Vec<String>,
    pub notes: Vec<String>,
}

impl Conclusions {
    pub(super) fn new(analysis: &Analysis, provenance: &Provenance) -> Self {
        let (headline, verdicts) = match &analysis.study.tuning {
            Some(races) => (tuning::headline(analysis, races), tuning::details(analysis, races)),
            None => (
                verdicts::headline(analysis, &Vec::from_iter(&analysis.ranking.standings)),
                verdicts::details(analysis),
            ),
        };
        Self { headline, verdicts, warnings: caveats::warnings(analysis, provenance), notes: caveats::notes(analysis) }
    }
}
