//! A beam search that fixes one crane at a time against a target makespan.
//!
//! Near the optimum the cranes are full to within a few time units, so few ways to divide the tasks can work. A *pass*
//! looks for a schedule that ends by the *target*, which is below the best makespan so far. It fixes the cranes
//! from right to left, on the vessel or on its mirror image, and each *level* of the beam fixes one more.
//!
//! A crane's *tour* has two *legs*: out to the right and, with `turns`, back to the left. The way out is timed forwards
//! from 0, and the way back is timed backwards from the target. The next crane then has one interval of time in each
//! bay, and fits its tour into those. The fixed cranes never have to adapt to it.
//!
//! # A node
//!
//! A node is a partial schedule: a crane and a start for every task of the fixed cranes. The tasks of one bay are a
//! *stack*. In this node, cranes 3 and 2 are fixed, crane 1 is next, and the safety margin is one bay:
//!
//! ```text
//!   stack          0   1   2   3   4   5   6   7
//!   first task     .   .   .   2   2   2   3   3      2 3  a task of that crane
//!   second task    .   .   .   .   .   2   2   3      .    a task left to cranes 1 and 0
//!   third task     .   .   .   .   2   2   3   3
//!                 |_________| |_____| |_________|
//!                  all left    border  none left      low = 3, top = 5
//!
//!   time           0                       target
//!   stack 4        |#########..........#####|         #  a fixed crane is in the way
//!   stack 3        |########............####|         .  the window of crane 1
//!   stack 2        |###.....................|
//! ```
//!
//! - The *remainder* is the set of tasks left. It has every stack below the *border*, and a *part* of each stack in it.
//!   In stack 4, crane 2 does the first task on its way out and the third on its way back.
//! - A *window* is the time in which the next crane may work in a stack. It is stored as the time lost at each end.
//!   The stacks of the border have one, and so do those within the safety margin below it.
//! - Nodes with the same remainder form a *class*. Within a class, a node *dominates* another if each of its windows is
//!   at least as wide. A level is a list of classes, and the beam *width* counts classes.
//!
//! # From one level to the next
//!
//! The beam chooses the children's remainders first, and then looks for parents that can lead to them.
//!
//! ```text
//!   parts of each stack                                 part.rs
//!     | 1. list                                         remainder.rs, capacity.rs
//!   remainders
//!     | 2. rank                                         pass.rs
//!   remainders, the best first      level k             level.rs
//!     | 3. expand  <-------------------'                expand.rs, tour.rs, node.rs
//!   children with one remainder
//!     | 4. merge                                        expand.rs
//!   a class
//!     | 5. cut at the width                             pass.rs
//!   level k + 1
//! ```
//!
//! 1. **List** the remainders that the cranes further left have the capacity for; the time that they would have to
//!    spare is the *slack*. Each part has a fixed *prior* probability, and a border's prior is the product of its
//!    parts'. A border of several stacks is listed only if its prior passes a threshold, so borders are short.
//! 2. **Rank** them by the evaluation function, which favours much slack and a high prior.
//! 3. **Expand**, for each remainder in that order, the nodes whose own remainder contains it. The difference is the
//!    crane's tasks: its *share* of each stack. A short depth-first search divides the shares between the two legs
//!    within the parent's windows. Each tour that it finds is timed task by task, under Φ and Ψ, and gives a child.
//! 4. **Merge** the children into a class, and drop the dominated. A class keeps one node, or three with `turns`; among
//!    more, chance decides. The search for parents ends when the class has had twice that many candidates.
//! 5. **Cut**: stop when `width` classes have a node. The remainders further down are never expanded.
//!
//! A pass succeeds when a child leaves no task, and fails when a level is empty. This file repeats passes. A schedule
//! that is found ends hardly before its target, so the target falls in strides that double with each success. When
//! passes fail from both ends the stride shrinks, and once it is a single time step the beam widens. `settings.rs`
//! holds what is fixed for a pass, and `view.rs` the stacks.
//!
//! # A failed pass proves nothing
//!
//! Besides the width, each of these can lose a schedule:
//!
//! - The threshold in step 1, and a limit on the length of its list.
//! - The depth-first search in step 3 tries only some tours, and no tour has more than two legs.
//! - The limits on nodes and candidates in step 4, and on the evaluations of a pass.
//! - Where Φ allows a stack several orders, its parts are a sample, and each leg follows one fixed order.
//! - Dominance compares windows only, so it does not see Φ and Ψ between the timed tasks and those left.

mod capacity;
mod expand;
mod level;
mod node;
mod part;
mod pass;
mod remainder;
mod settings;
mod tour;
mod view;

use gantry_framework::prelude::*;

use super::plan::Plan;
use super::zones::Zones;
use crate::qcsp::model::{Qcsp, Time};
use settings::{Context, PassSettings};
use view::View;

