use std::sync::Arc;

use super::{BuiltIn, Genome, fingerprint, same_length, slice_of_genes};
use crate::{Rng, Scratch};

/// The values that a real gene may take, both ends included.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval {
    /// The least value.
    pub low: f64,
    /// The greatest value.
    pub high: f64,
}

impl Interval {
    /// The distance between the ends.
    #[inline]
    pub fn width(self) -> f64 {
        self.high - self.low
    }

    /// The nearest value within the interval. NaN stays NaN, so that it is noticed.
    #[inline]
    pub fn clamp(self, value: f64) -> f64 {
        if value < self.low {
            self.low
        } else if value > self.high {
            self.high
        } else {
            value
        }
    }
}

/// A vector of real numbers, each within its bounds. It dereferences to `[f64]`.
#[derive(Debug, PartialEq)]
pub struct Reals {
    genes: Vec<f64>,
    bounds: Arc<[Interval]>,
}

slice_of_genes!(Reals, f64, bounds);

impl Reals {
    /// One gene for each interval, at its middle.
    pub fn new(bounds: impl IntoIterator<Item = Interval>) -> Self {
        let bounds: Arc<[Interval]> = bounds.into_iter().collect();
        Self { genes: bounds.iter().map(|interval| interval.low.midpoint(interval.high)).collect(), bounds }
    }

    /// The bounds of each gene.
    #[inline]
    pub fn bounds(&self) -> &[Interval] {
        &self.bounds
    }

    /// Each gene, to change, with its bounds.
    pub fn bounded_mut(&mut self) -> impl Iterator<Item = (&mut f64, Interval)> {
        self.genes.iter_mut().zip(self.bounds.iter().copied())
    }
}

impl Genome for Reals {
    const ENCODING: &'static str = "reals";
    const BUILT_IN: Option<BuiltIn> = Some(BuiltIn::Reals);

    fn randomize(&mut self, rng: &mut Rng) {
        for (gene, bounds) in self.bounded_mut() {
            *gene = bounds.clamp(bounds.low + rng.unit() * bounds.width());
        }
    }

    fn validate(&self, model: &Self, _: &mut Scratch) -> Result<(), String> {
        same_length(self.len(), model.len())?;
        // Without a branch, this loop takes several genes at a time.
        let is_within = |(gene, bounds): (&f64, &Interval)| (bounds.low <= *gene) & (*gene <= bounds.high);
        if self.iter().zip(model.bounds()).map(is_within).fold(true, |all, one| all & one) {
            return Ok(());
        }
        match self.iter().zip(model.bounds()).find(|&pair| !is_within(pair)) {
            Some((gene, bounds)) => Err(format!("a gene is {gene}, outside {} to {}", bounds.low, bounds.high)),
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
        let shares = self.iter().zip(other.iter()).zip(self.bounds()).filter(|(_, bounds)| bounds.width() > 0.0);
        shares.map(|((a, b), bounds)| (a - b).abs() / bounds.width()).sum::<f64>() / self.len().max(1) as f64
    }

    fn fingerprint(&self) -> u64 {
        // Adding zero turns -0 into 0, which it equals.
        fingerprint(self.iter().map(|gene| (gene + 0.0).to_bits()))
    }
}
