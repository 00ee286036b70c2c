//! An ablation path (Fawcett and Hoos): from one configuration to another, the most helpful change first.

use super::rounds::Rounds;
use super::walk::{Changes, Move, Walk};
use crate::common::error::Result;
use crate::common::hash::Hash;
use crate::common::monitor::Monitor;
use crate::common::text::count;
use crate::study::plan::configuration::{Draft, short_key};
use crate::study::plan::manifest::{Manifest, Step};
use crate::study::plan::{Plan, differences, levels};
use crate::study::recipe::{Assignment, Recipe, limits, tree};
use crate::study::store::Outcomes;

struct Path {
    /// Those of its two ends.
    names: [String; 2],
    walk: Walk,
    /// The round that awaits its results: each candidate's variant, and the changes it adds.
    round: Vec<(usize, Changes)>,
}

/// Plans the start and the first round.
pub(super) fn plan(recipe: Recipe, binary: Hash, monitor: &dyn Monitor) -> Result<(Plan, Box<dyn Rounds>)> {
    let ends = Draft::each(&recipe.variation, &[Vec::new()]);
    let (mut plan, mut ends) = Plan::new(recipe, ends, binary, monitor)?;
    plan.review(&ends, monitor);
    let names = [0, 1].map(|end| ends[end].draft.name());
    let varied = differences::changes(&ends[0].filled, &ends[1].filled);
    let walk = Walk::through(Draft { varied, ..Draft::default() }, ends[0].filled.clone());
    let refuse = |message: String| plan.recipe.document.error_at(&["design".to_owned()], format!("design: {message}"));
    if walk.changes.is_empty() {
        return Err(refuse("the two ends of the path are the same".to_owned()));
    }
    let most_variants = 1 + walk.changes.len() * (walk.changes.len() + 1) / 2;
    limits::check_study(most_variants, plan.manifest.instances.len(), plan.manifest.seeds.len())
        .map_err(|fault| refuse(fault.message))?;
    plan.cells(&ends[1])?;

    let start = ends.swap_remove(0);
    plan.manifest.keys = walk.changes.iter().map(|change| change.path.join(".")).collect();
    let cells = plan.cells(&start)?;
    let mut path = Path { names, walk, round: Vec::new() };
    plan.add(path.name(&path.walk.made), path.levels(&path.walk.made), start, cells, monitor);
    path.rewind(&mut plan, monitor)?;
    Ok((plan, Box::new(path)))
}

impl Rounds for Path {
    fn advance(&mut self, plan: &mut Plan, outcomes: Outcomes<'_>, monitor: &dyn Monitor) -> Result<()> {
        while !self.round.is_empty() {
            let candidates: Vec<_> = self.round.iter().map(|(variant, _)| *variant).collect();
            let best =
                if let [only] = candidates[..] { Some(only) } else { outcomes.winner(&plan.manifest, &candidates) };
            let Some((variant, changes)) = self.round.iter().find(|(variant, _)| Some(*variant) == best).cloned()
            else {
                break;
            };
            let step = Step { change: self.make(&changes), variant, candidates };
            plan.manifest.path.get_or_insert_default().push(step);
            self.plan_round(plan, monitor)?;
        }
        Ok(())
    }

    fn rewind(&mut self, plan: &mut Plan, monitor: &dyn Monitor) -> Result<()> {
        plan.truncate(1);
        plan.manifest.path = Some(Vec::new());
        self.walk.made.clear();
        self.plan_round(plan, monitor)
    }

    fn to_come(&self) -> usize {
        self.walk.open().len().saturating_sub(1)
    }

    fn outlook(&self, _: &Manifest) -> Option<String> {
        let rounds = Some(self.to_come()).filter(|&rounds| rounds > 0)?;
        let [rounds, variants] = [count(rounds, "more round"), count(rounds * (rounds + 1) / 2, "more variant")];
        Some(format!("Up to {rounds} of the path will follow, with {variants} at most."))
    }
}

impl Path {
    fn plan_round(&mut self, plan: &mut Plan, monitor: &dyn Monitor) -> Result<()> {
        self.round.clear();
        for step in self.walk.moves(plan, monitor)? {
            self.try_candidate(plan, step, monitor);
        }
        let open = self.walk.open();
        if self.round.is_empty()
            && !open.is_empty()
            && let Some(rest) = self.walk.making(open, plan, monitor)?
        {
            self.try_candidate(plan, rest, monitor);
        }
        Ok(())
    }

    /// A mixture that some instance refuses is no candidate.
    fn try_candidate(&mut self, plan: &mut Plan, Move { changes, configuration }: Move, monitor: &dyn Monitor) {
        if let Ok(cells) = plan.cells(&configuration) {
            let all = &self.walk.made | &changes;
            let (name, levels) = (self.name(&all), self.levels(&all));
            let earlier = plan.manifest.variants.iter().position(|variant| variant.levels == levels);
            let variant = earlier.unwrap_or_else(|| plan.add(name, levels, configuration, cells, monitor));
            self.round.push((variant, changes));
        }
    }

    /// Makes `changes`, and returns them in words.
    fn make(&mut self, changes: &Changes) -> String {
        self.walk.made.extend(changes);
        let describe = |&change: &usize| {
            let [old, new] = [false, true].map(|is_made| self.level(change, is_made));
            format!("{}: {old} → {new}", self.walk.changes[change].path.join("."))
        };
        changes.iter().map(describe).collect::<Vec<_>>().join("; ")
    }

    /// That of the variant in which just these changes are `made`.
    fn name(&self, made: &Changes) -> String {
        let [start, end] = &self.names;
        if made.len() == self.walk.changes.len() {
            return end.clone();
        }
        made.iter()
            .fold(start.clone(), |name, &change| format!("{name} + {}", short_key(&self.walk.changes[change].path)))
    }

    /// What that variant has under the key of each change.
    fn levels(&self, made: &Changes) -> Vec<Option<String>> {
        (0..self.walk.changes.len()).map(|change| Some(self.level(change, made.contains(&change)))).collect()
    }

    fn level(&self, change: usize, is_made: bool) -> String {
        let Assignment { path, value, .. } = &self.walk.changes[change];
        let value =
            if is_made { Some(value).filter(|value| !value.is_null()) } else { tree::get(&self.walk.start, path) };
        value.map_or_else(|| levels::unset(path), tree::label)
    }
}
