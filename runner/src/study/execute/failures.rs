//! The failed runs of a study, in words.

use std::collections::HashSet;

use crate::analyse::data::Outcome;
use crate::common::error::{Error, Result};
use crate::common::text::count;
use crate::study::plan::manifest::{Manifest, Slot};
use crate::study::store::Stored;

/// The most different failures that are spelled out.
const SHOWN: usize = 5;

/// An error that lists the failed runs among `results`, if there are any.
pub(crate) fn failures<'a>(
    manifest: &Manifest,
    results: impl Iterator<Item = (Slot, Option<&'a Stored>)>,
) -> Result<()> {
    let (mut failed, mut seen, mut lines) = (0, HashSet::new(), String::new());
    for (slot, stored) in results {
        let Some(Outcome::Failed(cause)) = stored.map(|stored| &stored.outcome) else { continue };
        failed += 1;
        // Further lines hold the particulars, such as the point that a worker was sent.
        if seen.len() < SHOWN && seen.insert(cause.lines().next()) {
            let (variant, instance) = (manifest.name_of(slot.variant), &manifest.instance(slot.instance).name);
            lines += &format!("\n`{variant}` on `{instance}` with seed {}: {cause}", slot.seed);
        }
    }
    if failed == 0 {
        return Ok(());
    }
    let error = Error::failed(format!("{} failed. The first of each kind:{lines}", count(failed, "run")));
    let config =
        if manifest.numbers().all(|variant| manifest.programs(variant).is_empty()) { "" } else { " --config FILE" };
    let replay = format!("runner replay DIR --variant V --instance I --seed S{config}");
    let error = error.with_help(format!("`{replay}` shows a run's course and backtrace"));
    Err(error.with_help(
        "the other runs are stored; failed ones are tried again with --redo failed, or once the program has changed",
    ))
}
