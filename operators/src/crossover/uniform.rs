use gantry_framework::prelude::*;

/// Uniform crossover (Syswerda, 1989): for each bit a fair coin says which child gets it from which parent.
#[plugin("uniform", Crossover<Bits>, default)]
pub struct Uniform;

impl Crossover<Bits> for Uniform {
    fn cross(&self, parents: [&Bits; 2], children: [&mut Bits; 2], _: &mut Scratch, rng: &mut Rng) {
        Bits::exchange(parents, children, rng);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_shares, children};

    #[test]
    fn coins_are_fair_and_independent_and_the_children_opposite() {
        let parents = [false, true].map(|bit| Bits::from(vec![bit; 20_000]));
        let [first, second] = children(&Uniform, parents.each_ref(), &mut Rng::new(1));
        assert_eq!(first.distance(&second), 1.0);
        let mut counts = [0; 4];
        first.chunks(2).for_each(|pair| counts[usize::from(pair[0]) + 2 * usize::from(pair[1])] += 1);
        assert_shares(&counts, &[0.25; 4]);
    }
}
