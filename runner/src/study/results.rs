//! The end of a study: its runs are analysed, its report is written, and the caller gets both as data.

use std::fmt;
use std::path::{Path, PathBuf};

use gantry_framework::pareto::Points;

use super::execute::{Session, binary_hash, failures};
use super::findings::Findings;
use super::plan::manifest::Manifest;
use super::store::{Index, Store, gather};
use crate::analyse::Analysis;
use crate::analyse::data::{Dataset, Outcome};
use crate::analyse::recorded::Series;
use crate::analyse::results::objective;
use crate::common::error::{Error, Result};
use crate::common::files::write_atomic;
use crate::common::monitor::Monitor;
use crate::common::text::count;
use crate::report::{self, Provenance, Summary};

/// The runs of a study, and what they show.
pub struct Results {
    folder: PathBuf,
    findings: Findings,
    warnings: Vec<Error>,
    /// Says which runs failed, or how many are missing.
    fault: Option<Error>,
    pub(crate) dataset: Dataset,
    pub(crate) summary: Summary,
}

/// One variant on one instance with one seed: a row of `runs.csv`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Run<'a> {
    /// The variant's name.
    pub variant: &'a str,
    /// The instance's name.
    pub instance: &'a str,
    /// The seed of the run's generator.
    pub seed: u64,
    /// The best objective found, in the problem's own sign. With several, the hypervolume of [`Run::front`]. `None` if
    /// the run failed or found nothing feasible.
    pub objective: Option<f64>,
    /// The bound that its algorithm proved, if any: no solution beats it.
    pub bound: Option<f64>,
    /// Why the run failed, if it did.
    pub failure: Option<&'a str>,
    /// The evaluations that it spent, or 0 if it failed.
    pub evaluations: u64,
    /// The time that it took, or 0 if it failed. For a run that was stored earlier, the time that it took then.
    pub seconds: f64,
    keys: &'a [String],
    levels: &'a [Option<String>],
    series: &'a [Series],
    front: Option<&'a Points>,
}

impl<'a> Run<'a> {
    /// The variant's level of a varied key, such as `"algorithm.crossover"`, as `runs.csv` writes it.
    ///
    /// `None` if the study does not vary that key, or it does not apply to this variant.
    pub fn level(&self, key: &str) -> Option<&'a str> {
        self.levels[self.keys.iter().position(|own| own == key)?].as_deref()
    }

    /// With several objectives, their values at each point of the run's front, as in `fronts.csv`.
    pub fn front(&self) -> impl Iterator<Item = &'a [f64]> + use<'a> {
        self.front.into_iter().flat_map(Points::iter)
    }

    /// The name of each series that the run's plugins recorded, with its evaluations and values as in `series.csv`.
    pub fn series(&self) -> impl ExactSizeIterator<Item = (&'a str, &'a [(u64, f64)])> + use<'a> {
        self.series.iter().map(|series| (&*series.name, &*series.points))
    }
}

impl Results {
    /// The folder that holds the log and the report.
    pub fn folder(&self) -> &Path {
        &self.folder
    }

