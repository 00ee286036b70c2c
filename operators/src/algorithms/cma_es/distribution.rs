//! The normal distribution that CMA-ES samples, and how it learns from a ranked sample.

use gantry_framework::prelude::*;
use nalgebra::DVector;

use super::constants::Constants;
use super::fold::{fold, is_unmirrored, unfold};
use super::shape::Shape;
use crate::algorithms::watch::Watch;

/// The widest deviation of a gene, as a share of its range. Wider samples would only fold back.
const WIDEST: f64 = 1.0 / 3.0;

/// The positions of the genes that are searched: those whose bounds leave a choice.
pub(super) fn free_genes(model: &Reals) -> impl Iterator<Item = usize> {
    (0..model.len()).filter(|&gene| model.bounds()[gene].width() >= f64::MIN_POSITIVE)
}

/// One dimension of the distribution. A sample lies at `mean` + σ `unit` y.
struct Axis {
    gene: usize,
    bounds: Interval,
    mean: f64,
    /// The gene's range at first, so that all genes start alike whatever their scale.
    unit: f64,
}

/// How a sample differs from the mean: y = A z, for a standard normal z.
pub(super) struct Step {
    z: DVector<f64>,
    y: DVector<f64>,
    is_foreign: bool,
}

impl Step {
    fn zero(n: usize) -> Self {
        Self { z: DVector::zeros(n), y: DVector::zeros(n), is_foreign: false }
    }
}

pub(super) struct Distribution {
    constants: Constants,
    axes: Vec<Axis>,
    sigma: f64,
    shape: Shape,
    p_sigma: DVector<f64>,
    p_c: DVector<f64>,
    /// The weighted mean of the parents' steps.
    shift: Step,
    /// The variance that `p_sigma` would have by now without selection. It rises from 0 to 1.
    path_variance: f64,
    /// The sum of the learning rates since the factor of C was last computed.
    staleness: f64,
    has_collapsed: bool,
}

impl Distribution {
    pub fn new(start: &Reals, sigma: f64, shape: Shape, constants: Constants) -> Self {
        let axis = |gene: usize| {
            let bounds = start.bounds()[gene];
            Axis { gene, bounds, mean: unfold(start[gene], bounds, start[gene]), unit: bounds.width() }
        };
        let axes: Vec<_> = free_genes(start).map(axis).collect();
        let (p_sigma, p_c, shift) = (DVector::zeros(axes.len()), DVector::zeros(axes.len()), Step::zero(axes.len()));
        Self {
            constants,
            axes,
            sigma,
            shape,
            p_sigma,
            p_c,
            shift,
            path_variance: 0.0,
            staleness: 0.0,
            has_collapsed: false,
        }
    }

    pub fn blank_step(&self) -> Step {
        Step::zero(self.axes.len())
    }

    /// About how many operations one sample costs.
    pub fn work(&self) -> usize {
        self.shape.work()
    }

    /// Whether floating point can take it no further. It must not be sampled then.
    pub fn has_collapsed(&self) -> bool {
        self.has_collapsed
    }

    pub fn sample(&self, step: &mut Step, genome: &mut Reals, rng: &mut Rng) {
        let point = |axis: &Axis, y: f64| axis.mean + self.sigma * y * axis.unit;
        let fits = |j: usize, y| is_unmirrored(point(&self.axes[j], y), self.axes[j].bounds);
        self.shape.sample(&mut step.z, &mut step.y, fits, rng);
        step.is_foreign = false;
        for (axis, y) in self.axes.iter().zip(step.y.as_slice()) {
            genome[axis.gene] = fold(point(axis, *y), axis.bounds);
        }
    }

    /// Makes `step` lead towards a genome from elsewhere, but no further than a sample might (Hansen, 2011).
    pub fn inject(&self, genome: &Reals, step: &mut Step) {
        for (axis, y) in self.axes.iter().zip(step.y.iter_mut()) {
            *y = (unfold(genome[axis.gene], axis.bounds, axis.mean) - axis.mean) / axis.unit / self.sigma;
        }
        self.shape.whiten(&step.y, &mut step.z);
        let (n, length) = (self.axes.len() as f64, step.z.norm());
        let clip = ((n.sqrt() + 2.0 * n / (n + 2.0)) / length).min(1.0);
        for vector in [&mut step.z, &mut step.y] {
            vector.apply(|part| *part = if length.is_finite() { clip * *part } else { 0.0 });
        }
        step.is_foreign = true;
    }

