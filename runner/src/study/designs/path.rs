//! An ablation path (Fawcett and Hoos): from one configuration to another, the most helpful change first.

use super::rounds::Rounds;
use super::walk::{Changes, Move, Walk};
use crate::common::error::Result;
use crate::common::hash::Hash;
use crate::common::monitor::Monitor;
use crate::common::text::count;
use crate::study::plan::Plan;
use crate::study::plan::configuration::Draft;
use crate::study::plan::manifest::{Manifest, Step};
use crate::study::recipe::{Recipe, limits};
use crate::study::store::Outcomes;

struct Path {
    walk: Walk,
    /// The round that awaits its results: each candidate's variant, and the changes it adds.
    round: Vec<(usize, Changes)>,
}

/// Plans the start and the first round.
pub(super) fn plan(recipe: Recipe, binary: Hash, monitor: &dyn Monitor) -> Result<(Plan, Box<dyn Rounds>)> {
    let ends = Draft::each(&recipe.variation, &[Vec::new()]);
    let (mut plan, mut ends) = Plan::new(recipe, ends, binary, monitor)?;
    plan.review(&ends, monitor);
    let walk = Walk::new([0, 1].map(|end| ends[end].draft.name()), &ends[0], &ends[1]);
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
    plan.add(walk.name(&walk.made), walk.levels(&walk.made), start, cells, monitor);
    let mut path = Path { walk, round: Vec::new() };
    path.rewind(&mut plan, monitor)?;
    Ok((plan, Box::new(path)))
}

impl Rounds for Path {
    fn advance(&mut self, plan: &mut Plan, outcomes: Outcomes<'_>, monitor: &dyn Monitor) -> Result<()> {
        while !self.round.is_empty() {
            let candidates: Vec<_> = self.round.iter().map(|(variant, _)| *variant).collect();
            let best =
                if let [only] = candidates[..] { Some(only) } else { outcomes.winner(&plan.manifest, &candidates) };
            let Some((variant, changes)) = self.round.iter().find(|(variant, _)| Some(*variant) == best) else { break };
            let step = Step { change: self.walk.make(changes), variant: *variant, candidates };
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
            let (name, levels) = (self.walk.name(&all), self.walk.levels(&all));
            let earlier = plan.manifest.variants.iter().position(|variant| variant.levels == levels);
            let variant = earlier.unwrap_or_else(|| plan.add(name, levels, configuration, cells, monitor));
            self.round.push((variant, changes));
        }
    }
}
