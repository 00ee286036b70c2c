//! The covariance matrix C, and a factor A with A Aᵀ = C to sample with.
//!
//! Only nalgebra's plain loops are used here. Its matrix product would pick a kernel by the processor.

use nalgebra::{Cholesky, DMatrix, DVector};

pub(super) enum Shape {
    /// Both are lower triangles.
    Full {
        c: DMatrix<f64>,
        a: DMatrix<f64>,
    },
    Diagonal {
        c: DVector<f64>,
        a: DVector<f64>,
    },
}

impl Shape {
    pub fn identity(n: usize, diagonal: bool) -> Self {
        if diagonal {
            Self::Diagonal { c: DVector::repeat(n, 1.0), a: DVector::repeat(n, 1.0) }
        } else {
            Self::Full { c: DMatrix::identity(n, n), a: DMatrix::identity(n, n) }
        }
    }

    /// About how many operations one sample costs.
    pub fn work(&self) -> usize {
        match self {
            Self::Full { c, .. } => c.len(),
            Self::Diagonal { c, .. } => c.len(),
        }
    }

    pub fn variance(&self, axis: usize) -> f64 {
        match self {
            Self::Full { c, .. } => c[(axis, axis)],
            Self::Diagonal { c, .. } => c[axis],
        }
    }

    /// y = A z.
    pub fn colour(&self, z: &DVector<f64>, y: &mut DVector<f64>) {
        match self {
            Self::Full { a, .. } => {
                y.fill(0.0);
                (0..z.len()).for_each(|j| y.rows_range_mut(j..).axpy(z[j], &a.view_range(j.., j), 1.0));
            }
            Self::Diagonal { a, .. } => y.zip_zip_apply(a, z, |y, a, z| *y = a * z),
        }
    }

    /// z = A⁻¹ y.
    pub fn whiten(&self, y: &DVector<f64>, z: &mut DVector<f64>) {
        z.copy_from(y);
        match self {
            Self::Full { a, .. } => a.solve_lower_triangular_unchecked_mut(z),
            Self::Diagonal { a, .. } => z.component_div_assign(a),
        }
    }

    /// C = `kept` C + `weight` y yᵀ.
    pub fn blend(&mut self, kept: f64, weight: f64, y: &DVector<f64>) {
        match self {
            Self::Full { c, .. } => c.syger(weight, y, y, kept),
            Self::Diagonal { c, .. } => c.zip_apply(y, |c, y| *c = kept * *c + weight * y * y),
        }
    }

    /// Brings A up to date. It returns false, and is of no more use, if rounding has left C without a factor.
    pub fn factorise(&mut self) -> bool {
        match self {
            Self::Full { c, a } => {
                a.copy_from(c);
                Cholesky::new(std::mem::replace(a, DMatrix::zeros(0, 0))).map(|factor| *a = factor.unpack()).is_some()
            }
            Self::Diagonal { c, a } => {
                a.zip_apply(c, |a, c| *a = c.sqrt());
                a.iter().all(|&deviation| deviation > 0.0)
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_factor_colours_to_the_covariance_and_whitens_back() {
        let vector = |genes: [f64; 2]| DVector::from_column_slice(&genes);
        // C is [[4, 6], [6, 10]], or its diagonal.
        for (diagonal, expected) in [(false, [2.0, 5.0]), (true, [2.0, 2.0 * 10_f64.sqrt()])] {
            let (mut shape, mut y, mut z) = (Shape::identity(2, diagonal), vector([9.0; 2]), vector([9.0; 2]));
            shape.blend(0.0, 1.0, &vector([2.0, 3.0]));
            shape.blend(1.0, 0.25, &vector([0.0, 2.0]));
            assert!(shape.factorise());
            shape.colour(&vector([1.0, 2.0]), &mut y);
            shape.whiten(&y, &mut z);
            assert_eq!((shape.variance(1), y, z), (10.0, vector(expected), vector([1.0, 2.0])));
            shape.blend(1.0, -2.0, &vector([2.0, 0.0]));
            assert!(!shape.factorise());
        }
    }
}
