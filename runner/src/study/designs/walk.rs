//! The changes that lead from one configuration to another, and which of them can come next.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::common::error::Result;
use crate::common::monitor::Monitor;
use crate::study::plan::configuration::{Configuration, Draft, short_key};
use crate::study::plan::{Plan, differences, levels};
use crate::study::recipe::{Assignment, tree};

/// Positions in [`Walk::changes`].
pub(super) type Changes = BTreeSet<usize>;

pub(super) struct Walk {
    /// The names of its two ends.
    names: [String; 2],
    start: Value,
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
    pub fn new(names: [String; 2], start: &Configuration, end: &Configuration) -> Self {
        let changes = differences::changes(&start.filled, &end.filled);
        Self { names, start: start.filled.clone(), changes, made: Changes::new() }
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
            let draft =
                Draft { varied: all.iter().map(|&change| self.changes[change].clone()).collect(), ..Draft::default() };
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

    /// Makes `changes`, and returns them in words.
    pub fn make(&mut self, changes: &Changes) -> String {
        self.made.extend(changes);
        let describe = |&change: &usize| {
            let [old, new] = [false, true].map(|is_made| self.level(change, is_made));
            format!("{}: {old} → {new}", self.changes[change].path.join("."))
        };
        changes.iter().map(describe).collect::<Vec<_>>().join("; ")
    }

    /// That of the variant in which just these changes are `made`.
    pub fn name(&self, made: &Changes) -> String {
        let [start, end] = &self.names;
        if made.len() == self.changes.len() {
            return end.clone();
        }
        made.iter().fold(start.clone(), |name, &change| format!("{name} + {}", short_key(&self.changes[change].path)))
    }

    /// What that variant has under the key of each change.
    pub fn levels(&self, made: &Changes) -> Vec<Option<String>> {
        (0..self.changes.len()).map(|change| Some(self.level(change, made.contains(&change)))).collect()
    }

    fn level(&self, change: usize, is_made: bool) -> String {
        let Assignment { path, value, .. } = &self.changes[change];
        let value = if is_made { Some(value).filter(|value| !value.is_null()) } else { tree::get(&self.start, path) };
        value.map_or_else(|| levels::unset(path), tree::label)
    }
}
