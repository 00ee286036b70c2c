//! What `--dry-run` prints: the plan in words.

use crate::common::text::{count, printable, some_of};
use crate::report::number::rounded;
use crate::study::execute::Session;
use crate::study::plan::manifest::Manifest;
use crate::study::plan::{Instance, Plan, Shard};
use crate::study::recipe::tree;
use crate::study::store::gather;

/// The most entries of each kind that are listed.
const LISTED: usize = 100;
/// The most names on one line.
const NAMED: usize = 3;

pub(super) fn plan(session @ Session { plan, store, index, .. }: &Session, shard: Option<Shard>) -> String {
    let manifest = &plan.manifest;
    let mut text = session.rounds.headline(manifest) + "\n";
    text += &variants(plan);
    text += &list("Baseline", manifest.baseline.iter().map(|name| vec![name.clone()]));
    let entry = |Instance { name, family, .. }: &Instance| {
        vec![
            manifest
                .families
                .get(*family)
                .map_or_else(|| name.clone(), |family| format!("{name}, in the family {family}")),
        ]
    };
    let instances = |heading, all: &[Instance]| list(heading, all.iter().map(entry));
    text += &match &manifest.tuning {
        None => instances("Instances", &manifest.instances),
        Some(tuning) if tuning.instances.is_empty() => {
            tuned_keys(plan) + &instances("Instances, too few to keep any back for the test", &manifest.instances)
        }
        Some(tuning) => {
            let training = instances("Training instances", &tuning.instances);
            tuned_keys(plan) + &training + &instances("Test instances", &manifest.instances)
        }
    };
    text += &arithmetic(manifest);
    text += &list("Files that plugins read", manifest.files.keys().map(|name| vec![name.clone()]));

    let stored = index.results(manifest).filter(|(_, stored)| stored.is_some()).count();
    let missing = index.missing(manifest);
    let dir = printable(&store.dir.display().to_string());
    let now = if manifest.tuning.is_some() && session.rounds.to_come() > 0 { " in this round" } else { "" };
    text += &format!("\nResults go to {dir}: {stored} stored, {} to do{now}.\n", missing.len());
    if let Some(shard) = shard {
        text +=
            &format!("Shard {shard} has {} of those to do.\n", missing.iter().filter(|&&slot| shard.has(slot)).count());
    }
    match index.to_replay(manifest).len() {
        0 => {}
        replays => {
            text += &format!(
                "Another build stored some of them. Replaying {} will show which can be kept.\n",
                count(replays, "run")
            )
        }
    }
    text.extend(session.why_redone().map(|line| line + "\n"));
    text.extend(session.rounds.outlook(manifest).map(|lines| lines + "\n"));
    text
}

/// Each key of `[vary]` with its levels or its range.
fn tuned_keys(plan: &Plan) -> String {
    let entries = plan.recipe.variation.factors.iter().map(|factor| {
        let levels: Vec<_> = factor.levels.iter().map(|level| tree::label(&level.value)).collect();
        let values = match factor.range {
            Some(range) => format!("{}, {}", levels.join(" to "), range.kind()),
            None => some_of(levels.iter(), LISTED).unwrap_or_default(),
        };
        vec![format!("{}: {values}", factor.path().join("."))]
    });
    list("Tuned keys", entries)
}

/// Each variant, and under it how it differs from the recipe.
fn variants(plan: &Plan) -> String {
    let entries = plan.manifest.variants.iter().enumerate().map(|(number, variant)| {
        let mut lines = [vec![variant.name.clone()], plan.differences(number)].concat();
        if lines.len() == 1 {
            lines.push("the same as the recipe".to_owned());
        }
        lines
    });
    list("Variants", entries)
}

/// Each expression, and under it each value with the instances that give it.
fn arithmetic(manifest: &Manifest) -> String {
    let entries = gather::expressions(manifest).into_iter().map(|expression| {
        let mut heading = format!("{} = \"{}\"", expression.key, expression.text);
        if expression.variants.len() < manifest.variants.len() {
            let names = expression.variants.iter().map(|&variant| manifest.variants[variant].name.as_str());
            heading += &format!(" in {}", some_of(names, NAMED).unwrap_or_default());
        }
        let values = expression.by_value().into_iter().map(|(value, instances)| {
            let names = instances.iter().map(|&instance| manifest.instances[instance].name.as_str());
            format!("{} on {}", rounded(value, 10), some_of(names, NAMED).unwrap_or_default())
        });
        std::iter::once(heading).chain(shortened(values, |rest| rest)).collect()
    });
    list("Arithmetic", entries)
}

/// Nothing if there are no `entries`. The further lines of each are indented under its first.
fn list(heading: &str, entries: impl ExactSizeIterator<Item = Vec<String>>) -> String {
    let mut text = if entries.len() == 0 { String::new() } else { format!("\n{heading}:\n") };
    for entry in shortened(entries, |rest| vec![rest]) {
        for (number, line) in entry.iter().enumerate() {
            text += &format!("{}{}\n", if number == 0 { "  " } else { "      " }, printable(line));
        }
    }
    text
}

/// The first of `items`, and then one that says how many are left.
fn shortened<T>(items: impl ExactSizeIterator<Item = T>, ending: fn(String) -> T) -> impl Iterator<Item = T> {
    let rest = items.len().checked_sub(LISTED + 1).map(|rest| ending(format!("and {} more", rest + 1)));
    items.take(LISTED).chain(rest)
}
