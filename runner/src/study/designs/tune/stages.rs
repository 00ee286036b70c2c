//! The course of a tuning: the races side by side, then the final comparison, then the ablation path.

use std::sync::Arc;

use super::contender::{Contender, Rules};
use super::race::{Cost, Schedule};
use super::{ablation, tuned};
use crate::analyse::data::Outcome;
use crate::analyse::fronts::Front;
use crate::analyse::target::Tally;
use crate::common::error::Result;
use crate::common::monitor::Monitor;
use crate::common::text::{count, printable};
use crate::study::designs::rounds::Rounds;
use crate::study::plan::Plan;
use crate::study::plan::manifest::Manifest;
use crate::study::store::{Outcomes, Stored, Volumes};

/// Whose runs are awaited.
#[derive(Clone, Copy, PartialEq)]
enum Stage {
    /// Those of this round of the races, counted from 1.
    Race(usize),
    Comparison,
    Path,
}

/// What tells one result of a run from another. A hypervolume would not, as a derived reference point moves.
type Mark = (Cost, Option<Arc<Front>>);
type ByCandidate<T> = Vec<Vec<T>>;

pub(super) struct Stages {
    rules: Rules,
    /// The plan's first variants are these as they stand, and the next are their winners.
    contenders: Vec<Contender>,
    stage: Stage,
    /// The most rounds that a race can have.
    rounds: usize,
    /// For each candidate, the results that the races have gone by.
    taken: ByCandidate<Mark>,
}

impl Stages {
    /// The variants of `plan` are the contenders.
    pub fn new(rules: Rules, plan: &mut Plan, monitor: &dyn Monitor) -> Result<Self> {
        let rounds = Schedule::new(rules.tune.runs, rules.space.dimensions.len()).len();
        let mut stages = Self { rules, contenders: Vec::new(), stage: Stage::Race(1), rounds, taken: Vec::new() };
        stages.rewind(plan, monitor)?;
        stages.warn_of_idle_races(plan, monitor);
        Ok(stages)
    }

    fn warn_of_idle_races(&self, plan: &mut Plan, monitor: &dyn Monitor) {
        let drawn: Vec<_> = self.contenders.iter().map(|contender| contender.first_drawn(plan).cloned()).collect();
        for (number, settings) in drawn.iter().enumerate() {
            let name = |number: usize| plan.configuration(number).draft.name();
            let message = match drawn[..number].iter().position(|other| other == settings) {
                _ if settings.is_none() && drawn.len() == 1 => "no value here changes the recipe".to_owned(),
                _ if settings.is_none() => format!("no value here changes `{}`, so it is not tuned", name(number)),
                Some(twin) => format!("these keys replace all that tells `{}` from `{}`", name(number), name(twin)),
                None => continue,
            };
            plan.warn(&plan.recipe.document.error_at(&["vary".to_owned()], format!("vary: {message}")), monitor);
        }
    }

    fn plan_round(&mut self, round: usize, plan: &mut Plan, monitor: &dyn Monitor) -> Result<()> {
        for contender in self.contenders.iter_mut().filter(|contender| contender.is_racing) {
            contender.go_on(round, plan, &self.rules, monitor)?;
        }
        self.stage = Stage::Race(round);
        if self.contenders.iter().all(|contender| !contender.is_racing) {
            self.stage = Stage::Comparison;
            for (number, contender) in self.contenders.iter().enumerate() {
                let winner = contender.crown(plan, &self.rules, monitor)?;
                plan.manifest
                    .tuning
                    .iter_mut()
                    .for_each(|tuning| tuning.contenders[number].winner = Some(winner.clone()));
            }
        }
        Ok(())
    }

    /// `best` is the contender whose winner did best in the comparison.
    fn conclude(&mut self, best: usize, plan: &mut Plan, monitor: &dyn Monitor) -> Result<()> {
        let count = self.contenders.len();
        let winners: Vec<_> = (count..2 * count).map(|variant| plan.configuration(variant)).collect();
        let recipe = tuned::recipe(&plan.recipe, &winners, best);
        if let Some(tuning) = &mut plan.manifest.tuning {
            (tuning.best, tuning.recipe) = (Some(best), Some(recipe));
        }
        if self.rules.tune.ablation {
            let steps = ablation::steps(plan, [best, count + best], &self.contenders[best], &self.rules, monitor)?;
            plan.manifest.path = Some(steps).filter(|steps| !steps.is_empty());
        }
        self.stage = Stage::Path;
        Ok(())
    }

    /// The most variants that lie between a contender and its winner.
    pub fn most_waypoints(rules: &Rules) -> usize {
        if rules.tune.ablation { rules.space.factors.len() - 1 } else { 0 }
    }
}

