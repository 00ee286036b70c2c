//! The tables that the terminal, the page and `tables/` share. A new one gets a function, an entry in [`all`], and a
//! place in the page's template.

mod anytime;
mod comparisons;
mod instances;
mod results;
mod settings;
mod tuning;
mod variants;

pub(super) use anytime::in_words;

use super::labels::Labels;
use super::provenance::Provenance;
use super::table::Table;
use crate::analyse::Analysis;

/// The tables whose files a report claims, as [`Output`](super::output::Output) explains.
pub(super) const CLAIMED: [&str; 10] = [
    "ranking",
    "effects",
    "interactions",
    "path",
    "by-instance",
    "across-instances",
    "cost",
    "instances",
    "arithmetic",
    "plugin-files",
];

/// Those that only a tuning claims.
pub(super) const OF_TUNING: [&str; 2] = ["tuned", "race"];

/// Those that have rows.
pub(super) fn all(analysis: &Analysis, provenance: &Provenance, labels: &Labels) -> Vec<Table> {
    let of_runs = [
        comparisons::ranking,
        comparisons::baseline,
        results::results,
        results::families,
        comparisons::effects,
        comparisons::interactions,
        comparisons::path,
        instances::by_instance,
        instances::across_instances,
        anytime::running_times,
        comparisons::cost,
        instances::instances,
    ];
    let mut all = tuning::all(analysis);
    all.extend(of_runs.iter().map(|table| table(analysis)));
    all.extend([
        settings::arithmetic(analysis, provenance),
        settings::plugin_files(provenance),
        settings::inputs(provenance),
    ]);
    all.iter_mut().flat_map(Table::texts).for_each(|text| *text = labels.shorten(text));
    all.push(settings::labels(analysis, labels));
    all.retain(|table| !table.rows.is_empty());
    all
}
