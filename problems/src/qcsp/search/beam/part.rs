//! The ways in which a crane can leave some of one bay's tasks to the cranes on its left.

use gantry_framework::Rng;

use super::view::{Stack, View, bits};
use crate::qcsp::model::Time;

/// The prior weights of leaving nothing of a stack, all of it, one end of it, and its middle.
const PRIOR: [f64; 4] = [0.2, 0.15, 0.4, 0.15];

/// Tasks of a stack that are left.
#[derive(Clone, Copy, Default)]
pub(super) struct Part {
    pub mask: u64,
    pub work: Time,
    /// The other tasks that must come before these, so on the crane's way out, and after them, on its way back.
    pub before: u64,
    pub after: u64,
    /// One over its prior probability. The priors of a stack's parts add up to 1.
    pub inverse_prior: f32,
}

impl Part {
    pub fn whole(stack: &Stack) -> Self {
        Self { mask: stack.all, work: stack.work, ..Self::default() }
    }

    fn new(view: &View<'_>, stack: &Stack, mask: u64) -> Self {
        let related = |relatives: &[u64]| bits(mask).fold(0, |all, bit| all | relatives[bit]) & !mask;
        let work = stack.members(mask).map(|task| view.problem.duration[task]).sum();
        Self { mask, work, before: related(&stack.ancestors), after: related(&stack.descendants), inverse_prior: 0.0 }
    }
}

/// The parts of one stack, the lightest first.
pub(super) struct Parts {
    pub all: Vec<Part>,
    /// Only leaving nothing and leaving everything, and the least inverse prior of the others.
    unsplit: Vec<Part>,
    likeliest_split: f32,
}

impl Parts {
    pub fn new(view: &View<'_>, stack: &Stack, way_back: bool, sampled: usize, rng: &mut Rng) -> Self {
        let all = parts(view, stack, way_back, sampled, rng);
        let is_split = |part: &&Part| part.mask != 0 && part.mask != stack.all;
        let likeliest_split = all.iter().filter(is_split).map(|part| part.inverse_prior).fold(f32::MAX, f32::min);
        Self { unsplit: all.iter().filter(|part| !is_split(part)).copied().collect(), all, likeliest_split }
    }

    /// At least those that keep a border's `inverse_prior` within `budget`.
    #[inline]
    pub fn within(&self, inverse_prior: f32, budget: f32) -> &[Part] {
        if inverse_prior * self.likeliest_split > budget { &self.unsplit } else { &self.all }
    }
}

/// Without a way back, only the last tasks of `stack` can be left.
///
/// A loose Φ allows too many parts. Then those that follow the stack's order are kept, and a sample of the others.
fn parts(view: &View<'_>, stack: &Stack, way_back: bool, sampled: usize, rng: &mut Rng) -> Vec<Part> {
    let count = stack.tasks.len();
    let run = |from: usize, to: usize| stack.all >> (count - to) >> from << from;
    let ends = if way_back { 1 } else { count }..=count;
    let mut masks: Vec<_> = ends.flat_map(|to| (0..to).map(move |from| run(from, to))).collect();
    let is_chain = (1..count).all(|bit| stack.ancestors[bit] >> (bit - 1) == 1);
    for _ in 0..if is_chain { 0 } else { sampled } {
        let mut closed = |relatives: &[u64]| {
            let picked = (0..rng.below(count + 1)).fold(0, |mask, _| mask | 1 << rng.below(count));
            bits(picked).fold(picked, |mask, bit| mask | relatives[bit])
        };
        let not_first = stack.all & !closed(&stack.ancestors);
        masks.push(if way_back { not_first & !closed(&stack.descendants) } else { not_first });
    }
    masks.push(0);
    masks.sort_unstable();
    masks.dedup();
    let mut parts: Vec<_> = masks.into_iter().map(|mask| Part::new(view, stack, mask)).collect();
    parts.sort_by_key(|part| part.work);

    // Within a kind, all parts have the same prior.
    let kind = |part: &Part| match part.mask {
        0 => 0,
        mask if mask == stack.all => 1,
        _ if part.before == 0 || part.after == 0 => 2,
        _ => 3,
    };
    let mut of_kind = [0.0; 4];
    parts.iter().for_each(|part| of_kind[kind(part)] += 1.0);
    let total: f64 = (0..4).filter(|&kind| of_kind[kind] > 0.0).map(|kind| PRIOR[kind]).sum();
    parts.iter_mut().for_each(|part| part.inverse_prior = (total * of_kind[kind(part)] / PRIOR[kind(part)]) as f32);
    parts
}
