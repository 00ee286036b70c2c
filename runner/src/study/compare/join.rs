//! From the entries of several files to one dataset.

use std::collections::hash_map::Entry::{Occupied, Vacant};
use std::collections::{HashMap, HashSet};

use gantry_framework::InputError;

use super::listing::{Entry, Listing};
use super::options::Options;
use crate::analyse::data::{Dataset, Instance, Origin, Outcome, Run, Variant};
use crate::common::error::{Error, Result};
use crate::common::text::some_of;
use crate::study::recipe::best_known::without_extension;
use crate::study::recipe::{limits, unknown};

/// An entry, after the number of its listing.
type Placed<'a> = (usize, &'a Entry);

/// It has its variants, instances and runs. The listings are left with the entries and the names that it has.
pub(super) fn dataset(listings: &mut [Listing], options: &Options, remarks: &mut Vec<String>) -> Result<Dataset> {
    tell_studies_apart(listings);
    choose_variants(listings, options)?;
    match_instances(listings, remarks);
    let entries = distinct(listings, remarks)?;
    let variants = by_variant(&entries);
    check_common_instance(listings, &variants)?;

    let (mut dataset, mut instances) = (Dataset::default(), HashMap::new());
    for (variant, own) in variants.into_iter().enumerate() {
        let origin = origin(listings, &own)?;
        remarks.extend(pooled(listings, &own));
        for ((_, entry), seed) in own.iter().zip(seeds(&own)) {
            let instance = *instances.entry(&entry.instance).or_insert_with(|| {
                dataset.instances.push(Instance { name: entry.instance.clone(), ..Instance::default() });
                dataset.instances.len() - 1
            });
            let outcome = entry.objective.map_or(Outcome::Infeasible, Outcome::Solved);
            let (evaluations, seconds) =
                (entry.evaluations.unwrap_or_default() as u64, entry.seconds.unwrap_or_default());
            // The log of a study has no count for a run that failed.
            let outcome = if entry.evaluations == Some(0.0) && entry.objective.is_none() {
                Outcome::Failed("it has no result".into())
            } else {
                outcome
            };
            dataset.runs.push(Run { variant, instance, seed, outcome, evaluations, seconds, ..Run::default() });
        }
        dataset.variants.push(Variant {
            name: own[0].1.variant.clone(),
            levels: Vec::new(),
            origin,
            lacks_evaluations: own.iter().any(|(_, entry)| entry.evaluations.is_none()),
            lacks_seconds: own.iter().any(|(_, entry)| entry.seconds.is_none()),
            ..Variant::default()
        });
    }
    dataset.runs.sort_by_key(|run| (run.variant, run.instance, run.seed));
    let most_runs =
        dataset.runs.chunk_by(|a, b| (a.variant, a.instance) == (b.variant, b.instance)).map(<[_]>::len).max();
    limits::check_study(dataset.variants.len(), dataset.instances.len(), most_runs.unwrap_or(1))
        .map_err(|fault| Error::input(format!("there is too much to compare: {}", fault.message)))?;
    Ok(dataset)
}

/// The entries of each variant, in the order in which the variants first come.
fn by_variant<'a>(entries: &[Placed<'a>]) -> Vec<Vec<Placed<'a>>> {
    let (mut groups, mut places) = (Vec::<Vec<_>>::new(), HashMap::new());
    for &placed in entries {
        let place = *places.entry(&placed.1.variant).or_insert(groups.len());
        groups.resize_with(groups.len().max(place + 1), Vec::new);
        groups[place].push(placed);
    }
    groups
}

/// Nothing can be ranked without an instance that all variants have. The usual cause is names that do not match.
fn check_common_instance(listings: &[Listing], variants: &[Vec<Placed>]) -> Result<()> {
    let mut common: Option<Vec<&String>> = None;
    for own in variants {
        let mut seen = HashSet::new();
        let names: Vec<_> = own.iter().map(|(_, entry)| &entry.instance).filter(|name| seen.insert(*name)).collect();
        let common = common.get_or_insert_with(|| names.clone());
        if !common.iter().any(|name| seen.contains(name)) {
            let ([has, others], (at, Entry { variant, .. })) =
                ([&names, &*common].map(|names| some_of(names.iter(), 3).unwrap_or_default()), own[0]);
            let message = format!(
                "no instance has results of every variant: `{variant}` in {} has {has}, and those before it {others}",
                listings[at].file.name
            );
            return Err(Error::input(message).with_help("spell the names alike, or drop a variant with --without"));
        }
        common.retain(|name| seen.contains(name));
    }
    Ok(())
}

