//! Which stored runs count.
//!
//! A run counts if the study's own program made it, or if another did whose runs of that variant the study's
//! program has been seen to repeat. Trust is never passed on from one program to the next.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::{Index, Stored};
use crate::analyse::best_candidate;
use crate::analyse::data::{Outcome, Run};
use crate::hash::Hash;
use crate::plan::manifest::{Manifest, Slot};

impl Index {
    /// Every run of the study in order, with the line that counts for it.
    pub fn results<'a>(&'a self, manifest: &'a Manifest) -> impl Iterator<Item = (Slot, Option<&'a Stored>)> {
        (0..manifest.variants.len()).flat_map(move |variant| self.results_of(manifest, variant))
    }

    /// The runs that have no line that counts. Of several with one key and seed, only the first is listed.
    pub fn missing(&self, manifest: &Manifest) -> Vec<Slot> {
        let mut seen = HashSet::new();
        let missing = self.results(manifest).filter(|(_, stored)| stored.is_none()).map(|(slot, _)| slot);
        missing.filter(|&slot| seen.insert(manifest.key(slot))).collect()
    }

    /// The runs to replay: one for each variant and other program whose lines could stand in for missing ones.
    ///
    /// It is the longest, as the likeliest to meet a change.
    pub fn to_replay(&self, manifest: &Manifest) -> Vec<(&Stored, Slot)> {
        let mut chosen: BTreeMap<(usize, Hash), (&Stored, Slot)> = BTreeMap::new();
        for variant in 0..manifest.variants.len() {
            let verdicts = self.verdicts(manifest, variant);
            for (slot, _) in self.results_of(manifest, variant).filter(|(_, stored)| stored.is_none()) {
                for stored in self
                    .lines(manifest, slot)
                    .filter(|stored| !failed(stored) && !verdicts.contains_key(&stored.binary))
                {
                    let longest = chosen.entry((variant, stored.binary)).or_insert((stored, slot));
                    if stored.evaluations > longest.0.evaluations {
                        *longest = (stored, slot);
                    }
                }
            }
        }
        chosen.into_values().collect()
    }

    /// The best of the variants `candidates`, once all their runs are there.
    pub fn winner(&self, manifest: &Manifest, candidates: &[usize]) -> Option<usize> {
        let run = |(Slot { variant, instance, seed, .. }, stored): (Slot, Option<&Stored>)| {
            Some(Run { variant, instance, seed, outcome: stored?.outcome.clone(), ..Run::default() })
        };
        let runs: Option<Vec<_>> =
            candidates.iter().flat_map(|&variant| self.results_of(manifest, variant)).map(run).collect();
        best_candidate(manifest.maximise, candidates, &runs?)
    }

    fn results_of<'a>(
        &'a self,
        manifest: &'a Manifest,
        variant: usize,
    ) -> impl Iterator<Item = (Slot, Option<&'a Stored>)> {
        let verdicts = self.verdicts(manifest, variant);
        manifest.slots(variant).map(move |slot| {
            let own = |stored: &Stored| stored.binary == manifest.binary;
            // A failure says nothing about another program, which may be the one that mends it.
            let counts =
                |stored: &&Stored| own(stored) || (verdicts.get(&stored.binary) == Some(&true) && !failed(stored));
            (
                slot,
                self.lines(manifest, slot)
                    .filter(counts)
                    .min_by_key(|stored| (!own(stored), failed(stored), self.place(stored))),
            )
        })
    }

    fn lines(&self, manifest: &Manifest, slot: Slot) -> impl Iterator<Item = &Stored> + use<'_> {
        self.runs.get(&manifest.key(slot)).into_iter().flatten()
    }

    /// For each other program, whether all its runs of `variant` that were replayed came out the same.
    fn verdicts(&self, manifest: &Manifest, variant: usize) -> HashMap<Hash, bool> {
        let replays = manifest.variants[variant].keys.iter().filter_map(|key| self.replays.get(key)).flatten();
        let mut verdicts = HashMap::new();
        for replay in replays.filter(|replay| replay.binary == manifest.binary) {
            *verdicts.entry(replay.of).or_insert(true) &= replay.same;
        }
        verdicts
    }
}

fn failed(stored: &Stored) -> bool {
    matches!(stored.outcome, Outcome::Failed(_))
}
