use std::sync::Arc;

use super::{BuiltIn, Genome, fingerprint, same_length, slice_of_genes};
use crate::{Rng, Scratch};

/// The values that an integer gene may take, both ends included.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct IntegerInterval {
    /// The least value.
    pub low: i64,
    /// The greatest value.
    pub high: i64,
}

impl IntegerInterval {
    /// The distance between the ends, which is one less than the number of values.
    #[inline]
    pub fn width(self) -> u64 {
        self.high.abs_diff(self.low)
    }

    /// The nearest value within the interval. It takes an `i128`, so that a gene plus a step need not overflow.
    #[inline]
    pub fn clamp(self, value: i128) -> i64 {
        value.min(self.high.into()).max(self.low.into()) as i64
    }

    /// One of the values, each as likely as any other.
    #[inline]
    pub fn draw(self, rng: &mut Rng) -> i64 {
        // Lemire's method. `Rng::below` omits the rejection, which matters only for counts as large as these may be.
        let count = u128::from(self.width()) + 1;
        loop {
            let product = u128::from(rng.bits()) * count;
            let fraction = u128::from(product as u64);
            if fraction >= count || fraction >= (1 << 64) % count {
                return self.low.wrapping_add_unsigned((product >> 64) as u64);
            }
        }
    }
}

/// A vector of integers, each within its bounds. It dereferences to `[i64]`.
#[derive(Debug, PartialEq, Eq)]
pub struct Integers {
    genes: Vec<i64>,
    bounds: Arc<[IntegerInterval]>,
}

slice_of_genes!(Integers, i64, bounds);

impl Integers {
    /// One gene for each interval, at its middle.
    pub fn new(bounds: impl IntoIterator<Item = IntegerInterval>) -> Self {
        let bounds: Arc<[IntegerInterval]> = bounds.into_iter().collect();
        Self { genes: bounds.iter().map(|interval| interval.low.midpoint(interval.high)).collect(), bounds }
    }

    /// The bounds of each gene.
    #[inline]
    pub fn bounds(&self) -> &[IntegerInterval] {
        &self.bounds
    }

    /// Each gene, to change, with its bounds.
    pub fn bounded_mut(&mut self) -> impl Iterator<Item = (&mut i64, IntegerInterval)> {
        self.genes.iter_mut().zip(self.bounds.iter().copied())
    }
}

impl Genome for Integers {
    const ENCODING: &'static str = "integers";
    const BUILT_IN: Option<BuiltIn> = Some(BuiltIn::Integers);

    fn randomize(&mut self, rng: &mut Rng) {
        self.bounded_mut().for_each(|(gene, bounds)| *gene = bounds.draw(rng));
    }

    fn validate(&self, model: &Self, _: &mut Scratch) -> Result<(), String> {
        same_length(self.len(), model.len())?;
        match self.iter().zip(model.bounds()).find(|(gene, bounds)| !(bounds.low..=bounds.high).contains(gene)) {
            Some((gene, IntegerInterval { low, high })) => Err(format!("a gene is {gene}, outside {low} to {high}")),
            None => Ok(()),
        }
    }

    fn size(&self) -> usize {
        self.len()
    }

    fn same_gene(&self, other: &Self, position: usize) -> bool {
        self[position] == other[position]
    }

    /// The mean difference, as a share of each gene's range.
    fn distance(&self, other: &Self) -> f64 {
        let genes = self.iter().zip(other.iter()).zip(self.bounds());
        let shares = genes.map(|((a, b), bounds)| a.abs_diff(*b) as f64 / bounds.width().max(1) as f64);
        shares.sum::<f64>() / self.len().max(1) as f64
    }

    fn fingerprint(&self) -> u64 {
        fingerprint(self.iter().map(|gene| gene.cast_unsigned()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn draws_are_even_for_few_values_and_for_very_many() {
        // Without rejection, one remainder in three would get half of the draws from 3 × 2⁶² values.
        for (low, high) in [(-1, 1), (i64::MAX - 2, i64::MAX), (i64::MIN, (1 << 62) - 1), (i64::MIN, i64::MAX)] {
            let (mut rng, mut counts) = (Rng::new(1), [0; 3]);
            for _ in 0..30_000 {
                let value = IntegerInterval { low, high }.draw(&mut rng);
                assert!((low..=high).contains(&value));
                counts[value.rem_euclid(3) as usize] += 1;
            }
            assert!(counts.iter().all(|count| (9_600..10_400).contains(count)), "{low} to {high}: {counts:?}");
        }
    }

    #[test]
    fn distance_and_validity_hold_at_the_widest_and_the_narrowest_bounds() {
        let model = Integers::new([(i64::MIN, i64::MAX), (7, 7)].map(|(low, high)| IntegerInterval { low, high }));
        let (mut least, mut most) = (model.clone(), model.clone());
        (least[0], most[0]) = (i64::MIN, i64::MAX);
        assert_eq!(least.distance(&most), 0.5);
        most[1] = 8;
        assert_eq!(least.validate(&model, &mut Scratch::default()), Ok(()));
        assert_eq!(most.validate(&model, &mut Scratch::default()).unwrap_err(), "a gene is 8, outside 7 to 7");
    }
}
