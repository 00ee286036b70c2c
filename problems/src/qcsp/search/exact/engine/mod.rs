//! A solver for clauses and conditional linear inequalities over integers. It knows nothing of cranes.
//!
//! The method is lazy clause generation (Ohrimenko, Stuckey and Codish, 2009), with bounds themselves as literals. It
//! decides a bound, and *propagates*: each constraint tightens the bounds that it limits. On a conflict it learns a
//! clause that every solution satisfies, and goes back to where that clause bites. A conflict that rests on no decision
//! refutes the constraints. All arithmetic is exact.

mod branching;
mod clauses;
mod inequalities;
mod learning;
mod literal;
mod trail;

use branching::Branching;
use clauses::Clauses;
use inequalities::Inequalities;
use learning::{Conflict, Evidence, Learner};
pub(crate) use literal::{Literal, Sum, Var};
use trail::{Reason, Trail};

/// Conflicts between restarts are this many times a number of Luby's sequence.
const RESTART_UNIT: u64 = 100;
const FIRST_CLAUSE_LIMIT: usize = 4000;
const CLAUSE_LIMIT_GROWTH: usize = 300;

/// How a call of [`Engine::solve`] ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    /// No values satisfy the constraints.
    Refuted,
    /// Every choice has a value, and propagation finds no fault. The other variables only have bounds.
    Settled,
    /// The work allowed is done. Another call goes on.
    Paused,
    /// It would need more memory than it may have.
    Full,
}

pub(crate) struct Engine {
    trail: Trail,
    clauses: Clauses,
    inequalities: Inequalities,
    branching: Branching,
    learner: Learner,
    /// The events that have been followed up.
    followed: usize,
    is_refuted: bool,
    /// The most literals, terms and events that it may hold, each.
    capacity: usize,
    pub conflicts: u64,
    restarts: u64,
    next_restart: u64,
    clause_limit: usize,
    /// Steps of some nanoseconds each.
    pub work: u64,
}

impl Engine {
    pub fn new(capacity: usize) -> Self {
        let mut engine = Self {
            trail: Trail::default(),
            clauses: Clauses::default(),
            inequalities: Inequalities::default(),
            branching: Branching::default(),
            learner: Learner::default(),
            followed: 0,
            is_refuted: false,
            capacity,
            conflicts: 0,
            restarts: 0,
            next_restart: 0,
            clause_limit: FIRST_CLAUSE_LIMIT,
            work: 0,
        };
        engine.quantity(0, 0);
        engine
    }

    /// A variable that is only ever bounded.
    pub fn quantity(&mut self, low: i64, high: i64) -> Var {
        self.add_variable(low, high, None)
    }

    /// A variable that the search gives a value, at first the one nearest to `guess`.
    pub fn choice(&mut self, low: i64, high: i64, guess: i64) -> Var {
        self.add_variable(low, high, Some(guess))
    }

    /// A choice of 0 or 1, as the statement that it is 1.
    pub fn flag(&mut self, guess: bool) -> Literal {
        self.choice(0, 1, guess.into()).at_least(1)
    }

    fn add_variable(&mut self, low: i64, high: i64, guess: Option<i64>) -> Var {
        self.is_refuted |= low > high;
        self.work += 16;
        self.clauses.add_variable();
        self.inequalities.add_variable();
        self.learner.add_variable();
        self.branching.add_variable(guess);
        self.trail.add(low, high.max(low))
    }

    pub fn lower(&self, var: Var) -> i64 {
        self.trail.lower(var)
    }

    pub fn holds(&self, literal: Literal) -> bool {
        self.trail.holds(literal)
    }

    /// Requires `then` if all `conditions` hold.
    pub fn imply(&mut self, conditions: &[Literal], then: Literal) {
        self.back_to(0);
        self.work += 16;
        let mut clause = Vec::from_iter(conditions.iter().map(|&condition| !condition).chain([then]));
        // Of two literals with one variable, the weaker is true whenever the other is.
        clause.sort_unstable_by_key(|literal| (literal.var, literal.least));
        clause.dedup_by_key(|literal| literal.var);
        clause.retain(|&literal| !self.trail.fails(literal));
        match clause[..] {
            _ if clause.iter().any(|&literal| self.trail.holds(literal)) => {}
            [] => self.is_refuted = true,
            [only] => self.trail.set(only, Reason::Decision),
            _ => drop(self.clauses.add(&clause, 0, 0)),
        }
    }

    /// Requires `small ≤ large`.
    pub fn require(&mut self, small: impl Into<Sum>, large: impl Into<Sum>) {
        self.require_if(&[], small, large);
    }

