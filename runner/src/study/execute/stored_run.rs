//! One stored run, done again for someone to watch. Nothing is written.

use std::backtrace::Backtrace;
use std::path::Path;

use gantry_framework::__private::Folder;
use gantry_framework::{Controls, Known, Observer, Solver};

use super::build::binary_hash;
use super::replay::without_clock;
use super::search::search;
use super::session::Session;
use crate::common::error::{Error, Result};
use crate::common::hash::Hash;
use crate::common::monitor::{Monitor, Silent};
use crate::common::panics;
use crate::common::text::file_stems;
use crate::study::plan::manifest::{Manifest, Slot};
use crate::study::recipe::{Given, Written, unknown};
use crate::study::store::{Index, Record, Store};

/// Each may be left out if the study has only one to choose from.
pub(crate) struct Which<'a> {
    pub variant: Option<&'a str>,
    pub instance: Option<&'a str>,
    pub seed: Option<u64>,
}

pub(crate) struct StoredRun {
    pub manifest: Manifest,
    pub slot: Slot,
    pub stored: Record,
    solver: Solver,
}

/// What a stored run gives now.
pub(crate) struct Again {
    pub record: Record,
    pub backtrace: Option<Backtrace>,
}

impl StoredRun {
    /// A run that needs a program is loaded from `recipe`, since a results folder never starts one.
    pub fn find(dir: &Path, which: &Which, recipe: Option<&Given>, monitor: &dyn Monitor) -> Result<Self> {
        let store = Store { dir: dir.to_owned() };
        let (manifest, index) = (store.manifest()?, Index::read(&store, monitor)?);
        let slot = choose(&manifest, which)?;
        let counting = index.results(&manifest).find(|(other, _)| *other == slot).and_then(|(_, line)| line);
        let mut stored = None;
        let line = counting.or_else(|| index.lines(&manifest, slot).last());
        index.records(Vec::from_iter(line.map(|line| (line, ()))), |record, ()| stored = Some(record))?;
        let stored = stored
            .ok_or_else(|| Error::input(format!("that run is planned, but {} does not hold it yet", dir.display())))?;

        let solver = match (recipe, manifest.candidate(slot.variant)) {
            (Some(recipe), _) => planned(recipe, &store, &manifest, slot, monitor)?,
            _ if !manifest.programs(slot.variant).is_empty() => {
                return Err(Error::input("this run needs another program, and a results folder never starts one")
                    .with_help("name the study's recipe with --config FILE"));
            }
            (None, None) => solver(&store, &manifest, slot, monitor)?,
            // A tuning stores no settings for its candidates, so its races are planned again from their results.
            (None, Some(_)) => {
                planned(&Written::Stored(manifest.recipe.clone()).into(), &store, &manifest, slot, monitor)?
            }
        };
        // A run that failed has no count of evaluations to stand in for its time.
        let solver = if stored.failure.is_some() { Ok(solver) } else { without_clock(solver, &stored) };
        Ok(Self { solver: solver.map_err(|fault| unloadable(&fault.to_string()))?, manifest, slot, stored })
    }

    pub fn is_of_this_build(&self) -> bool {
        self.stored.binary == binary_hash()
    }

    pub fn run(&self, observer: impl Observer, monitor: &dyn Monitor) -> Result<Again> {
        let controls = Controls::default().with_pace(self.stored.pace.clone()).with_observer(observer);
        let (result, backtrace) = panics::traced(|| search(Ok(self.solver.clone()), self.slot.seed, controls, monitor));
        let result = result.map_err(|_| Error::interrupted("interrupted"))?;
        Ok(Again { record: Record::new(&self.manifest, self.slot, result), backtrace })
    }
}

