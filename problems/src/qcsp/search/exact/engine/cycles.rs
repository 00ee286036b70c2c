//! Bounds that chase each other round a cycle of inequalities.
//!
//! Under `x + 1 ≤ y` and `y + 1 ≤ x`, propagation takes as many rounds as the variables have values, and a vessel in
//! milliseconds has millions. But one round is enough to know the end.
//!
//! Say that an inequality raised the bound of `y`, and that `y` and another term `x` both have weight 1. With the other
//! terms at the bounds that they had then, it says `y ≥ x + d`, where `d` is the new bound of `y` less that of `x`. If
//! such steps lead from a variable back to itself, their `d` add up to the rise of its bound. That is above 0, so the
//! steps cannot all hold.

use std::collections::BTreeMap;

use super::inequalities::Inequalities;
use super::literal::Literal;
use super::trail::{Reason, Trail};

/// Follows such steps back from the event at `position`, each time by the term that rose last.
///
/// If they form a cycle, returns literals that hold now and that no solution has together.
pub(super) fn find_conflict(
    mut position: usize,
    trail: &Trail,
    inequalities: &Inequalities,
    effort: &mut u64,
) -> Option<Vec<Literal>> {
    // For each variable on the way, the number of causes before its step.
    let (mut causes, mut passed) = (Vec::new(), BTreeMap::new());
    loop {
        let event = &trail.events[position];
        if let Some(first) = passed.insert(event.var, causes.len()) {
            return Some(causes.split_off(first));
        }
        let Reason::Term(id) = event.reason else { return None };
        let (conditions, terms, _) = inequalities.parts(id);
        *effort += 4 * terms.len() as u64;
        if !terms.contains(&(-event.var, 1)) {
            return None;
        }
        let others = terms.iter().filter(|term| term.0 != -event.var);
        let bounds = others.map(|&(var, weight)| (var.at_least(trail.lower_before(var, position)), weight));
        let steps = bounds.clone().filter(|&(_, weight)| weight == 1);
        let earlier = steps.filter_map(|(bound, _)| trail.event_before(bound.var, position)).max()?;
        causes.extend_from_slice(conditions);
        causes.extend(bounds.map(|(bound, _)| bound).filter(|bound| bound.var != trail.events[earlier].var));
        position = earlier;
    }
}