/// The partial schedules of one level may hold this many tasks together: about 20 MB.
const MOST_TASKS_HELD: usize = 2_000_000;
/// Borders tried for each class that the beam can keep; most leave too much or too little work.
const BORDERS_PER_CLASS: usize = 256;
/// Listing a level's borders cannot be interrupted, and at this budget takes some milliseconds.
const GREATEST_BORDER_BUDGET: usize = 1 << 20;
const NARROW_PASS_CHANCE: f64 = 0.7;
/// A pass may cost this many evaluations, plus twice what all before it did. A portfolio cannot interrupt it, and
/// where Φ across bays spoils most tours, even a narrow one could take the whole budget.
const FIRST_ALLOWANCE: u64 = 500_000;

/// Fixes one crane after another so that all end before the best makespan so far, in a beam that widens on failure.
///
/// It is made for the `any-order` decoder, and does nothing if a bay has over 64 tasks or over 1,000 bays have tasks.
#[plugin("beam", Algorithm<Plan>)]
pub(crate) struct Beam {
    /// Builds the schedule that the first pass must beat.
    #[param(default = Zones::default())]
    initializer: Plugin<dyn Initializer<Plan>>,
    /// Whether cranes may turn round and sweep back. Otherwise all sweep one way.
    #[param(default = false)]
    turns: bool,
    /// How many ways to cut the vessel the first pass keeps for each crane.
    #[param(default = 2, min = 1, max = 100_000)]
    width: usize,
    /// How many times wider the beam gets when it has failed from both ends of the vessel.
    #[param(default = 1.12, min = 1.0, max = 100.0)]
    growth: f64,
}

impl Algorithm<Plan, Qcsp> for Beam {
    fn start<'a>(&'a self, problem: &'a Qcsp, search: &mut Search<Plan>) -> Box<dyn Stepper<Plan> + 'a> {
        let plan = search.spawn(&self.initializer).genome;
        let views = [false, true].into_iter().filter_map(|mirrored| View::new(problem, mirrored)).collect();
        Box::new(Run {
            beam: self,
            problem,
            views,
            plan,
            width: self.width as f64,
            spent: 0,
            stride: None,
            failures: 0,
            next_view: 0,
        })
    }
}

struct Run<'a> {
    beam: &'a Beam,
    problem: &'a Qcsp,
    views: Vec<View<'a>>,
    plan: Plan,
    width: f64,
    /// The evaluations of all passes so far.
    spent: u64,
    /// How many time steps below the best makespan the next pass aims; `None` before the first.
    stride: Option<Time>,
    /// Passes in a row that failed at this width, and which of `views` the next one takes.
    failures: usize,
    next_view: usize,
}

impl Run<'_> {
    fn draw_settings(&self, rng: &mut Rng) -> PassSettings {
        let way_back = self.beam.turns;
        let nodes_per_class = if way_back { 3 } else { 1 };
        let width = (self.width as usize).min(MOST_TASKS_HELD / (nodes_per_class * self.problem.tasks())).max(1);
        // No one balance of slack and prior suits all vessels, so each pass draws its own, and most passes are
        // narrow ones that try another balance cheaply.
        let halvings = if rng.chance(NARROW_PASS_CHANCE) { 1 + rng.below(4) } else { 0 };
        let width = (width >> halvings).max(1);
        let slack_weight = (1 << (2 * rng.below(6))) as f32;
        // Some vessels need a long border more than a wide beam, so a narrow pass may keep a wider one's budget.
        let border_budget = ((BORDERS_PER_CLASS * width) << rng.below(halvings.min(3) + 1)).min(GREATEST_BORDER_BUDGET);
        PassSettings {
            way_back,
            width,
            nodes_per_class,
            border_budget: border_budget as f32,
            slack_weight,
            allowance: self.spent.saturating_mul(2).saturating_add(FIRST_ALLOWANCE),
            sampled_parts: 8 + border_budget.isqrt(),
        }
    }
}

impl Stepper<Plan> for Run<'_> {
    fn step(&mut self, search: &mut Search<Plan>) {
        let (Some(view), Some(best)) = (self.views.get(self.next_view), search.best_objective()) else { return };
        let (network, heads_tails) = (self.problem.network(), self.problem.heads_and_tails());
        let best_ticks = self.problem.in_ticks(best);
        let room = (best_ticks - view.work / self.problem.cranes() as Time) / network.time_step;
        let stride = self.stride.unwrap_or(Time::MAX).min(room / 2).max(1);
        let target = best_ticks - stride * network.time_step;
        let context = Context { view, network, heads_tails, target };
        let before = search.evaluations();
        let found = pass::run(context, self.draw_settings(search.rng()), search);
        self.spent += search.evaluations() - before;
        if let Some(schedule) = found {
            let cranes = schedule.crane.iter().map(|&seen| view.real_crane(seen.into()));
            self.plan.follow(self.problem, cranes, &schedule.start);
            search.settle(&mut self.plan);
        }
        if search.best_objective() != Some(best) {
            (self.stride, self.failures) = (Some(2 * stride), 0);
            return;
        }
        (self.next_view, self.failures) = (1 - self.next_view, self.failures + 1);
        if self.failures == self.views.len() {
            self.width *= if stride == 1 { self.beam.growth } else { 1.0 };
            (self.stride, self.failures) = (Some(stride / 4), 0);
        }
    }

    fn exhausted(&self) -> bool {
        self.views.is_empty()
    }
}
