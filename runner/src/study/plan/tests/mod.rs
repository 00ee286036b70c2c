mod bad_input;
mod designs;
mod instances;
mod surprises;
mod tuning;

use std::fs;
use std::path::PathBuf;

use gantry_framework::Rng;
use tempfile::TempDir;

use super::Plan;
use crate::cli::console::plain;
use crate::common::error::{ErrorKind, Result};
use crate::common::hash::Hash;
use crate::common::monitor::Silent;
use crate::study::designs::Rounds;
use crate::study::recipe::{Given, Written};

/// Three lines, so that a test's own begin at line 4.
const PROBLEM: &str = "[problem]\ntype = 'qcsp'\ninstances = { generate = { tasks = 10, count = 2 } }\n";

/// A folder to write a recipe and its instances into.
pub(crate) struct Folder(pub TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::Builder::new().prefix("a [glob*] ").tempdir().unwrap())
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> PathBuf {
        let path = self.0.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, content).unwrap();
        path
    }

    fn plan(&self, recipe: impl AsRef<[u8]>) -> Result<Plan> {
        plan_of(self.write("r.toml", recipe)).map(|(plan, _)| plan)
    }

    /// What the user is shown for a bad recipe.
    fn refusal(&self, recipe: &str) -> String {
        let error = self.plan(recipe).err().unwrap_or_else(|| panic!("accepted:\n{recipe}"));
        assert_eq!(error.kind(), ErrorKind::BadInput);
        plain(&error)
    }
}

fn plan_of(path: PathBuf) -> Result<(Plan, Box<dyn Rounds>)> {
    crate::study::designs::plan(Given::from(Written::File(path)).read(&Silent)?, Hash::default(), &Silent)
}

/// Plans `recipe`, and checks that the recipe written for it plans the same study from another folder.
fn planned(folder: &Folder, recipe: &str) -> Plan {
    let plan = folder.plan(recipe).unwrap_or_else(|error| panic!("{}", plain(&error)));
    let again = Folder::new().plan(&plan.manifest.recipe).unwrap_or_else(|error| panic!("{}", plain(&error)));
    let study = |plan: &Plan| {
        let variants = plan
            .manifest
            .variants
            .iter()
            .map(|variant| (variant.name.clone(), variant.levels.clone(), variant.keys.clone()));
        (variants.collect::<Vec<_>>(), format!("{:?}", plan.manifest.instances), plan.manifest.seeds.clone())
    };
    assert_eq!(study(&plan), study(&again), "{}", plan.manifest.recipe);
    plan
}

/// `text` with a few bytes or stretches changed, dropped or repeated.
pub(crate) fn damaged(text: &[u8], seed: u64) -> Vec<u8> {
    let (mut rng, mut text) = (Rng::new(seed), text.to_vec());
    for _ in 0..=rng.below(3) {
        let start = rng.below(text.len());
        let stretch = start..text.len().min(start + 1 + rng.below(12));
        let marks = b"0123456789-.,=\"'[]{}\n\\e\xff\0";
        let replacement = match rng.below(4) {
            0 => Vec::new(),
            1 => text[stretch.clone()].repeat(2),
            2 => text.iter().copied().skip(rng.below(text.len())).take(12).collect(),
            _ => [&[marks[rng.below(marks.len())]], text[stretch.clone()].get(1..).unwrap_or_default()].concat(),
        };
        text.splice(stretch, replacement);
    }
    text
}
