//! The variables' bounds, and the history of how they came about.

use super::literal::{Literal, Var};

const NO_EVENT: u32 = u32::MAX;

/// Why a bound rose.
#[derive(Clone, Copy)]
pub(super) enum Reason {
    /// It was decided, or at the root it is a fact.
    Decision,
    Clause(u32),
    /// An inequality whose conditions hold left a term no more room.
    Term(u32),
    /// An inequality cannot hold, so its last open condition is false.
    Condition(u32),
}

/// A rise of a lower bound.
#[derive(Clone, Copy)]
pub(super) struct Event {
    pub var: Var,
    pub level: u32,
    pub before: i64,
    pub reason: Reason,
    /// How often the same bound has risen before at this level.
    pub repeats: u32,
    previous: u32,
}

#[derive(Default)]
pub(super) struct Trail {
    lower: Vec<i64>,
    /// The bounds that hold before any decision.
    at_root: Vec<i64>,
    latest: Vec<u32>,
    pub events: Vec<Event>,
    /// The position in `events` of each decision. Their number is the *level*.
    pub decisions: Vec<usize>,
}

impl Trail {
    pub fn add(&mut self, low: i64, high: i64) -> Var {
        self.lower.extend([low, -high]);
        self.at_root.extend([low, -high]);
        self.latest.extend([NO_EVENT; 2]);
        Var::numbered(self.variables() - 1)
    }

    pub fn variables(&self) -> usize {
        self.lower.len() / 2
    }

    #[inline]
    pub fn lower(&self, var: Var) -> i64 {
        self.lower[var.index()]
    }

    #[inline]
    pub fn upper(&self, var: Var) -> i64 {
        -self.lower(-var)
    }

    #[inline]
    pub fn lower_at_root(&self, var: Var) -> i64 {
        self.at_root[var.index()]
    }

    #[inline]
    pub fn holds(&self, literal: Literal) -> bool {
        self.lower(literal.var) >= literal.least
    }

    #[inline]
    pub fn fails(&self, literal: Literal) -> bool {
        self.upper(literal.var) < literal.least
    }

    /// Makes an open literal true.
    #[inline]
    pub fn set(&mut self, literal: Literal, reason: Reason) {
        debug_assert!(!self.holds(literal) && !self.fails(literal));
        let Literal { var, least } = literal;
        let before = std::mem::replace(&mut self.lower[var.index()], least);
        let previous = std::mem::replace(&mut self.latest[var.index()], self.events.len() as u32);
        if self.decisions.is_empty() {
            self.at_root[var.index()] = least;
        }
        let level = self.decisions.len() as u32;
        let repeats = self.events.get(previous as usize).filter(|it| it.level == level).map_or(0, |it| it.repeats + 1);
        self.events.push(Event { var, level, before, reason, repeats, previous });
    }

    pub fn decide(&mut self, literal: Literal) {
        self.decisions.push(self.events.len());
        self.set(literal, Reason::Decision);
    }

    /// Whether no later event has raised the same bound.
    #[inline]
    pub fn is_latest(&self, position: usize) -> bool {
        self.latest[self.events[position].var.index()] as usize == position
    }

    /// The position of the event that made `literal` true, unless it holds at the root.
    #[inline]
    pub fn cause(&self, literal: Literal) -> Option<usize> {
        if self.lower_at_root(literal.var) >= literal.least {
            return None;
        }
        let mut position = self.latest[literal.var.index()] as usize;
        while self.events[position].before >= literal.least {
            position = self.events[position].previous as usize;
        }
        Some(position)
    }

    /// The position of the last event of `var` before the one at `position`.
    pub fn event_before(&self, var: Var, position: usize) -> Option<usize> {
        let previous = |&event: &u32| Some(self.events[event as usize].previous).filter(|&event| event != NO_EVENT);
        let latest = Some(self.latest[var.index()]).filter(|&event| event != NO_EVENT);
        std::iter::successors(latest, previous).map(|event| event as usize).find(|&event| event < position)
    }

    /// The lower bound of `var` just before the event at `position`.
    #[inline]
    pub fn lower_before(&self, var: Var, position: usize) -> i64 {
        let (mut bound, mut latest) = (self.lower(var), self.latest[var.index()]);
        while latest != NO_EVENT && latest as usize >= position {
            let event = &self.events[latest as usize];
            (bound, latest) = (event.before, event.previous);
        }
        bound
    }

    /// Takes back all that followed the first `level` decisions. `undone` sees each variable with its bounds, before.
    #[inline]
    pub fn back_to(&mut self, level: usize, mut undone: impl FnMut(Var, i64, i64)) {
        let Some(&kept) = self.decisions.get(level) else { return };
        for event in self.events.drain(kept..).rev() {
            let var = event.var;
            undone(var, self.lower[var.index()], -self.lower[(-var).index()]);
            (self.lower[var.index()], self.latest[var.index()]) = (event.before, event.previous);
        }
        self.decisions.truncate(level);
    }

    /// At the root, history explains nothing.
    pub fn forget_history(&mut self) {
        debug_assert!(self.decisions.is_empty());
        self.events.drain(..).for_each(|event| self.latest[event.var.index()] = NO_EVENT);
    }
}