/// Two tools may each have a variant called `ga`. Runs on one instance from two files hint at that.
fn pooled(listings: &[Listing], own: &[Placed]) -> Option<String> {
    let mut first = HashMap::new();
    let files = own.iter().map(|(at, entry)| [*first.entry(&entry.instance).or_insert(*at), *at]).find(|[a, b]| a != b);
    let [one, other] = files?.map(|at| &listings[at].file.name);
    Some(format!(
        "The runs of {} in {one} and in {other} count as one variant. If they are two, rename one.",
        own[0].1.variant
    ))
}

/// Two studies may each have a variant called `base`. Such a name gets its study's folder in front.
fn tell_studies_apart(listings: &mut [Listing]) {
    let mut studies = HashMap::<String, usize>::new();
    let variants = listings.iter().flat_map(|listing| &listing.study).flat_map(|study| &study.variants);
    variants.for_each(|variant| *studies.entry(variant.name.clone()).or_default() += 1);
    let folder = |listing: &Listing| listing.file.name.strip_suffix("runs.csv").unwrap_or_default().to_owned();
    let last =
        |folder: &str| folder.rsplit_terminator(['/', '\\']).next().map_or(String::new(), |last| format!("{last}/"));
    let short: Vec<_> = listings.iter().map(|listing| last(&folder(listing))).collect();
    for (listing, own) in listings.iter_mut().zip(&short) {
        let prefix =
            if short.iter().filter(|other| *other == own).count() == 1 { own.clone() } else { folder(listing) };
        let Some(study) = &mut listing.study else { continue };
        let names = study.variants.iter_mut().map(|variant| &mut variant.name).chain(&mut study.baseline);
        let names = names.chain(listing.entries.iter_mut().map(|entry| &mut entry.variant));
        names.filter(|name| studies.get(*name) > Some(&1)).for_each(|name| name.insert_str(0, &prefix));
    }
}

fn choose_variants(listings: &mut [Listing], Options { only, without, .. }: &Options) -> Result<()> {
    let mut seen = HashSet::new();
    let all = listings.iter().flat_map(|listing| &listing.entries).map(|entry| entry.variant.as_str());
    let names: Vec<&str> = all.filter(|name| seen.insert(*name)).collect();
    let meant = |option: &str, words: &[String]| {
        let mut meant = HashSet::new();
        for word in words {
            let pattern = glob::Pattern::new(word).ok().filter(|_| !names.contains(&word.as_str()));
            let found: Vec<_> = names
                .iter()
                .filter(|name| *name == word || pattern.as_ref().is_some_and(|it| it.matches(name)))
                .collect();
            if found.is_empty() {
                return Err(Error::input(format!("{option}: {}", unknown("variant", word, &names))));
            }
            meant.extend(found.into_iter().map(|&name| name.to_owned()));
        }
        Ok(meant)
    };
    let (only, without) = (meant("--only", only)?, meant("--without", without)?);
    let is_kept =
        |entry: &Entry| (only.is_empty() || only.contains(&entry.variant)) && !without.contains(&entry.variant);
    listings.iter_mut().for_each(|listing| listing.entries.retain(is_kept));
    if listings.iter().all(|listing| listing.entries.is_empty()) {
        Err(Error::input("--without leaves no variant"))
    } else {
        Ok(())
    }
}

/// A name as any tool might write it: in lower case, with one kind of dash, and without folders or an extension.
fn loosely(name: &str) -> String {
    let file = name.rsplit(['/', '\\']).next().unwrap_or(name);
    without_extension(file).unwrap_or(file).to_lowercase().replace(['_', ' ', '–'], "-")
}

/// Gives an instance one name in all files, and drops the published figures of instances that nobody has run.
fn match_instances(listings: &mut [Listing], remarks: &mut Vec<String>) {
    let mut order: Vec<_> = listings.iter_mut().collect();
    order.sort_by_key(|listing| listing.study.is_none());
    let mut known = HashSet::<String>::new();
    for listing in order {
        let own: HashSet<_> = listing.entries.iter().map(|entry| entry.instance.clone()).collect();
        let mut spellings = HashMap::<_, [Vec<&String>; 2]>::new();
        for (side, names) in [own.difference(&known), known.difference(&own)].into_iter().enumerate() {
            names.for_each(|name| spellings.entry(loosely(name)).or_default()[side].push(name));
        }
        let pairs = spellings.values().filter(|[new, old]| new.len() == 1 && old.len() == 1);
        let renamed: std::collections::BTreeMap<_, _> =
            pairs.map(|[new, old]| (new[0].clone(), old[0].clone())).collect();
        if let Some(list) = some_of(renamed.iter().map(|(new, old)| format!("{new} for {old}")), 3) {
            remarks.push(format!(
                "In {}, some instances are spelled otherwise. These are taken to be the same: {list}.",
                listing.file.name
            ));
        }
        for entry in &mut listing.entries {
            renamed.get(&entry.instance).into_iter().for_each(|old| entry.instance.clone_from(old));
        }
        known.extend(own.into_iter().filter(|name| !renamed.contains_key(name)));
    }

    let runs = listings.iter().flat_map(|listing| &listing.entries).filter(|entry| entry.seed.is_some());
    let (runners, run): (HashSet<_>, HashSet<_>) =
        runs.map(|entry| (entry.variant.clone(), entry.instance.clone())).unzip();
    for listing in listings.iter_mut().filter(|_| !run.is_empty()) {
        let (mut seen, is_spare) =
            (HashSet::new(), |entry: &Entry| !run.contains(&entry.instance) && !runners.contains(&entry.variant));
        // If none matches, the names are likelier to be wrong than spare, and an error will show them.
        if listing.entries.iter().all(is_spare) {
            continue;
        }
        let spare = listing.entries.extract_if(.., |entry| is_spare(entry)).map(|entry| entry.instance);
        if let Some(names) = some_of(spare.filter(|name| seen.insert(name.clone())), 3) {
            remarks.push(format!(
                "{} has figures for instances without a run, which are left out: {names}.",
                listing.file.name
            ));
        }
    }
}

