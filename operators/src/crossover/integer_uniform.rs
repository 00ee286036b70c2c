use gantry_framework::Integers;
use gantry_framework::prelude::*;

use crate::draw;

/// Uniform crossover (Syswerda, 1989): for each gene a fair coin says which child gets it from which parent.
#[plugin("uniform", Crossover<Integers>, default)]
pub struct IntegerUniform;

impl Crossover<Integers> for IntegerUniform {
    fn cross(&self, parents: [&Integers; 2], children: [&mut Integers; 2], scratch: &mut Scratch, rng: &mut Rng) {
        let [first, second] = children;
        let exchanged = scratch.flags.filled(first.len(), false);
        draw::toss(exchanged, rng);
        for (at, &exchanged) in exchanged.iter().enumerate() {
            (first[at], second[at]) = (parents[usize::from(exchanged)][at], parents[usize::from(!exchanged)][at]);
        }
    }
}

#[cfg(test)]
mod tests {
    use gantry_framework::IntegerInterval;

    use super::*;
    use crate::testing::{assert_shares, children};

    #[test]
    fn coins_are_fair_and_independent_and_the_children_opposite() {
        let mut parents = [(); 2].map(|()| Integers::new(vec![IntegerInterval { low: 0, high: 1 }; 20_000]));
        parents.iter_mut().zip([0, 1]).for_each(|(parent, gene)| parent.fill(gene));
        let [first, second] = children(&IntegerUniform, parents.each_ref(), &mut Rng::new(1));
        assert!(first.iter().zip(second.iter()).all(|(one, other)| one + other == 1));
        let mut counts = [0; 4];
        first.chunks(2).for_each(|pair| counts[(pair[0] + 2 * pair[1]) as usize] += 1);
        assert_shares(&counts, &[0.25; 4]);
    }
}
