use std::ops::Range;

use super::taken::Taken;
use super::{BuiltIn, Genome, fingerprint, same_length, slice_of_genes, wide};
use crate::{Buffer, Rng, Scratch};

/// An order of the numbers `0..len`. It dereferences to `[u32]`.
#[derive(Debug, Eq)]
pub struct Permutation {
    genes: Vec<u32>,
}

slice_of_genes!(Permutation, u32);

impl Permutation {
    /// `0, 1, …, len - 1`.
    pub fn identity(len: usize) -> Self {
        Self { genes: (0..len as u32).collect() }
    }

    /// Writes the genes that are not in `taken` to the front of `out`, in their order: the heart of an order crossover.
    ///
    /// `out` must be as long as the genome; the rest of it is left with any content. `marks` is working memory.
    #[inline]
    pub fn sift(&self, taken: &[u32], out: &mut [u32], marks: &mut Buffer<bool>) {
        self.sift_out(Taken { genes: taken, others: None }, out, marks);
    }

    /// [`Permutation::sift`], where the genes that are taken are a `segment` of `keeper`. That can save time.
    #[doc(hidden)]
    #[inline]
    pub fn sift_segment(&self, keeper: &Self, segment: Range<usize>, out: &mut [u32], marks: &mut Buffer<bool>) {
        let others = [&keeper[..segment.start], &keeper[segment.end..]];
        self.sift_out(Taken { genes: &keeper[segment], others: Some(&others) }, out, marks);
    }

    #[inline]
    fn sift_out(&self, taken: Taken<'_>, out: &mut [u32], marks: &mut Buffer<bool>) {
        wide::sift(self, taken, out).unwrap_or_else(|| self.sift_by_marks(taken, out, marks));
    }

    fn sift_by_marks(&self, taken: Taken<'_>, out: &mut [u32], marks: &mut Buffer<bool>) {
        let is_taken = marks.filled(self.len(), false);
        taken.mark(is_taken, |gene| gene as usize);
        // Each gene is written, and overwritten unless it is free: a branch would be guessed wrong half the time.
        let mut count = 0;
        for &gene in self.iter() {
            out[count] = gene;
            count += usize::from(!is_taken[gene as usize]);
        }
    }

    /// Runs on every offspring, so it only marks and scans; [`Self::fault`] finds the words.
    fn is_valid_by_marks(&self, scratch: &mut Scratch) -> bool {
        let all_set = |marks: &[bool]| marks.iter().fold(true, |all, &mark| all & mark);
        if self.len() <= 256 {
            let mut marks = [false; 256];
            self.iter().for_each(|&gene| marks[usize::from(gene as u8)] = true);
            return self.iter().fold(0, |bits, gene| bits | gene) < 256 && all_set(&marks[..self.len()]);
        }
        let marks = scratch.flags.filled(self.len(), false);
        self.iter().all(|&gene| marks.get_mut(gene as usize).map(|mark| *mark = true).is_some()) && all_set(marks)
    }

    #[cold]
    fn fault(&self, model: &Self) -> Result<(), String> {
        same_length(self.len(), model.len())?;
        let mut sorted = self.to_vec();
        sorted.sort_unstable();
        Err(match sorted.windows(2).find(|pair| pair[0] == pair[1]) {
            Some(pair) => format!("gene {} appears more than once", pair[0]),
            None => format!("gene {} is outside 0..{}", sorted[self.len() - 1], self.len()),
        })
    }
}

impl PartialEq for Permutation {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        // A child shares long stretches with a parent, so a few genes far apart tell them apart soonest.
        let [ours, theirs] = [self, other].map(|genes| (genes.first(), genes.get(genes.len() / 2), genes.last()));
        (ours.0 == theirs.0) & (ours.1 == theirs.1) & (ours.2 == theirs.2) && self.genes == other.genes
    }
}

impl TryFrom<Vec<u32>> for Permutation {
    type Error = String;

    fn try_from(genes: Vec<u32>) -> Result<Self, String> {
        let genome = Self { genes };
        genome.validate(&genome, &mut Scratch::default())?;
        Ok(genome)
    }
}

