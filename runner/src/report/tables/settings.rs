//! The tables of what the recipe's settings came to.

use crate::analyse::Analysis;
use crate::common::text::some_of;
use crate::report::labels::{Label, Labels};
use crate::report::number::rounded;
use crate::report::provenance::{Expression, Provenance};
use crate::report::table::{Table, numeric, text};

/// The most names in a cell.
const NAMED: usize = 8;

pub(super) fn arithmetic(Analysis { study, .. }: &Analysis, provenance: &Provenance) -> Table {
    let rows = provenance.expressions.iter().flat_map(|expression @ Expression { key, text, variants, .. }| {
        let names = variants.iter().map(|&variant| study.variants[variant].name.as_str());
        let variants = all_or_some(names, study.variants.len());
        expression.by_value().into_iter().map(move |(value, instances)| {
            let names = instances.iter().map(|&instance| study.instances[instance].name.as_str());
            [key.clone(), text.clone(), variants.clone(), rounded(value, 10), all_or_some(names, study.instances.len())]
        })
    });
    let columns = [text("Key"), text("Expression"), text("Variants"), numeric("Value"), text("Instances")];
    Table::new("arithmetic", "What each expression of the recipe came to.", columns, rows)
}

pub(super) fn plugin_files(provenance: &Provenance) -> Table {
    files("plugin-files", "The files that plugins read.", &provenance.files)
}

pub(super) fn inputs(provenance: &Provenance) -> Table {
    files("inputs", "The files that the results were read from.", &provenance.inputs)
}

fn files(name: &'static str, caption: &str, files: &[(String, String)]) -> Table {
    let rows = files.iter().map(|(name, hash)| [name.clone(), hash.chars().take(12).collect()]);
    Table::new(name, caption, [text("File"), text("Content hash")], rows)
}

pub(super) fn labels(Analysis { study, .. }: &Analysis, labels: &Labels) -> Table {
    let row = |Label { key, short, long }: &Label| [study.keys[*key].clone(), short.clone(), long.clone()];
    let caption = "The levels that have a short label here. The CSV files and the commands use the whole level.";
    Table::new("labels", caption, [text("Key"), text("Label"), text("Level")], labels.0.iter().map(row))
}

fn all_or_some<'a>(names: impl ExactSizeIterator<Item = &'a str>, all: usize) -> String {
    if names.len() == all && all > 1 { format!("all {all}") } else { some_of(names, NAMED).unwrap_or_default() }
}
