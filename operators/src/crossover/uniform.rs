use gantry_framework::prelude::*;

use crate::draw;

/// Uniform crossover (Syswerda, 1989): for each bit a fair coin says which child gets it from which parent.
#[plugin("uniform", Crossover<Bits>, default)]
pub struct Uniform;

impl Crossover<Bits> for Uniform {
    fn cross(&self, parents: [&Bits; 2], children: [&mut Bits; 2], scratch: &mut Scratch, rng: &mut Rng) {
        let ([mother, father], [first, second]) = (parents, children);
        let exchanged = scratch.flags.filled(mother.len(), false);
        draw::toss(exchanged, rng);
        breed(mother, father, exchanged, first);
        breed(father, mother, exchanged, second);
    }
}

fn breed(keeper: &[bool], donor: &[bool], exchanged: &[bool], child: &mut [bool]) {
    for (((bit, &kept), &given), &exchanged) in child.iter_mut().zip(keeper).zip(donor).zip(exchanged) {
        *bit = kept ^ (exchanged & (kept ^ given));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_shares, bits, children};

    #[test]
    fn a_worked_example() {
        let mut child = [false; 8];
        breed(&bits("00110011"), &bits("01010101"), &bits("00001111"), &mut child);
        assert_eq!(child[..], bits("00110101"));
    }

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