/// Each run once. Two entries of one run must agree.
fn distinct<'a>(listings: &'a [Listing], remarks: &mut Vec<String>) -> Result<Vec<Placed<'a>>> {
    let (mut kept, mut first, mut repeats, mut clashes) =
        (Vec::new(), HashMap::<_, Placed>::new(), Vec::new(), Vec::new());
    for placed @ (_, entry) in
        listings.iter().enumerate().flat_map(|(at, listing)| listing.entries.iter().map(move |entry| (at, entry)))
    {
        match first.entry((&entry.variant, &entry.instance, &entry.seed)) {
            Vacant(place) => kept.push(*place.insert(placed)),
            Occupied(earlier) if earlier.get().1.objective == entry.objective && entry.seed.is_some() => {
                repeats.push([*earlier.get(), placed])
            }
            Occupied(earlier) => clashes.push([*earlier.get(), placed]),
        }
    }
    let in_words = |[(file, earlier), (other, entry)]: &[Placed; 2]| {
        let seed = entry.seed.as_ref().map(|seed| format!(" with seed {seed}")).unwrap_or_default();
        let ([file, other], Entry { variant, instance, line, .. }) =
            ([*file, *other].map(|at| &listings[at].file.name), entry);
        format!("`{variant}` on `{instance}`{seed} (line {} of {file} and line {line} of {other})", earlier.line)
    };
    if let Some([_, (at, entry)]) = clashes.first() {
        let list = some_of(clashes.iter().map(in_words), 5).unwrap_or_default();
        let error = listings[*at].file.error(&InputError::at(entry.line, format!("duplicate results: {list}")));
        return Err(error.with_help(match entry.seed {
            Some(_) => "keep one of the two, or make what tells them apart a part of the variant, instance or seed",
            None => {
                "a published table has one figure an instance; for single runs, add a column `seed` that numbers them"
            }
        }));
    }
    remarks.extend(
        some_of(repeats.iter().map(in_words), 5)
            .map(|list| format!("These runs are duplicates, and count once: {list}.")),
    );
    Ok(kept)
}

/// Runs are paired only if the log beside their file shows that one study made them.
fn origin(listings: &[Listing], own: &[Placed]) -> Result<Origin> {
    let (first, Entry { variant, .. }) = own[0];
    if own.iter().all(|(_, entry)| entry.seed.is_none()) {
        return Ok(Origin::Published);
    }
    if let Some((at, entry)) = own.iter().find(|(_, entry)| entry.seed.is_none()) {
        return Err(listings[*at]
            .file
            .error(&InputError::at(entry.line, format!("this run has no seed, though others of `{variant}` have"))));
    }
    let study = listings[first].study.as_ref().filter(|study| study.variants.iter().any(|it| it.name == *variant));
    let seeds: HashSet<_> = study.iter().flat_map(|study| &study.seeds).map(u64::to_string).collect();
    let is_of_study =
        own.iter().all(|(at, entry)| *at == first && entry.seed.as_ref().is_some_and(|seed| seeds.contains(seed)));
    Ok(if is_of_study { Origin::Study(first) } else { Origin::Independent })
}

/// The seed of each entry. If some are no whole numbers, such as `run-a` or −5, all are numbered in order instead.
fn seeds(own: &[Placed]) -> Vec<u64> {
    let as_written = own.iter().map(|(_, entry)| entry.seed.as_ref()?.parse().ok()).collect::<Option<_>>();
    as_written.unwrap_or_else(|| {
        let mut numbers = HashMap::new();
        let number = |&(_, entry): &Placed| {
            let next = numbers.len() as u64 + 1;
            *numbers.entry(entry.seed.clone()).or_insert(next)
        };
        own.iter().map(number).collect()
    })
}
