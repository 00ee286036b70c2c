//! One pass of the beam: the cranes are fixed from right to left against one target.

use gantry_framework::Search;

use super::capacity::Capacities;
use super::expand::Expander;
use super::level::{Class, Level};
use super::node::Node;
use super::part::Parts;
use super::remainder::{Enumeration, Remainder, Remainders};
use super::settings::{Context, PassSettings};
use crate::qcsp::model::Time;
use crate::qcsp::search::plan::Plan;

/// Steps of the beam that are charged as one evaluation, which makes it cost about what a move of `routes` does.
const STEPS_IN_AN_EVALUATION: usize = 16;
const PARTS_TRIED_IN_AN_EVALUATION: usize = 32;

/// A whole schedule that should end by the target.
pub(super) fn run(context: Context<'_>, settings: PassSettings, search: &mut Search<Plan>) -> Option<Node> {
    let (view, tasks) = (context.view, context.view.problem.tasks());
    let give_up_at = search.evaluations().saturating_add(settings.allowance);
    let parts: Vec<_> = view
        .stacks
        .iter()
        .map(|stack| Parts::new(view, stack, settings.way_back, settings.sampled_parts, search.rng()))
        .collect();
    let capacities = Capacities::new(view, context.target);
    let remainders = Remainders::whole(view);
    let mut level = Level { classes: vec![Class::new(remainders.list[0], vec![Node::root(tasks)])?], remainders };
    search.spend(parts.iter().map(|parts| parts.all.len()).sum::<usize>() as u64);

    for crane in (0..view.origin.len()).rev() {
        let (lightest, most) = (level.classes.first()?.remainder.work, level.classes.last()?.remainder.work);
        let least = lightest - (context.target - view.ready[crane]).max(0);
        let mut remainders = Enumeration {
            view,
            parts: &parts,
            capacities: &capacities,
            cranes: crane,
            least,
            most,
            border_budget: settings.border_budget,
        }
        .run();
        search.spend(remainders.list.len().max(remainders.parts_tried / PARTS_TRIED_IN_AN_EVALUATION) as u64);
        rank(&mut remainders.list, settings.slack_weight);

        let (mut expander, mut classes) = (Expander::new(context, settings, crane), Vec::new());
        for remainder in &remainders.list {
            if search.stopped() || search.evaluations() >= give_up_at {
                return None;
            }
            if classes.len() == settings.width {
                break;
            }
            let class = expander.children(&level, &remainders, remainder, search.rng());
            search.spend((expander.steps / STEPS_IN_AN_EVALUATION) as u64);
            expander.steps %= STEPS_IN_AN_EVALUATION;
            match class {
                Some(mut class) if remainder.top == 0 => return class.nodes.pop(),
                class => classes.extend(class),
            }
        }
        classes.sort_by_key(|class| class.remainder.work);
        level = Level { remainders, classes };
    }
    None
}

/// Sorts by the evaluation function, the best first: `log₂(inverse prior) − slack_weight × slack / greatest slack`.
fn rank(remainders: &mut [Remainder], slack_weight: f32) {
    let slacks = remainders.iter().map(|remainder| remainder.slack).filter(|&slack| slack < Time::MAX);
    let weight_per_tick = slack_weight / slacks.max().unwrap_or(0).max(1) as f32;
    remainders.sort_by_cached_key(|remainder| {
        (1024.0 * (libm::log2f(remainder.inverse_prior) - weight_per_tick * remainder.slack as f32)) as i64
    });
}
