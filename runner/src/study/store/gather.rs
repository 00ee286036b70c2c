//! From the log to the plain data that the analysis and the report take.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use gantry_framework::__private::Folder;
use gantry_framework::pareto::Points;
use serde_json::Value;

use super::folder::Store;
use super::index::{Index, Stored};
use super::machines::Machine;
use super::volumes::Volumes;
use crate::analyse::data::{self, AblationPath, AblationStep, BestSolution, Dataset, Outcome, Run, Trace};
use crate::analyse::fronts::{Aims, TradeOffs};
use crate::analyse::recorded::SeriesKeeper;
use crate::common::error::{Error, Result};
use crate::common::hash::Hash;
use crate::common::monitor::Monitor;
use crate::common::{panics, program};
use crate::report::{self, Provenance};
use crate::study::plan::manifest::{Expression, Manifest, Slot};

/// Gathers the runs that count. Of the solutions, only the best of each instance is kept.
pub(crate) fn dataset(store: &Store, manifest: &Manifest, index: &Index, monitor: &dyn Monitor) -> Result<Dataset> {
    let mut runs = Vec::with_capacity(manifest.runs());
    let mut finished = Vec::new();
    for (slot, stored) in index.results(manifest).take(manifest.runs()) {
        runs.push(Run { variant: slot.variant, instance: slot.instance, seed: slot.seed, ..Run::default() });
        finished.extend(stored.map(|stored| (stored, slot)));
    }
    let volumes = Volumes::new(manifest, finished.iter().map(|&(stored, slot)| (slot, stored)));
    let instances = instances(store, manifest, index, (&finished, &volumes), monitor)?;
    let mut keeper = SeriesKeeper::new(manifest.runs());
    let mut variants = Vec::from_iter(manifest.variants.iter().map(|variant| data::Variant {
        name: variant.name.clone(),
        levels: variant.levels.clone(),
        is_rival: variant.programs.is_rival,
        lacks_evaluations: variant.programs.is_rival,
        ..data::Variant::default()
    }));
    index.records(finished.into_iter().map(|run| (run.0, run)).collect(), |mut record, &(stored, slot)| {
        let (run, variant) = (&mut runs[slot.row], &mut variants[slot.variant]);
        volumes.complete(slot, stored, &mut record);
        run.front = stored.front.clone();
        variant.unchecked_runs +=
            usize::from(variant.is_rival && record.objective.is_some() && record.solution.is_none());
        if !record.warnings.is_empty() {
            variant.warned_runs += 1;
            let warning = (slot.row, record.warnings.swap_remove(0));
            variant.first_warning = variant.first_warning.take().into_iter().chain([warning]).min();
        }
        (run.outcome, run.evaluations, run.seconds) = (record.outcome(), record.evaluations, record.seconds);
        (run.generations, run.bound) = (record.generations, record.bound);
        run.series = keeper.keep(record.series.into_iter().map(|series| (series.name, series.points)));
        (run.stop, run.trace) = (record.stop.into(), Trace::new(record.trace, manifest.runs()));
    })?;

    Ok(Dataset {
        name: manifest.name.clone(),
        objective: manifest.objective.clone(),
        maximise: manifest.maximise,
        keys: manifest.keys.clone(),
        variants,
        instances,
        seeds: manifest.seeds.clone(),
        baseline: manifest.variants.iter().position(|variant| Some(&variant.name) == manifest.baseline.as_ref()),
        families: manifest.families.clone(),
        path: path(manifest, &runs),
        runs,
        tuning: super::races::tuning(manifest, index)?,
    })
}

/// What a reader needs to repeat the runs that count. `binary` is the hash of this program.
pub(crate) fn provenance(store: &Store, manifest: &Manifest, index: &Index, binary: Hash) -> Provenance {
    let builds = builds(index.results(manifest).filter_map(|(_, stored)| stored));
    let mut machines = store.machines();
    machines.retain(|machine| builds.iter().any(|(build, _)| *build == machine.binary.to_string()));
    let distinct = |part: fn(&Machine) -> &String| match BTreeSet::from_iter(machines.iter().map(part)) {
        none if none.is_empty() && !builds.is_empty() => vec!["not recorded".to_owned()],
        all => all.into_iter().cloned().collect(),
    };
    Provenance {
        recipe: manifest.recipe.clone(),
        version: manifest.release.clone(),
        binary_hash: manifest.binary.to_string(),
        files: manifest.files.iter().map(|(name, hash)| (name.clone(), hash.to_string())).collect(),
        command: command(manifest, &machines, binary),
        processors: distinct(|machine| &machine.processor),
        compilers: distinct(|machine| &machine.compiler),
        builds,
        expressions: expressions(manifest),
        warnings: manifest.warnings.iter().cloned().chain(doubtful_arithmetic(manifest)).collect(),
        ..Provenance::default()
    }
}

/// It names the program that ran the study, which may not be the one that writes the report.
fn command(manifest: &Manifest, machines: &[Machine], binary: Hash) -> String {
    let stored =
        machines.iter().max_by_key(|machine| machine.binary == manifest.binary).and_then(|it| it.program.as_ref());
    match program::NAME.get().filter(|_| manifest.binary == binary).or(stored) {
        None if program::NAME.get().is_none() && manifest.variants.iter().any(|variant| variant.own_code) => {
            "Study::from_file(\"recipe.toml\").run(), in the program that has the plugins".to_owned()
        }
        name => format!("{} --config recipe.toml", name.map_or(program::name(), String::as_str)),
    }
}

