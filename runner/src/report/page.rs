//! `report.html`: one page that needs no other file, no network and no script.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::io::{self, Write};

use minijinja::value::Serde;
use minijinja::{Environment, UndefinedBehavior, context};
use serde::Serialize;

use super::caveats;
use super::conclusions::Conclusions;
use super::figures::{Figure, Figures};
use super::labels::Labels;
use super::number::{self, rounded};
use super::provenance::Provenance;
use super::table::{Column, Group, Row, Table};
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

/// The files that the page links to, if the report has them.
pub(super) const DATA: [&str; 15] = [
    "runs.csv",
    "fronts.csv",
    "indicators.csv",
    "references.csv",
    "summary.csv",
    "pairwise.csv",
    "effects.csv",
    "baseline.csv",
    "ert.csv",
    "ecdf.csv",
    "failures.csv",
    "series.csv",
    "tuning.csv",
    "tuned.toml",
    "report.tex",
];

/// What the page is made of.
pub(super) struct Parts<'a> {
    pub conclusions: &'a Conclusions,
    pub tables: &'a [Table],
    pub figures: &'a Figures,
    pub labels: &'a Labels,
    /// They name each instance's files in `best/`.
    pub stems: &'a [String],
    /// Those of [`DATA`] that were written.
    pub data: Vec<&'a str>,
}

#[derive(Serialize)]
struct InlineFigure<'a> {
    name: &'a str,
    caption: &'a str,
    svg: Cow<'a, str>,
}

#[derive(Serialize)]
struct FoldedTable<'a> {
    name: &'a str,
    caption: &'a str,
    columns: &'a [Column],
    keys: usize,
    groups: &'a [Group],
    open: &'a [Row],
    folded: &'a [Row],
    foot: &'a [&'static str],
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

pub(super) fn write(out: &mut dyn Write, analysis: &Analysis, provenance: &Provenance, parts: Parts) -> io::Result<()> {
    let (study, Parts { conclusions, tables, figures, labels, stems, data }) = (analysis.study, parts);
    let solutions = solutions(analysis, stems, labels);
    let names = |figures: &[Figure]| Vec::from_iter(figures.iter().map(|figure| figure.name.clone()));
    let context = context! {
        name => printable(&study.name),
        shape => caveats::shape(study),
        objective => printable(&study.objective),
        has_baseline => analysis.ranking.baseline.is_some(),
        data => Serde(data),
        maximise => study.maximise,
        conclusions => Serde(conclusions),
        tables => Serde(tables.iter().map(|table| (table.name, folded(table))).collect::<BTreeMap<_, _>>()),
        figures => Serde(figures.all().map(inline).collect::<BTreeMap<_, _>>()),
        series => Serde(names(&figures.of_series)),
        fronts => Serde(names(&figures.of_fronts)),
        courses => Serde(names(&figures.of_instances)),
        solutions_left_out => study.instances.iter().filter(|instance| instance.best.is_some()).count() - solutions.len(),
        solutions => Serde(solutions),
        seeds => seeds(study),
        recipe => provenance.recipe.lines().map(|line| printable(&line.replace('\t', "    "))).collect::<Vec<_>>().join("\n"),
        command => printable(&provenance.command),
        version => printable(&provenance.version),
        binary_hash => printable(&provenance.binary_hash),
        builds => builds(provenance),
        processors => printable(&provenance.processors.join("; ")),
        compilers => printable(&provenance.compilers.join("; ")),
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
    let Table { name, caption, columns, groups, foot, .. } = table;
    FoldedTable { name, caption, columns, keys: table.keys(), groups, open, folded, foot, left_out: left_out.len() }
}

fn inline(Figure { name, caption, content }: &Figure) -> (&str, InlineFigure<'_>) {
    (name, InlineFigure { name, caption, svg: String::from_utf8_lossy(content) })
}

fn solutions<'a>(
    Analysis { study, results, .. }: &Analysis,
    stems: &'a [String],
    labels: &Labels,
) -> Vec<Solution<'a>> {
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
            variant: labels.shorten(&study.variants[best.variant].name),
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
