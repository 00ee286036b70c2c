//! The tables that the terminal, the page and `tables/` share. A new one gets a function, an entry in [`all`], and a
//! place in the page's template.

mod anytime;
mod comparisons;
mod fronts;
mod instances;
mod results;
mod settings;
mod tuning;
mod variants;

pub(super) use anytime::in_words;

use super::caveats::variants_with;
use super::labels::Labels;
use super::provenance::Provenance;
use super::table::Table;
use crate::analyse::Analysis;
use crate::common::text::printable;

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
        fronts::indicators,
        fronts::references,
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
    // A table may be printed far from the report's warnings.
    if let Some(names) = variants_with(analysis.study, |variant| analysis.study.variants[variant].unchecked_runs > 0) {
        let note = format!(" Figures of {} were not checked.", printable(&names));
        all.iter_mut().filter(|table| !matches!(table.name, "ert" | "cost")).for_each(|table| table.caption += &note);
    }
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
