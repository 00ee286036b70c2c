//! From a conflict to a clause that keeps it from happening again.
//!
//! A *nogood* is a set of literals that no solution has together. A conflict gives the first. Putting a literal's
//! causes in its place gives another, as the causes imply it. That goes on until one literal of the last level is left
//! (the first unique implication point of Marques-Silva and Sakallah, 1999).

use super::branching::Branching;
use super::clauses::Clauses;
use super::inequalities::{Denied, Inequalities};
use super::literal::Literal;
use super::trail::{Reason, Trail};

const UNMARKED: i64 = i64::MIN;
/// How far back a literal's causes are followed to see whether the rest of the nogood implies it.
const DEEPEST_LOOK: usize = 12;

/// A constraint that the bounds violate.
pub(super) enum Conflict {
    Clause(u32),
    Inequality(u32),
    /// A cycle of inequalities, as the literals under which it cannot hold.
    Cycle(Vec<Literal>),
}

/// What is known of an event while a clause is learned.
#[derive(Clone, Copy)]
struct Mark {
    /// The nogood has, or implies, this much of the bound that the event raised.
    implied: i64,
    /// It is not known to imply this much.
    doubted: i64,
}

const NO_MARK: Mark = Mark { implied: UNMARKED, doubted: i64::MAX };

#[derive(Default)]
pub(super) struct Learner {
    /// The clause. Its first literal is that of the last level, and its second that of the level before.
    pub clause: Vec<Literal>,
    pub glue: u32,
    /// The level at which the clause makes its first literal true.
    pub level: usize,
    pub effort: u64,
    marks: Vec<Mark>,
    marked: Vec<usize>,
    /// The events of the nogood's literals from earlier levels.
    earlier: Vec<usize>,
    causes: Vec<Literal>,
    has_level: Vec<bool>,
    /// By variable, whether the clause has a literal of it yet.
    is_in_clause: Vec<bool>,
}

/// The parts of the engine that learning reads.
pub(super) struct Evidence<'a> {
    pub trail: &'a Trail,
    pub clauses: &'a mut Clauses,
    pub inequalities: &'a Inequalities,
}

impl Evidence<'_> {
    /// Lists earlier literals that imply `literal`, which the event at `position` made true.
    #[inline]
    fn explain(&self, literal: Literal, position: usize, causes: &mut Vec<Literal>) {
        let (id, denied) = match self.trail.events[position].reason {
            Reason::Decision => unreachable!("a decision has no causes"),
            Reason::Clause(id) => {
                let others = self.clauses.literals(id).iter().filter(|other| other.var != literal.var);
                return causes.extend(others.map(|&other| !other));
            }
            Reason::Term(id) => (id, Denied::Term(!literal)),
            Reason::Condition(id) => (id, Denied::Condition(-literal.var)),
        };
        self.inequalities.explain(id, denied, position, self.trail, causes);
    }
}

impl Learner {
    pub fn add_variable(&mut self) {
        self.is_in_clause.extend([false; 2]);
    }

