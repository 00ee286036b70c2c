use serde::Serialize;

use super::labels::Labels;
use super::provenance::Provenance;
use super::verdicts::{self, Verdict};
use super::{baseline, caveats, notes, tuning};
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
    pub(super) fn new(analysis: &Analysis, provenance: &Provenance, labels: &Labels) -> Self {
        let of_leader = || verdicts::headline(analysis, &Vec::from_iter(&analysis.ranking.standings));
        let (mut headline, of_design) = match &analysis.study.tuning {
            Some(races) => (tuning::headline(analysis, races), tuning::details(analysis, races)),
            None => (baseline::headline(analysis).unwrap_or_else(of_leader), verdicts::details(analysis)),
        };
        let mut verdicts = [baseline::details(analysis), of_design].concat();
        let (mut warnings, mut notes) = (caveats::warnings(analysis, provenance), notes::all(analysis));
        let sentences = verdicts.iter_mut().chain([&mut headline]).flat_map(|it| [&mut it.subject, &mut it.text]);
        sentences.chain(&mut warnings).chain(&mut notes).for_each(|text| *text = labels.shorten(text));
        Self { headline, verdicts, warnings, notes }
    }
}
