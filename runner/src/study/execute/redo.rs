//! `--redo`: the user's word that stored runs no longer count.

use std::collections::HashSet;

use super::session::Session;
use crate::common::error::{Error, Result};
use crate::study::plan::manifest::Slot;
use crate::study::plan::{Plan, Shard};
use crate::study::recipe::unknown;
use crate::study::store::{Outcomes, Redo, Stored};

impl Session<'_> {
    /// Stops counting the runs that `words` name. [`Session::save`] makes that last, so the redoing can be resumed.
    ///
    /// A shard sets aside only its own runs, or it would undo the work of those that started before it.
    pub fn set_aside(&mut self, words: &[String], shard: Option<Shard>) -> Result<()> {
        if words.is_empty() {
            return Ok(());
        }
        // Later rounds are meant too, even if another build stored those that lead to them.
        self.rounds.advance(&mut self.plan, Outcomes::of_any_build(&self.index), self.monitor)?;
        let manifest = &self.plan.manifest;
        if shard.is_some() && manifest.has_rounds() {
            return Err(Error::input("--redo: a shard cannot tell which rounds the others have done again")
                .with_help("give --redo without --shard, or to `runner submit`, or use a new folder"));
        }
        let (mut failed, mut variants) = (false, HashSet::new());
        for word in words {
            let named = self.plan.variants_called(word);
            match word.as_str() {
                "failed" => failed = true,
                "all" => variants.extend(manifest.numbers()),
                _ => variants.extend(variants_meant(&self.plan, word)?),
            }
            if matches!(word.as_str(), "failed" | "all") && !named.is_empty() {
                self.monitor
                    .note(&format!("note: --redo {word} means {word} runs; for the variant, write variants.{word}"));
            }
        }
        // A run that failed keeps the answers that it has paid for, unless its variant is named.
        let slots = variants.iter().flat_map(|&variant| manifest.slots(variant));
        let keys =
            slots.filter(|&slot| shard.is_none_or(|it| it.has(slot))).filter_map(|slot| self.plan.journal_key(slot));
        self.stale = keys.map(|key| self.store.journal(key)).collect();
        let is_meant = |slot: Slot, stored: Option<&Stored>| {
            (variants.contains(&slot.variant) || (failed && stored.is_some_and(Stored::failed)))
                && self.index.lines(manifest, slot).next().is_some()
        };
        let meant = self.index.results(manifest).filter(|&(slot, stored)| is_meant(slot, stored));
        let mut meant: HashSet<_> = meant.map(|(slot, _)| manifest.key(slot)).collect();
        // A run that two variants share is done by the shard of the first.
        let slots = manifest.numbers().flat_map(|variant| manifest.slots(variant));
        let own = slots.filter(|&slot| meant.remove(&manifest.key(slot)) && shard.is_none_or(|shard| shard.has(slot)));
        let next = |(key, seed)| Redo { key, seed, attempt: self.index.attempt((key, seed)).saturating_add(1) };
        self.unsaved = own.map(|slot| next(manifest.key(slot))).collect();
        self.unsaved.iter().for_each(|redo| self.index.set_aside(redo));
        self.rounds.rewind(&mut self.plan, self.monitor)?;
        self.refresh()
    }
}

fn variants_meant(plan: &Plan, word: &str) -> Result<Vec<usize>> {
    let mut found =
        [Some(word), word.strip_prefix("variants.")].into_iter().flatten().map(|name| plan.variants_called(name));
    found.find(|variants| !variants.is_empty()).ok_or_else(|| {
        let names = plan.manifest.variants.iter().map(|variant| variant.name.as_str());
        let choices: Vec<_> = ["failed", "all"].into_iter().chain(names).collect();
        Error::input(format!("--redo: {}", unknown("variant", word, &choices)))
    })
}
