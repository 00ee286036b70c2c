//! Encodings: the shapes that a search varies.

mod bits;
mod built_in;
mod coins;
mod flags;
mod integers;
mod mixed;
mod permutation;
mod reals;
mod taken;
mod wide;

use std::fmt::Debug;

pub use bits::Bits;
pub use built_in::BuiltIn;
pub use integers::{IntegerInterval, Integers};
pub use mixed::Mixed;
pub use permutation::Permutation;
pub use reals::{Interval, Reals};
pub use wide::widened;

use crate::{Fitness, Rng, Scratch};

/// An encoding of solutions. A genome carries its own shape, such as its length and bounds.
///
/// After implementing this for a new type, call [`register_genome!`](crate::register_genome) on it. Searches copy
/// genomes with `clone_from`; a derived `Clone` allocates there, so write that method by hand for speed.
pub trait Genome: Clone + Debug + PartialEq + Send + Sync + 'static {
    /// The encoding's name in messages and in `runner list`.
    const ENCODING: &'static str;

    /// Which of this crate's own encodings it is, if any.
    #[doc(hidden)]
    const BUILT_IN: Option<BuiltIn> = None;

    /// Replaces the genes by random ones, keeping the shape.
    fn randomize(&mut self, rng: &mut Rng);

    /// Says what is wrong, unless this is a valid genome of the same shape as `model`.
    fn validate(&self, model: &Self, scratch: &mut Scratch) -> Result<(), String>;

    /// The number of genes.
    fn size(&self) -> usize;

    /// Whether two genomes of one shape agree at `position`.
    fn same_gene(&self, other: &Self, position: usize) -> bool;

    /// How unlike `other` this is, from 0 to 1. By default, the share of positions that differ.
    fn distance(&self, other: &Self) -> f64 {
        let different = (0..self.size()).filter(|&position| !self.same_gene(other, position)).count();
        different as f64 / self.size().max(1) as f64
    }

    /// A number that equal genomes share; see [`fingerprint`]. The default makes the search for duplicates slow.
    fn fingerprint(&self) -> u64 {
        0
    }
}

/// A quick, portable hash of a sequence of words.
#[inline]
pub fn fingerprint(words: impl IntoIterator<Item = u64>) -> u64 {
    words.into_iter().fold(1, |hash: u64, word| (hash ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29))
}

/// A genome with its fitness.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Individual<G> {
    /// The genes.
    pub genome: G,
    /// Whoever changes the genome keeps this up to date.
    pub fitness: Fitness,
}

impl<G: Genome> Individual<G> {
    /// A genome that has not been evaluated yet.
    pub fn new(genome: G) -> Self {
        Self { genome, fitness: Fitness::WORST }
    }

    /// Becomes a copy of `other` without allocating.
    pub fn copy_from(&mut self, other: &Self) {
        self.genome.clone_from(&other.genome);
        self.fitness = other.fitness;
    }
}

fn same_length(found: usize, expected: usize) -> Result<(), String> {
    if found == expected { Ok(()) } else { Err(format!("it has {found} genes instead of {expected}")) }
}

/// Lets a genome be used as a slice of its genes, and be copied without allocating.
macro_rules! slice_of_genes {
    ($genome:ident, $gene:ty $(, $shape:ident)?) => {
        impl std::ops::Deref for $genome {
            type Target = [$gene];

            #[inline]
            fn deref(&self) -> &[$gene] {
                &self.genes
            }
        }

        impl std::ops::DerefMut for $genome {
            #[inline]
            fn deref_mut(&mut self) -> &mut [$gene] {
                &mut self.genes
            }
        }

        impl Clone for $genome {
            fn clone(&self) -> Self {
                Self { genes: self.genes.clone() $(, $shape: self.$shape.clone())? }
            }

            #[inline]
            fn clone_from(&mut self, source: &Self) {
                self.genes.clone_from(&source.genes);
                // Counting a reference costs more than copying a few dozen genes.
                $(if !std::sync::Arc::ptr_eq(&self.$shape, &source.$shape) {
                    self.$shape = source.$shape.clone();
                })?
            }
        }

        crate::register_genome!($genome);
    };
}
use slice_of_genes;
