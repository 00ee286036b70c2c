//! Giving the engine variables and constraints. A new constraint takes back all decisions.

use super::literal::{Literal, Sum, Var};
use super::search::Engine;
use super::trail::Reason;

/// The [`Engine::effort`] of adding a variable or a constraint.
const POSTING_EFFORT: u64 = 12;

impl Engine {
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
        self.effort += POSTING_EFFORT;
        self.clauses.add_variable();
        self.inequalities.add_variable();
        self.learner.add_variable();
        self.branching.add_variable(guess, self.priority.weight);
        self.trail.add(low, high.max(low))
    }

    /// Requires `then` if all `conditions` hold.
    pub fn imply(&mut self, conditions: &[Literal], then: Literal) {
        self.back_to(0);
        self.effort += POSTING_EFFORT;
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
        self.effort += POSTING_EFFORT + 2 * terms.len() as u64;
        terms.sort_unstable();
        let merged = terms.chunk_by(|one, other| one.0.number() == other.0.number()).map(|same| {
            let var = same[0].0;
            var * same.iter().map(|&(other, weight)| if other == var { weight } else { -weight }).sum::<i64>()
        });
        // Of two conditions with one variable, the stronger says it all.
        let mut conditions = conditions.to_vec();
        conditions.sort_unstable_by_key(|condition| (condition.var, -condition.least));
        conditions.dedup_by_key(|condition| condition.var);
        self.inequalities.add(&conditions, &merged.sum::<Sum>().terms, -constant, self.priority.tier, &self.trail);
    }

    /// Requires `one = other`.
    pub fn equate(&mut self, one: impl Into<Sum>, other: impl Into<Sum>) {
        let (one, other) = (one.into(), other.into());
        self.require(one.clone(), other.clone());
        self.require(other, one);
    }
}
