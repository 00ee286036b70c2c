//! Clauses, given and learned: of each one's literals, at least one is true.

use super::literal::{Literal, Var};
use super::trail::{Reason, Trail};

/// Learned clauses that join so few levels are the last to be forgotten.
const TIGHT_GLUE: u32 = 3;

#[derive(Clone, Copy)]
struct Clause {
    from: u32,
    to: u32,
    /// The number of levels that its literals had when it was learned; 0 if it was given.
    glue: u32,
    /// The number of the last conflict that it had a part in.
    used: u64,
}

/// A clause is looked at only when one of its first two literals becomes false.
#[derive(Clone, Copy)]
struct Watch {
    /// The lower bound that makes the watched literal false.
    threshold: i64,
    /// Another literal of the clause. While it holds, there is nothing to do.
    blocker_least: i64,
    blocker: Var,
    clause: u32,
}

#[derive(Default)]
pub(super) struct Clauses {
    all: Vec<Clause>,
    literals: Vec<Literal>,
    watches: Vec<Vec<Watch>>,
    pub learned: usize,
}

impl Clauses {
    pub fn add_variable(&mut self) {
        self.watches.extend([Vec::new(), Vec::new()]);
    }

    pub fn bytes(&self) -> usize {
        self.all.len() * (size_of::<Clause>() + 4 * size_of::<Watch>()) + size_of_val(&self.literals[..])
    }

    /// It needs two literals or more, and the first two must be the last to have become false, if any has.
    pub fn add(&mut self, literals: &[Literal], glue: u32, used: u64) -> u32 {
        let (id, from) = (self.all.len() as u32, self.literals.len() as u32);
        self.literals.extend_from_slice(literals);
        self.all.push(Clause { from, to: self.literals.len() as u32, glue, used });
        self.learned += usize::from(glue > 0);
        self.watch(literals[0], literals[1], id);
        self.watch(literals[1], literals[0], id);
        id
    }

    #[inline]
    fn watch(&mut self, literal: Literal, blocker: Literal, clause: u32) {
        let watch = Watch { threshold: (!literal).least, blocker: blocker.var, blocker_least: blocker.least, clause };
        self.watches[(!literal).var.index()].push(watch);
    }

    #[inline]
    pub fn literals(&self, id: u32) -> &[Literal] {
        let clause = &self.all[id as usize];
        &self.literals[clause.from as usize..clause.to as usize]
    }

    pub fn note_use(&mut self, id: u32, conflict: u64) {
        self.all[id as usize].used = conflict;
    }

    /// Follows up a rise of `var`, adds to `effort`, and returns a clause that has become false.
    #[inline]
    pub fn propagate(&mut self, var: Var, trail: &mut Trail, effort: &mut u64) -> Option<u32> {
        let (bound, mut next) = (trail.lower(var), 0);
        *effort += self.watches[var.index()].len() as u64 / 8;
        while let Some(&watch) = self.watches[var.index()].get(next) {
            next += 1;
            if watch.threshold > bound || trail.holds(watch.blocker.at_least(watch.blocker_least)) {
                continue;
            }
            *effort += 2;
            let clause = &self.all[watch.clause as usize];
            let literals = &mut self.literals[clause.from as usize..clause.to as usize];
            if literals[0].var == -var {
                literals.swap(0, 1);
            }
            let other = literals[0];
            if trail.holds(other) {
                let watch = &mut self.watches[var.index()][next - 1];
                (watch.blocker, watch.blocker_least) = (other.var, other.least);
            } else if let Some(open) = (2..literals.len()).find(|&place| !trail.fails(literals[place])) {
                literals.swap(1, open);
                let literal = literals[1];
                next -= 1;
                self.watches[var.index()].swap_remove(next);
                self.watch(literal, other, watch.clause);
            } else if trail.fails(other) {
                return Some(watch.clause);
            } else {
                trail.set(other, Reason::Clause(watch.clause));
            }
        }
        None
    }

    /// At a root where all is propagated: drops what is settled, and all but the `kept` most useful learned clauses.
    pub fn simplify(&mut self, trail: &Trail, kept: usize) {
        let (mut all, literals) = (std::mem::take(&mut self.all), std::mem::take(&mut self.literals));
        self.watches.fill(Vec::new());
        self.learned = 0;
        all.sort_by_key(|clause| (clause.glue > 0, clause.glue > TIGHT_GLUE, std::cmp::Reverse(clause.used)));
        let mut open = Vec::new();
        for clause in all {
            let literals = &literals[clause.from as usize..clause.to as usize];
            if (clause.glue == 0 || self.learned < kept) && !literals.iter().any(|&literal| trail.holds(literal)) {
                open.clear();
                open.extend(literals.iter().filter(|&&literal| !trail.fails(literal)));
                self.add(&open, clause.glue, clause.used);
            }
        }
    }
}
