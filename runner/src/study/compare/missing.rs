//! Naming the runs that seem to be missing, or to have gone to a misspelled name. Only the others' pattern can tell.

use std::collections::{BTreeMap, BTreeSet};

use unicode_normalization::UnicodeNormalization;

use crate::analyse::data::{Dataset, Outcome};
use crate::common::text::{count, some_of};

/// So many variants are named, and so many gaps of each.
const NAMED: usize = 8;

/// A variant's seeds on each instance that it has.
type Seeds = BTreeMap<usize, BTreeSet<u64>>;

/// A sentence for each variant that lacks some, and one for the runs without a result.
pub(super) fn runs(dataset: &Dataset) -> Vec<String> {
    let mut all = vec![Seeds::new(); dataset.variants.len()];
    for run in &dataset.runs {
        all[run.variant].entry(run.instance).or_default().insert(run.seed);
    }
    let usual: Vec<_> = all.iter().map(usual_seeds).collect();
    let sentence = |(variant, own): (usize, &Seeds)| {
        let is_published = dataset.is_published(variant);
        // Seeds that are all among another variant's are likely meant to be the same.
        let used: BTreeSet<_> = own.values().flatten().copied().collect();
        let wider =
            usual.iter().filter(|other| !is_published && other.is_superset(&used)).max_by_key(|other| other.len());
        let list = some_of(gaps(dataset, own, wider.unwrap_or(&usual[variant]), &used).iter(), NAMED)?;
        Some(format!(
            "{} are missing for {}: {list}.",
            if is_published { "Results" } else { "Runs" },
            dataset.variants[variant].name
        ))
    };
    let mut sentences: Vec<_> = all.iter().enumerate().filter_map(sentence).collect();
    if sentences.len() > NAMED {
        let rest = sentences.split_off(NAMED).len();
        sentences
            .push(format!("So are some for {}; summary.csv counts the runs of each.", count(rest, "more variant")));
    }
    let blank = dataset.runs.iter().filter(|run| !matches!(run.outcome, Outcome::Solved(_)));
    let blank = blank.map(|run| {
        format!(
            "{} on {} with seed {}",
            dataset.variants[run.variant].name, dataset.instances[run.instance].name, run.seed
        )
    });
    sentences.extend(
        some_of(blank, 3)
            .map(|list| format!("A row without a feasible objective counts as a run without a result: {list}.")),
    );
    sentences
}

/// A sentence on the names that differ only in case, spacing, a full stop or the encoding of their letters.
pub(super) fn look_alikes(dataset: &Dataset) -> Option<String> {
    let variants = dataset.variants.iter().map(|it| ("variants", &it.name));
    let mut first = BTreeMap::new();
    let pairs =
        variants.chain(dataset.instances.iter().map(|it| ("instances", &it.name))).filter_map(|(kind, name)| {
            let letters = name.trim_end_matches('.').nfkc().filter(|c| !c.is_whitespace()).flat_map(char::to_lowercase);
            let earlier = *first.entry((kind, String::from_iter(letters))).or_insert(name);
            (earlier != name).then(|| format!("the {kind} `{earlier}` and `{name}`"))
        });
    some_of(pairs, NAMED).map(|list| format!("These are spelled almost alike, and count as two: {list}."))
}

/// Those that the variant has on more than half of its instances.
fn usual_seeds(own: &Seeds) -> BTreeSet<u64> {
    let mut instances = BTreeMap::<u64, usize>::new();
    own.values().flatten().for_each(|&seed| *instances.entry(seed).or_default() += 1);
    instances.into_iter().filter(|&(_, instances)| 2 * instances > own.len()).map(|(seed, _)| seed).collect()
}

fn gaps(dataset: &Dataset, own: &Seeds, expected: &BTreeSet<u64>, used: &BTreeSet<u64>) -> Vec<String> {
    let seeds = |seeds: Vec<&u64>| {
        let list = some_of(seeds.iter().map(ToString::to_string), 5)?;
        Some(format!("{} {list}", if seeds.len() == 1 { "seed" } else { "seeds" }))
    };
    let (mut gaps, most) = (Vec::new(), own.values().map(BTreeSet::len).max().unwrap_or(0));
    gaps.extend(seeds(expected.difference(used).collect()).map(|seeds| format!("{seeds} on every instance")));
    for (at, instance) in dataset.instances.iter().enumerate() {
        let lacking =
            |has: &BTreeSet<u64>| seeds(expected.intersection(used).filter(|seed| !has.contains(seed)).collect());
        let what = match own.get(&at) {
            None => Some(if most > 1 { "all" } else { "the one" }.to_owned()),
            Some(has) if has.len() < most => lacking(has).or_else(|| Some(format!("{} of {most}", most - has.len()))),
            Some(_) => None,
        };
        gaps.extend(what.map(|what| format!("{what} on {}", instance.name)));
    }
    gaps
}
