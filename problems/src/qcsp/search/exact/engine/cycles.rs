//! Bounds that chase each other round a cycle of inequalities.
//!
//! Under `x + 1 ≤ y` and `y + 1 ≤ x`, propagation takes as many rounds as the variables have values, and a vessel in
//! milliseconds has millions. But the sum of the two is `2 ≤ 0`, which is a conflict at once. Any sum of inequalities
//! with positive factors holds under all their conditions, so a poor choice of them only wastes time.

use std::collections::{BTreeMap, BTreeSet};

use super::inequalities::Inequalities;
use super::literal::{Literal, Var};
use super::trail::{Reason, Trail};

/// Keeps the sums within 128 bits.
const GREATEST_FACTOR: i128 = 1 << 12;

/// Under `conditions`, the terms add up to no more than the limit.
#[derive(Default)]
struct Combination {
    conditions: Vec<Literal>,
    /// Each weight is positive, and no variable is here with its negation.
    terms: BTreeMap<Var, i128>,
    /// The limit, less the terms at their lower bounds.
    slack: i128,
}

impl Combination {
    fn add(&mut self, (conditions, terms, limit): (&[Literal], &[(Var, i64)], i64), factor: i128, trail: &Trail) {
        self.conditions.extend_from_slice(conditions);
        self.slack += factor * i128::from(limit);
        for &(var, weight) in terms {
            let (weight, opposite) = (factor * i128::from(weight), self.terms.remove(&-var).unwrap_or(0));
            let cancelled = weight.min(opposite);
            self.slack +=
                cancelled * i128::from(trail.lower(-var)) - (weight - cancelled) * i128::from(trail.lower(var));
            for (var, weight) in [(var, weight - cancelled), (-var, opposite - cancelled)] {
                if weight > 0 {
                    *self.terms.entry(var).or_default() += weight;
                }
            }
        }
    }
}

/// Adds up the inequalities that led to the event at `position`, looking no further back than `earliest`.
///
/// If the sum is violated, returns literals that hold now and that no solution has together.
pub(super) fn find_conflict(
    position: usize,
    earliest: usize,
    trail: &Trail,
    inequalities: &Inequalities,
    work: &mut u64,
) -> Option<Vec<Literal>> {
    let (mut sum, mut replaced) = (Combination::default(), BTreeSet::new());
    *work += (position - earliest) as u64 / 2;
    for event in trail.events[earliest..=position].iter().rev() {
        let Reason::Term(id) = event.reason else { continue };
        let Some(&needed) = (if replaced.is_empty() { Some(&1) } else { sum.terms.get(&event.var) }) else { continue };
        let inequality = inequalities.parts(id);
        let weight = inequality.1.iter().find(|term| term.0 == -event.var).map(|term| i128::from(term.1))?;
        *work += 4 * inequality.1.len() as u64;
        if replaced.is_empty() || replaced.contains(&event.var) {
            // A variable that comes up twice is on the cycle. The first may only have followed it.
            (sum, replaced) = Default::default();
            sum.add(inequality, 1, trail);
        } else if needed % weight == 0 && needed / weight <= GREATEST_FACTOR {
            sum.add(inequality, needed / weight, trail);
        }
        replaced.insert(event.var);
        if sum.slack < 0 {
            sum.conditions.extend(sum.terms.keys().map(|&var| var.at_least(trail.lower(var))));
            return Some(sum.conditions);
        }
    }
    None
}
