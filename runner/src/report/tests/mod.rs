//! Tests of whole reports, from made-up studies.

mod baseline;
mod browser;
mod files;
mod page;
mod print;
mod series;
mod wording;

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use tempfile::TempDir;

use super::Provenance;
use crate::analyse::Analysis;
use crate::analyse::data::{BestSolution, Dataset};
use crate::analyse::results::objective;
use crate::analyse::synthetic::{Noise, ablation, has};
use crate::cli::summary;
use crate::common::hash::Hash;

struct Written {
    dir: TempDir,
    /// The terminal summary without its styles.
    summary: String,
}

impl Written {
    fn new(study: &Dataset) -> Self {
        Self::with(study, &Provenance::default())
    }

    fn with(study: &Dataset, provenance: &Provenance) -> Self {
        let dir = TempDir::new().unwrap();
        let summary = summary::text(study, &super::write(dir.path(), &Analysis::new(study), provenance).unwrap());
        Self { dir, summary: anstream::adapter::strip_str(&summary).to_string() }
    }

    fn file(&self, name: &str) -> String {
        let bytes = fs::read(self.dir.path().join(name)).unwrap();
        // The streams of a PDF are compressed, so only its sameness can be read.
        if name.ends_with(".pdf") { Hash::of(bytes).to_string() } else { String::from_utf8(bytes).unwrap() }
    }

    /// Every file, by its relative path.
    fn files(&self) -> BTreeMap<String, String> {
        let list = |folder: &Path| fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect::<Vec<_>>();
        let paths =
            list(self.dir.path()).into_iter().flat_map(|path| if path.is_dir() { list(&path) } else { vec![path] });
        let names = paths.map(|path| path.strip_prefix(&self.dir).unwrap().to_str().unwrap().replace('\\', "/"));
        names.filter(|name| name != ".derived").map(|name| (name.clone(), self.file(&name))).collect()
    }

    #[track_caller]
    fn says(&self, text: &str) -> &Self {
        assert!(self.summary.contains(text), "no {text:?} in\n{}", self.summary);
        self
    }

    #[track_caller]
    fn never_says(&self, text: &str) -> &Self {
        assert!(!self.summary.contains(text), "{text:?} in\n{}", self.summary);
        self
    }
}

/// A grid in which PMX is 2% better than OX, and nothing else matters.
fn pmx_wins(instances: usize, seeds: u64) -> Dataset {
    let mut noise = Noise::new(7);
    with_solutions(ablation().run(instances, seeds, |variant, instance, _| {
        104.0 + (instance % 5) as f64 + 2.0 * has(variant, "ox") + noise.normal()
    }))
}

/// Gives each instance the solution of its lowest run, with a picture.
fn with_solutions(mut study: Dataset) -> Dataset {
    for run in &study.runs {
        let best = &mut study.instances[run.instance].best;
        if let Some(objective) = objective(run).filter(|&new| best.as_ref().is_none_or(|best| new < best.objective)) {
            let picture = "<svg xmlns='http://www.w3.org/2000/svg' width='400' height='90'>\
                           <rect width='300' height='60' fill='#56B4E9'/><text y='80'>100% ⚓</text></svg>";
            let json = format!("{{\"makespan\": {objective}}}\n");
            *best = Some(BestSolution {
                variant: run.variant,
                seed: run.seed,
                objective,
                json,
                picture: Some(picture.into()),
            });
        }
    }
    study
}
