//! A study's runs in the format of IOHprofiler, which IOHanalyzer and iohinspector read.
//!
//! A variant is an algorithm with a folder of its own. Each instance is a function, since objectives on different
//! instances have different scales, and those tools pool the runs of one function as they are.

use std::fmt::Write;
use std::path::Path;

use gantry_framework::__private::Folder;
use serde_json::{Value, json};

use super::plan::manifest::{Manifest, Slot};
use super::store::{Index, Record, Store, Stored, Volumes};
use crate::common::error::{Error, Result};
use crate::common::files::write_atomic;
use crate::common::monitor::Monitor;
use crate::common::text::{count, file_stems, some_of};
use crate::report::number::exact;

/// The release of IOHexperimenter whose files these follow. Readers tell formats apart by it.
const VERSION: &str = "0.3.18";
/// iohinspector holds a function's number and its dimension in 16 bits.
const LARGEST: usize = u16::MAX as usize;

/// Writes the runs of the study in `dir` into the empty folder `out`, and returns how many.
pub(crate) fn iohprofiler(dir: &Path, out: &Path, monitor: &dyn Monitor) -> Result<usize> {
    let store = Store { dir: dir.to_owned() };
    let (manifest, index) = (store.manifest()?, Index::read(&store, monitor)?);
    check_room(out, &manifest)?;
    let rivals = manifest.variants.iter().filter(|variant| variant.programs.is_rival).map(|variant| &variant.name);
    if let Some(names) = some_of(rivals, 5) {
        monitor.warning(&Error::input(format!("rival programs count no evaluations, and are left out: {names}")));
    }
    let all = index.results(&manifest).take(manifest.runs());
    let all: Vec<_> = all.filter(|(slot, _)| !manifest.programs(slot.variant).is_rival).collect();
    let runs: Vec<(&Stored, Slot)> =
        all.iter().filter_map(|&(slot, line)| Some((line.filter(|it| !it.failed())?, slot))).collect();
    if runs.is_empty() {
        return Err(Error::input(format!("{} holds no finished run to export", dir.display())));
    }
    if let left_out @ 1.. = all.len() - runs.len() {
        monitor.warning(&Error::input(format!(
            "{} failed or did not run yet, and cannot be exported",
            count(left_out, "run")
        )));
    }

    let algorithms = file_stems(manifest.variants.iter().map(|variant| variant.name.as_str()));
    let functions = file_stems(manifest.instances.iter().map(|instance| instance.name.as_str()));
    let dimensions = dimensions(&store, &manifest);
    let volumes = Volumes::new(&manifest, runs.iter().map(|&(stored, slot)| (slot, stored)));
    for cell in runs.chunk_by(|(_, one), (_, other)| (one.variant, one.instance) == (other.variant, other.instance)) {
        let Slot { variant, instance, .. } = cell[0].1;
        let mut records = Vec::new();
        index.records(cell.iter().map(|&run| (run.0, run)).collect(), |mut record, &(stored, slot)| {
            volumes.complete(slot, stored, &mut record);
            // A first front is measured only after the first population. Until then, nothing is dominated.
            record.trace.splice(..0, stored.front.as_ref().map(|_| (1, 0.0, 0.0)));
            records.push((slot.row, record));
        })?;
        records.sort_by_key(|(row, _)| *row);

        let (folder, function) = (out.join(&algorithms[variant]), format!("f{}_{}", instance + 1, functions[instance]));
        let data = format!("data_{function}/IOHprofiler_f{}_DIM{}.dat", instance + 1, dimensions[instance]);
        write_atomic(
            &folder.join(&data),
            String::from_iter(records.iter().map(|(_, run)| course(run, manifest.maximise))),
        )?;
        let runs: Vec<_> = records.iter().map(|(_, run)| summary(run, manifest.maximise)).collect();
        let scenario = json!({ "dimension": dimensions[instance], "path": data, "runs": runs });
        let description = format!("{:#}\n", description(&manifest, variant, instance, scenario));
        write_atomic(&folder.join(format!("IOHprofiler_{function}.json")), description)?;
    }
    Ok(runs.len())
}

fn check_room(out: &Path, manifest: &Manifest) -> Result<()> {
    Store { dir: out.to_owned() }.check()?;
    if out.read_dir().is_ok_and(|mut entries| entries.next().is_some()) {
        return Err(Error::input(format!(
            "{} is not empty, and its readers would take whatever it holds for runs",
            out.display()
        ))
        .with_help("remove it, or choose another folder with --out; nothing was written"));
    }
    if manifest.instances.len() > LARGEST {
        return Err(Error::input(format!("the format's readers take at most {LARGEST} instances")));
    }
    Ok(())
}

