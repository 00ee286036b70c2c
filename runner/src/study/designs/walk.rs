//! The changes that lead from one configuration to another, and which of them can come next.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::common::error::Result;
use crate::common::monitor::Monitor;
use crate::study::plan::Plan;
use crate::study::plan::configuration::{Configuration, Draft};
use crate::study::recipe::Assignment;

/// Positions in [`Walk::changes`].
pub(super) type Changes = BTreeSet<usize>;

pub(super) struct Walk {
    /// The settings that the changes are made to, and the named variant that they build on.
    pub start: Value,
    family: Draft,
    /// Each key in which the end differs from the start, with the end's value.
    pub changes: Vec<Assignment>,
    pub made: Changes,
}

/// A possible next step.
pub(super) struct Move {
    pub changes: Changes,
    pub configuration: Configuration,
}

impl Walk {
    /// The changes are the keys that `end` varies.
    pub fn through(mut end: Draft, start: Value) -> Self {
        Self { start, changes: std::mem::take(&mut end.varied), family: end, made: Changes::new() }
    }

    /// The changes that are still to be made.
    pub fn open(&self) -> Changes {
        (0..self.changes.len()).filter(|change| !self.made.contains(change)).collect()
    }

    /// For each open change, the step that makes it, if that is valid on the first instance.
    pub fn moves(&self, plan: &mut Plan, monitor: &dyn Monitor) -> Result<Vec<Move>> {
        let mut moves = Vec::<Move>::new();
        for change in self.open() {
            let found = self.making(Changes::from([change]), plan, monitor)?;
            moves.extend(found.filter(|found| moves.iter().all(|other| other.changes != found.changes)));
        }
        Ok(moves)
    }

    /// The step that makes `changes` and those they need, as a new encoding needs its own crossover.
    pub fn making(&self, mut changes: Changes, plan: &mut Plan, monitor: &dyn Monitor) -> Result<Option<Move>> {
        loop {
            let all = &self.made | &changes;
            let varied = all.iter().map(|&change| self.changes[change].clone()).collect();
            let draft = Draft { varied, ..self.family.clone() };
            let fault = match draft.load(&plan.recipe, &self.start, &mut plan.instances, monitor)? {
                Ok(configuration) => return Ok(Some(Move { changes, configuration })),
                Err(fault) => fault,
            };
            let overlaps = |path: &[String]| path.starts_with(&fault.path) || fault.path.starts_with(path);
            let needed =
                (0..self.changes.len()).find(|change| !all.contains(change) && overlaps(&self.changes[*change].path));
            let Some(needed) = needed else { return Ok(None) };
            changes.insert(needed);
        }
    }
}
