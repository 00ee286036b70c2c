//! What the cranes fixed so far may leave to those on their left.

use super::capacity::Capacities;
use super::part::{Part, Parts};
use super::view::View;
use crate::qcsp::model::Time;

/// Keeps a level's list to about 20 MB.
const MOST_REMAINDERS: usize = 200_000;

/// The tasks left: all stacks below `low`, a part of each stack of the border `low..top`, and none from `top` on.
#[derive(Clone, Copy)]
pub(super) struct Remainder {
    pub low: usize,
    pub top: usize,
    pub work: Time,
    /// The time that the remaining cranes would have to spare.
    pub slack: Time,
    /// The product of its parts' inverse priors.
    pub inverse_prior: f32,
    /// Where its parts begin in [`Remainders::parts`], from the top stack down.
    parts: usize,
}

pub(super) struct Remainders<'a> {
    view: &'a View<'a>,
    pub list: Vec<Remainder>,
    parts: Vec<&'a Part>,
    /// The work of listing them. Where the cranes have little time to spare, few tries give a remainder.
    pub parts_tried: usize,
}

impl<'a> Remainders<'a> {
    /// Just the whole vessel.
    pub fn whole(view: &'a View<'a>) -> Self {
        let top = view.stacks.len();
        Self {
            view,
            list: vec![Remainder { low: top, top, work: view.work, slack: 0, inverse_prior: 1.0, parts: 0 }],
            parts: Vec::new(),
            parts_tried: 0,
        }
    }

    #[inline]
    pub fn part(&self, remainder: &Remainder, stack: usize) -> Part {
        match stack {
            _ if stack >= remainder.top => Part::default(),
            _ if stack < remainder.low => Part::whole(&self.view.stacks[stack]),
            _ => *self.parts[remainder.parts + remainder.top - 1 - stack],
        }
    }
}

/// Lists what could be left to the first `cranes` cranes.
pub(super) struct Enumeration<'a> {
    pub view: &'a View<'a>,
    pub parts: &'a [Parts],
    pub capacities: &'a Capacities,
    pub cranes: usize,
    /// The range of work that can be left at all.
    pub least: Time,
    pub most: Time,
    /// The greatest inverse prior to list. Priors add up to 1, so about this many borders are tried for each `top`.
    pub border_budget: f32,
}

impl<'a> Enumeration<'a> {
    pub fn run(mut self) -> Remainders<'a> {
        let mut found = Remainders { view: self.view, list: Vec::new(), parts: Vec::new(), parts_tried: 0 };
        let full_budget = self.border_budget;
        if self.least <= 0 {
            found.list.push(Remainder { low: 0, top: 0, work: 0, slack: Time::MAX, inverse_prior: 1.0, parts: 0 });
        }
        let Self { view, cranes, least, .. } = self;
        for top in (1..=view.stacks.len()).filter(|&top| cranes > 0 && view.work_below(top) >= least) {
            // Where cranes have time to spare the list fills up. Higher tops then still get their likelier borders.
            if found.list.len() as f32 > 4.0 * full_budget {
                self.border_budget /= 4.0;
            }
            if self.border_budget < 1.0 {
                break;
            }
            let capacity = self.capacities.of_first(self.view, self.cranes, self.view.stacks[top - 1].bay);
            let so_far = Remainder {
                low: top,
                top,
                work: self.view.work_below(top),
                slack: capacity,
                inverse_prior: 1.0,
                parts: 0,
            };
            self.descend(&mut found, so_far, &mut Vec::new());
        }
        found
    }

    /// Tries each part of the stack below `above`, whose `slack` is still the whole capacity of the cranes.
    fn descend(&self, found: &mut Remainders<'a>, above: Remainder, chosen: &mut Vec<&'a Part>) {
        let (low, most) = (above.low - 1, above.slack.min(self.most));
        let stack = &self.view.stacks[low];
        // Each further stack lowers the prior, so only the next few can still be taken from.
        let floor = |inverse_prior: f32| {
            low.saturating_sub(((self.border_budget / inverse_prior) as u32).max(1).ilog2() as usize)
        };
        let surely_left = self.view.work_below(floor(above.inverse_prior));
        let is_top = chosen.is_empty();
        let parts =
            if is_top { &self.parts[low].all } else { self.parts[low].within(above.inverse_prior, self.border_budget) };
        let too_light = parts.partition_point(|part| above.work - stack.work + part.work < self.least);
        for part in &parts[too_light..] {
            found.parts_tried += 1;
            let here = Remainder {
                low,
                work: above.work - stack.work + part.work,
                inverse_prior: above.inverse_prior * part.inverse_prior,
                ..above
            };
            if here.work - stack.work_before + surely_left > most || found.list.len() >= MOST_REMAINDERS {
                break;
            }
            let is_ruled_out = if is_top { part.mask == 0 } else { here.inverse_prior > self.border_budget };
            if is_ruled_out {
                continue;
            }
            chosen.push(part);
            // Leaving the lowest stack whole is the same remainder as stopping above it.
            if here.work <= most && (is_top || part.mask != stack.all) {
                found.list.push(Remainder { slack: here.slack - here.work, parts: found.parts.len(), ..here });
                found.parts.extend_from_slice(chosen);
            }
            if low > 0 && 2.0 * here.inverse_prior <= self.border_budget {
                self.descend(found, here, chosen);
            }
            chosen.pop();
        }
    }
}
