//! Runs from anywhere: CSV files in, and the statistics and report of a study out.

mod header;
mod join;
mod listing;
mod missing;
mod numbers;
mod options;
mod references;
mod terms;
#[cfg(test)]
mod tests;

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use listing::Listing;
pub(crate) use options::Options;

use super::results::Results;
use super::store::Store;
use crate::analyse::data::Dataset;
use crate::common::error::{Error, Result};
use crate::common::hash::Hash;
use crate::common::monitor::Monitor;
use crate::report::Provenance;

/// Writes the report on the runs that `options` name into `out`. `command` is what the user typed.
pub(crate) fn run(options: &Options, out: &Path, command: String, monitor: &dyn Monitor) -> Result<Results> {
    let (dataset, provenance) = read(options, out, monitor)?;
    let store = Store { dir: out.to_owned() };
    store.check_room_for_comparison()?;
    Results::of_dataset(&store, dataset, &Provenance { command, ..provenance })
}

fn read(options: &Options, out: &Path, monitor: &dyn Monitor) -> Result<(Dataset, Provenance)> {
    let (mut listings, mut remarks, mut seen) = (Vec::new(), Vec::new(), HashSet::new());
    let published = options.published.iter().map(|path| (path, true));
    for (path, is_published) in options.files.iter().map(|path| (path, false)).chain(published) {
        let path: PathBuf = if path.is_dir() { path.join("runs.csv") } else { path.clone() };
        let real = path.canonicalize().unwrap_or_else(|_| path.clone());
        if out.canonicalize().is_ok_and(|out| real == out.join("runs.csv")) {
            let message = format!("the report would replace {}, which it is made from", path.display());
            return Err(Error::input(message).with_help("choose another folder with --out"));
        }
        if seen.insert(real) {
            listings.push(Listing::read(&path, is_published, options, &mut remarks, monitor)?);
        }
    }
    references::check(&listings, options)?;
    let mut dataset = join::dataset(&mut listings, options, &mut remarks)?;
    dataset.name = out.file_name().map_or("comparison".into(), |name| name.to_string_lossy().into_owned());
    terms::settle(&mut dataset, &listings, options, monitor)?;
    remarks.extend(missing::look_alikes(&dataset));
    remarks.extend(missing::runs(&dataset));

    let inputs = listings.iter().map(|it| (it.file.name.clone(), Hash::of(it.file.text()).to_string())).collect();
    Ok((
        dataset,
        Provenance { version: env!("CARGO_PKG_VERSION").to_owned(), inputs, remarks, ..Provenance::default() },
    ))
}
