//! Linear inequalities that apply under conditions: what they imply, and why.

use std::collections::VecDeque;

use super::literal::{Literal, Var};
use super::trail::{Reason, Trail};

/// If all its conditions hold, the sum of its terms is at most `limit`.
#[derive(Clone, Copy)]
struct Inequality {
    conditions: (u32, u32),
    terms: (u32, u32),
    limit: i64,
}

const TIERS: usize = 3;

#[derive(Default)]
pub(super) struct Inequalities {
    all: Vec<Inequality>,
    conditions: Vec<Literal>,
    terms: Vec<(Var, i64)>,
    /// By variable, the inequalities that a rise of its lower bound concerns.
    concerned: Vec<Vec<u32>>,
    /// By tier, those that are to be propagated. A tier waits until those before it have settled.
    waiting: [VecDeque<u32>; TIERS],
    /// The tier of each, and whether it is waiting.
    standing: Vec<(u8, bool)>,
}

impl Inequalities {
    pub fn add_variable(&mut self) {
        self.concerned.extend([Vec::new(), Vec::new()]);
    }

    pub fn bytes(&self) -> usize {
        let entries = self.conditions.len() + self.terms.len();
        self.all.len() * (size_of::<Inequality>() + 6) + entries * (size_of::<Literal>() + 8)
    }

    /// Adds one at the root, without what is settled there. No variable may be in two terms, or in two conditions.
    pub fn add(&mut self, conditions: &[Literal], terms: &[(Var, i64)], mut limit: i64, tier: u8, trail: &Trail) {
        let greatest: i128 = terms.iter().map(|&(var, weight)| i128::from(weight * trail.upper(var))).sum();
        if greatest <= limit.into() || conditions.iter().any(|&condition| trail.fails(condition)) {
            return;
        }
        let (id, first_condition, first_term) = (self.all.len() as u32, self.conditions.len(), self.terms.len());
        for &condition in conditions.iter().filter(|&&condition| !trail.holds(condition)) {
            self.conditions.push(condition);
            self.concerned[condition.var.index()].push(id);
        }
        for &(var, weight) in terms {
            if trail.lower(var) == trail.upper(var) {
                limit -= weight * trail.lower(var);
            } else {
                self.terms.push((var, weight));
                self.concerned[var.index()].push(id);
            }
        }
        self.all.push(Inequality {
            conditions: (first_condition as u32, self.conditions.len() as u32),
            terms: (first_term as u32, self.terms.len() as u32),
            limit,
        });
        self.standing.push((tier, true));
        self.waiting[usize::from(tier)].push_back(id);
    }

    /// Drops what the root has settled since they were added.
    pub fn simplify(&mut self, trail: &Trail) {
        let empty = Self { concerned: vec![Vec::new(); self.concerned.len()], ..Self::default() };
        let old = std::mem::replace(self, empty);
        for id in 0..old.all.len() as u32 {
            let (conditions, terms, limit) = old.parts(id);
            self.add(conditions, terms, limit, old.standing[id as usize].0, trail);
        }
    }

    #[inline]
    pub fn parts(&self, id: u32) -> (&[Literal], &[(Var, i64)], i64) {
        let Inequality { conditions, terms, limit } = self.all[id as usize];
        let range = |(from, to): (u32, u32)| from as usize..to as usize;
        (&self.conditions[range(conditions)], &self.terms[range(terms)], limit)
    }

    #[inline]
    pub fn wake(&mut self, var: Var) {
        for &id in &self.concerned[var.index()] {
            let (tier, is_waiting) = &mut self.standing[id as usize];
            if !std::mem::replace(is_waiting, true) {
                self.waiting[usize::from(*tier)].push_back(id);
            }
        }
    }

    #[inline]
    pub fn next_waiting(&mut self) -> Option<u32> {
        let id = self.waiting.iter_mut().find_map(VecDeque::pop_front)?;
        self.standing[id as usize].1 = false;
        Some(id)
    }

    pub fn dismiss_waiting(&mut self) {
        while self.next_waiting().is_some() {}
    }

    /// Tightens the bounds that one inequality limits. Returns false if it is violated.
    #[inline]
    pub fn propagate(&self, id: u32, trail: &mut Trail, effort: &mut u64) -> bool {
        let (conditions, terms, limit) = self.parts(id);
        *effort += 1 + terms.len() as u64 / 8;
        let mut open = None;
        for &condition in conditions {
            if !trail.holds(condition) && (trail.fails(condition) || open.replace(condition).is_some()) {
                return true;
            }
        }
        let slack = terms.iter().fold(limit, |slack, &(var, weight)| slack - weight * trail.lower(var));
        match open {
            Some(condition) if slack < 0 => trail.set(!condition, Reason::Condition(id)),
            Some(_) => {}
            None if slack < 0 => return false,
            None => {
                for &(var, weight) in terms {
                    let lower = trail.lower(var);
                    if weight * (trail.upper(var) - lower) > slack {
                        let room = if weight == 1 { slack } else { slack / weight };
                        trail.set(var.at_most(lower + room), Reason::Term(id));
                    }
                }
            }
        }
        true
    }

    /// Lists literals that held before `position`, and under which the inequality contradicts `denied`, or itself.
    #[inline]
    pub fn explain(&self, id: u32, denied: Denied, position: usize, trail: &Trail, causes: &mut Vec<Literal>) {
        let (conditions, terms, limit) = self.parts(id);
        let is_denied = |condition: &Literal| matches!(denied, Denied::Condition(var) if var == condition.var);
        causes.extend(conditions.iter().filter(|&condition| !is_denied(condition)));
        let (first, mut excess) = (causes.len(), -limit - 1);
        let is_cause = |var: Var| !matches!(denied, Denied::Term(literal) if literal.var == var);
        for &(var, weight) in terms {
            let least = match denied {
                Denied::Term(literal) if literal.var == var => literal.least,
                _ => trail.lower_before(var, position),
            };
            excess += weight * least;
            causes.extend(is_cause(var).then_some(var.at_least(least)));
        }
        debug_assert!(excess >= 0);
        if excess == 0 {
            return;
        }
        // What the sum has too much lets causes be weaker. It goes first to those that it can remove.
        let weights = || terms.iter().filter(|term| is_cause(term.0)).map(|term| term.1);
        for (cause, weight) in causes[first..].iter_mut().zip(weights()) {
            let rise = cause.least - trail.lower_at_root(cause.var);
            if weight * rise <= excess {
                (cause.least, excess) = (cause.least - rise, excess - weight * rise);
            }
        }
        for (cause, weight) in causes[first..].iter_mut().zip(weights()) {
            if weight <= excess && cause.least > trail.lower_at_root(cause.var) {
                (cause.least, excess) = (cause.least - excess / weight, excess % weight);
            }
        }
    }
}

/// What an explanation assumes, beside its causes.
#[derive(Clone, Copy)]
pub(super) enum Denied {
    Nothing,
    /// The condition on this variable.
    Condition(Var),
    /// This bound of a term.
    Term(Literal),
}
