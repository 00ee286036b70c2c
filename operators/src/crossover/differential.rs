use gantry_framework::prelude::*;
use gantry_framework::stateful::{Context, StatefulCrossover};

use super::Sbx;

/// Moves each parent by the difference between two recent ones, as differential evolution does (Storn and Price, 1997).
///
/// Such steps take the shape of the population, so they follow a narrow valley or the edge of a constraint in any
/// direction. The difference is scaled by 0.4 to 1. It departs from the paper in that the two come from a memory of
/// the parents that it has been given, since a crossover does not see the population.
#[plugin("differential", StatefulCrossover<Reals>)]
pub struct Differential {
    /// How many parents it remembers. A new one takes the place of one at random.
    #[param(default = 150, min = 2, max = 10_000)]
    parents: usize,
    /// The chance that a pair is crossed by `sbx` instead, which suits genes that are independent of each other.
    #[param(default = 0.05, min = 0.0, max = 1.0)]
    sbx: f64,
}

impl StatefulCrossover<Reals> for Differential {
    type State = Vec<Reals>;

    fn cross(&self, recent: &mut Vec<Reals>, parents: [&Reals; 2], children: [&mut Reals; 2], context: &mut Context) {
        let rng = context.rng();
        if rng.chance(self.sbx) {
            return Crossover::cross(&Sbx::default(), parents, children, &mut Scratch::default(), rng);
        }
        for parent in parents {
            match recent.len() {
                full if full == self.parents => recent[rng.below(full)].clone_from(parent),
                _ => recent.push(parent.clone()),
            }
        }
        for (parent, child) in parents.into_iter().zip(children) {
            let ((one, other), scale) = (rng.pair(recent.len()), 0.4 + 0.6 * rng.unit());
            for (at, (gene, bounds)) in child.bounded_mut().enumerate() {
                *gene = bounds.clamp(parent[at] + scale * (recent[one][at] - recent[other][at]));
            }
        }
    }
}