impl Genome for Permutation {
    const ENCODING: &'static str = "permutation";
    const BUILT_IN: Option<BuiltIn> = Some(BuiltIn::Permutation);

    fn randomize(&mut self, rng: &mut Rng) {
        self.iter_mut().zip(0..).for_each(|(gene, number)| *gene = number);
        rng.shuffle(self);
    }

    #[inline]
    fn validate(&self, model: &Self, scratch: &mut Scratch) -> Result<(), String> {
        let is_valid = wide::is_permutation(self).unwrap_or_else(|| self.is_valid_by_marks(scratch));
        if is_valid && self.len() == model.len() { Ok(()) } else { self.fault(model) }
    }

    fn size(&self) -> usize {
        self.len()
    }

    #[inline]
    fn same_gene(&self, other: &Self, position: usize) -> bool {
        self[position] == other[position]
    }

    fn distance(&self, other: &Self) -> f64 {
        let different: u32 = self.iter().zip(other.iter()).map(|(a, b)| u32::from(a != b)).sum();
        f64::from(different) / self.len().max(1) as f64
    }

    fn fingerprint(&self) -> u64 {
        fingerprint(self.iter().map(|&gene| gene.into()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_one_wrong_gene_is_found_at_every_size() {
        let (mut rng, mut scratch) = (Rng::new(1), Scratch::default());
        for len in (1..=140).chain([255, 256, 257, 600]) {
            let mut model = Permutation::identity(len);
            model.randomize(&mut rng);
            assert_eq!(model.validate(&model, &mut scratch), Ok(()));
            assert!(model.is_valid_by_marks(&mut scratch));
            for position in 0..len {
                let gene = model[position];
                for wrong in [gene + 1, gene ^ 32, gene + 64, gene + 128, gene + 256, u32::MAX - gene] {
                    let mut broken = model.clone();
                    broken[position] = wrong;
                    assert!(broken.validate(&model, &mut scratch).is_err(), "{broken:?}");
                    assert!(!broken.is_valid_by_marks(&mut scratch), "{broken:?}");
                }
            }
        }
    }

    #[test]
    fn all_ways_of_sifting_equal_a_filter() {
        let (mut rng, mut marks) = (Rng::new(1), Buffer::default());
        let narrower = |genome: &Permutation, taken: Taken<'_>, out: &mut [u32], marks: &mut Buffer<bool>| {
            wide::narrower_sift(genome, taken, out).unwrap_or_else(|| genome.sift_by_marks(taken, out, marks));
        };
        for len in (0..=140_usize).chain([255, 256, 257, 511, 513, 769, 1000, 1023, 1024, 1025]) {
            let [mut genome, mut other] = [(); 2].map(|()| Permutation::identity(len));
            for count in (0..=len).step_by(1 + len / 141 * 7).chain([len]) {
                genome.randomize(&mut rng);
                other.randomize(&mut rng);
                let (before, rest) = other.split_at(rng.below(len - count + 1));
                let (genes, after) = rest.split_at(count);
                let expected: Vec<_> = genome.iter().copied().filter(|gene| !genes.contains(gene)).collect();
                for sift in [Permutation::sift_out, narrower, Permutation::sift_by_marks] {
                    for others in [None, Some(&[before, after])] {
                        let mut out = vec![u32::MAX; len];
                        sift(&genome, Taken { genes, others }, &mut out, &mut marks);
                        assert_eq!(out[..len - count], expected);
                    }
                }
            }
        }
    }

    #[test]
    fn the_fault_is_named() {
        assert_eq!(Permutation::try_from(vec![1, 0, 1]).unwrap_err(), "gene 1 appears more than once");
        assert_eq!(Permutation::try_from(vec![1, 0, 3]).unwrap_err(), "gene 3 is outside 0..3");
        let short = Permutation::identity(2).validate(&Permutation::identity(3), &mut Scratch::default());
        assert_eq!(short.unwrap_err(), "it has 2 genes instead of 3");
    }
}