fn choose(manifest: &Manifest, which: &Which) -> Result<Slot> {
    let variant = pick("variant", which.variant, manifest.numbers().map(|at| (at, manifest.name_of(at).to_owned())))?;
    let slots = || manifest.slots(variant);
    let instance = pick(
        "instance",
        which.instance,
        slots().map(|slot| (slot.instance, manifest.instance(slot.instance).name.clone())),
    )?;
    let seeds = slots().filter(|slot| slot.instance == instance).map(|slot| (slot, slot.seed.to_string()));
    pick("seed", which.seed.map(|seed| seed.to_string()).as_deref(), seeds)
}

/// The choice that is `wanted` by name, or the only one.
fn pick<T: Copy>(option: &str, wanted: Option<&str>, choices: impl Iterator<Item = (T, String)>) -> Result<T> {
    let mut seen = std::collections::HashSet::new();
    let choices: Vec<_> = choices.filter(|(_, name)| seen.insert(name.clone())).collect();
    let names: Vec<_> = choices.iter().map(|(_, name)| name.as_str()).collect();
    match (wanted, &choices[..]) {
        (None, [(only, _)]) => Ok(*only),
        (None, _) => {
            let names = crate::common::text::some_of(names.iter(), 30).unwrap_or_default();
            Err(Error::input(format!("say which run with --{option}. Choices: {names}")))
        }
        (Some(wanted), _) => match choices.iter().find(|(_, name)| name == wanted) {
            Some((found, _)) => Ok(*found),
            None => Err(Error::input(format!("--{option}: {}", unknown(option, wanted, &names)))),
        },
    }
}

fn unloadable(cause: &str) -> Error {
    Error::input(format!("cannot load the stored run: {cause}"))
        .with_help("a replay needs the program that has the study's plugins, and the files that they read")
}

/// The search of a variant, from the folder's `log/` alone.
fn solver(store: &Store, manifest: &Manifest, slot: Slot, monitor: &dyn Monitor) -> Result<Solver> {
    let folder = Folder::of_stored_study(&manifest.folder);
    let instance =
        store.read_instance(&folder, manifest, slot.variant, slot.instance).map_err(|cause| unloadable(&cause))?;
    let (stored, mut known) = (manifest.instance(slot.instance), Known::default());
    known.name =
        file_stems(manifest.instances.iter().map(|instance| instance.name.as_str())).swap_remove(slot.instance);
    (known.best_known, known.label) = (stored.best_known, stored.label.clone());

    let load = || Solver::load_with(&instance, &manifest.variants[slot.variant].settings, &known);
    let (solver, ingredients) = folder.track(|| panics::catch(load));
    let is_edited = |name: &str, digest| manifest.files.get(name).is_some_and(|then| *then != Hash::from_sum(digest));
    if let Some(file) = ingredients.files.iter().find(|file| is_edited(&file.name, &file.digest)) {
        monitor.warning(&Error::input(format!("{} has changed since the run was stored", file.name)));
    }
    solver.and_then(|solver| solver.map_err(|fault| fault.to_string())).map_err(|cause| unloadable(&cause))
}

/// The search that `recipe` has for this run. If an edit has changed its key, it is found by its names.
fn planned(recipe: &Given, store: &Store, manifest: &Manifest, slot: Slot, monitor: &dyn Monitor) -> Result<Solver> {
    let Session { plan, .. } = Session::open(recipe, Some(&store.dir), manifest.binary, false, &Silent)?;
    let now = &plan.manifest;
    let slots = || now.numbers().flat_map(|variant| now.slots(variant));
    let names = |manifest: &Manifest, slot: Slot| {
        (manifest.name_of(slot.variant).to_owned(), manifest.instance(slot.instance).name.clone())
    };
    let namesake = || {
        let found =
            slots().find(|&other| other.variant < now.variants.len() && names(now, other) == names(manifest, slot))?;
        monitor.warning(&Error::input("the recipe, or a file that it reads, has changed since the run was stored"));
        Some(found)
    };
    let same = slots().find(|&other| now.key(other).0 == manifest.key(slot).0).or_else(namesake);
    let same = same.ok_or_else(|| unloadable("the recipe no longer leads to it"))?;
    plan.solver(same).map_err(|fault| unloadable(&fault.to_string()))
}
