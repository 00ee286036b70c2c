//! The Cholesky factor of a covariance matrix.
//!
//! Every shard must draw the same candidates, so the order of each sum is fixed here, whatever the processor.

/// The rows of a lower triangle, or of the lower half of a symmetric matrix.
pub(super) type Triangle = Vec<Vec<f64>>;

/// Keeps a matrix whose rows nearly coincide from losing its last digits.
const LEAST_PIVOT: f64 = 1e-9;

#[derive(Default)]
pub(super) struct Cholesky(Triangle);

impl Cholesky {
    pub fn new(matrix: Triangle) -> Self {
        let mut factor = Self(Vec::with_capacity(matrix.len()));
        for mut row in matrix {
            let last = row.len() - 1;
            factor.forward(&mut row[..last]);
            row[last] = (row[last] - dot(&row[..last], &row[..last])).max(LEAST_PIVOT).sqrt();
            factor.0.push(row);
        }
        factor
    }

    /// Replaces `vector` with L⁻¹ `vector`.
    pub fn forward(&self, vector: &mut [f64]) {
        for (at, row) in self.0.iter().enumerate() {
            vector[at] = (vector[at] - dot(&row[..at], &vector[..at])) / row[at];
        }
    }

    /// The inverse of the matrix.
    pub fn inverse(&self) -> Triangle {
        // Column `first` of L⁻¹, without the zeros above the diagonal.
        let column = |first: usize| {
            let mut column = vec![1.0 / self.0[first][first]];
            for row in &self.0[first + 1..] {
                column.push(-dot(&row[first..row.len() - 1], &column) / row[row.len() - 1]);
            }
            column
        };
        let columns: Vec<_> = (0..self.0.len()).map(column).collect();
        let row = |at: usize| (0..=at).map(|other| dot(&columns[at], &columns[other][at - other..])).collect();
        (0..columns.len()).map(row).collect()
    }
}

/// The product of a symmetric matrix and a vector.
pub(super) fn times(matrix: &Triangle, vector: &[f64]) -> Vec<f64> {
    let mut product = vec![0.0; vector.len()];
    for (at, row) in matrix.iter().enumerate() {
        product[at] = dot(row, &vector[..=at]);
        product[..at].iter_mut().zip(row).for_each(|(sum, entry)| *sum += entry * vector[at]);
    }
    product
}

/// Eight sums side by side, which the compiler can put in vector registers.
pub(super) fn dot(one: &[f64], other: &[f64]) -> f64 {
    let ((one, one_rest), (other, other_rest)) = (one.as_chunks::<8>(), other.as_chunks::<8>());
    let mut sums = [0.0; 8];
    for (one, other) in one.iter().zip(other) {
        sums = std::array::from_fn(|lane| sums[lane] + one[lane] * other[lane]);
    }
    let rest: f64 = one_rest.iter().zip(other_rest).map(|(one, other)| one * other).sum();
    ((sums[0] + sums[4]) + (sums[2] + sums[6])) + ((sums[1] + sums[5]) + (sums[3] + sums[7])) + rest
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_inverse_undoes_the_matrix() {
        let entry = |row: usize, column: usize| 0.9_f64.powi((row - column) as i32) + f64::from(row == column);
        let matrix: Triangle = (0..21).map(|row| (0..=row).map(|column| entry(row, column)).collect()).collect();
        let vector: Vec<_> = (0..21).map(|at| f64::from(at * at % 7) - 3.0).collect();
        let back = times(&Cholesky::new(matrix.clone()).inverse(), &times(&matrix, &vector));
        assert!(back.iter().zip(&vector).all(|(back, was)| (back - was).abs() < 1e-12), "{back:?}");
    }
}
