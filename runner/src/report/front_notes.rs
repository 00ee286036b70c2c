//! What a reader must know of a study with several objectives.

use gantry_framework::pareto::MOST_EXACT;

use super::number::point;
use crate::analyse::Analysis;
use crate::common::text::{count, some_of};

/// What the objective is, and what it is measured from.
pub(super) fn hypervolume(Analysis { study, indicators, .. }: &Analysis) -> Option<String> {
    let aims = &indicators.first()?.trade_offs.aims;
    let points = indicators.iter().filter_map(|it| Some((it.instance, point(it.trade_offs.reference.as_ref()?))));
    let points = Vec::from_iter(points);
    let stated = match points.iter().all(|(_, point)| *point == points[0].1) {
        true => points.first()?.1.clone(),
        false => some_of(points.iter().map(|(at, point)| format!("{point} on {}", study.instances[*at].name)), 2)?,
    };
    let origin = match aims.reference {
        Some(_) => "as the recipe gives it",
        None => "derived from this study's runs, so more runs can move it; `reference` in [problem] fixes it",
    };
    Some(format!(
        "A run's result is the hypervolume of its last population's front; higher is better. The reference point is \
         {stated}, {origin}."
    ))
}

pub(super) fn estimated(Analysis { indicators, .. }: &Analysis) -> Option<String> {
    indicators.iter().any(|it| it.trade_offs.aims.objectives.len() > MOST_EXACT).then(|| {
        format!("With more than {MOST_EXACT} objectives a hypervolume is an estimate, so trust no gap below 1%.")
    })
}

pub(super) fn out_of_reach(Analysis { study, indicators, .. }: &Analysis) -> Option<String> {
    let zeros = indicators.iter().map(|it| (it.instance, it.runs.iter().filter(|run| run.volume == 0.0).count()));
    let zeros = Vec::from_iter(zeros.filter(|(_, runs)| *runs > 0));
    let instances = some_of(zeros.iter().map(|(at, _)| &study.instances[*at].name), 3)?;
    Some(format!(
        "The hypervolume is 0 for {} on {instances}, as no point there is better than `reference` in every objective. \
         Such runs tie, however they differ. Move that point further out.",
        count(zeros.iter().map(|(_, runs)| runs).sum(), "run")
    ))
}
