//! Square matrices: random rotations and their products.

use super::seed::Seed;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Matrix {
    size: usize,
    /// Row by row.
    entries: Vec<f64>,
}

impl Matrix {
    /// Columns of normal numbers, made orthonormal by Gram and Schmidt's method.
    ///
    /// Each sum runs from the top down, as in COCO, since an ill-conditioned draw magnifies any other rounding.
    pub fn rotation(seed: Seed, size: usize) -> Self {
        let mut matrix = Self { size, entries: seed.normal(size * size) }.transposed();
        for column in 0..size {
            let length = matrix.rows().map(|row| row[column] * row[column]).sum::<f64>().sqrt();
            let mut overlaps = vec![0.0; size - column - 1];
            for row in matrix.entries.chunks_exact_mut(size) {
                row[column] /= length;
                let own = row[column];
                overlaps.iter_mut().zip(&row[column + 1..]).for_each(|(overlap, later)| *overlap += later * own);
            }
            for row in matrix.entries.chunks_exact_mut(size) {
                let own = row[column];
                row[column + 1..].iter_mut().zip(&overlaps).for_each(|(later, overlap)| *later -= overlap * own);
            }
        }
        matrix
    }

    /// The point that this rotation takes to `target`. A second round makes up for its being not quite orthogonal.
    pub fn preimage(&self, target: &[f64]) -> Vec<f64> {
        let inverse = self.transposed();
        let first: Vec<_> = inverse.image(target).collect();
        let miss: Vec<_> = self.image(&first).zip(target).map(|(image, target)| target - image).collect();
        inverse.image(&miss).zip(first).map(|(correction, x)| x + correction).collect()
    }

    pub fn transposed(&self) -> Self {
        let column = |first| self.entries[first..].iter().step_by(self.size).copied();
        Self { size: self.size, entries: (0..self.size).flat_map(column).collect() }
    }

    /// The diagonal matrix of `factors` times this one.
    pub fn scaled(mut self, factors: &[f64]) -> Self {
        for (row, factor) in self.entries.chunks_exact_mut(self.size).zip(factors) {
            row.iter_mut().for_each(|entry| *entry *= factor);
        }
        self
    }

    pub fn times(&self, right: &Self) -> Self {
        let columns = right.transposed();
        Self { size: self.size, entries: self.rows().flat_map(|row| columns.image(row)).collect() }
    }

    /// The coordinates of this matrix times `x`.
    #[inline]
    pub fn image(&self, x: &[f64]) -> impl Iterator<Item = f64> {
        self.rows().map(move |row| dot(row, x))
    }

    fn rows(&self) -> impl Iterator<Item = &[f64]> {
        self.entries.chunks_exact(self.size)
    }
}

/// Four sums run side by side. Their order is fixed, so every processor gives the same bits.
#[inline]
pub(super) fn dot(one: &[f64], other: &[f64]) -> f64 {
    let ((one, one_rest), (other, other_rest)) = (one.as_chunks::<4>(), other.as_chunks::<4>());
    let mut sums = [0.0; 4];
    for (one, other) in one.iter().zip(other) {
        sums = std::array::from_fn(|lane| sums[lane] + one[lane] * other[lane]);
    }
    one_rest.iter().zip(other_rest).fold((sums[0] + sums[2]) + (sums[1] + sums[3]), |sum, (a, b)| sum + a * b)
}
