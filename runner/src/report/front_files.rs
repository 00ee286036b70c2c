//! The CSV files of a study with several objectives.

use std::borrow::Cow;

use super::csv_files::{Row, cell, columns, number, whole, write_rows};
use super::names::csv_text;
use super::output::Output;
use crate::analyse::Analysis;
use crate::analyse::data::{Dataset, Run};
use crate::analyse::fronts::Aims;
use crate::common::files::WriteError;

pub(super) fn write(output: &mut Output, analysis @ Analysis { study, .. }: &Analysis) -> Result<(), WriteError> {
    if !study.has_fronts() {
        return Ok(());
    }
    let mut names: Vec<&str> = Vec::new();
    for aim in study.instances.iter().flat_map(|instance| &instance.trade_offs).flat_map(|it| &it.aims.objectives) {
        names.extend(Some(&*aim.name).filter(|name| !names.contains(name)));
    }
    let header = |first| columns(first).into_iter().chain(names.iter().map(|name| csv_text(name))).collect();
    write_rows(output, "fronts.csv", header("variant,instance,seed"), points(study, &names))?;
    write_rows(output, "references.csv", header("instance"), references(study, &names))?;
    let header = columns("variant,instance,seed,points,hypervolume,igd_plus,scaled_igd_plus");
    write_rows(output, "indicators.csv", header, indicators(analysis))
}

/// A cell for each of `names`. Instances may differ in their objectives.
fn by_name<'a>(names: &'a [&str], aims: &'a Aims, point: &'a [f64]) -> impl Iterator<Item = Cow<'a, str>> {
    let place = |name: &&str| aims.objectives.iter().position(|aim| aim.name == *name);
    names.iter().map(move |name| number(place(name).and_then(|place| point.get(place).copied())))
}

fn run_cells<'a>(study: &'a Dataset, run: &Run) -> Row<'a> {
    [cell(study, run.variant, run.instance), vec![whole(run.seed)]].concat()
}

fn points<'a>(study: &'a Dataset, names: &'a [&str]) -> impl Iterator<Item = Row<'a>> {
    let with_front =
        |run: &'a Run| Some((run, run.front.as_ref()?, study.instances[run.instance].trade_offs.as_ref()?));
    study.runs.iter().filter_map(with_front).flat_map(move |(run, front, trade_offs)| {
        let row =
            move |point| run_cells(study, run).into_iter().chain(by_name(names, &trade_offs.aims, point)).collect();
        front.points.iter().map(row)
    })
}

fn references<'a>(study: &'a Dataset, names: &'a [&str]) -> impl Iterator<Item = Row<'a>> {
    study.instances.iter().filter_map(|instance| {
        let trade_offs = instance.trade_offs.as_ref()?;
        let values = by_name(names, &trade_offs.aims, trade_offs.reference.as_ref()?);
        Some(std::iter::once(csv_text(&instance.name)).chain(values).collect())
    })
}

fn indicators<'a>(Analysis { study, results, indicators, .. }: &'a Analysis<'a>) -> impl Iterator<Item = Row<'a>> {
    let runs = results.started.iter().flat_map(|&variant| indicators.iter().flat_map(move |it| it.of(variant)));
    runs.map(|it| {
        let figures = [it.front.len() as f64, it.volume, it.igd_plus, it.scaled_igd_plus];
        run_cells(study, it.run).into_iter().chain(figures.map(number)).collect()
    })
}
