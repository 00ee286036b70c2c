//! The covariance matrix C, and a factor A with A Aᵀ = C to sample with.
//!
//! Only nalgebra's plain loops are used here. Its matrix product would pick a kernel by the processor.

use gantry_framework::Rng;
use nalgebra::{Cholesky, DMatrix, DVector};

use crate::draw;

/// How often a full matrix tries for a sample within the bounds.
const TRIES: usize = 10;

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

    /// Draws a standard normal z, and y = A z. `fits` says whether a coordinate of y keeps within its bounds.
    ///
    /// Folding a sample back breaks a slanted valley in two, which no matrix can fit. So a full matrix first tries for
    /// a sample that fits. Its last draw is taken as it comes, so that an optimum on many bounds is not shunned.
    pub fn sample(&self, z: &mut DVector<f64>, y: &mut DVector<f64>, fits: impl Fn(usize, f64) -> bool, rng: &mut Rng) {
        match self {
            Self::Full { a, .. } => {
                if !(0..TRIES).any(|_| try_sample(a, z, y, &fits, rng)) {
                    try_sample(a, z, y, &|_, _| true, rng);
                }
            }
            Self::Diagonal { a, .. } => {
                draw::normals(z.as_mut_slice(), rng);
                y.zip_zip_apply(a, z, |y, a, z| *y = a * z);
            }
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

/// As A is triangular, each z settles one more coordinate of y. If that does not fit, the z gets one more chance.
fn try_sample(
    a: &DMatrix<f64>,
    z: &mut DVector<f64>,
    y: &mut DVector<f64>,
    fits: &impl Fn(usize, f64) -> bool,
    rng: &mut Rng,
) -> bool {
    let (z, y) = (z.as_mut_slice(), y.as_mut_slice());
    draw::normals(z, rng);
    y.fill(0.0);
    a.as_slice().chunks_exact(z.len().max(1)).zip(z).enumerate().all(|(j, (column, z))| {
        if !fits(j, y[j] + column[j] * *z) {
            *z = rng.normal();
        }
        y[j..].iter_mut().zip(&column[j..]).for_each(|(y, a)| *y += *z * a);
        fits(j, y[j])
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn samples_are_the_factor_times_z_and_whiten_back() {
        let vector = |genes: [f64; 2]| DVector::from_column_slice(&genes);
        // C is [[4, 6], [6, 10]], or its diagonal.
        for (diagonal, second_row) in [(false, [3.0, 1.0]), (true, [0.0, 10_f64.sqrt()])] {
            let (mut shape, [mut z, mut y, mut back]) = (Shape::identity(2, diagonal), [[9.0; 2]; 3].map(vector));
            shape.blend(0.0, 1.0, &vector([2.0, 3.0]));
            shape.blend(1.0, 0.25, &vector([0.0, 2.0]));
            assert!(shape.factorise());
            for seed in 0..20 {
                shape.sample(&mut z, &mut y, |_, y| y > 0.0, &mut Rng::new(seed));
                assert_eq!(y, vector([2.0 * z[0], vector(second_row).dot(&z)]));
                assert!(diagonal || y.min() > 0.0);
                shape.whiten(&y, &mut back);
                assert!((&back - &z).norm() < 1e-14);
            }
            shape.blend(1.0, -2.0, &vector([2.0, 0.0]));
            assert!(!shape.factorise());
        }
    }
}