impl Rounds for Stages {
    fn advance(&mut self, plan: &mut Plan, outcomes: Outcomes<'_>, monitor: &dyn Monitor) -> Result<()> {
        while let Some((costs, marks)) = costs(&plan.manifest, outcomes) {
            let count = self.contenders.len();
            match self.stage {
                // A result can change once it is used, as when a late replay shows that its build differs.
                _ if self.taken.iter().zip(&marks).any(|(taken, now)| !now.starts_with(taken)) => {
                    self.rewind(plan, monitor)?;
                }
                Stage::Race(round) => {
                    let racing = self.contenders.iter_mut().filter(|contender| contender.is_racing);
                    racing.for_each(|contender| contender.take(&costs, plan));
                    self.taken = marks;
                    self.plan_round(round + 1, plan, monitor)?;
                }
                Stage::Comparison if count == 1 => self.conclude(0, plan, monitor)?,
                Stage::Comparison => match best_winner(&plan.manifest, outcomes, &Vec::from_iter(count..2 * count)) {
                    Some(variant) => self.conclude(variant - count, plan, monitor)?,
                    None => break,
                },
                Stage::Path => break,
            }
        }
        Ok(())
    }

    fn rewind(&mut self, plan: &mut Plan, monitor: &dyn Monitor) -> Result<()> {
        let Some(tuning) = &mut plan.manifest.tuning else { return Ok(()) };
        tuning.contenders.iter_mut().for_each(|contender| contender.winner = None);
        (tuning.best, tuning.recipe, plan.manifest.path) = (None, None, None);
        let count = tuning.contenders.len();
        plan.truncate(count);
        self.taken.clear();
        let contenders = (0..count).map(|number| Contender::new(number, plan, &self.rules, monitor));
        self.contenders = contenders.collect::<Result<_>>()?;
        self.plan_round(1, plan, monitor)
    }

    fn to_come(&self) -> usize {
        // A lone contender's path is known with its winner, and shares the round of the comparison.
        let path = usize::from(self.contenders.len() > 1 && Self::most_waypoints(&self.rules) > 0);
        match self.stage {
            Stage::Race(round) => self.rounds - round + 1 + path,
            Stage::Comparison => path,
            Stage::Path => 0,
        }
    }

    fn headline(&self, manifest: &Manifest) -> String {
        match (self.stage, &manifest.tuning) {
            (Stage::Race(round), Some(tuning)) => format!(
                "{}: round {round} of {}, with {} and {} planned so far",
                printable(&manifest.name),
                self.rounds,
                count(tuning.candidates.len(), "candidate"),
                count(tuning.spent() + manifest.runs(), "run")
            ),
            _ => manifest.headline(),
        }
    }

    fn outlook(&self, manifest: &Manifest) -> Option<String> {
        let (contenders, each) = (self.contenders.len(), manifest.instances.len() * manifest.seeds.len());
        let (races, path) = (self.rules.tune.runs * contenders, Self::most_waypoints(&self.rules) * each);
        let line = |runs: usize, what: &str| format!("\n  {runs:>7}  {what}");
        let test = format!("{} × {}", count(manifest.instances.len(), "instance"), count(manifest.seeds.len(), "seed"));
        let mut text = format!("The whole study takes {} at most:", count(races + 2 * contenders * each + path, "run"));
        text +=
            &line(races, &format!("to tune {}, in {}", count(contenders, "contender"), count(self.rounds, "round")));
        text += &line(
            2 * contenders * each,
            &format!("to compare {} variants, tuned and untuned, on {test}", 2 * contenders),
        );
        text.extend((path > 0).then(|| line(path, "for the ablation path, which `ablation = false` leaves out")));
        Some(text)
    }
}

/// By gap, unless the runs of one mostly stop at the target. Then it is by the cost of reaching that, as in the race.
fn best_winner(manifest: &Manifest, outcomes: Outcomes<'_>, variants: &[usize]) -> Option<usize> {
    let add = |tally: Tally, (_, stored): (_, &Stored)| tally.with(stored.reached_target, stored.evaluations);
    let tally =
        |&variant: &usize| Some((outcomes.of(manifest, variant)?.into_iter().fold(Tally::default(), add), variant));
    let tallies: Vec<_> = variants.iter().map(tally).collect::<Option<_>>()?;
    if !tallies.iter().any(|(tally, _)| tally.hides_gaps()) {
        return outcomes.winner(manifest, variants);
    }
    tallies.into_iter().min_by(|one, other| one.0.cost().total_cmp(&other.0.cost())).map(|(_, variant)| variant)
}

/// Those of each candidate's runs, once all are there.
fn costs(manifest: &Manifest, outcomes: Outcomes<'_>) -> Option<(ByCandidate<Cost>, ByCandidate<Mark>)> {
    let candidates = manifest.numbers().skip(manifest.variants.len());
    let runs: Vec<_> = candidates.map(|number| outcomes.of(manifest, number)).collect::<Option<_>>()?;
    let volumes = Volumes::new(manifest, runs.iter().flatten().copied());
    let cost = |outcome: &Outcome, stored: &Stored| match *outcome {
        Outcome::Solved(_) if stored.reached_target => Cost::Reached(stored.evaluations),
        Outcome::Solved(objective) => Cost::Ended(if manifest.maximise { -objective } else { objective }),
        _ => Cost::NoResult,
    };
    let both = |(slot, stored): (_, &Stored)| {
        (cost(&volumes.outcome(slot, stored), stored), (cost(&stored.outcome, stored), stored.front.clone()))
    };
    Some(runs.into_iter().map(|runs| runs.into_iter().map(both).unzip()).unzip())
}
