//! The options that a study takes whether it runs here or on Slurm.

use std::num::NonZeroUsize;
use std::path::Path;

use super::changes::Changes;
use crate::study::Study;

#[derive(Debug, clap::Args)]
pub(crate) struct Rerun {
    #[command(flatten)]
    changes: Changes,
    /// Do stored runs again: the `failed` ones, `all`, or those of one variant. May be repeated
    #[arg(long, value_name = "failed|all|VARIANT")]
    pub redo: Vec<String>,
    /// The last rebuild changed no result: keep the stored runs of your own plugins too, if replays agree
    #[arg(long)]
    reuse: bool,
}

impl Rerun {
    /// The study of the recipe `config`, with these options.
    pub fn study(&self, config: &Path, out: Option<&Path>) -> Study {
        let study = self
            .redo
            .iter()
            .fold(Study::from_file(config).with_changes(&self.changes.0).reuse(self.reuse), Study::redo);
        out.into_iter().fold(study, Study::out)
    }
}

/// Reads an option that counts something.
pub(crate) fn at_least_one(text: &str) -> Result<NonZeroUsize, &'static str> {
    text.parse().map_err(|_| "expected a whole number, at least 1")
}
