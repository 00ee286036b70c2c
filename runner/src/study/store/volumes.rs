//! From stored fronts to hypervolumes, which all later stages take for the runs' objectives.

use std::collections::BTreeMap;

use gantry_framework::pareto::Points;
use rayon::prelude::*;

use super::index::Stored;
use super::line::Record;
use crate::analyse::data::Outcome;
use crate::analyse::fronts::{Aims, Frame};
use crate::study::plan::manifest::{Manifest, Slot};

/// The frame of each instance, for some runs that are to be compared. A study with one objective has none.
pub(crate) struct Volumes<'a>(BTreeMap<usize, Frame<'a>>);

impl<'a> Volumes<'a> {
    /// It depends on which `runs` there are, and not on their order.
    pub fn new<'b>(manifest: &'a Manifest, runs: impl Iterator<Item = (Slot, &'b Stored)>) -> Self {
        let mut fronts: BTreeMap<usize, (&Aims, Vec<&Points>)> = BTreeMap::new();
        for (slot, stored) in runs {
            if let Some((aims, front)) = manifest.instance(slot.instance).aims.as_ref().zip(stored.front.as_ref()) {
                fronts.entry(slot.instance).or_insert((aims, Vec::new())).1.push(&front.points);
            }
        }
        Self(fronts.into_par_iter().map(|(instance, (aims, fronts))| (instance, Frame::new(aims, &fronts))).collect())
    }

    /// That of an instance on which a run has found a front.
    pub fn reference(&self, instance: usize) -> Option<Vec<f64>> {
        self.0.get(&instance).map(Frame::reference)
    }

    pub fn outcome(&self, slot: Slot, stored: &Stored) -> Outcome {
        match self.0.get(&slot.instance).zip(stored.front.as_ref()).map(|(frame, front)| front.volume(frame)) {
            None => stored.outcome.clone(),
            Some(volume) if volume.is_finite() && (volume > 0.0 || !self.0[&slot.instance].is_derived()) => {
                Outcome::Solved(volume)
            }
            Some(_) => Outcome::Failed("no number can hold its hypervolume; scale the objectives nearer to 1".into()),
        }
    }

    /// Gives the `record` of a run with a front the objective and the trace that any other has.
    pub fn complete(&self, slot: Slot, stored: &Stored, record: &mut Record) {
        let Some(frame) = self.0.get(&slot.instance).filter(|_| stored.front.is_some()) else { return };
        let point = |(evaluations, seconds, front): &(u64, f64, Points)| (*evaluations, *seconds, frame.volume(front));
        record.trace = record.earlier_fronts.par_iter().map(point).collect();
        match self.outcome(slot, stored) {
            Outcome::Solved(volume) => record.objective = Some(volume),
            Outcome::Failed(cause) => record.failure = Some(cause.into()),
            Outcome::Infeasible | Outcome::Pending => {}
        }
    }
}
