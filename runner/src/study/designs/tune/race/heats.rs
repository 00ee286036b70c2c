//! The race itself: a round at a time, it says what to run and takes in the results.

use std::collections::HashSet;

use gantry_framework::Rng;

use super::dealer::{Dealer, Task};
use super::model::{Model, Sample};
use super::point::{self, Dimension, Point};
use super::proposals::Proposals;
use super::schedule::{Quota, Schedule};
use super::scores::{self, Cost, Entry};

/// A candidate is beaten once it is so many standard errors behind the leader.
const BEATEN: f64 = 3.0;
/// While there are runs to spare, none is dropped with fewer than so many of its own.
const FAIR_HEARING: usize = 5;
/// So many random points are tried for each candidate that is wanted, as most may be invalid.
const ATTEMPTS: usize = 50;

/// Knows what the points mean. It numbers the candidates from 0, which is the recipe as it stands.
pub(crate) trait Referee {
    /// Unsets the keys that are known not to apply to `point`.
    fn prune(&self, point: &mut Point);

    /// Makes `point` the next candidate and returns where exactly that lies, unless it is invalid or a known one.
    fn admit(&mut self, point: &Point) -> Option<Point>;

    /// Orders the runs of a candidate, unless one of the instances refuses it.
    fn enter(&mut self, candidate: usize, tasks: &[Task]) -> bool;
}

pub(super) struct Candidate {
    pub point: Point,
    /// The instance of each of its runs.
    pub runs: Vec<usize>,
    /// Its mean score, as the model estimates it.
    pub score: f64,
    is_barred: bool,
}

pub(crate) struct Race {
    pub(super) dimensions: Vec<Dimension>,
    pub(super) candidates: Vec<Candidate>,
    pub(super) model: Model,
    /// The candidates that the model has, in its order.
    sampled: Vec<usize>,
    /// Whether the first candidate's point is only the nearest to its settings.
    starts_outside: bool,
    tried: HashSet<Vec<Option<u64>>>,
    schedule: Schedule,
    rounds: usize,
    dealer: Dealer,
    rng: Rng,
}

/// What a race is given.
pub(crate) struct Terms {
    pub dimensions: Vec<Dimension>,
    /// The recipe as it stands, or if it is `outside` the space, the nearest point.
    pub start: Point,
    pub outside: bool,
    pub runs: usize,
    pub seed: u64,
    pub instances: Vec<usize>,
    pub reserved_seeds: Vec<u64>,
}

impl Race {
    pub fn new(terms: Terms) -> Self {
        let mut rng = Rng::new(terms.seed);
        Self {
            dealer: Dealer::new(terms.instances, terms.reserved_seeds, Rng::new(rng.bits())),
            schedule: Schedule::new(terms.runs, terms.dimensions.len()),
            model: Model::new(&terms.dimensions),
            dimensions: terms.dimensions,
            candidates: vec![Candidate { point: terms.start, runs: Vec::new(), score: 0.0, is_barred: false }],
            sampled: Vec::new(),
            starts_outside: terms.outside,
            tried: HashSet::new(),
            rounds: 0,
            rng,
        }
    }

    /// Orders the runs of the next round from `referee`, and says whether there is one.
    pub fn next_round(&mut self, referee: &mut impl Referee) -> bool {
        while let Some(&quota) = self.schedule.rounds.get(self.rounds) {
            self.rounds += 1;
            let spent = self.spent();
            if quota.newcomers > 0 {
                self.dealer.widen(spent + quota.runs);
            }
            let newcomers = self.draw(quota.newcomers, referee);
            let allowed: usize = self.schedule.rounds[..self.rounds].iter().map(|quota| quota.runs).sum();
            self.carry_on(quota, newcomers, allowed - self.spent(), referee);
            if self.spent() > spent {
                return true;
            }
        }
        false
    }

    fn spent(&self) -> usize {
        self.candidates.iter().map(|candidate| candidate.runs.len()).sum()
    }

    /// Enters up to `wanted` new candidates, and returns them.
    fn draw(&mut self, wanted: usize, referee: &mut impl Referee) -> Vec<usize> {
        let mut drawn = Vec::new();
        if self.rounds == 1 {
            drawn.extend(self.enter_newcomer(0, referee));
            for point in point::spread(&self.dimensions, wanted - 1, &mut self.rng) {
                drawn.extend(self.try_point(point, referee));
            }
        } else if wanted > 0 {
            let parents = self.standings().into_iter().map(|at| self.candidates[at].point.clone()).collect();
            let settle = |mut point| {
                referee.prune(&mut point);
                Some(point).filter(|point| !self.tried.contains(&point::identity(point)))
            };
            let mut proposals = Proposals::new(&self.model, &self.dimensions, parents, wanted, settle, &mut self.rng);
            while drawn.len() < wanted
                && let Some(point) = proposals.take(&self.model, self.schedule.first_runs, &mut self.rng)
            {
                drawn.extend(self.try_point(point, referee));
            }
        }
        for _ in 0..ATTEMPTS * wanted {
            if drawn.len() < wanted {
                let point = point::random(&self.dimensions, &mut self.rng);
                drawn.extend(self.try_point(point, referee));
            }
        }
        drawn
    }

