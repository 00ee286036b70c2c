use super::{BuiltIn, Genome, Integers, Permutation, Reals, fingerprint};
use crate::{Rng, Scratch};

/// Reals, integers and permutations side by side. Any of the parts may be empty.
#[derive(Debug, PartialEq)]
#[non_exhaustive]
pub struct Mixed {
    /// The real genes.
    pub reals: Reals,
    /// The integer genes.
    pub integers: Integers,
    /// The orders, each of its own items.
    pub permutations: Vec<Permutation>,
}

crate::register_genome!(Mixed);

impl Mixed {
    /// A genome of these parts.
    pub fn new(reals: Reals, integers: Integers, permutations: impl IntoIterator<Item = Permutation>) -> Self {
        Self { reals, integers, permutations: permutations.into_iter().collect() }
    }
}

impl Clone for Mixed {
    fn clone(&self) -> Self {
        Self::new(self.reals.clone(), self.integers.clone(), self.permutations.clone())
    }

    fn clone_from(&mut self, source: &Self) {
        self.reals.clone_from(&source.reals);
        self.integers.clone_from(&source.integers);
        self.permutations.clone_from(&source.permutations);
    }
}

impl Genome for Mixed {
    const ENCODING: &'static str = "mixed";
    const BUILT_IN: Option<BuiltIn> = Some(BuiltIn::Mixed);

    fn randomize(&mut self, rng: &mut Rng) {
        self.reals.randomize(rng);
        self.integers.randomize(rng);
        self.permutations.iter_mut().for_each(|order| order.randomize(rng));
    }

    fn validate(&self, model: &Self, scratch: &mut Scratch) -> Result<(), String> {
        let [found, expected] = [self, model].map(|genome| genome.permutations.len());
        if found != expected {
            return Err(format!("it has {found} permutations instead of {expected}"));
        }
        self.reals.validate(&model.reals, scratch)?;
        self.integers.validate(&model.integers, scratch)?;
        self.permutations.iter().zip(&model.permutations).try_for_each(|(order, model)| order.validate(model, scratch))
    }

    fn size(&self) -> usize {
        self.reals.size() + self.integers.size() + self.permutations.iter().map(Genome::size).sum::<usize>()
    }

    /// Positions run through the parts in their order.
    fn same_gene(&self, other: &Self, position: usize) -> bool {
        let Some(position) = position.checked_sub(self.reals.len()) else {
            return self.reals.same_gene(&other.reals, position);
        };
        let Some(mut position) = position.checked_sub(self.integers.len()) else {
            return self.integers.same_gene(&other.integers, position);
        };
        for (own, others) in self.permutations.iter().zip(&other.permutations) {
            match position.checked_sub(own.len()) {
                Some(further) => position = further,
                None => return own.same_gene(others, position),
            }
        }
        true
    }

    /// The distances of the parts, each weighted by its number of genes.
    fn distance(&self, other: &Self) -> f64 {
        fn weighted<G: Genome>(own: &G, other: &G) -> f64 {
            own.size() as f64 * own.distance(other)
        }
        let orders = self.permutations.iter().zip(&other.permutations).map(|(own, other)| weighted(own, other));
        let sum = weighted(&self.reals, &other.reals) + weighted(&self.integers, &other.integers) + orders.sum::<f64>();
        sum / self.size().max(1) as f64
    }

    fn fingerprint(&self) -> u64 {
        let orders = self.permutations.iter().map(Genome::fingerprint);
        fingerprint([self.reals.fingerprint(), self.integers.fingerprint()].into_iter().chain(orders))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{IntegerInterval, Interval};

    #[test]
    fn positions_distance_and_validity_cover_every_part() {
        let (reals, integers) = (Interval { low: 0.0, high: 2.0 }, IntegerInterval { low: 0, high: 2 });
        let model = Mixed::new(Reals::new([reals; 2]), Integers::new([integers]), [3, 2].map(Permutation::identity));
        let mut other = model.clone();
        (other.reals[1], other.integers[0]) = (2.0, 0);
        other.permutations[1].reverse();
        assert_eq!(Vec::from_iter((0..model.size()).filter(|&gene| !model.same_gene(&other, gene))), [1, 2, 6, 7]);
        assert_eq!(model.distance(&other), (0.5 + 0.5 + 2.0) / 8.0);
        assert_eq!(other.validate(&model, &mut Scratch::default()), Ok(()));
        other.permutations[1][0] = 0;
        assert_eq!(other.validate(&model, &mut Scratch::default()).unwrap_err(), "gene 0 appears more than once");
    }
}
