//! Expanding a level by one crane, and merging the children by dominance.

use gantry_framework::Rng;

use super::level::{Class, Level};
use super::node::{Node, WindowedStack, dominates};
use super::remainder::{Remainder, Remainders};
use super::settings::{Context, PassSettings};
use super::tour::{Clocks, Share, TourSearch};
use crate::qcsp::model::Time;

/// Steps that the search for one crane's tours may take beyond one for each stack. More only slows the beam.
const SPARE_TOUR_STEPS: usize = 24;

pub(super) struct Expander<'a> {
    context: Context<'a>,
    settings: PassSettings,
    crane: usize,
    /// When the crane may first work in each stack.
    opening: Vec<Time>,
    windowed: Vec<WindowedStack>,
    shares: Vec<Share>,
    windows: Vec<Clocks>,
    /// The work done since it was last paid for, in steps of some nanoseconds.
    pub steps: usize,
}

impl<'a> Expander<'a> {
    pub fn new(context: Context<'a>, settings: PassSettings, crane: usize) -> Self {
        let opening = context.view.stacks.iter().map(|stack| context.view.opening(crane, stack.bay)).collect();
        Self {
            context,
            settings,
            crane,
            opening,
            windowed: Vec::new(),
            shares: Vec::new(),
            windows: Vec::new(),
            steps: 0,
        }
    }

    /// The class of the children of `parents` that leave `child`, which is one of `remainders`.
    pub fn children(
        &mut self,
        parents: &Level<'_>,
        remainders: &Remainders<'_>,
        child: &Remainder,
        rng: &mut Rng,
    ) -> Option<Class> {
        let time = (self.context.target - self.context.view.ready[self.crane]).max(0);
        let (mut nodes, mut candidates) = (Vec::new(), 0);
        self.list_windowed(remainders, child);
        let first = parents.classes.partition_point(|class| class.remainder.work < child.work);
        for class in parents.classes[first..].iter().take_while(|class| class.remainder.work <= child.work + time) {
            self.steps += 2;
            let top = class.remainder.top;
            if !self.assign_shares(&parents.remainders, &class.remainder, remainders, child)
                || !self.fit_into(&class.widest, top)
            {
                continue;
            }
            for parent in &class.nodes {
                self.steps += 1;
                if self.fit_into(&parent.windows, top) {
                    self.try_tours(parent, &mut nodes, &mut candidates, rng);
                }
            }
            if candidates >= 2 * self.settings.nodes_per_class {
                break;
            }
        }
        Class::new(*child, nodes)
    }

    /// Adds to `nodes` the children of `parent` that none dominates, and counts in `candidates` those that compete.
    fn try_tours(&mut self, parent: &Node, nodes: &mut Vec<Node>, candidates: &mut usize, rng: &mut Rng) {
        let Self { context, settings, crane, ref windowed, ref mut windows, ref mut steps, .. } = *self;
        let random_bits = rng.bits();
        let found = |tour: &[Share]| {
            *steps += 8 + windowed.len() / 8 * tour.len();
            if !parent.windows_after(context, crane, tour, windowed, windows) {
                return true;
            }
            if !nodes.is_empty() && (windowed.is_empty() || nodes.iter().any(|node| dominates(&node.windows, windows)))
            {
                *candidates += usize::from(windowed.is_empty());
                return true;
            }
            *candidates += 1;
            let has_room =
                nodes.len() < settings.nodes_per_class || nodes.iter().any(|node| dominates(windows, &node.windows));
            // A full class keeps a random sample of its candidates.
            if !has_room && rng.below(*candidates) >= settings.nodes_per_class {
                return true;
            }
            *steps += 30 + parent.start.len() / 4;
            let mut tour = tour.to_vec();
            let Some(mut child) = parent.with_tour(context, crane, &mut tour) else { return false };
            if !parent.windows_after(context, crane, &tour, windowed, &mut child.windows) {
                return false;
            }
            nodes.retain(|node| !dominates(&child.windows, &node.windows));
            if nodes.len() == settings.nodes_per_class {
                nodes.swap_remove(rng.below(settings.nodes_per_class));
            }
            nodes.push(child);
            true
        };
        let view = context.view;
        let last_interfering_bay = windowed.first().map_or(i64::MIN, |top| top.bay + view.problem.margin);
        let allowed = SPARE_TOUR_STEPS + self.shares.len();
        let mut tours = TourSearch {
            view,
            target: context.target,
            way_back: settings.way_back,
            shares: &mut self.shares,
            last_interfering_bay,
            steps_left: allowed,
            random_bits,
            found,
        };
        tours.search(crane);
        let taken = allowed - tours.steps_left;
        self.steps += 4 * taken;
    }