    /// One iteration of the tutorial's figure 6. `ranking` lists the places of `steps`, the best first.
    pub fn learn(&mut self, steps: &[Step], ranking: &[usize], search: &mut Search<Reals>) {
        let ranked = ranking.iter().map(|&place| &steps[place]);
        self.move_mean(ranked.clone());
        let is_steady = self.extend_paths();
        self.adapt_covariance(ranked, is_steady, search);
        self.adapt_step_size();
        self.keep_within_reach();
    }

    fn move_mean<'a>(&mut self, ranked: impl Iterator<Item = &'a Step>) {
        self.shift.z.fill(0.0);
        self.shift.y.fill(0.0);
        for (step, &weight) in ranked.zip(&self.constants.weights).take(self.constants.mu) {
            self.shift.z.axpy(weight, &step.z, 1.0);
            self.shift.y.axpy(weight, &step.y, 1.0);
        }
        self.axes.iter_mut().zip(self.shift.y.as_slice()).for_each(|(axis, y)| axis.mean += self.sigma * y * axis.unit);
    }

    /// Returns the tutorial's h_σ, which is false while σ is far too small. C must not grow in its stead.
    fn extend_paths(&mut self) -> bool {
        let (Constants { c_sigma, c_c, mu_eff, chi, .. }, n) = (&self.constants, self.axes.len() as f64);
        self.p_sigma.axpy((c_sigma * (2.0 - c_sigma) * mu_eff).sqrt(), &self.shift.z, 1.0 - c_sigma);
        self.path_variance += c_sigma * (2.0 - c_sigma) * (1.0 - self.path_variance);
        let is_steady = self.p_sigma.norm() / self.path_variance.sqrt() < (1.4 + 2.0 / (n + 1.0)) * chi;
        let gain = if is_steady { (c_c * (2.0 - c_c) * mu_eff).sqrt() } else { 0.0 };
        self.p_c.axpy(gain, &self.shift.y, 1.0 - c_c);
        is_steady
    }

    fn adapt_covariance<'a>(
        &mut self,
        ranked: impl Iterator<Item = &'a Step> + Clone,
        is_steady: bool,
        search: &mut Search<Reals>,
    ) {
        let (Constants { c_c, c_1, c_mu, weights, .. }, n) = (&self.constants, self.axes.len() as f64);
        // A bad migrant was not sampled, so it says nothing against the distribution.
        let weighted =
            ranked.zip(weights).filter(|&(step, &weight)| weight > 0.0 || (weight < 0.0 && !step.is_foreign));
        let total: f64 = weighted.clone().map(|(_, weight)| weight).sum();
        let lost_by_pause = if is_steady { 0.0 } else { c_c * (2.0 - c_c) };
        self.shape.blend(1.0 + c_1 * lost_by_pause - c_1 - c_mu * total, *c_1, &self.p_c);
        let mut watch = Watch::default();
        for (step, &weight) in weighted {
            if watch.ends_run(self.shape.work(), search) {
                return;
            }
            // Bad steps count as if all had the same length, which keeps C positive definite.
            let weight = if weight < 0.0 { weight * n / step.z.norm_squared() } else { weight };
            self.shape.blend(1.0, c_mu * weight, &step.y);
        }
        self.staleness += c_1 + c_mu;
        if self.staleness * n >= 0.1 {
            self.staleness = 0.0;
            self.has_collapsed |= !self.shape.factorise();
        }
    }

    fn adapt_step_size(&mut self) {
        let Constants { c_sigma, d_sigma, chi, .. } = self.constants;
        self.sigma *= libm::exp((c_sigma / d_sigma * (self.p_sigma.norm() / chi - 1.0)).min(1.0));
    }

    /// Narrows the genes that have grown too wide, and notices when none can move any more.
    fn keep_within_reach(&mut self) {
        let mut can_move = false;
        for (number, axis) in self.axes.iter_mut().enumerate() {
            let spread = self.sigma * self.shape.variance(number).sqrt();
            axis.unit = axis.unit.min(WIDEST * axis.bounds.width() / spread);
            can_move |= axis.mean + 0.2 * spread * axis.unit != axis.mean;
            self.has_collapsed |= !spread.is_normal();
        }
        self.has_collapsed |= !can_move;
    }
}