    /// Requires `small ≤ large` if all `conditions` hold.
    pub fn require_if(&mut self, conditions: &[Literal], small: impl Into<Sum>, large: impl Into<Sum>) {
        self.back_to(0);
        let Sum { mut terms, constant } = small.into() - large;
        self.work += 16 + 4 * terms.len() as u64;
        terms.sort_unstable();
        let merged = terms.chunk_by(|one, other| one.0.number() == other.0.number()).map(|same| {
            let var = same[0].0;
            var * same.iter().map(|&(other, weight)| if other == var { weight } else { -weight }).sum::<i64>()
        });
        let mut conditions = conditions.to_vec();
        conditions.sort_unstable_by_key(|condition| (condition.var, -condition.least));
        conditions.dedup_by_key(|condition| condition.var);
        self.inequalities.add(&conditions, &merged.sum::<Sum>().terms, -constant, &self.trail);
    }

    /// Requires `one = other`.
    pub fn equate(&mut self, one: impl Into<Sum>, other: impl Into<Sum>) {
        let (one, other) = (one.into(), other.into());
        self.require(one.clone(), other.clone());
        self.require(other, one);
    }

    /// Searches until it has an answer, or [`Engine::work`] reaches `until`.
    pub fn solve(&mut self, until: u64) -> Status {
        while !self.is_refuted {
            if self.inequalities.size().max(self.trail.events.len()) > self.capacity {
                return Status::Full;
            }
            if self.work >= until {
                return Status::Paused;
            }
            match self.propagate(until) {
                Err(conflict) => self.resolve(conflict),
                Ok(false) => {}
                Ok(true) if self.conflicts >= self.next_restart => self.restart(),
                Ok(true) => match self.branching.choose(&self.trail) {
                    Some(literal) => self.trail.decide(literal),
                    None => return Status::Settled,
                },
            }
        }
        Status::Refuted
    }

    /// Returns whether it came to an end. Bounds that chase each other in small steps could go on for very long.
    fn propagate(&mut self, until: u64) -> Result<bool, Conflict> {
        while self.work < until && self.trail.events.len() <= self.capacity {
            while let Some(event) = self.trail.events.get(self.followed) {
                let var = event.var;
                self.followed += 1;
                if self.trail.is_latest(self.followed - 1) {
                    self.work += 1;
                    if let Some(clause) = self.clauses.propagate(var, &mut self.trail, &mut self.work) {
                        return Err(Conflict::Clause(clause));
                    }
                    self.inequalities.wake(var);
                }
            }
            if self.trail.decisions.is_empty() {
                self.trail.forget_history();
                self.followed = 0;
            }
            let Some(id) = self.inequalities.next_waiting() else { return Ok(true) };
            self.work += 1;
            if !self.inequalities.propagate(id, &mut self.trail) {
                return Err(Conflict::Inequality(id));
            }
        }
        Ok(false)
    }

    fn resolve(&mut self, conflict: Conflict) {
        self.conflicts += 1;
        let mut evidence = Evidence { trail: &self.trail, clauses: &mut self.clauses, inequalities: &self.inequalities };
        if !self.learner.learn(conflict, self.conflicts, &mut evidence, &mut self.branching) {
            self.is_refuted = true;
            return;
        }
        self.work += std::mem::take(&mut self.learner.work);
        self.branching.age();
        self.back_to(self.learner.level);
        let reason = match self.learner.clause[..] {
            [_] => Reason::Decision,
            ref clause => Reason::Clause(self.clauses.add(clause, self.learner.glue, self.conflicts)),
        };
        self.trail.set(self.learner.clause[0], reason);
    }

    fn back_to(&mut self, level: usize) {
        if level < self.trail.decisions.len() {
            self.trail.back_to(level, |var, lower, upper| self.branching.reopen(var, lower, upper));
            self.followed = self.trail.events.len();
            self.inequalities.dismiss_waiting();
        }
    }

    /// Takes back all decisions, and forgets clauses if there are too many. All must have been propagated.
    fn restart(&mut self) {
        self.back_to(0);
        self.restarts += 1;
        self.next_restart = self.conflicts + RESTART_UNIT * luby(self.restarts);
        let is_crowded = self.clauses.size() > self.capacity;
        if self.clauses.learned > self.clause_limit || is_crowded || self.restarts.is_power_of_two() {
            let kept = self.clause_limit.min(if is_crowded { self.clauses.learned } else { usize::MAX }) / 2;
            self.work += (self.clauses.size() + self.inequalities.size()) as u64;
            self.clauses.simplify(&self.trail, kept);
            self.inequalities.simplify(&self.trail);
            self.clause_limit += CLAUSE_LIMIT_GROWTH;
        }
    }
}

/// 1, 1, 2, 1, 1, 2, 4, 1, … (Luby, Sinclair and Zuckerman, 1993), counted from 1.
fn luby(mut place: u64) -> u64 {
    while !(place + 1).is_power_of_two() {
        place -= (1 << place.ilog2()) - 1;
    }
    place.div_ceil(2)
}
