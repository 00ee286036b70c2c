//! An ablation path (Fawcett and Hoos): from one configuration to another, the most helpful change first.

use std::collections::BTreeSet;

use serde_json::Value;

use super::rounds::{Rounds, Winner};
use crate::common::error::Result;
use crate::common::hash::Hash;
use crate::common::monitor::Monitor;
use crate::study::plan::configuration::{Draft, short_key};
use crate::study::plan::manifest::Step;
use crate::study::plan::{Plan, differences, levels};
use crate::study::recipe::{Assignment, Recipe, limits, tree};

/// Positions in [`Walk::changes`].
type Changes = BTreeSet<usize>;

struct Walk {
    /// The names of its two ends.
    names: [String; 2],
    start: Value,
    /// Each key in which the end differs from the start, with the end's value.
    changes: Vec<Assignment>,
    made: Changes,
    /// The round that awaits its results: each candidate's variant, and the changes it adds.
    round: Vec<(usize, Changes)>,
}

/// Plans the start and the first round.
pub(super) fn plan(recipe: Recipe, binary: Hash, monitor: &dyn Monitor) -> Result<(Plan, Box<dyn Rounds>)> {
    let ends = Draft::each(&recipe.variation, &[Vec::new()]);
    let (mut plan, mut ends) = Plan::new(recipe, ends, binary, monitor)?;
    let changes = differences::changes(&ends[0].filled, &ends[1].filled);
    let refuse = |message: String| plan.recipe.document.error_at(&["design".to_owned()], format!("design: {message}"));
    if changes.is_empty() {
        return Err(refuse("the two ends of the path are the same".to_owned()));
    }
    let most_variants = 1 + changes.len() * (changes.len() + 1) / 2;
    limits::check_study(most_variants, plan.manifest.instances.len(), plan.manifest.seeds.len())
        .map_err(|fault| refuse(fault.message))?;
    plan.cells(&ends[1])?;

    let names = [0, 1].map(|end| ends[end].draft.name());
    let start = ends.swap_remove(0);
    let mut walk = Walk { names, start: start.filled.clone(), changes, made: Changes::new(), round: Vec::new() };
    plan.manifest.keys = walk.changes.iter().map(|change| change.path.join(".")).collect();
    let cells = plan.cells(&start)?;
    plan.add(walk.name(&walk.made), walk.levels(&walk.made), start, cells, monitor);
    walk.rewind(&mut plan, monitor)?;
    Ok((plan, Box::new(walk)))
}

impl Rounds for Walk {
    fn advance(&mut self, plan: &mut Plan, winner: Winner<'_>, monitor: &dyn Monitor) -> Result<()> {
        while !self.round.is_empty() {
            let candidates: Vec<_> = self.round.iter().map(|(variant, _)| *variant).collect();
            let best = if let [only] = candidates[..] { Some(only) } else { winner(&plan.manifest, &candidates) };
            let Some((variant, changes)) = self.round.iter().find(|(variant, _)| Some(*variant) == best).cloned()
            else {
                break;
            };
            let change = changes.iter().map(|&change| self.describe(change)).collect::<Vec<_>>().join("; ");
            plan.manifest.path.get_or_insert_default().push(Step { change, variant, candidates });
            self.made.extend(changes);
            self.plan_round(plan, monitor)?;
        }
        Ok(())
    }

    fn rewind(&mut self, plan: &mut Plan, monitor: &dyn Monitor) -> Result<()> {
        plan.truncate(1);
        plan.manifest.path = Some(Vec::new());
        self.made.clear();
        self.plan_round(plan, monitor)
    }

    fn to_come(&self) -> usize {
        (self.changes.len() - self.made.len()).saturating_sub(1)
    }
}

impl Walk {
    fn plan_round(&mut self, plan: &mut Plan, monitor: &dyn Monitor) -> Result<()> {
        self.round.clear();
        let open: Changes = (0..self.changes.len()).filter(|change| !self.made.contains(change)).collect();
        for &change in &open {
            self.try_candidate(plan, Changes::from([change]), monitor)?;
        }
        if self.round.is_empty() && !open.is_empty() {
            self.try_candidate(plan, open, monitor)?;
        }
        Ok(())
    }

    /// Adds the candidate that makes `changes` and those they need, as a new encoding needs its own crossover.
    fn try_candidate(&mut self, plan: &mut Plan, mut changes: Changes, monitor: &dyn Monitor) -> Result<()> {
        while self.round.iter().all(|(_, other)| *other != changes) {
            let all = &self.made | &changes;
            let draft =
                Draft { varied: all.iter().map(|&change| self.changes[change].clone()).collect(), ..Draft::default() };
            match draft.load(&plan.recipe, &self.start, &mut plan.instances, monitor)? {
                Ok(configuration) => {
                    // A mixture that some instance refuses is no candidate.
                    if let Ok(cells) = plan.cells(&configuration) {
                        let (name, levels) = (self.name(&all), self.levels(&all));
                        let earlier = plan.manifest.variants.iter().position(|variant| variant.levels == levels);
                        let variant = earlier.unwrap_or_else(|| plan.add(name, levels, configuration, cells, monitor));
                        self.round.push((variant, changes));
                    }
                    break;
                }
                Err(fault) => {
                    let overlaps = |path: &[String]| path.starts_with(&fault.path) || fault.path.starts_with(path);
                    let needed = (0..self.changes.len())
                        .find(|change| !all.contains(change) && overlaps(&self.changes[*change].path));
                    let Some(needed) = needed else { break };
                    changes.insert(needed);
                }
            }
        }
        Ok(())
    }

    fn name(&self, made: &Changes) -> String {
        let [start, end] = &self.names;
        if made.len() == self.changes.len() {
            return end.clone();
        }
        made.iter().fold(start.clone(), |name, &change| format!("{name} + {}", short_key(&self.changes[change].path)))
    }

    fn level(&self, change: usize, is_made: bool) -> String {
        let Assignment { path, value, .. } = &self.changes[change];
        let value = if is_made { Some(value).filter(|value| !value.is_null()) } else { tree::get(&self.start, path) };
        value.map_or_else(|| levels::unset(path), tree::label)
    }

    fn levels(&self, made: &Changes) -> Vec<Option<String>> {
        (0..self.changes.len()).map(|change| Some(self.level(change, made.contains(&change)))).collect()
    }

    fn describe(&self, change: usize) -> String {
        format!("{}: {} → {}", self.changes[change].path.join("."), self.level(change, false), self.level(change, true))
    }
}