    /// Works out the crane's shares, unless the child leaves what the parent did not, or the crane lacks the time.
    #[inline]
    fn assign_shares(
        &mut self,
        parents: &Remainders<'_>,
        parent: &Remainder,
        remainders: &Remainders<'_>,
        child: &Remainder,
    ) -> bool {
        let (view, work) = (self.context.view, parent.work - child.work);
        if child.top > parent.top {
            return false;
        }
        if child.low + 1 < parent.low && parent.top > child.top {
            let journey =
                view.journey(view.origin[self.crane], view.stacks[child.low + 1].bay, view.stacks[parent.top - 1].bay);
            if view.ready[self.crane] + journey + work > self.context.target {
                return false;
            }
        }
        self.shares.clear();
        for stack in parent.low.min(child.low)..parent.top {
            let (before, after) = (parents.part(parent, stack), remainders.part(child, stack));
            if after.mask & !before.mask != 0 {
                return false;
            }
            let mask = before.mask & !after.mask;
            if mask != 0 {
                let (bay, work) = (view.stacks[stack].bay, before.work - after.work);
                let (forced, free) = ([mask & after.before, mask & after.after], mask & !(after.before | after.after));
                self.shares.push(Share { stack, bay, work, forced, free, ..Share::default() });
            }
        }
        let (Some(first), Some(last)) = (self.shares.first(), self.shares.last()) else { return true };
        let (journey, highest) = (view.journey(view.origin[self.crane], first.bay, last.bay), last.bay);
        let mut onward = 0;
        for share in self.shares.iter_mut().rev() {
            onward += share.work;
            share.onward = onward + view.problem.travel * (highest - share.bay);
        }
        view.ready[self.crane] + journey + work <= self.context.target
    }

    /// Opens the shares by a parent's `windows`, and says whether each window is long enough for all beyond it.
    #[inline]
    fn fit_into(&mut self, windows: &[Clocks], top: usize) -> bool {
        self.shares.iter_mut().rev().all(|share| {
            let window = windows.get(top - 1 - share.stack).copied().unwrap_or_default();
            share.opens = [window[0].max(self.opening[share.stack]), window[1]];
            window[0] + share.onward + window[1] <= self.context.target
        })
    }

    /// The remainder's stacks from the top down, as far as a fixed crane can matter.
    fn list_windowed(&mut self, remainders: &Remainders<'_>, remainder: &Remainder) {
        let view = self.context.view;
        let margin = view.problem.margin;
        self.windowed.clear();
        self.steps += 8;
        let lowest_taken = view.stacks.get(remainder.low).map_or(i64::MAX, |stack| stack.bay);
        for index in (0..remainder.top).rev().take_while(|&index| view.stacks[index].bay >= lowest_taken - margin) {
            let (bay, work_in) =
                (view.stacks[index].bay, |stack| Some(remainders.part(remainder, stack)).filter(|part| part.mask != 0));
            let close = (index..remainder.top).take_while(|&other| view.stacks[other].bay <= bay + margin);
            let (travel, head) =
                (view.problem.travel, close.clone().map(|other| view.stacks[other].first_arrival).min());
            let serial_work =
                work_in(index).map(|_| close.filter_map(work_in).map(|part| part.work + travel).sum::<Time>() - travel);
            self.windowed.push(WindowedStack { bay, serial_work, head: head.unwrap_or(0) });
        }
        // Only wide margins make this count.
        self.steps += self.windowed.len().pow(2) / 16;
    }
}
