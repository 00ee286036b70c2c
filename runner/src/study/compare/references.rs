//! The hypervolumes of two studies can be compared only if they have the same reference points.

use std::collections::HashMap;
use std::path::Path;

use super::listing::Listing;
use super::options::Options;
use crate::common::error::{Error, Result};

pub(super) fn check(listings: &[Listing], options: &Options) -> Result<()> {
    let is_of_volumes = options.objective.as_ref().is_none_or(|column| column.eq_ignore_ascii_case("objective"));
    let has_fronts = |listing: &&Listing| is_of_volumes && listing.study.as_ref().is_some_and(|it| it.has_fronts());
    let mut seen = HashMap::new();
    for file in listings.iter().filter(has_fronts).map(|listing| &listing.file.name) {
        for (instance, point) in points(&Path::new(file).with_file_name("references.csv")).unwrap_or_default() {
            let (first, other) = seen.entry(instance.clone()).or_insert((file, point.clone()));
            if *other != point {
                let message =
                    format!("on `{instance}`, {first} has the hypervolume up to {other}, and {file} up to {point}");
                let advice = "give both recipes the same `reference`, and run them again; their runs are kept";
                return Err(Error::input(message).with_help(advice));
            }
        }
    }
    Ok(())
}

/// Each instance with its reference point in words.
fn points(path: &Path) -> csv::Result<Vec<(String, String)>> {
    let mut table = csv::Reader::from_path(path)?;
    let names = table.headers()?.clone();
    let in_words = |row: csv::StringRecord| {
        let values = names.iter().zip(&row).skip(1).filter(|(_, value)| !value.is_empty());
        let mut values = Vec::from_iter(values.map(|(name, value)| format!("{name} {value}")));
        values.sort();
        (row.get(0).unwrap_or_default().to_owned(), values.join(", "))
    };
    table.records().map(|row| row.map(in_words)).collect()
}
