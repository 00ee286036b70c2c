//! Which stored runs count.
//!
//! A run counts if the study's own build made it. Another build's runs of a variant count once this build has repeated
//! them on a spread of instances. Replays can miss an edit, so a variant with the user's own code is not even replayed
//! unless the user vouches for that build. A rival program's runs need no replay, since no search of Gantry's made
//! them. No run counts from before the last `--redo` of it.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use super::index::{Index, Stored};
use super::line::Replay;
use crate::common::hash::Hash;
use crate::study::plan::manifest::{Manifest, Slot};

/// What the replays say of another build's runs of one variant.
enum Verdict<'a> {
    Same,
    Different,
    /// These are still to be replayed.
    Open(Vec<(&'a Stored, Slot)>),
}

impl Index {
    /// Every run of the study in order, with the line that counts for it.
    pub fn results<'a>(&'a self, manifest: &'a Manifest) -> impl Iterator<Item = (Slot, Option<&'a Stored>)> {
        manifest.numbers().flat_map(move |variant| self.results_of(manifest, variant))
    }

    /// The runs that have no line that counts. Of several with one key and seed, only the first is listed.
    pub fn missing(&self, manifest: &Manifest) -> Vec<Slot> {
        let mut seen = HashSet::new();
        let missing = self.results(manifest).filter(|(_, stored)| stored.is_none()).map(|(slot, _)| slot);
        missing.filter(|&slot| seen.insert(manifest.key(slot))).collect()
    }

    /// The runs to replay, for each variant and other build whose lines could stand in for missing ones.
    pub fn to_replay(&self, manifest: &Manifest) -> Vec<(&Stored, Slot)> {
        let mut chosen = Vec::new();
        for variant in manifest.numbers() {
            let missing = self.results_of(manifest, variant).filter(|(_, stored)| stored.is_none());
            let offers = missing.flat_map(|(slot, _)| self.lines(manifest, slot)).filter(|stored| !stored.failed());
            let builds: BTreeSet<_> = offers.map(|stored| stored.binary).collect();
            for build in builds.into_iter().filter(|&build| manifest.may_keep(variant, build)) {
                if let Verdict::Open(runs) = self.verdict(manifest, variant, build) {
                    chosen.extend(runs);
                }
            }
        }
        chosen
    }

    /// How many of the missing runs `--reuse` could keep.
    pub fn reusable(&self, manifest: &Manifest) -> usize {
        let is_offered = |slot: Slot| {
            let unvouched = |build| manifest.earlier_builds.contains(&build) && !manifest.may_keep(slot.variant, build);
            self.lines(manifest, slot).any(|stored| !stored.failed() && unvouched(stored.binary))
        };
        self.missing(manifest).into_iter().filter(|&slot| is_offered(slot)).count()
    }

    /// The lines of any build for a run, since it was last set aside.
    pub fn lines(&self, manifest: &Manifest, slot: Slot) -> impl Iterator<Item = &Stored> + use<'_> {
        let (key, attempt) = (manifest.key(slot), self.attempt(manifest.key(slot)));
        self.runs.get(&key).into_iter().flatten().filter(move |stored| stored.attempt == attempt)
    }

    pub(super) fn results_of<'a>(
        &'a self,
        manifest: &'a Manifest,
        variant: usize,
    ) -> impl Iterator<Item = (Slot, Option<&'a Stored>)> {
        let mut trusted: HashSet<_> = self.replays_of(manifest, variant).map(|replay| replay.of).collect();
        trusted.retain(|&build| {
            manifest.may_keep(variant, build) && matches!(self.verdict(manifest, variant, build), Verdict::Same)
        });
        let is_rival = manifest.programs(variant).is_rival;
        manifest.slots(variant).map(move |slot| {
            let is_trusted = |build| trusted.contains(&build) || (is_rival && manifest.may_keep(variant, build));
            let own = |stored: &Stored| stored.binary == manifest.binary;
            // A failure says nothing about another build, which may be the one that mends it.
            let counts = |stored: &&Stored| own(stored) || (is_trusted(stored.binary) && !stored.failed());
            let counting = self.lines(manifest, slot).filter(counts);
            (slot, counting.min_by_key(|stored| (!own(stored), stored.failed(), self.place(stored))))
        })
    }

    fn replays_of<'a>(&'a self, manifest: &'a Manifest, variant: usize) -> impl Iterator<Item = &'a Replay> {
        let replays = manifest.keys_of(variant).filter_map(|key| self.replays.get(key)).flatten();
        replays.filter(|replay| replay.binary == manifest.binary)
    }

    /// It rests on the study as it is now, so replays that were cut short, or made for fewer instances, are completed.
    fn verdict(&self, manifest: &Manifest, variant: usize, build: Hash) -> Verdict<'_> {
        let mut repeated = HashSet::new();
        for replay in self.replays_of(manifest, variant).filter(|replay| replay.of == build) {
            if !replay.same {
                return Verdict::Different;
            }
            repeated.insert(replay.key);
        }
        let mut runs = self.spread(manifest, variant, build);
        runs.retain(|&(_, slot)| !repeated.contains(&manifest.key(slot).0));
        if runs.is_empty() && !repeated.is_empty() { Verdict::Same } else { Verdict::Open(runs) }
    }

    /// Runs of `build` on instances that are evenly spaced from the smallest to the largest.
    ///
    /// On each it is the longest run, as the likeliest to meet a change.
    fn spread(&self, manifest: &Manifest, variant: usize, build: Hash) -> Vec<(&Stored, Slot)> {
        let mut by_size: BTreeMap<_, (&Stored, Slot)> = BTreeMap::new();
        for slot in manifest.slots(variant) {
            for stored in self.lines(manifest, slot).filter(|stored| stored.binary == build && !stored.failed()) {
                let place = (manifest.instance(slot.instance).size, slot.instance);
                let longest = by_size.entry(place).or_insert((stored, slot));
                if stored.evaluations > longest.0.evaluations {
                    *longest = (stored, slot);
                }
            }
        }
        let all = Vec::from_iter(by_size.into_values());
        let count = manifest.replayed_instances.min(all.len());
        (0..count).map(|step| all[step * (all.len() - 1) / (count - 1).max(1)]).collect()
    }
}