    /// Learns from the conflict numbered `count`. Returns false if that rests on no decision.
    pub fn learn(
        &mut self,
        conflict: Conflict,
        count: u64,
        evidence: &mut Evidence<'_>,
        branching: &mut Branching,
    ) -> bool {
        let trail = evidence.trail;
        self.marked.drain(..).for_each(|position| self.marks[position] = NO_MARK);
        self.marks.resize(self.marks.len().max(trail.events.len()), NO_MARK);
        self.causes.clear();
        self.earlier.clear();
        match conflict {
            Conflict::Clause(id) => {
                evidence.clauses.note_use(id, count);
                self.causes.extend(evidence.clauses.literals(id).iter().map(|&literal| !literal));
            }
            Conflict::Cycle(causes) => self.causes = causes,
            Conflict::Inequality(id) => {
                evidence.inequalities.explain(id, Denied::Nothing, trail.events.len(), trail, &mut self.causes);
            }
        }
        // Weakened causes may all be from earlier levels.
        let Some(last) = self.causes.iter().filter_map(|&cause| trail.cause(cause)).max() else { return false };
        let (mut position, level, mut open) = (last + 1, trail.events[last].level, 0);
        let point = loop {
            self.effort += self.causes.len() as u64;
            for cause in self.causes.drain(..) {
                let Some(event) = trail.cause(cause) else { continue };
                let mark = &mut self.marks[event];
                if mark.implied == UNMARKED {
                    self.marked.push(event);
                    branching.reward(cause.var);
                    if trail.events[event].level == level { open += 1 } else { self.earlier.push(event) }
                }
                mark.implied = mark.implied.max(cause.least);
            }
            position = (0..position).rfind(|&event| self.marks[event].implied != UNMARKED).expect("one is open");
            let event = &trail.events[position];
            let literal = event.var.at_least(self.marks[position].implied);
            open -= 1;
            if open == 0 {
                break literal;
            }
            if let Reason::Clause(id) = event.reason {
                evidence.clauses.note_use(id, count);
            }
            evidence.explain(literal, position, &mut self.causes);
        };
        self.effort += (last - position) as u64 / 16;
        self.write_clause(point, evidence);
        true
    }

    /// The negation of the nogood, without the literals that its others imply.
    fn write_clause(&mut self, point: Literal, evidence: &Evidence<'_>) {
        let trail = evidence.trail;
        let mut earlier = std::mem::take(&mut self.earlier);
        earlier.sort_unstable_by(|one, other| other.cmp(one));
        self.has_level.clear();
        self.has_level.resize(trail.decisions.len() + 1, false);
        earlier.iter().for_each(|&event| self.has_level[trail.events[event].level as usize] = true);
        self.clause.clear();
        self.clause.push(!point);
        self.is_in_clause[point.var.index()] = true;
        (self.level, self.glue) = (0, 1);
        let mut last_level = 0;
        for &position in &earlier {
            let event = &trail.events[position];
            let literal = event.var.at_least(self.marks[position].implied);
            // A later literal of the same variable is stronger. Causes are always earlier, so no argument is circular.
            if self.is_in_clause[event.var.index()] || self.is_implied(literal, position, 0, evidence) {
                continue;
            }
            self.is_in_clause[event.var.index()] = true;
            self.clause.push(!literal);
            self.level = self.level.max(event.level as usize);
            self.glue += u32::from(std::mem::replace(&mut last_level, event.level) != event.level);
        }
        self.clause.iter().for_each(|literal| self.is_in_clause[(-literal.var).index()] = false);
        self.earlier = earlier;
    }

    /// Whether literals of the nogood from before `position` imply `literal`, which became true there.
    fn is_implied(&mut self, literal: Literal, position: usize, depth: usize, evidence: &Evidence<'_>) -> bool {
        let event = &evidence.trail.events[position];
        if matches!(event.reason, Reason::Decision) || depth == DEEPEST_LOOK || !self.has_level[event.level as usize] {
            return false;
        }
        let first = self.causes.len();
        evidence.explain(literal, position, &mut self.causes);
        self.effort += (self.causes.len() - first) as u64;
        let is_implied = (first..self.causes.len()).all(|place| {
            let cause = self.causes[place];
            let Some(event) = evidence.trail.cause(cause) else { return true };
            let mark = self.marks[event];
            if mark.implied >= cause.least || mark.doubted <= cause.least {
                return mark.implied >= cause.least;
            }
            let is_implied = self.is_implied(cause, event, depth + 1, evidence);
            self.marked.push(event);
            // An event of the nogood keeps its mark, which is its literal.
            match is_implied {
                true if mark.implied == UNMARKED => self.marks[event].implied = cause.least,
                true => {}
                false => self.marks[event].doubted = cause.least,
            }
            is_implied
        });
        self.causes.truncate(first);
        is_implied
    }
}
