//! Findings in, files out: CSV files, best solutions, tables, figures and the page.

mod baseline;
pub(crate) mod caveats;
mod conclusions;
mod csv_files;
mod figures;
mod front_files;
mod front_notes;
mod labels;
mod latex;
mod ledger;
pub(crate) mod names;
mod notes;
pub(crate) mod number;
mod output;
mod page;
mod provenance;
pub(crate) mod table;
mod tables;
#[cfg(test)]
mod tests;
mod tuning;
mod verdicts;

use std::path::{Path, PathBuf};

use conclusions::Conclusions;
use figures::{Figure, Figures, Paper};
use labels::Labels;
use ledger::Ledger;
use output::Output;
pub(crate) use provenance::{Expression, Provenance};
use table::Table;

use crate::analyse::Analysis;
use crate::common::files::WriteError;
use crate::common::text::{file_stems, printable, some_of};

/// The winners of a tuning, as a recipe.
pub(crate) const TUNED: &str = "tuned.toml";

/// The gist of a report that has been written.
#[derive(Debug)]
pub(crate) struct Summary {
    pub conclusions: Conclusions,
    /// The few that answer the study's question.
    pub tables: Vec<Table>,
    /// Sentences on the files that were in the report's way.
    pub obstacles: Vec<String>,
}

/// Writes every derived file into `dir`.
///
/// Each file is replaced atomically, so ask for [`foreign_files`] and [`foreign_series_files`] first. `recipe.toml` and
/// `log/` are not touched.
pub(crate) fn write(dir: &Path, analysis: &Analysis, provenance: &Provenance) -> Result<Summary, WriteError> {
    let study = analysis.study;
    let stems = file_stems(study.instances.iter().map(|instance| instance.name.as_str()));
    let mut output =
        Output::new(dir, [file_names(&stems, study.tuning.is_some()), series_file_names(analysis)].concat());
    csv_files::write(&mut output, analysis)?;
    front_files::write(&mut output, analysis)?;
    if let Some(recipe) = study.tuning.as_ref().and_then(|tuning| tuning.recipe.as_ref()) {
        output.file(TUNED, recipe)?;
    }

    for (best, stem) in study.instances.iter().zip(&stems).filter_map(|(at, stem)| Some((at.best.as_ref()?, stem))) {
        output.file(&format!("best/{stem}.json"), &best.json)?;
        if let Some(picture) = &best.picture {
            output.file(&format!("best/{stem}.svg"), picture)?;
        }
    }

    let labels = Labels::new(study);
    let (tables, conclusions) =
        (tables::all(analysis, provenance, &labels), Conclusions::new(analysis, provenance, &labels));
    for table in &tables {
        output.file(&format!("tables/{}.tex", table.name), latex::tabular(table))?;
        output.file(&format!("tables/{}.md", table.name), table.markdown())?;
    }

    let draw =
        |paper| Figures::new(analysis, paper, &stems).map_err(|cause| WriteError { path: dir.join("figures"), cause });
    let (on_screen, in_print) = (draw(Paper::screen(&labels))?, draw(Paper::column(&labels))?);
    for (figures, kind) in [(&on_screen, "svg"), (&in_print, "pdf")] {
        figures
            .all()
            .try_for_each(|Figure { name, content, .. }| output.file(&format!("figures/{name}.{kind}"), content))?;
    }

    output.file("report.tex", latex::document(&printable(&study.name), &conclusions, &tables, in_print.all()))?;
    let data: Vec<_> = page::DATA.into_iter().filter(|name| output.has(name)).collect();
    let parts = page::Parts {
        conclusions: &conclusions,
        tables: &tables,
        figures: &on_screen,
        labels: &labels,
        stems: &stems,
        data,
    };
    output.stream("report.html", |out| page::write(out, analysis, provenance, parts))?;
    output.remove_stale()?;
    let of_design =
        if study.path.is_some() { Some("path") } else { verdicts::tells_of_keys(analysis).then_some("effects") };
    let is_gist =
        |table: &Table| ["tuned", "ranking", "baseline"].contains(&table.name) || Some(table.name) == of_design;
    Ok(Summary {
        conclusions,
        tables: tables.into_iter().filter(is_gist).collect(),
        obstacles: obstacles(dir, &output),
    })
}

fn obstacles(dir: &Path, output: &Output) -> Vec<String> {
    let shown = |path: &Path| printable(&path.display().to_string());
    let copies = output.copies().map(|folder| {
        format!(
            "The earlier report could not be checked for edits of yours, so its files are kept in {}",
            shown(folder)
        )
    });
    let spared = some_of(output.spared.iter().map(|name| shown(&dir.join(name))), 5).map(|names| {
        format!(
            "These files are yours or were edited, so they were not brought up to date. Move them to get the report's \
             own: {names}"
        )
    });
    copies.into_iter().chain(spared).collect()
}

/// The files in `dir` that a report on `instances` could replace, and that no report wrote as they are now.
pub(crate) fn foreign_files<'a>(
    dir: &Path,
    instances: impl IntoIterator<Item = &'a str>,
    is_tuning: bool,
) -> Vec<PathBuf> {
    foreign_among(dir, file_names(&file_stems(instances), is_tuning))
}

/// The same for the files of series. Only the runs tell their names, and a study without series claims none.
pub(crate) fn foreign_series_files(dir: &Path, analysis: &Analysis) -> Vec<PathBuf> {
    foreign_among(dir, series_file_names(analysis))
}

fn foreign_among(dir: &Path, mut names: Vec<String>) -> Vec<PathBuf> {
    // Another process may be writing its report, so what looks foreign gets a second look.
    for _ in 0..2 {
        let ledger = Ledger::read(dir);
        names.retain(|name| ledger.is_foreign(name));
    }
    names.iter().map(|name| dir.join(name)).collect()
}

fn series_file_names(analysis: &Analysis) -> Vec<String> {
    let figures = figures::series::names(analysis).into_iter().map(|name| format!("figures/{name}.svg"));
    figures.chain(csv_files::has_series(analysis.study).then(|| csv_files::SERIES.to_owned())).collect()
}

/// Every other file that a report claims, where `stems` names the instances' files.
///
/// Only a tuning claims the names of its own files, so a user's files of those names stay in any other study's folder.
fn file_names(stems: &[String], is_tuning: bool) -> Vec<String> {
    let of_tuning = |names: &'static [&'static str]| names.iter().filter(move |_| is_tuning);
    let mut names = vec!["report.html".to_owned()];
    names.extend(csv_files::CLAIMED.map(|name| format!("{name}.csv")));
    names.extend(of_tuning(&[TUNED, csv_files::TUNING]).map(|&name| name.to_owned()));
    let figures = figures::CLAIMED.iter().chain(of_tuning(&figures::OF_TUNING));
    names.extend(figures.map(|name| format!("figures/{name}.svg")));
    let tables = tables::CLAIMED.iter().chain(of_tuning(&tables::OF_TUNING));
    names.extend(tables.flat_map(|name| ["tex", "md"].map(|kind| format!("tables/{name}.{kind}"))));
    names.extend(stems.iter().flat_map(|stem| ["json", "svg"].map(|kind| format!("best/{stem}.{kind}"))));
    names
}
