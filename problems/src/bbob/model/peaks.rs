//! Gallagher's Gaussian peaks.

use super::matrix::Matrix;
use super::seed::Seed;
use super::step::oscillated;

const SUMMIT: f64 = 10.0;

/// One peak, in rotated coordinates whose origin is the highest.
#[derive(Clone, Debug, PartialEq)]
struct Peak {
    /// log(SUMMIT / its height).
    deficit: f64,
    /// For each axis, its centre and the diagonal entry of C / 2D.
    axes: Vec<(f64, f64)>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Peaks(Vec<Peak>);

impl Peaks {
    /// Draws `count` peaks within ±`reach`, and returns the place of the highest too. That has the given `condition`.
    pub fn new(
        seed: Seed,
        rotation: &Matrix,
        dimension: usize,
        (count, reach, condition): (usize, f64, f64),
    ) -> (Vec<f64>, Self) {
        let mut places: Vec<_> = seed.uniform(count * dimension).iter().map(|u| 2.0 * reach * u - reach).collect();
        places[..dimension].iter_mut().for_each(|x| *x *= 0.8);
        let optimum = places[..dimension].to_vec();

        let share = |rank: usize| rank as f64 / (count - 2) as f64;
        let lesser = seed.order(count - 1).into_iter().enumerate();
        let lesser = lesser.map(|(peak, rank)| (1.1 + 8.0 * share(peak), libm::pow(1000.0, share(rank))));
        let kinds = std::iter::once((SUMMIT, condition)).chain(lesser);
        let peaks =
            kinds.zip(places.chunks_exact(dimension)).enumerate().map(|(peak, ((height, condition), place))| {
                let offset: Vec<_> = place.iter().zip(&optimum).map(|(place, optimum)| place - optimum).collect();
                let weight =
                    |rank| libm::pow(condition, rank as f64 / (dimension - 1) as f64 - 0.5) / (2 * dimension) as f64;
                let weights = seed.plus(1000 * peak).order(dimension).into_iter().map(weight);
                Peak { deficit: libm::log(SUMMIT / height), axes: rotation.image(&offset).zip(weights).collect() }
            });
        let peaks = Self(peaks.collect());
        (optimum, peaks)
    }

    /// Peaks are compared by their logarithms. That takes one exponential, and most are ruled out after a few axes.
    pub fn at(&self, z: &[f64]) -> f64 {
        let least = self.0.iter().fold(f64::INFINITY, |least, peak| {
            let mut deficit = peak.deficit;
            for (z, (centre, weight)) in z.iter().zip(&peak.axes) {
                if deficit >= least {
                    break;
                }
                deficit += weight * (z - centre) * (z - centre);
            }
            deficit.min(least)
        });
        let depth = oscillated(-SUMMIT * libm::expm1(-least));
        depth * depth
    }
}
