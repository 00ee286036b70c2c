//! One contender's race, from its first round to its winner.

use serde_json::Value;

use super::entrants::{Desk, Entrants, variant_name};
use super::race::point::{Dimension, Point};
use super::race::{Cost, Race, Sweep, Terms, share_ahead};
use super::space::Space;
use crate::analyse::tuning::{Expectation, Profile, Winner};
use crate::common::error::Result;
use crate::common::monitor::Monitor;
use crate::study::plan::Plan;
use crate::study::plan::configuration::Configuration;
use crate::study::plan::levels::Levels;
use crate::study::recipe::{Factor, Tune, tree};

pub(super) struct Contender {
    race: Race,
    entrants: Entrants,
    pub is_racing: bool,
}

/// What all contenders share.
pub(super) struct Rules {
    pub tune: Tune,
    pub space: Space,
    pub levels: Levels,
}

impl Contender {
    /// Every contender gets the same seed, so that none is luckier than another, or depends on which others there are.
    pub fn new(number: usize, plan: &mut Plan, rules: &Rules, monitor: &dyn Monitor) -> Result<Self> {
        let (untuned, space) = (plan.configuration(number).clone(), &rules.space);
        let start = space.nearest(&untuned);
        let lacks =
            |(factor, at): (&Factor, &Option<f64>)| at.is_none() && tree::get(&untuned.filled, factor.path()).is_some();
        let nearest = plan.load(&space.draft(&untuned.draft, &start), monitor)?;
        let (compared, all) = (plan.instances.compared, plan.instances.members.len());
        let terms = Terms {
            dimensions: space.dimensions.clone(),
            outside: space.factors.iter().zip(&start).any(lacks)
                || !nearest.is_ok_and(|it| it.filled == untuned.filled),
            start,
            runs: rules.tune.runs,
            seed: rules.tune.seed,
            instances: if compared < all { compared..all } else { 0..all }.collect(),
            reserved_seeds: plan.manifest.seeds.clone(),
        };
        Ok(Self {
            race: Race::new(terms),
            entrants: Entrants::new(number, &untuned, plan, &rules.levels),
            is_racing: true,
        })
    }

    /// Plans the runs of `round`, or ends the race.
    pub fn go_on(&mut self, round: usize, plan: &mut Plan, rules: &Rules, monitor: &dyn Monitor) -> Result<()> {
        let Rules { space, levels, .. } = rules;
        let mut desk = Desk { entrants: &mut self.entrants, plan, space, levels, round, monitor, error: None };
        self.is_racing = self.race.next_round(&mut desk);
        desk.error.map_or(Ok(()), Err)
    }

    /// `costs` has those of every candidate of the plan.
    pub fn take(&mut self, costs: &[Vec<Cost>], plan: &mut Plan) {
        let numbers = &self.entrants.numbers;
        self.race.take(|candidate| costs[numbers[candidate]].clone());
        for tuning in plan.manifest.tuning.iter_mut() {
            for candidate in self.race.standings() {
                tuning.candidates[numbers[candidate]].rank = Some(share_ahead(self.race.score(candidate)));
            }
        }
    }

    /// Adds the best candidate that is valid on every instance to the final comparison.
    pub fn crown(&self, plan: &mut Plan, rules: &Rules, monitor: &dyn Monitor) -> Result<Winner> {
        let configuration = |at: usize| self.entrants.configuration(at, plan);
        let valid = self.race.standings().into_iter().find_map(|at| Some((at, plan.cells(configuration(at)).ok()?)));
        let (best, cells) = valid.map_or_else(|| plan.cells(configuration(0)).map(|cells| (0, cells)), Ok)?;
        let winner = configuration(best).clone();
        let variant = plan.add(variant_name(&winner.draft, "tuned"), rules.levels.of(&winner), winner, cells, monitor);
        let (entrants, space) = (&self.entrants, &rules.space);
        let is_valid = |point: &Point| entrants.is_valid(point, space, plan, monitor);
        let sweeps = self.race.sweeps(best, |point| entrants.prune(space, point), is_valid);
        let profiles = sweeps.into_iter().map(|sweep| profile(sweep, space)).collect();
        Ok(Winner { candidate: self.entrants.numbers[best], variant, is_untuned: best == 0, profiles })
    }

    /// The score that the race's model expects of any settings.
    pub fn expects(&self, configuration: &Configuration, space: &Space) -> f64 {
        self.race.expects(&space.nearest(configuration))
    }

    /// The settings of the first candidate that was drawn. The same seed gives every contender the same first draws.
    pub fn first_drawn<'a>(&self, plan: &'a Plan) -> Option<&'a Value> {
        (self.entrants.numbers.len() > 1).then(|| &self.entrants.configuration(1, plan).filled)
    }
}

fn profile(Sweep { key, importance, scores }: Sweep, space: &Space) -> Profile {
    let levels = if let Dimension::Choice(levels) = space.dimensions[key] { Some(levels) } else { None };
    let expectation = |(at, score): (f64, f64)| Expectation {
        value: tree::label(&space.assignment(key, at).value),
        place: levels.map_or(at, |levels| (at + 0.5) / levels as f64),
        rank: share_ahead(score),
    };
    let values = scores.into_iter().map(expectation).collect();
    Profile { key: space.factors[key].path().join("."), importance, is_ordered: levels.is_none(), values }
}
