//! The genes of a permutation that an order crossover has placed already.

/// A set of genes.
#[derive(Clone, Copy)]
pub(super) struct Taken<'a> {
    pub genes: &'a [u32],
    /// All the other genes, if they are known.
    pub others: Option<&'a [&'a [u32]; 2]>,
}

impl Taken<'_> {
    /// Sets each of the `marks`, which are clear, to whether its gene is taken. `place` gives the mark of a gene.
    ///
    /// A mark costs more than a lookup, so it goes through the others if they are fewer.
    #[inline(always)]
    pub fn mark(self, marks: &mut [bool], place: impl Fn(u32) -> usize) {
        let (parts, value) = match self.others {
            Some(&[before, after]) if before.len() + after.len() < self.genes.len() => ([before, after], false),
            _ => ([self.genes, &[]], true),
        };
        if !value {
            marks.fill(true);
        }
        for part in parts {
            let (blocks, rest) = part.as_chunks::<8>();
            for block in blocks {
                for &gene in block {
                    marks[place(gene)] = value;
                }
            }
            for &gene in rest {
                marks[place(gene)] = value;
            }
        }
    }
}
