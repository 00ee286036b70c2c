//! The loop that decides, propagates and learns.

use super::branching::Branching;
use super::clauses::Clauses;
use super::cycles;
use super::inequalities::Inequalities;
use super::learning::{Conflict, Evidence, Learner};
use super::literal::{Literal, Var};
use super::trail::{Reason, Trail};

/// Conflicts between restarts are this many times a number of Luby's sequence.
const RESTART_UNIT: u64 = 100;
/// After one restart in so many, only choices with few values are decided.
const RESTARTS_IN_A_ROUND: u64 = 4;
const FIRST_CLAUSE_LIMIT: usize = 4000;
const CLAUSE_LIMIT_GROWTH: usize = 300;
/// A bound that rises more often than this after one decision may be going round a cycle.
const SUSPECT_REPEATS: u32 = 8;
const BYTES_COPIED_FOR_A_UNIT: usize = 64;
/// With all that the engine's parts keep for one.
const BYTES_OF_A_VARIABLE: usize = 200;
const BYTES_OF_AN_EVENT: usize = 56;

/// How a call of [`Engine::solve`] ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    /// No values satisfy the constraints.
    Refuted,
    /// Every choice of up to five values has one, and propagation finds no fault. Other variables may only have bounds.
    Settled,
    /// The effort allowed is done. Another call goes on.
    Paused,
    /// It would need more memory than it may have.
    Full,
}

/// How soon the search turns to the variables and inequalities that are added next. It changes only the speed.
#[derive(Clone, Copy)]
pub(crate) struct Priority {
    /// From 0 to 2. Inequalities are propagated when those of lower tiers have settled.
    pub tier: u8,
    /// A choice with more weight is decided sooner.
    pub weight: f64,
}

pub(crate) struct Engine {
    pub priority: Priority,
    /// In units of some 20 nanoseconds.
    pub effort: u64,
    pub(super) trail: Trail,
    pub(super) clauses: Clauses,
    pub(super) inequalities: Inequalities,
    pub(super) branching: Branching,
    pub(super) learner: Learner,
    pub(super) is_refuted: bool,
    /// The events that have been followed up.
    followed: usize,
    /// The event before which there is no further look for a cycle.
    next_look: usize,
    memory: usize,
    conflicts: u64,
    restarts: u64,
    next_restart: u64,
    clause_limit: usize,
}

impl Engine {
    /// It may use so many bytes of `memory`.
    pub fn new(memory: usize) -> Self {
        let mut engine = Self {
            priority: Priority { tier: 0, weight: 1.0 },
            effort: 0,
            trail: Trail::default(),
            clauses: Clauses::default(),
            inequalities: Inequalities::default(),
            branching: Branching::default(),
            learner: Learner::default(),
            is_refuted: false,
            followed: 0,
            next_look: 0,
            memory,
            conflicts: 0,
            restarts: 0,
            next_restart: 0,
            clause_limit: FIRST_CLAUSE_LIMIT,
        };
        assert_eq!(engine.quantity(0, 0), Var::ZERO);
        engine
    }

    pub fn lower(&self, var: Var) -> i64 {
        self.trail.lower(var)
    }

    pub fn holds(&self, literal: Literal) -> bool {
        self.trail.holds(literal)
    }

    /// What it holds. It needs as much again, since a table is copied when it grows or is simplified.
    pub fn bytes(&self) -> usize {
        let history = self.trail.variables() * BYTES_OF_A_VARIABLE + self.trail.events.len() * BYTES_OF_AN_EVENT;
        history + self.clauses.bytes() + self.inequalities.bytes()
    }

    /// Searches until it has an answer, or [`Engine::effort`] reaches `until`.
    pub fn solve(&mut self, until: u64) -> Status {
        while !self.is_refuted {
            if self.bytes() > self.memory / 2 {
                return Status::Full;
            }
            if self.effort >= until {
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

    /// Returns whether it came to an end before the effort did.
    fn propagate(&mut self, until: u64) -> Result<bool, Conflict> {
        while self.effort < until {
            while let Some(event) = self.trail.events.get(self.followed) {
                let var = event.var;
                if event.repeats >= SUSPECT_REPEATS && self.followed >= self.next_look {
                    self.look_for_cycle()?;
                }
                self.followed += 1;
                if self.trail.is_latest(self.followed - 1) {
                    self.effort += 1;
                    if let Some(clause) = self.clauses.propagate(var, &mut self.trail, &mut self.effort) {
                        return Err(Conflict::Clause(clause));
                    }
                    self.inequalities.wake(var);
                }
            }
            let Some(id) = self.inequalities.next_waiting() else {
                if self.trail.decisions.is_empty() {
                    self.trail.forget_history();
                    (self.followed, self.next_look) = (0, 0);
                }
                return Ok(true);
            };
            if !self.inequalities.propagate(id, &mut self.trail, &mut self.effort) {
                return Err(Conflict::Inequality(id));
            }
        }
        Ok(false)
    }

    /// The next look waits for as many events as this one took effort, so looking costs no more than propagating.
    #[cold]
    fn look_for_cycle(&mut self) -> Result<(), Conflict> {
        let before = self.effort;
        let causes = cycles::find_conflict(self.followed, &self.trail, &self.inequalities, &mut self.effort);
        self.next_look = self.followed + (self.effort - before) as usize;
        causes.map_or(Ok(()), |causes| Err(Conflict::Cycle(causes)))
    }

    fn resolve(&mut self, conflict: Conflict) {
        self.conflicts += 1;
        let mut evidence =
            Evidence { trail: &self.trail, clauses: &mut self.clauses, inequalities: &self.inequalities };
        if !self.learner.learn(conflict, self.conflicts, &mut evidence, &mut self.branching) {
            self.is_refuted = true;
            return;
        }
        self.effort += std::mem::take(&mut self.learner.effort);
        self.branching.age();
        self.back_to(self.learner.level);
        let reason = match self.learner.clause[..] {
            [_] => Reason::Decision,
            ref clause => Reason::Clause(self.clauses.add(clause, self.learner.glue, self.conflicts)),
        };
        self.trail.set(self.learner.clause[0], reason);
    }

    pub(super) fn back_to(&mut self, level: usize) {
        if level < self.trail.decisions.len() {
            self.trail.back_to(level, |var, lower, upper| self.branching.reopen(var, lower, upper));
            (self.followed, self.next_look) = (self.trail.events.len(), 0);
            self.inequalities.dismiss_waiting();
        }
    }

    /// Takes back all decisions, and forgets clauses if there are too many. All must have been propagated.
    fn restart(&mut self) {
        self.back_to(0);
        self.restarts += 1;
        self.next_restart = self.conflicts + RESTART_UNIT * luby(self.restarts);
        self.branching.leave_wide_ranges(self.restarts.is_multiple_of(RESTARTS_IN_A_ROUND));
        let is_crowded = self.clauses.bytes() > self.memory / 8;
        if self.clauses.learned > self.clause_limit || is_crowded || self.restarts.is_power_of_two() {
            let kept = if is_crowded { self.clauses.learned } else { self.clause_limit } / 2;
            self.effort += ((self.clauses.bytes() + self.inequalities.bytes()) / BYTES_COPIED_FOR_A_UNIT) as u64;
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
