//! The files of a results folder other than its log's lines and its report.

use std::fs;
use std::path::{Path, PathBuf};

use super::line;
use crate::analyse::Analysis;
use crate::common::error::{Error, Result};
use crate::common::files::{WriteError, write_atomic};
use crate::common::hash::Hash;
use crate::common::monitor::Monitor;
use crate::common::text::some_of;
use crate::report;
use crate::study::plan::Plan;
use crate::study::plan::manifest::Manifest;
use crate::study::recipe::HEADING;

/// The paths within a results folder, which need not exist yet.
#[derive(Clone, Debug)]
pub(crate) struct Store {
    pub dir: PathBuf,
}

impl Store {
    pub fn runs(&self) -> PathBuf {
        self.dir.join("log")
    }

    pub fn replays(&self) -> PathBuf {
        self.runs().join("replays")
    }

    pub fn redone(&self) -> PathBuf {
        self.runs().join("redo")
    }

    /// Where a run keeps its workers' answers until it is stored.
    pub fn journal(&self, (key, seed): (Hash, u64)) -> PathBuf {
        self.runs().join("evaluations").join(format!("{key}-{seed}.txt"))
    }

    pub fn recipe(&self) -> PathBuf {
        self.dir.join("recipe.toml")
    }

    fn manifest_path(&self) -> PathBuf {
        self.runs().join("study.json")
    }

    pub(super) fn instance(&self, text: Hash) -> PathBuf {
        self.runs().join("instances").join(format!("{text}.txt"))
    }

    /// Refuses a path that cannot be a folder, the results of a later release, and a user's file in the log's place.
    pub fn check(&self) -> Result<()> {
        if let Some(file) = self.dir.ancestors().find(|path| path.exists()).filter(|path| !path.is_dir()) {
            return Err(Error::input(format!("{} is a file, so it cannot hold the results", file.display())));
        }
        let manifest = fs::read(self.manifest_path()).unwrap_or_default();
        line::refuse_newer(&manifest).map_err(|newer| newer.error(&self.manifest_path().display().to_string()))?;
        // Instances are stored first, so a manifest of ours, however damaged, has them beside it.
        let is_ours = || self.runs().join("instances").is_dir() || self.manifest().is_ok();
        if manifest.is_empty() || is_ours() { Ok(()) } else { Err(in_the_way(&[self.manifest_path()])) }
    }

    /// Refuses a folder in which the report of `manifest` could replace a file of the user's.
    pub fn check_room(&self, manifest: &Manifest) -> Result<()> {
        let instances = manifest.instances.iter().map(|instance| instance.name.as_str());
        let foreign = report::foreign_files(&self.dir, instances, manifest.tuning.is_some());
        if foreign.is_empty() { Ok(()) } else { Err(in_the_way(&foreign)) }
    }

    /// Refuses a folder in which the report on runs from elsewhere would replace a study's, or a file of the user's.
    pub fn check_room_for_comparison(&self) -> Result<()> {
        self.check()?;
        if self.manifest_path().exists() {
            let message = format!("{} holds a study, whose report this would replace", self.dir.display());
            return Err(Error::input(message).with_help("choose another folder with --out"));
        }
        let foreign = report::foreign_files(&self.dir, [], false);
        if foreign.is_empty() { Ok(()) } else { Err(in_the_way(&foreign)) }
    }

    /// Refuses a folder in which a file of the user's has the name of one for the series that the runs have recorded.
    pub fn check_room_for_series(&self, analysis: &Analysis) -> Result<()> {
        let foreign = report::foreign_series_files(&self.dir, analysis);
        if foreign.is_empty() { Ok(()) } else { Err(in_the_way(&foreign)) }
    }

    /// Whether `config` is this folder's own `recipe.toml`.
    fn holds(&self, config: &Path) -> bool {
        self.recipe().canonicalize().is_ok_and(|own| config.canonicalize().is_ok_and(|config| config == own))
    }

    /// Stores the instances and the recipe, unless that would replace `config` or another file of the user's.
    pub fn save_inputs(&self, plan: &Plan, config: Option<&Path>, monitor: &dyn Monitor) -> Result<()> {
        for neighbours in plan.instances.members.chunk_by(|one, other| one.hash == other.hash) {
            update(&self.instance(neighbours[0].hash), neighbours[0].file.text().as_bytes())?;
        }
        if config.is_some_and(|config| self.holds(config)) {
            return Ok(());
        }
        if fs::read(self.recipe()).is_ok_and(|text| text != plan.manifest.recipe.as_bytes() && !self.wrote(&text)) {
            let path = self.recipe().display().to_string();
            monitor.warning(&Error::input(format!(
                "{path} is left as it is, because the runner did not write it or it was edited"
            )));
            return Ok(());
        }
        update(&self.recipe(), plan.manifest.recipe.as_bytes())
    }

    /// Whether `recipe` is as the last study left it. An empty file is what a power cut can leave of ours.
    fn wrote(&self, recipe: &[u8]) -> bool {
        let recipe = String::from_utf8_lossy(recipe);
        recipe.is_empty()
            || match self.manifest() {
                Ok(last) => last.recipe.lines().eq(recipe.lines()),
                Err(_) => recipe.starts_with(HEADING.trim_end()),
            }
    }

    pub fn save_manifest(&self, manifest: &Manifest) -> Result<()> {
        let path = self.manifest_path();
        let json =
            serde_json::to_vec(manifest).map_err(|cause| WriteError { path: path.clone(), cause: cause.into() })?;
        update(&path, &json)
    }

    pub fn manifest(&self) -> Result<Manifest> {
        let path = self.manifest_path();
        let unreadable = |cause: String| {
            let error =
                Error::input(format!("cannot read the study in {}: {}: {cause}", self.dir.display(), path.display()));
            error.with_help(match self.runs().is_dir() {
                true => "`runner --config RECIPE --out FOLDER` writes that file, and keeps every stored run",
                false => "give the results folder of a study, such as results/NAME; `compare` stores no runs",
            })
        };
        let json = fs::read(&path).map_err(|cause| unreadable(cause.to_string()))?;
        line::refuse_newer(&json).map_err(|newer| newer.error(&path.display().to_string()))?;
        let manifest: Manifest = serde_json::from_slice(&json).map_err(|cause| unreadable(cause.to_string()))?;
        if manifest.is_sound() { Ok(manifest) } else { Err(unreadable("it is damaged".to_owned())) }
    }
}

fn in_the_way(files: &[PathBuf]) -> Error {
    let names: Vec<_> = files.iter().map(|file| file.display().to_string()).collect();
    let names = some_of(names.iter().map(String::as_str), 20).unwrap_or_default();
    Error::input(format!("the results would replace what the runner did not write, or what was edited since: {names}"))
        .with_help("rename or remove it, or choose another folder with --out; nothing was replaced")
}

/// Many shards store the same files, and only the first needs to write.
pub(super) fn update(path: &Path, bytes: &[u8]) -> Result<()> {
    if fs::read(path).is_ok_and(|stored| stored == bytes) { Ok(()) } else { Ok(write_atomic(path, bytes)?) }
}
