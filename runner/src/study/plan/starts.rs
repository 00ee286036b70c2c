//! The warnings of solvers, most of which are about the known solutions that runs start from.

use std::collections::BTreeMap;
use std::path::Path;

use gantry_framework::ConfigError;

use super::manifest::Manifest;
use crate::common::error::Error;

/// One warning for each kind among those that a variant gave on all instances, with the number of others like it.
pub(super) fn summarise<'a>(warnings: impl Iterator<Item = &'a ConfigError>) -> Vec<ConfigError> {
    let mut kinds = BTreeMap::new();
    for warning in warnings {
        // Warnings of one kind differ in their file, in their figures and in the names that they quote.
        let cause = warning.message.split_once(": ").map_or("", |(_, cause)| cause);
        let words: String = cause.split('`').step_by(2).flat_map(str::chars).filter(|c| c.is_alphabetic()).collect();
        kinds.entry((&warning.path, words)).or_insert((warning, 0)).1 += 1;
    }
    let summary = |(first, all): (&ConfigError, usize)| {
        let mut summary = first.clone();
        summary.message.extend((all > 1).then(|| format!(" (and {} more like this)", all - 1)));
        summary
    };
    kinds.into_values().map(summary).collect()
}

/// A study whose report goes to `dir` replaces its `best/`, so it had better not start from there.
pub(crate) fn overwritten(manifest: &Manifest, dir: &Path) -> Option<Error> {
    let best = dir.join("best").canonicalize().ok()?;
    let is_inside = |name: &&String| {
        Path::new(&manifest.folder).join(name).canonicalize().is_ok_and(|path| path.starts_with(&best))
    };
    let name = manifest.files.keys().find(is_inside)?;
    let message = format!("this study reads {name} and also replaces it, so its runs cannot be resumed or repeated");
    Some(Error::input(message).with_help("start from a copy of best/, or put the results in another folder"))
}
