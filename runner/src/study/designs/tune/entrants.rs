//! The candidates of one contender's race, as parts of the plan.

use std::collections::{HashMap, HashSet};

use super::race::point::{self, Point};
use super::race::{Referee, Task};
use super::space::Space;
use crate::common::error::Error;
use crate::common::monitor::Monitor;
use crate::study::plan::Plan;
use crate::study::plan::configuration::{Configuration, Draft};
use crate::study::plan::levels::Levels;
use crate::study::plan::tuning::Candidate;
use crate::study::recipe::tree;

#[derive(Default)]
pub(super) struct Entrants {
    contender: usize,
    draft: Draft,
    /// For each candidate of the race, its place among all the plan's candidates.
    pub numbers: Vec<usize>,
    /// The complete settings of each.
    known: HashSet<String>,
    /// For each choice of plugins that has been loaded, whether each key applies.
    applying: HashMap<Vec<Option<u64>>, Vec<bool>>,
}

/// The entrants, with all that a round needs to add to them.
pub(super) struct Desk<'a> {
    pub entrants: &'a mut Entrants,
    pub plan: &'a mut Plan,
    pub space: &'a Space,
    pub levels: &'a Levels,
    pub round: usize,
    pub monitor: &'a dyn Monitor,
    /// An instance's file could not be read with some candidate's reader.
    pub error: Option<Error>,
}

impl Entrants {
    /// The first candidate is `untuned`, the contender as it stands.
    pub fn new(contender: usize, untuned: &Configuration, plan: &mut Plan, levels: &Levels) -> Self {
        let mut entrants = Self { contender, draft: untuned.draft.clone(), ..Self::default() };
        entrants.add(untuned.clone(), plan, levels);
        entrants
    }

    fn add(&mut self, configuration: Configuration, plan: &mut Plan, levels: &Levels) {
        self.known.insert(tree::canonical(&configuration.filled));
        let name = variant_name(&self.draft, &format!("candidate-{}", self.numbers.len() + 1));
        let candidate =
            Candidate { name, contender: self.contender, levels: levels.of(&configuration), ..Candidate::default() };
        self.numbers.push(plan.manifest.numbers().len() - plan.manifest.variants.len());
        plan.add_candidate(candidate, configuration);
    }

    pub fn configuration<'a>(&self, candidate: usize, plan: &'a Plan) -> &'a Configuration {
        plan.configuration(plan.manifest.variants.len() + self.numbers[candidate])
    }

    pub fn is_valid(&self, point: &Point, space: &Space, plan: &mut Plan, monitor: &dyn Monitor) -> bool {
        matches!(plan.load(&space.draft(&self.draft, point), monitor), Ok(Ok(_)))
    }

    /// Unsets the keys that are known not to apply.
    pub fn prune(&self, space: &Space, point: &mut Point) {
        let applying = self.applying.get(&choices(space, point)).into_iter().flatten();
        point.iter_mut().zip(applying).filter(|(_, applies)| !**applies).for_each(|(at, _)| *at = None);
    }
}

fn choices(space: &Space, point: &Point) -> Vec<Option<u64>> {
    point::identity(&Vec::from_iter(space.switches.iter().map(|&key| point[key])))
}

/// Such as "tuned", or "pmx tuned" for a named variant.
pub(crate) fn variant_name(contender: &Draft, role: &str) -> String {
    contender.family.as_ref().map_or_else(|| role.to_owned(), |name| format!("{name} {role}"))
}

impl Referee for Desk<'_> {
    fn prune(&self, point: &mut Point) {
        self.entrants.prune(self.space, point);
    }

    fn admit(&mut self, point: &Point) -> Option<Point> {
        let Self { entrants, plan, space, .. } = self;
        let loaded = plan.load(&space.draft(&entrants.draft, point), self.monitor);
        let configuration = loaded.map_err(|error| self.error = Some(error)).ok()?.ok()?;
        let settled = space.settled(point, &configuration);
        let applying = || settled.iter().map(Option::is_some).collect();
        entrants.applying.entry(choices(space, point)).or_insert_with(applying);
        if entrants.known.contains(&tree::canonical(&configuration.filled)) || !plan.fits_all_sizes(&configuration) {
            return None;
        }
        entrants.add(configuration, plan, self.levels);
        Some(settled)
    }

    fn enter(&mut self, candidate: usize, tasks: &[Task]) -> bool {
        self.plan.add_trials(self.entrants.numbers[candidate], tasks, self.round)
    }
}
