use super::{Genome, fingerprint, same_length, slice_of_genes};
use crate::{Rng, Scratch};

/// A string of bits. It dereferences to `[bool]`.
#[derive(Debug, PartialEq, Eq)]
pub struct Bits {
    genes: Vec<bool>,
}

slice_of_genes!(Bits, bool);

impl Bits {
    /// `len` bits, none of them set.
    pub fn zeros(len: usize) -> Self {
        vec![false; len].into()
    }
}

impl From<Vec<bool>> for Bits {
    fn from(genes: Vec<bool>) -> Self {
        Self { genes }
    }
}

impl Genome for Bits {
    const ENCODING: &'static str = "bits";

    fn randomize(&mut self, rng: &mut Rng) {
        self.fill_with(|| rng.chance(0.5));
    }

    fn validate(&self, model: &Self, _: &mut Scratch) -> Result<(), String> {
        same_length(self.len(), model.len())
    }

    fn size(&self) -> usize {
        self.len()
    }

    #[inline]
    fn same_gene(&self, other: &Self, position: usize) -> bool {
        self[position] == other[position]
    }

    fn fingerprint(&self) -> u64 {
        fingerprint(self.chunks(64).map(|chunk| chunk.iter().fold(0, |word, &bit| word << 1 | u64::from(bit))))
    }
}
