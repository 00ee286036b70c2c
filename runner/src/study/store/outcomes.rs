//! The results by which a design plans its next round.

use super::index::{Index, Stored};
use super::volumes::Volumes;
use crate::analyse::best_candidate;
use crate::analyse::data::Run;
use crate::study::plan::manifest::{Manifest, Slot};

#[derive(Clone, Copy)]
pub(crate) struct Outcomes<'a> {
    index: &'a Index,
    any_build: bool,
}

impl<'a> Outcomes<'a> {
    pub fn that_count(index: &'a Index) -> Self {
        Self { index, any_build: false }
    }

    /// A run that has no line that counts gets the newest line of any build.
    pub fn of_any_build(index: &'a Index) -> Self {
        Self { index, any_build: true }
    }

    /// The runs of a variant or a candidate, once they are all there.
    pub fn of(self, manifest: &'a Manifest, variant: usize) -> Option<Vec<(Slot, &'a Stored)>> {
        let others = |slot| self.index.lines(manifest, slot).filter(|_| self.any_build);
        let newest = |slot| others(slot).max_by_key(|stored| self.index.place(stored));
        let results = self.index.results_of(manifest, variant);
        results.map(|(slot, stored)| Some((slot, stored.or_else(|| newest(slot))?))).collect()
    }

    /// The best of `variants`, once all their runs are there.
    pub fn winner(self, manifest: &'a Manifest, variants: &[usize]) -> Option<usize> {
        let runs = variants.iter().map(|&variant| self.of(manifest, variant)).collect::<Option<Vec<_>>>()?.concat();
        let volumes = Volumes::new(manifest, runs.iter().copied());
        let run = |(slot @ Slot { variant, instance, seed, .. }, stored)| Run {
            variant,
            instance,
            seed,
            outcome: volumes.outcome(slot, stored),
            ..Run::default()
        };
        best_candidate(manifest.maximise, variants, &Vec::from_iter(runs.into_iter().map(run)))
    }
}