/// Each expression that some variant has.
pub(crate) fn expressions(manifest: &Manifest) -> Vec<report::Expression> {
    let mut users: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
    for (number, variant) in manifest.variants.iter().enumerate() {
        variant.expressions.iter().for_each(|&expression| users.entry(expression).or_default().push(number));
    }
    let with_users = |(number, variants): (usize, _)| {
        let Expression { key, text, values } = manifest.expressions[number].clone();
        report::Expression { key, text, variants, values }
    };
    users.into_iter().map(with_users).collect()
}

/// The first release could miscompute what stands in brackets, and did not store what it came to.
fn doubtful_arithmetic(manifest: &Manifest) -> Option<String> {
    fn bracketed(settings: &Value) -> Option<&str> {
        match settings {
            Value::String(text) => Some(text.as_str()).filter(|text| text.contains('(')),
            Value::Array(items) => items.iter().find_map(bracketed),
            other => other.as_object()?.values().find_map(bracketed),
        }
    }
    let mut variants = manifest.variants.iter().filter(|_| manifest.is_of_first_release());
    let text = variants.find_map(|variant| bracketed(&variant.settings))?;
    Some(format!(
        "`{text}` may have been computed wrongly by the release that stored these runs; `runner --config` does them \
         again if it was"
    ))
}

fn builds<'a>(finished: impl Iterator<Item = &'a Stored>) -> Vec<(String, usize)> {
    let mut runs: BTreeMap<Hash, usize> = BTreeMap::new();
    finished.for_each(|stored| *runs.entry(stored.binary).or_default() += 1);
    runs.into_iter().map(|(build, runs)| (build.to_string(), runs)).collect()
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
    let best = manifest.tuning.as_ref().and_then(|tuning| tuning.contenders.get(tuning.best?));
    Some(AblationPath { start: best.map_or(0, |contender| contender.untuned), steps: steps.collect() })
}

fn instances(
    store: &Store,
    manifest: &Manifest,
    index: &Index,
    (finished, volumes): (&[(&Stored, Slot)], &Volumes),
    monitor: &dyn Monitor,
) -> Result<Vec<data::Instance>> {
    // A tie goes to the run that comes first in the plan.
    let mut best: Vec<Option<(&Stored, (Slot, f64))>> = vec![None; manifest.instances.len()];
    for &(stored, slot) in finished.iter().filter(|(stored, _)| stored.has_solution) {
        let Outcome::Solved(objective) = volumes.outcome(slot, stored) else { continue };
        let beats = |other| if manifest.maximise { objective > other } else { objective < other };
        if best[slot.instance].is_none_or(|(_, (_, other))| beats(other)) {
            best[slot.instance] = Some((stored, (slot, objective)));
        }
    }
    let (folder, mut undrawn) = (Folder::of_stored_study(&manifest.folder), None);
    let trade_offs = |at: usize, aims: &Aims| {
        let reference = volumes.reference(at).or_else(|| aims.reference.clone());
        let true_front = aims.true_extents.as_ref().and_then(|_| true_front(store, &folder, manifest, at));
        TradeOffs { aims: aims.clone(), reference, true_front }
    };
    let mut instances: Vec<_> = (manifest.instances.iter().enumerate())
        .map(|(at, instance)| data::Instance {
            name: instance.name.clone(),
            best_known: instance.best_known,
            hash: instance.text.to_string(),
            label: instance.label.clone(),
            best: None,
            family: instance.family,
            trade_offs: instance.aims.as_ref().map(|aims| trade_offs(at, aims)),
        })
        .collect();
    index.records(best.into_iter().flatten().collect(), |record, &(slot, objective)| {
        let best = BestSolution { variant: slot.variant, seed: slot.seed, objective, ..BestSolution::default() };
        if manifest.has_fronts() {
            let json = record.documents().flat_map(|line| [line, "\n"]).collect();
            return instances[slot.instance].best = Some(BestSolution { json, ..best });
        }
        let document: Value =
            record.solution.and_then(|json| serde_json::from_str(json.get()).ok()).unwrap_or_default();
        let picture =
            panics::catch(|| picture(store, &folder, manifest, slot, &document)).flatten().unwrap_or_else(|cause| {
                undrawn.get_or_insert(format!(
                    "cannot draw the best solution of `{}`: {cause}",
                    manifest.instances[slot.instance].name
                ));
                None
            });
        let json = format!("{document:#}\n");
        instances[slot.instance].best = Some(BestSolution { json, picture, ..best });
    })?;
    if let Some(first) = undrawn {
        monitor.warning(&Error::input(first));
    }
    Ok(instances)
}

/// `None` without the problem's plugin.
fn true_front(store: &Store, folder: &Arc<Folder>, manifest: &Manifest, instance: usize) -> Option<Points> {
    let names = Vec::from_iter(manifest.instance(instance).aims.as_ref()?.objectives.iter().map(|aim| &aim.name));
    let instance = store.read_instance(folder, manifest, 0, instance).ok()?.with_objectives(&names).ok()?;
    panics::catch(|| instance.true_front()).ok()?
}

/// Draws a solution on the stored copy of its instance.
fn picture(
    store: &Store,
    folder: &Arc<Folder>,
    manifest: &Manifest,
    slot: Slot,
    document: &Value,
) -> Result<Option<String>, String> {
    if manifest.programs(slot.variant).has_workers {
        return Ok(None);
    }
    let instance = store.read_instance(folder, manifest, slot.variant, slot.instance)?;
    instance.check(document).map_err(|fault| fault.to_string())?.map_err(|broken| broken.join("; "))?;
    Ok(instance.picture(document))
}
