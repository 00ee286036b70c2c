//! From the log to the plain data of a tuning's races.

use super::index::Index;
use super::volumes::Volumes;
use crate::analyse::tuning::{Candidate, Trial, Tuning};
use crate::common::error::Result;
use crate::study::plan::manifest::Manifest;

/// `None` for any other design.
pub(super) fn tuning(manifest: &Manifest, index: &Index) -> Result<Option<Tuning>> {
    let Some(stored) = &manifest.tuning else { return Ok(None) };
    let is_held_out = !stored.instances.is_empty();
    let (instances, first) =
        if is_held_out { (&stored.instances, manifest.instances.len()) } else { (&manifest.instances, 0) };
    let (mut trials, mut finished) = (vec![Trial::default(); stored.spent()], Vec::new());
    for (candidate, own) in stored.candidates.iter().enumerate() {
        for (trial, (slot, line)) in
            own.trials.iter().zip(index.results_of(manifest, manifest.variants.len() + candidate))
        {
            let instance = trial.instance.saturating_sub(first);
            trials[trial.row] = Trial { candidate, round: trial.round, instance, seed: trial.seed, ..Trial::default() };
            finished.extend(line.map(|line| (line, (slot, line))));
        }
    }
    let volumes = Volumes::new(manifest, finished.iter().map(|(_, run)| *run));
    index.records(finished, |record, &(slot, line)| {
        let trial = &mut trials[slot.row];
        (trial.outcome, trial.evaluations, trial.seconds) =
            (volumes.outcome(slot, line), record.evaluations, record.seconds);
    })?;
    let candidates = stored.candidates.iter().map(|own| Candidate {
        name: own.name.clone(),
        contender: own.contender,
        levels: own.levels.clone(),
        rank: own.rank,
        lacks_evaluations: own.programs.is_rival,
    });
    Ok(Some(Tuning {
        budget: stored.runs,
        instances: instances.iter().map(|instance| instance.name.clone()).collect(),
        is_held_out,
        contenders: stored.contenders.clone(),
        candidates: candidates.collect(),
        trials,
        recipe: stored.recipe.clone(),
    }))
}
