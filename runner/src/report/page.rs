//! `report.html`: one page that needs no other file, no network and no script.

use std::collections::BTreeMap;
use std::io::{self, Write};

use minijinja::value::Serde;
use minijinja::{Environment, UndefinedBehavior, context};
use serde::Serialize;

use super::caveats;
use super::conclusions::Conclusions;
use super::figures::Figure;
use super::number::{self, rounded};
use super::provenance::Provenance;
use super::table::{Column, Table};
use crate::analyse::Analysis;
use crate::analyse::data::Dataset;
use crate::common::text::count;
use crate::common::text::printable;

/// A table shows so many rows at first, and so many more when it is unfolded.
const OPEN_ROWS: usize = 24;
const FOLDED_ROWS: usize = 2000;
/// So many best solutions are listed.
const MOST_SOLUTIONS: usize = 1000;
/// The bytes of pictures that the page holds. Later ones are only in `best/`.
const PICTURE_BUDGET: usize = 24 << 20;

#[derive(Serialize)]
struct FoldedTable<'a> {
    name: &'a str,
    caption: &'a str,
    columns: &'a [Column],
    open: &'a [Vec<String>],
    folded: &'a [Vec<String>],
    left_out: usize,
}

#[derive(Serialize)]
struct Solution<'a> {
    instance: String,
    stem: &'a str,
    objective: String,
    gap: Option<String>,
    variant: String,
    seed: u64,
    has_picture: bool,
    /// The picture as the data of a URL, if there was room for it.
    picture: Option<String>,
}

/// `stems` names each instance's files in `best/`.
pub(super) fn write(
    out: &mut dyn Write,
    (analysis, provenance): (&Analysis, &Provenance),
    conclusions: &Conclusions,
    (tables, figures, series): (&[Table], &[Figure], &[Figure]),
    stems: &[String],
) -> io::Result<()> {
    let study = analysis.study;
    let solutions = solutions(analysis, stems);
    let context = context! {
        name => printable(&study.name),
        shape => caveats::shape(study),
        objective => printable(&study.objective),
        is_tuning => study.tuning.is_some(),
        has_winner => study.tuning.as_ref().is_some_and(|tuning| tuning.recipe.is_some()),
        maximise => study.maximise,
        conclusions => Serde(conclusions),
        tables => Serde(tables.iter().map(|table| (table.name, folded(table))).collect::<BTreeMap<_, _>>()),
        figures => Serde(figures.iter().chain(series).map(|figure| (&figure.name, figure)).collect::<BTreeMap<_, _>>()),
        series => Serde(series.iter().map(|figure| &figure.name).collect::<Vec<_>>()),
        solutions_left_out => study.instances.iter().filter(|instance| instance.best.is_some()).count() - solutions.len(),
        solutions => Serde(solutions),
        seeds => seeds(study),
        recipe => provenance.recipe.lines().map(|line| printable(&line.replace('\t', "    "))).collect::<Vec<_>>().join("\n"),
        command => printable(&provenance.command),
        version => printable(&provenance.version),
        binary_hash => printable(&provenance.binary_hash),
        builds => builds(provenance),
    };
    render(out, context).map_err(|error| {
        match std::error::Error::source(&error).and_then(|cause| cause.downcast_ref::<io::Error>()) {
            // A full disk should be reported as that, not as a fault in a template.
            Some(cause) => io::Error::new(cause.kind(), cause.to_string()),
            None => io::Error::other(error),
        }
    })
}

fn render(out: &mut dyn Write, context: minijinja::Value) -> Result<(), minijinja::Error> {
    let mut templates = Environment::new();
    templates.set_undefined_behavior(UndefinedBehavior::SemiStrict);
    // The ending .html is what turns escaping on.
    templates.add_template("report.html", include_str!("templates/report.html"))?;
    templates.add_template("parts.html", include_str!("templates/parts.html"))?;
    templates.add_template("report.css", include_str!("templates/report.css"))?;
    templates.get_template("report.html")?.render_captured_to(context, out).map(drop)
}

fn folded(table: &Table) -> FoldedTable<'_> {
    let (open, rest) = table.rows.split_at(table.rows.len().min(OPEN_ROWS));
    let (folded, left_out) = rest.split_at(rest.len().min(FOLDED_ROWS));
    let Table { name, caption, columns, .. } = table;
    FoldedTable { name, caption, columns, open, folded, left_out: left_out.len() }
}

fn solutions<'a>(Analysis { study, results, .. }: &Analysis, stems: &'a [String]) -> Vec<Solution<'a>> {
    let solved = study.instances.iter().enumerate().filter_map(|(at, instance)| Some((at, instance.best.as_ref()?)));
    let mut bytes = 0;
    let listed = solved.take(MOST_SOLUTIONS).map(|(at, best)| {
        let picture = best.picture.as_deref().filter(|picture| bytes + picture.len() <= PICTURE_BUDGET).map(url_data);
        bytes += picture.as_ref().map_or(0, String::len);
        let known = results.scales[at].filter(|_| study.instances[at].best_known.is_some());
        Solution {
            instance: printable(&study.instances[at].name),
            stem: &stems[at],
            objective: rounded(best.objective, 8),
            gap: known.map(|scale| number::gap(scale.gap(best.objective))),
            variant: printable(&study.variants[best.variant].name),
            seed: best.seed,
            has_picture: best.picture.is_some(),
            picture,
        }
    });
    listed.collect()
}

/// `svg` for a data URL in a quoted attribute. As an image, a plugin's picture can neither run nor restyle anything.
fn url_data(svg: &str) -> String {
    let mut data = String::with_capacity(svg.len() * 3 / 2);
    for byte in svg.bytes() {
        if byte.is_ascii_alphanumeric() || b" -_.,:;=/()".contains(&byte) {
            data.push(byte.into());
        } else {
            data += &format!("%{byte:02X}");
        }
    }
    data
}

/// Empty if the build that is named made all the runs.
fn builds(Provenance { builds, binary_hash, .. }: &Provenance) -> String {
    if builds.iter().all(|(build, _)| build == binary_hash) {
        return String::new();
    }
    builds.iter().map(|(build, runs)| format!("{build} ({})", count(*runs, "run"))).collect::<Vec<_>>().join(", ")
}

/// The seeds, with runs of them as ranges.
fn seeds(study: &Dataset) -> String {
    let runs = study.seeds.chunk_by(|a, b| a.checked_add(1) == Some(*b)).map(|run| match run {
        [first, _, .., last] => format!("{first} to {last}"),
        few => few.iter().map(u64::to_string).collect::<Vec<_>>().join(", "),
    });
    runs.collect::<Vec<_>>().join(", ")
}
