//! The plan in words.

use super::Session;
use crate::plan::Shard;
use crate::plan::manifest::Manifest;
use crate::report::names::printable;

/// The most names of each kind that are listed.
const LISTED: usize = 100;

/// Such as "1 run" or "12 runs".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

pub(super) fn headline(manifest: &Manifest) -> String {
    format!(
        "{}: {} × {} × {} = {}",
        printable(&manifest.name),
        counted(manifest.variants.len(), "variant"),
        counted(manifest.instances.len(), "instance"),
        counted(manifest.seeds.len(), "seed"),
        counted(manifest.runs(), "run")
    )
}

/// What `--dry-run` prints.
pub(super) fn plan(Session { plan, store, index, .. }: &Session, shard: Option<Shard>) -> String {
    let manifest = &plan.manifest;
    let mut text = headline(manifest) + "\n";
    text += &list("Variants", manifest.variants.iter().map(|variant| variant.name.as_str()));
    text += &list("Instances", manifest.instances.iter().map(|instance| instance.name.as_str()));

    let stored = index.results(manifest).filter(|(_, stored)| stored.is_some()).count();
    let missing = index.missing(manifest);
    let dir = printable(&store.dir.display().to_string());
    text += &format!("\nResults go to {dir}: {stored} stored, {} to do.\n", missing.len());
    if let Some(shard) = shard {
        text +=
            &format!("Shard {shard} has {} of those to do.\n", missing.iter().filter(|&&slot| shard.has(slot)).count());
    }
    match index.to_replay(manifest).len() {
        0 => {}
        replays => {
            text += &format!(
                "Another build stored some of them. Replaying {} will show which can be kept.\n",
                counted(replays, "run")
            )
        }
    }
    match plan.rounds_to_come() {
        0 => text,
        rounds => {
            text + &format!(
                "Up to {} of the path will follow, with {} at most.\n",
                counted(rounds, "more round"),
                counted(rounds * (rounds + 1) / 2, "more variant")
            )
        }
    }
}

fn list<'a>(heading: &str, names: impl ExactSizeIterator<Item = &'a str>) -> String {
    let rest = names.len().checked_sub(LISTED + 1).map(|rest| format!("and {} more", rest + 1));
    let lines = names.take(LISTED).map(printable).chain(rest);
    lines.fold(format!("\n{heading}:\n"), |text, line| text + "  " + &line + "\n")
}
