//! What runs alone do not tell: the goal, best known values, families and a baseline.
//!
//! Each comes from an option, else from a study whose `runs.csv` is among the files, else from a file's columns.

use std::collections::HashMap;
use std::path::Path;

use gantry_framework::Goal;
use serde_json::{Value, json};

use super::listing::Listing;
use super::options::Options;
use crate::analyse::data::Dataset;
use crate::common::error::{Error, Result};
use crate::common::input::TextFile;
use crate::common::monitor::Monitor;
use crate::study::recipe::best_known::{self, Wanted, without_extension};
use crate::study::recipe::names::Origin;
use crate::study::recipe::{Families, unknown};

pub(super) fn settle(
    dataset: &mut Dataset,
    listings: &[Listing],
    options: &Options,
    monitor: &dyn Monitor,
) -> Result<()> {
    let studies = || listings.iter().filter_map(|listing| listing.study.as_ref());
    let headings = || listings.iter().filter_map(|listing| listing.objective.as_ref());
    if let Some(wanted) = options
        .objective
        .as_ref()
        .filter(|&wanted| !headings().any(|it| it.to_lowercase().starts_with(&wanted.to_lowercase())))
    {
        return Err(Error::input(format!("--objective: no file has a column `{wanted}`")));
    }
    let named = studies()
        .map(|study| &study.objective)
        .chain(headings().filter(|it| !["mean", "average", "avg", "best"].contains(&it.to_lowercase().as_str())));
    dataset.objective = options.objective.iter().chain(named).next().map_or("objective", String::as_str).to_owned();
    let goal = goal(listings, options, monitor)?;
    dataset.maximise = goal == Goal::Maximise;

    let mut families = HashMap::new();
    let stored: HashMap<_, _> =
        studies().rev().flat_map(|study| study.instances.iter().map(move |it| (&it.name, (study, it)))).collect();
    for instance in &mut dataset.instances {
        let Some((study, own)) = stored.get(&instance.name) else { continue };
        (instance.best_known, instance.hash, instance.label) =
            (own.best_known, own.text.to_string(), own.label.clone());
        families.extend(study.families.get(own.family).map(|family| (&own.name, family)));
    }
    if families.is_empty() {
        let entries = listings.iter().flat_map(|listing| &listing.entries).rev();
        families.extend(entries.filter_map(|entry| Some((&entry.instance, entry.family.as_ref()?))));
    }
    group(dataset, &families, options, monitor)?;
    find_best_known(dataset, goal, listings, options, monitor)?;

    let names: Vec<_> = dataset.variants.iter().map(|variant| variant.name.as_str()).collect();
    let place = |wanted: &String| names.iter().position(|name| name == wanted);
    dataset.baseline = match &options.baseline {
        Some(wanted) => Some(
            place(wanted).ok_or_else(|| Error::input(format!("--baseline: {}", unknown("variant", wanted, &names))))?,
        ),
        None => studies().find_map(|study| place(study.baseline.as_ref()?)),
    };
    Ok(())
}

fn goal(listings: &[Listing], options: &Options, monitor: &dyn Monitor) -> Result<Goal> {
    let mut goal = options.goal;
    for (study, file) in listings.iter().filter_map(|listing| Some((listing.study.as_ref()?, &listing.file.name))) {
        let (own, verb) = if study.maximise { (Goal::Maximise, "maximises") } else { (Goal::Minimise, "minimises") };
        if options.objective.is_none() && *goal.get_or_insert(own) != own {
            return Err(Error::input(format!("the study of {file} {verb}, and the comparison is to do the opposite")));
        }
    }
    if goal.is_none() {
        monitor.note("note: a lower objective is taken to be better; if it is not, add --goal maximise");
    }
    Ok(goal.unwrap_or(Goal::Minimise))
}

/// `known` has the families that the files give, by instance.
fn group(
    dataset: &mut Dataset,
    known: &HashMap<&String, &String>,
    options: &Options,
    monitor: &dyn Monitor,
) -> Result<()> {
    let mut written = Value::Null;
    for word in &options.families {
        match word.split_once('=') {
            _ if word == "auto" && options.families.len() == 1 => written = json!(word),
            Some((name, pattern)) => match &mut written[name] {
                Value::Array(patterns) => patterns.push(pattern.into()),
                none => *none = json!([pattern]),
            },
            None => return Err(Error::input(format!("--family: expected NAME=PATTERN, or auto alone, not `{word}`"))),
        }
    }
    let listed = Families::new(&written).map_err(|fault| Error::input(format!("--family: {fault}")))?;
    let names: Vec<_> = dataset.instances.iter().map(|instance| instance.name.as_str()).collect();
    for family in listed.empty(&names) {
        monitor.warning(&Error::input(format!("--family: `{family}` has no instance")));
    }
    let (families, places) = match written.is_null() && !known.is_empty() {
        true => {
            Families::named(dataset.instances.iter().map(|instance| known.get(&instance.name).map(|it| it.as_str())))
        }
        false => listed.of(&names),
    };
    dataset.families = families;
    dataset.instances.iter_mut().zip(places).for_each(|(instance, place)| instance.family = place);
    Ok(())
}

fn find_best_known(
    dataset: &mut Dataset,
    goal: Goal,
    listings: &[Listing],
    options: &Options,
    monitor: &dyn Monitor,
) -> Result<()> {
    let Some(given) = &options.best_known else {
        let mut tables = listings.iter().filter(|listing| listing.has_best_known);
        return tables.try_for_each(|listing| fill_from(dataset, goal, &listing.file, monitor));
    };
    let common = given.parse::<f64>().ok().filter(|value| value.is_finite());
    dataset.instances.iter_mut().for_each(|instance| instance.best_known = common);
    if common.is_some() { Ok(()) } else { fill_from(dataset, goal, &TextFile::read(Path::new(given))?, monitor) }
}

/// Gives the instances that have no best known value the one in `table`.
fn fill_from(dataset: &mut Dataset, goal: Goal, table: &TextFile, monitor: &dyn Monitor) -> Result<()> {
    let names: Vec<_> = dataset.instances.iter().map(|instance| instance.name.clone()).collect();
    let origin = |name: &String| match without_extension(name) {
        Some(_) => Origin::file(Path::new(name), String::new()),
        None => Origin::generated(name, String::new()),
    };
    let lacking = (0..names.len()).filter(|&place| dataset.instances[place].best_known.is_none());
    let wanted: Vec<_> = lacking.map(|place| Wanted { place, instance: None, text: "" }).collect();
    if wanted.is_empty() {
        return Ok(());
    }
    let origins: Vec<_> = names.iter().map(origin).collect();
    let read = best_known::read(&table.source, (&dataset.objective, goal), &origins, &names, &wanted)
        .map_err(|fault| table.error(&fault))?;
    read.warnings.iter().for_each(|warning| monitor.warning(&table.error(warning)));
    wanted.iter().zip(read.values).for_each(|(wanted, value)| dataset.instances[wanted.place].best_known = value);
    Ok(())
}