    /// Every run, by variant, then instance, then seed. After tuning, those of the final comparison.
    pub fn runs(&self) -> impl ExactSizeIterator<Item = Run<'_>> {
        let Dataset { keys, variants, instances, runs, .. } = &self.dataset;
        runs.iter().map(|run| Run {
            variant: &variants[run.variant].name,
            instance: &instances[run.instance].name,
            seed: run.seed,
            objective: objective(run),
            bound: run.bound,
            failure: if let Outcome::Failed(cause) = &run.outcome { Some(cause) } else { None },
            evaluations: run.evaluations,
            seconds: run.seconds,
            keys,
            levels: &variants[run.variant].levels,
            series: &run.series,
            front: run.front.as_ref().map(|front| &front.points),
        })
    }

    /// What the runs show.
    pub fn findings(&self) -> &Findings {
        &self.findings
    }

    /// After tuning, the text of `tuned.toml`: the winner as a recipe, which [`Study::from_toml`](crate::Study::from_toml)
    /// runs.
    pub fn tuned_recipe(&self) -> Option<&str> {
        self.dataset.tuning.as_ref()?.recipe.as_deref()
    }

    /// What was doubtful in the recipe, the instances or the folder. A monitor has heard the same.
    pub fn warnings(&self) -> &[Error] {
        &self.warnings
    }

    /// Tells whether every run came to an end.
    ///
    /// # Errors
    ///
    /// If runs failed. The error names the first failure of each kind.
    pub fn check(&self) -> Result<()> {
        self.fault.clone().map_or(Ok(()), Err)
    }

    /// Writes the report of a session. Runs that are missing count as a fault.
    pub(crate) fn of_session(session: &Session) -> Result<Self> {
        let Session { plan, store, index, monitor, .. } = session;
        let mut results = Self::write(store, &plan.manifest, index, *monitor)?;
        let missing = index.missing(&plan.manifest).len();
        if missing > 0 {
            results.fault.get_or_insert(
                Error::failed(format!("the study still lacks {}", count(missing, "run")))
                    .with_help("give the same command again: it does only what is missing"),
            );
        }
        Ok(results)
    }

    /// Writes the report of the runs in `dir`, however few. It needs nothing but the folder's `log/`.
    pub(crate) fn of_folder(dir: &Path, monitor: &dyn Monitor) -> Result<Self> {
        let store = Store { dir: dir.to_owned() };
        let (manifest, index) = (store.manifest()?, Index::read(&store, monitor)?);
        if !store.recipe().exists() {
            write_atomic(&store.recipe(), &manifest.recipe)?;
        }
        if !index.to_replay(&manifest).is_empty() {
            let warning = Error::input("some runs are left out, because another build of the program stored them");
            let advice = "run the study with `runner --config`: it keeps them if they can be repeated";
            monitor.warning(&warning.with_help(advice));
        }
        if manifest.variants.iter().any(|variant| variant.own_code) && manifest.binary != binary_hash() {
            let warning =
                Error::input("these runs are from another build, and show no edit made to your plugins since");
            monitor.warning(&warning.with_help("run the study with `runner --config` for the results of this build"));
        }
        Self::write(&store, &manifest, &index, monitor)
    }

    fn write(store: &Store, manifest: &Manifest, index: &Index, monitor: &dyn Monitor) -> Result<Self> {
        store.check_room(manifest)?;
        let dataset = gather::dataset(store, manifest, index, monitor)?;
        let results = Self::of_dataset(store, dataset, &gather::provenance(store, manifest, index, binary_hash()))?;
        // A run whose front cannot be measured has not failed in the log.
        let unmeasured =
            || results.runs().find_map(|run| run.failure).map(|cause| Error::failed(format!("a run failed: {cause}")));
        Ok(Self { fault: failures(manifest, index.results(manifest)).err().or_else(unmeasured), ..results })
    }

    /// Writes the report of any runs into the folder of `store`, which has room for it.
    pub(super) fn of_dataset(store: &Store, dataset: Dataset, provenance: &Provenance) -> Result<Self> {
        let analysis = Analysis::new(&dataset);
        store.check_room_for_series(&analysis)?;
        let summary = report::write(&store.dir, &analysis, provenance)?;
        let findings = Findings::new(&analysis, &summary);
        Ok(Self { folder: store.dir.clone(), findings, warnings: Vec::new(), fault: None, dataset, summary })
    }

    pub(super) fn with_warnings(self, warnings: Vec<Error>) -> Self {
        Self { warnings, ..self }
    }
}

// The runs may be millions, so only their number is shown.
impl fmt::Debug for Results {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Results")
            .field("folder", &self.folder)
            .field("runs", &self.dataset.runs.len())
            .field("findings", &self.findings)
            .field("warnings", &self.warnings)
            .finish()
    }
}