/// Each instance's first size, such as its cities or tasks. Without its problem's plugin, the sum of its sizes.
fn dimensions(store: &Store, manifest: &Manifest) -> Vec<usize> {
    let folder = Folder::of_stored_study(&manifest.folder);
    let first = |at| Some(store.read_instance(&folder, manifest, 0, at).ok()?.sizes().first()?.1);
    manifest
        .instances
        .iter()
        .enumerate()
        .map(|(at, stored)| first(at).unwrap_or(stored.size).clamp(1, LARGEST))
        .collect()
}

fn description(manifest: &Manifest, variant: usize, instance: usize, scenario: Value) -> Value {
    let variant = &manifest.variants[variant];
    let levels = manifest
        .keys
        .iter()
        .zip(&variant.levels)
        .filter_map(|(key, level)| Some(format!("{key} = {}", level.as_ref()?)));
    let info: Vec<_> = std::iter::once(format!("Gantry {}", manifest.release)).chain(levels).collect();
    json!({
        "version": VERSION,
        "suite": "unknown_suite",
        "function_id": instance + 1,
        "function_name": manifest.instances[instance].name,
        "maximization": manifest.maximise,
        "algorithm": { "name": variant.name, "info": info.join("; ") },
        "attributes": ["evaluations", "raw_y"],
        "scenarios": [scenario],
    })
}

/// A run's evaluations and best objective so far. The evaluations rise strictly, from 1 to all that it spent.
///
/// iohinspector knows a new run by its evaluation 1. Before the first feasible solution, the objective is infinite.
fn points(run: &Record, maximise: bool) -> Vec<(u64, f64)> {
    let mut points = vec![(1, if maximise { f64::NEG_INFINITY } else { f64::INFINITY })];
    let end = (run.evaluations, run.objective.unwrap_or(points[0].1));
    for (evaluations, objective) in run.trace.iter().map(|point| (point.0, point.2)).chain([end]) {
        let earlier = points.pop_if(|last| last.0 >= evaluations);
        points.push((earlier.map_or(evaluations, |earlier| earlier.0), objective));
    }
    points
}

fn course(run: &Record, maximise: bool) -> String {
    points(run, maximise).into_iter().fold("evaluations raw_y\n".to_owned(), |mut text, (evaluations, objective)| {
        let _ = writeln!(text, "{evaluations} {}", exact(objective));
        text
    })
}

/// JSON has no infinity, so a run without a feasible solution gets the worst number that there is.
fn summary(run: &Record, maximise: bool) -> Value {
    let points = points(run, maximise);
    let last = points[points.len() - 1];
    let (found, best) = points.iter().copied().find(|point| point.1 == last.1).unwrap_or(last);
    let best = json!({ "evals": found, "y": best.clamp(f64::MIN, f64::MAX), "x": [] });
    json!({ "instance": 1, "seed": run.seed, "evals": last.0, "best": best })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn run(trace: &[(u64, f64)], evaluations: u64) -> Record {
        let (objective, trace) =
            (trace.last().map(|point| point.1), trace.iter().map(|point| (point.0, 0.1, point.1)).collect());
        Record { objective, trace, evaluations, ..Record::default() }
    }

    #[test]
    fn every_course_begins_at_one_evaluation_and_ends_at_the_last() {
        let lines = |trace, evaluations| course(&run(trace, evaluations), false).replace('\n', "|");
        assert_eq!(lines(&[(1, 9.0), (4, 2.5e-9)], 10), "evaluations raw_y|1 9|4 2.5e-9|10 2.5e-9|");
        assert_eq!(lines(&[(0, 9.0), (1, 8.0), (3, 7.0)], 3), "evaluations raw_y|1 8|3 7|");
        assert_eq!(lines(&[(5, 9.0)], 6), "evaluations raw_y|1 inf|5 9|6 9|");
        assert_eq!(course(&run(&[], 6), true), "evaluations raw_y\n1 -inf\n6 -inf\n");
        assert_eq!(summary(&run(&[(1, 9.0), (4, 2.0)], 10), false)["best"], json!({ "evals": 4, "y": 2.0, "x": [] }));
        assert_eq!(summary(&run(&[], 6), true)["best"]["y"], f64::MIN);
    }
}
