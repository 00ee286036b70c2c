//! The operators of a [`Mixed`] genome, which hand each part to an operator of its own encoding.

use gantry_framework::prelude::*;
use gantry_framework::stateful::{Context, Feedback, StatefulCrossover, StatefulMutation};
use gantry_framework::{Integers, Mixed};

/// Crosses each part of a mixed genome with a crossover of its kind.
#[plugin("by-kind", StatefulCrossover<Mixed>, default)]
pub struct CrossByKind {
    /// Crosses the reals.
    reals: Plugin<dyn Crossover<Reals>>,
    /// Crosses the integers.
    integers: Plugin<dyn Crossover<Integers>>,
    /// Crosses each permutation.
    permutations: Plugin<dyn Crossover<Permutation>>,
}

/// The same feedback, about one part.
fn about<'a, G>(part: &'a G, whole: &Feedback<Mixed>) -> Feedback<'a, G> {
    Feedback::new(whole.offspring, part, whole.fitness, whole.parents, whole.survived)
}

impl StatefulCrossover<Mixed> for CrossByKind {
    type State = ();

    fn cross(&self, (): &mut (), parents: [&Mixed; 2], [first, second]: [&mut Mixed; 2], context: &mut Context) {
        if !first.reals.is_empty() {
            context.cross(&self.reals, parents.map(|parent| &parent.reals), [&mut first.reals, &mut second.reals]);
        }
        if !first.integers.is_empty() {
            let children = [&mut first.integers, &mut second.integers];
            context.cross(&self.integers, parents.map(|parent| &parent.integers), children);
        }
        for (at, children) in first.permutations.iter_mut().zip(&mut second.permutations).enumerate() {
            context.cross(&self.permutations, parents.map(|parent| &parent.permutations[at]), children.into());
        }
    }

    fn learn(&self, (): &mut (), feedback: &Feedback<Mixed>, context: &mut Context) {
        let Mixed { reals, integers, permutations, .. } = feedback.genome;
        if !reals.is_empty() {
            context.teach(&self.reals, &about(reals, feedback));
        }
        if !integers.is_empty() {
            context.teach(&self.integers, &about(integers, feedback));
        }
        permutations.iter().for_each(|order| context.teach(&self.permutations, &about(order, feedback)));
    }
}

/// Mutates one part of a mixed genome with a mutation of its kind. A part's chance goes by its number of genes.
#[plugin("by-kind", StatefulMutation<Mixed>, default)]
pub struct MutateByKind {
    /// Mutates the reals.
    reals: Plugin<dyn Mutation<Reals>>,
    /// Mutates the integers.
    integers: Plugin<dyn Mutation<Integers>>,
    /// Mutates a permutation.
    permutations: Plugin<dyn Mutation<Permutation>>,
}

impl StatefulMutation<Mixed> for MutateByKind {
    /// For each offspring, the part that was mutated: the reals, the integers, then each permutation.
    type State = Vec<usize>;

    fn mutate(&self, mutated: &mut Vec<usize>, genome: &mut Mixed, context: &mut Context) {
        let (gene, mut passed) = (context.rng().below(genome.size()), 0);
        let orders = genome.permutations.iter().map(|order| order.len());
        let part = [genome.reals.len(), genome.integers.len()].into_iter().chain(orders).position(|genes| {
            passed += genes;
            gene < passed
        });
        let Some(part) = part else { return };
        match part {
            0 => context.mutate(&self.reals, &mut genome.reals),
            1 => context.mutate(&self.integers, &mut genome.integers),
            _ => context.mutate(&self.permutations, &mut genome.permutations[part - 2]),
        }
        mutated.resize(mutated.len().max(context.offspring() + 1), 0);
        mutated[context.offspring()] = part;
    }

    fn learn(&self, mutated: &mut Vec<usize>, feedback: &Feedback<Mixed>, context: &mut Context) {
        match mutated.get(feedback.offspring) {
            Some(0) => context.teach(&self.reals, &about(&feedback.genome.reals, feedback)),
            Some(1) => context.teach(&self.integers, &about(&feedback.genome.integers, feedback)),
            Some(part) => context.teach(&self.permutations, &about(&feedback.genome.permutations[part - 2], feedback)),
            None => {}
        }
    }
}