    fn try_point(&mut self, mut point: Point, referee: &mut impl Referee) -> Option<usize> {
        referee.prune(&mut point);
        let point = self.tried.insert(point::identity(&point)).then(|| referee.admit(&point))??;
        let score = self.model.mean_at(&point);
        self.candidates.push(Candidate { point, runs: Vec::new(), score, is_barred: false });
        self.enter_newcomer(self.candidates.len() - 1, referee)
    }

    /// Newcomers run on different instances, so that no one instance steers a round.
    fn enter_newcomer(&mut self, candidate: usize, referee: &mut impl Referee) -> Option<usize> {
        let tasks = self.dealer.deal(self.schedule.first_runs, 1, std::iter::empty());
        self.enter(candidate, &tasks, referee).then_some(candidate)
    }

    fn enter(&mut self, number: usize, tasks: &[Task], referee: &mut impl Referee) -> bool {
        let candidate = &mut self.candidates[number];
        candidate.is_barred = !referee.enter(number, tasks);
        candidate.runs.extend(tasks.iter().filter(|_| !candidate.is_barred).map(|&(instance, _)| instance));
        !candidate.is_barred
    }

    /// Spends `runs` on the candidates that could still win. They all get the same instances and seeds.
    fn carry_on(&mut self, quota: Quota, newcomers: Vec<usize>, mut runs: usize, referee: &mut impl Referee) {
        let mut field = self.unbeaten();
        if newcomers.len() < quota.newcomers {
            // The space has run out of candidates, so this is a plain race of all that are left.
            field.extend(&newcomers);
            // Their runs at most double in a round, so that a hopeless one is dropped early whatever the budget.
            let doubling = field.iter().map(|&at| self.candidates[at].runs.len().max(FAIR_HEARING));
            runs = runs.min(doubling.sum());
        } else {
            field.truncate(quota.survivors);
        }
        field.truncate(runs);
        // A lone leader needs more runs only while there are newcomers to hold it against.
        if field.is_empty() || (field.len() == 1 && newcomers.len() != quota.newcomers.max(1)) {
            return;
        }
        let done = field.iter().flat_map(|&at| &self.candidates[at].runs).copied();
        let tasks = self.dealer.deal(runs.div_ceil(field.len()), field.len(), done);
        for (place, &candidate) in field.iter().enumerate() {
            self.enter(candidate, &tasks[..(runs - place).div_ceil(field.len())], referee);
        }
    }

    /// The candidates that the runs have not ruled out: the leader, and then those with the best claim to beat it.
    fn unbeaten(&self) -> Vec<usize> {
        let Some(&leader) = self.standings().first() else { return Vec::new() };
        let lead = self.sampled.partition_point(|&at| at < leader);
        let mut open = Vec::new();
        for (sample, &at) in self.sampled.iter().enumerate() {
            let Candidate { score, runs, is_barred, .. } = &self.candidates[at];
            let (behind, doubt) = (score - self.candidates[leader].score, self.model.doubt_between(sample, lead));
            if at != leader && !is_barred && (behind < BEATEN * doubt || runs.len() < FAIR_HEARING) {
                open.push((behind - doubt, at));
            }
        }
        open.sort_by(|one, other| one.0.total_cmp(&other.0));
        std::iter::once(leader).chain(open.into_iter().map(|(_, at)| at)).collect()
    }

    /// Takes in a round. `costs` gives those of all the runs of a candidate, in the order in which they were entered.
    pub fn take(&mut self, costs: impl Fn(usize) -> Vec<Cost>) {
        let mut entries = Vec::new();
        for (number, Candidate { runs, score, .. }) in self.candidates.iter().enumerate() {
            let entry = |(&instance, cost)| Entry { instance, cost, expected: *score };
            entries.extend(runs.iter().zip(costs(number)).map(entry));
        }
        let all_scores = scores::of(&entries, self.model.noise());
        self.sampled = (0..self.candidates.len()).filter(|&at| !self.candidates[at].runs.is_empty()).collect();
        let mut rest = all_scores.as_slice();
        let sample = |&at: &usize| {
            let (Candidate { point, runs, .. }, own) = (&self.candidates[at], &rest[..self.candidates[at].runs.len()]);
            rest = &rest[runs.len()..];
            let (mean, variance) = scores::moments(own);
            let point = (at > 0 || !self.starts_outside).then_some(point.as_slice());
            Sample { point, runs: runs.len(), mean, squares: variance * runs.len() as f64 }
        };
        self.model.fit(&self.sampled.iter().map(sample).collect::<Vec<_>>());
        self.sampled.iter().zip(&self.model.means).for_each(|(&at, &mean)| self.candidates[at].score = mean);
    }

    pub fn score(&self, candidate: usize) -> f64 {
        self.candidates[candidate].score
    }

    /// The score that the model expects of a point.
    pub fn expects(&self, point: &[Option<f64>]) -> f64 {
        self.model.mean_at(point)
    }

    /// The candidates that have results and that no instance refused, best first.
    pub fn standings(&self) -> Vec<usize> {
        let mut all: Vec<_> = self.sampled.iter().copied().filter(|&at| !self.candidates[at].is_barred).collect();
        all.sort_by(|&one, &other| self.candidates[one].score.total_cmp(&self.candidates[other].score));
        all
    }
}
