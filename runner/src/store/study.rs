//! From the log to the data of the analysis.

use gantry_framework::{AnyReader, Plugin, Source, load};
use serde_json::Value;

use super::{Index, Store, Stored};
use crate::analyse::data::{self, AblationPath, AblationStep, BestSolution, Outcome, Provenance, Run, Study, Trace};
use crate::error::{Error, Result};
use crate::hash::Hash;
use crate::plan::manifest::{Manifest, Slot};
use crate::{console, panics};

/// Gathers the runs that count. Of the solutions, only the best of each instance is kept.
pub(crate) fn study(store: &Store, manifest: &Manifest, index: &Index) -> Result<Study> {
    let mut runs = Vec::with_capacity(manifest.runs());
    let mut finished = Vec::new();
    for (slot, stored) in index.results(manifest) {
        runs.push(Run { variant: slot.variant, instance: slot.instance, seed: slot.seed, ..Run::default() });
        finished.extend(stored.map(|stored| (stored, slot)));
    }
    let instances = instances(store, manifest, index, &finished)?;
    index.records(finished, |record, slot| {
        let run = &mut runs[slot.row];
        (run.outcome, run.evaluations, run.seconds) = (record.outcome(), record.evaluations, record.seconds);
        run.generations = record.generations;
        (run.stop, run.trace) = (record.stop.into(), Trace::new(record.trace, manifest.runs()));
    })?;

    let variants = manifest
        .variants
        .iter()
        .map(|variant| data::Variant { name: variant.name.clone(), levels: variant.levels.clone() });
    Ok(Study {
        name: manifest.name.clone(),
        objective: manifest.objective.clone(),
        maximise: manifest.maximise,
        keys: manifest.keys.clone(),
        variants: variants.collect(),
        instances,
        seeds: manifest.seeds.clone(),
        path: path(manifest, &runs),
        runs,
        provenance: Provenance {
            recipe: manifest.recipe.clone(),
            version: manifest.release.clone(),
            binary_hash: manifest.binary.to_string(),
            command: "runner --config recipe.toml".to_owned(),
        },
    })
}

/// The steps whose runs are all there.
fn path(manifest: &Manifest, runs: &[Run]) -> Option<AblationPath> {
    let complete = |variant| manifest.slots(variant).all(|slot| runs[slot.row].outcome != Outcome::Pending);
    let steps = manifest.path.as_ref()?.iter().take_while(|step| complete(step.variant));
    let steps = steps.map(|step| AblationStep {
        change: step.change.clone(),
        variant: step.variant,
        candidates: step.candidates.clone(),
    });
    Some(AblationPath { start: 0, steps: steps.collect() })
}

fn instances(
    store: &Store,
    manifest: &Manifest,
    index: &Index,
    finished: &[(&Stored, Slot)],
) -> Result<Vec<data::Instance>> {
    // A tie goes to the run that comes first in the plan.
    let mut best: Vec<Option<(&Stored, (Slot, f64))>> = vec![None; manifest.instances.len()];
    for &(stored, slot) in finished {
        let Outcome::Solved(objective) = stored.outcome else { continue };
        let beats = |other| if manifest.maximise { objective > other } else { objective < other };
        if best[slot.instance].is_none_or(|(_, (_, other))| beats(other)) {
            best[slot.instance] = Some((stored, (slot, objective)));
        }
    }
    let mut instances: Vec<_> = (manifest.instances.iter())
        .map(|instance| data::Instance {
            name: instance.name.clone(),
            best_known: instance.best_known,
            hash: instance.text.to_string(),
            best: None,
        })
        .collect();
    let mut undrawn = None;
    index.records(best.into_iter().flatten().collect(), |record, &(slot, objective)| {
        let document: Value =
            record.solution.and_then(|json| serde_json::from_str(json.get()).ok()).unwrap_or_default();
        let picture = panics::catch(|| picture(store, manifest, slot, &document)).flatten().unwrap_or_else(|cause| {
            undrawn.get_or_insert(format!(
                "cannot draw the best solution of `{}`: {cause}",
                manifest.instances[slot.instance].name
            ));
            None
        });
        let json = format!("{document:#}\n");
        instances[slot.instance].best =
            Some(BestSolution { variant: slot.variant, seed: slot.seed, objective, json, picture });
    })?;
    if let Some(first) = undrawn {
        console::warn(&Error::input(first));
    }
    Ok(instances)
}

/// Draws a solution on the stored copy of its instance.
fn picture(store: &Store, manifest: &Manifest, slot: Slot, document: &Value) -> Result<Option<String>, String> {
    let wanted = &manifest.instances[slot.instance];
    let reader: Plugin<dyn AnyReader> =
        load(&manifest.variants[slot.variant].reader).map_err(|fault| fault.to_string())?;
    let path = store.instance(wanted.text);
    let text = std::fs::read_to_string(&path).ok().filter(|text| Hash::of(text) == wanted.text);
    let text = text.ok_or_else(|| format!("{} is missing or damaged", path.display()))?;
    let reading = reader.read_any(&Source::new(&text)).map_err(|fault| fault.to_string())?;
    let (_, instance) =
        reading.instances.iter().find(|(label, _)| *label == wanted.label).ok_or("its file reads differently now")?;
    instance.check(document).map_err(|fault| fault.to_string())?.map_err(|broken| broken.join("; "))?;
    Ok(instance.picture(document))
}
