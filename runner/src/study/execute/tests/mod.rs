mod bounds;
mod damage;
mod plugin_files;
mod rebuilt;
mod redo;
mod resume;
mod series;
mod starts;
mod stopping;
mod tuning;

use std::fs;
use std::path::PathBuf;

use super::Session;
use crate::analyse::data::{Dataset, Outcome};
use crate::common::error::Result;
use crate::common::hash::Hash;
use crate::common::monitor::Silent;
use crate::report::Provenance;
use crate::study::plan::tests::Folder;
use crate::study::recipe::{Given, Written};
use crate::study::store::{Index, Store, gather};

/// Two variants on two instances with two seeds.
const RECIPE: &str = "seeds = 2\n[problem]\ntype = 'tsp'\ninstances = { generate = { cities = 12, count = 2 } }\n\
                      [algorithm]\npopulation = 6\nmutation_rate = 1.0\n[stop]\ngenerations = 10\n\
                      [vary]\n'algorithm.mutation' = ['swap', 'rsm']\n";

/// A results folder, and the studies that are run into it.
struct Lab(Folder);

impl Lab {
    fn new() -> Self {
        Self(Folder::new())
    }

    fn store(&self) -> Store {
        Store { dir: self.0.0.path().join("out") }
    }

    /// The study as the program called `build` sees it.
    fn open(&self, build: &str, recipe: &str) -> Result<Session<'static>> {
        self.open_with(build, recipe, false)
    }

    fn open_with(&self, build: &str, recipe: &str, reuse: bool) -> Result<Session<'static>> {
        let recipe = Given::from(Written::File(self.0.write("r.toml", recipe)));
        Session::open(&recipe, Some(&self.store().dir), Hash::of(build), reuse, &Silent)
    }

    /// Runs the study, and returns how many lines the log gained.
    fn run(&self, build: &str, recipe: &str) -> usize {
        self.finish(self.open(build, recipe).unwrap())
    }

    /// The same with `--reuse`.
    fn reuse(&self, build: &str, recipe: &str) -> usize {
        self.finish(self.open_with(build, recipe, true).unwrap())
    }

    fn finish(&self, mut session: Session) -> usize {
        let before = self.lines();
        session.save().unwrap();
        // One job keeps the runs on this thread.
        session.work(1, |_| true).unwrap();
        self.lines() - before
    }

    fn logs(&self) -> Vec<PathBuf> {
        let paths = fs::read_dir(self.store().runs()).into_iter().flatten().map(|entry| entry.unwrap().path());
        paths.filter(|path| path.extension().is_some_and(|extension| extension == "jsonl")).collect()
    }

    fn lines(&self) -> usize {
        self.logs().iter().map(|path| fs::read(path).unwrap().iter().filter(|&&byte| byte == b'\n').count()).sum()
    }

    /// What `runner report` would find.
    fn study(&self) -> Result<Dataset> {
        gather::dataset(&self.store(), &self.store().manifest()?, &Index::read(&self.store(), &Silent)?, &Silent)
    }

    fn provenance(&self) -> Provenance {
        let store = self.store();
        gather::provenance(&store, &store.manifest().unwrap(), &Index::read(&store, &Silent).unwrap(), Hash::default())
    }

    fn outcomes(&self) -> Vec<Outcome> {
        self.study().unwrap().runs.into_iter().map(|run| run.outcome).collect()
    }
}

/// The outcomes of a study that nothing disturbs.
fn undisturbed(recipe: &str) -> Vec<Outcome> {
    let lab = Lab::new();
    lab.run("a", recipe);
    lab.outcomes()
}
