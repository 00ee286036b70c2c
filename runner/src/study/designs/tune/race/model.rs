//! A Gaussian process (Rasmussen and Williams, 2006) of a candidate's mean score.
//!
//! It lets each run inform the candidates nearby, so a candidate can be judged on one or two runs of its own.

use super::cholesky::{Cholesky, Triangle, dot, times};
use super::kernel::{Kernel, NOISE, QUIRK, SIGNAL, WEIGHTS, apart};
use super::point::Dimension;

/// The prior variance of the level that all scores share.
const LEVEL: f64 = 4.0;
/// The most that the steps of one fit may cost together, unless it takes just one.
const FITTING: usize = 8_000_000;

/// What the runs of one candidate came to.
pub(super) struct Sample<'a> {
    /// `None` if its settings are not in the space, so that no other says anything of it.
    pub point: Option<&'a [Option<f64>]>,
    pub runs: usize,
    pub mean: f64,
    /// The sum of the squared distances of its scores from `mean`.
    pub squares: f64,
}

pub(super) struct Model {
    pub kernel: Kernel,
    /// For each dimension, the coordinate of each sample.
    places: Vec<Vec<f64>>,
    outsiders: Vec<usize>,
    factor: Cholesky,
    inverse: Triangle,
    /// The inverse times the samples' means.
    weights: Vec<f64>,
    /// The variance of each sample's mean.
    errors: Vec<f64>,
    /// The estimate of each sample's true mean.
    pub means: Vec<f64>,
    /// Of the last fit. The next begins with a step along them.
    slopes: Option<Vec<f64>>,
}

/// What the model expects of settings that have not been run.
pub(super) struct Forecast {
    pub place: Vec<f64>,
    pub mean: f64,
    pub variance: f64,
    /// The covariance of two forecasts is the kernel's, less the product of these.
    explained: Vec<f64>,
}

impl Model {
    pub fn new(dimensions: &[Dimension]) -> Self {
        Self {
            kernel: Kernel::new(dimensions),
            places: vec![Vec::new(); dimensions.len()],
            outsiders: Vec::new(),
            factor: Cholesky::default(),
            inverse: Vec::new(),
            weights: Vec::new(),
            errors: Vec::new(),
            means: Vec::new(),
            slopes: None,
        }
    }

    /// A step costs the cube of the samples, so large fits take few and go on from where the last one stopped.
    pub fn fit(&mut self, samples: &[Sample]) {
        self.outsiders = (0..samples.len()).filter(|&at| samples[at].point.is_none()).collect();
        let nowhere = vec![None; self.places.len()];
        let places: Vec<_> = samples.iter().map(|sample| self.kernel.place(sample.point.unwrap_or(&nowhere))).collect();
        self.places = (0..nowhere.len()).map(|key| places.iter().map(|place| place[key]).collect()).collect();
        for _ in 0..(FITTING / samples.len().max(1).pow(3)).clamp(1, 20) {
            if let Some(slopes) = &self.slopes {
                self.kernel.climb(slopes);
            }
            let nearness: Triangle = (0..samples.len()).map(|at| self.nearness(&places[at], at)).collect();
            self.solve(samples, &nearness);
            self.slopes = Some(self.slopes(samples, &nearness));
        }
    }

    /// Of sample `at` to those before it.
    fn nearness(&self, place: &[f64], at: usize) -> Vec<f64> {
        let mut row = self.kernel.nearness(place, &self.places, at);
        if self.outsiders.contains(&at) {
            row.fill(0.0);
        }
        self.outsiders.iter().filter(|&&outsider| outsider < at).for_each(|&outsider| row[outsider] = 0.0);
        row
    }

    fn solve(&mut self, samples: &[Sample], nearness: &Triangle) {
        let values = &self.kernel.values;
        self.errors = samples.iter().map(|sample| values[NOISE] / sample.runs as f64).collect();
        let row = |(nearness, error): (&Vec<f64>, &f64)| {
            let shared = nearness.iter().map(|&nearness| self.kernel.covariance(nearness));
            shared.chain([values[SIGNAL] + values[QUIRK] + error]).map(|covariance| LEVEL + covariance).collect()
        };
        self.factor = Cholesky::new(nearness.iter().zip(&self.errors).map(row).collect());
        self.inverse = self.factor.inverse();
        let observed: Vec<_> = samples.iter().map(|sample| sample.mean).collect();
        self.weights = times(&self.inverse, &observed);
        self.means = (0..samples.len()).map(|at| observed[at] - self.errors[at] * self.weights[at]).collect();
    }

    /// Of the marginal likelihood's logarithm, by the logarithm of each of the kernel's values.
    fn slopes(&self, samples: &[Sample], nearness: &Triangle) -> Vec<f64> {
        let values = &self.kernel.values;
        let mut slopes = vec![0.0; values.len()];
        for (at, (sample, nearness)) in samples.iter().zip(nearness).enumerate() {
            let pull = |other: usize| self.weights[at] * self.weights[other] - self.inverse[at][other];
            let shared: Vec<_> = (0..at).map(|other| pull(other) * self.kernel.covariance(nearness[other])).collect();
            slopes[SIGNAL] += shared.iter().sum::<f64>() + pull(at) * values[SIGNAL] / 2.0;
            slopes[QUIRK] += pull(at) * values[QUIRK] / 2.0;
            slopes[NOISE] +=
                (pull(at) * self.errors[at] + sample.squares / values[NOISE] - (sample.runs - 1) as f64) / 2.0;
            let steep: Vec<_> = shared.iter().zip(nearness).map(|(shared, nearness)| shared * nearness).collect();
            for (key, places) in self.places.iter().enumerate() {
                let distances: Vec<_> = places[..at].iter().map(|&other| apart(places[at], other)).collect();
                slopes[WEIGHTS + key] -= values[WEIGHTS + key] * dot(&steep, &distances) / 2.0;
            }
        }
        slopes
    }

    /// The variance of one run's score.
    pub fn noise(&self) -> f64 {
        self.kernel.values[NOISE]
    }

    /// The standard error of the difference between two of [`Model::means`].
    pub fn doubt_between(&self, one: usize, other: usize) -> f64 {
        let covariance = |row: usize, column: usize| {
            let own = if row == column { self.errors[row] } else { 0.0 };
            own - self.errors[row] * self.errors[column] * self.inverse[row.max(column)][row.min(column)]
        };
        (covariance(one, one) + covariance(other, other) - 2.0 * covariance(one, other)).max(1e-12).sqrt()
    }

    fn covariances(&self, place: &[f64]) -> Vec<f64> {
        let mut row = self.kernel.row(place, &self.places, self.weights.len());
        self.outsiders.iter().for_each(|&outsider| row[outsider] = 0.0);
        row.iter_mut().for_each(|covariance| *covariance += LEVEL);
        row
    }

    pub fn mean_at(&self, point: &[Option<f64>]) -> f64 {
        dot(&self.covariances(&self.kernel.place(point)), &self.weights)
    }

    pub fn forecast(&self, point: &[Option<f64>]) -> Forecast {
        let place = self.kernel.place(point);
        let mut explained = self.covariances(&place);
        let mean = dot(&explained, &self.weights);
        self.factor.forward(&mut explained);
        let variance = LEVEL + self.kernel.values[SIGNAL] - dot(&explained, &explained);
        Forecast { place, mean, variance, explained }
    }

    /// Lowers the variances of `others` by what so many `runs` of `chosen` will tell, whatever their results.
    pub fn anticipate<'a>(&self, chosen: &Forecast, runs: usize, others: impl Iterator<Item = &'a mut Forecast>) {
        let values = &self.kernel.values;
        let deviation = (chosen.variance.max(0.0) + values[QUIRK] + values[NOISE] / runs as f64).sqrt();
        for other in others {
            let prior = LEVEL + self.kernel.between(&chosen.place, &other.place);
            let told = (prior - dot(&chosen.explained, &other.explained)) / deviation;
            other.variance -= told * told;
            other.explained.push(told);
        }
    }
}

#[cfg(test)]
mod tests {
    use nalgebra::{DMatrix, DVector};

    use super::*;

    const POINTS: [[Option<f64>; 2]; 4] =
        [[Some(0.1), Some(0.0)], [Some(0.3), Some(2.0)], [Some(0.9), Some(0.0)], [None, Some(1.0)]];
    const SCORES: [&[f64]; 4] = [&[0.4, 1.2, 0.7], &[-0.8], &[0.1, -0.3], &[1.5]];

    fn fitted() -> Model {
        let sample = |(point, scores): (&'static [Option<f64>; 2], &[f64])| {
            let (mean, variance) = super::super::scores::moments(scores);
            Sample { point: Some(point), runs: scores.len(), mean, squares: variance * scores.len() as f64 }
        };
        let mut model = Model::new(&[Dimension::Smooth, Dimension::Choice(3)]);
        model.fit(&Vec::from_iter(POINTS.iter().zip(SCORES).map(sample)));
        model
    }

    /// The textbook's process, with a row for every run: the covariances' inverse, the scores, and each run's place.
    fn textbook(kernel: &Kernel) -> (DMatrix<f64>, DVector<f64>, Vec<Vec<f64>>) {
        let owners: Vec<_> = (0..4).flat_map(|at| SCORES[at].iter().map(move |_| at)).collect();
        let places: Vec<_> = owners.iter().map(|&at| kernel.place(&POINTS[at])).collect();
        let covariances = DMatrix::from_fn(owners.len(), owners.len(), |one, other| {
            let quirk = if owners[one] == owners[other] { kernel.values[QUIRK] } else { 0.0 };
            let noise = if one == other { kernel.values[NOISE] } else { 0.0 };
            LEVEL + kernel.between(&places[one], &places[other]) + quirk + noise
        });
        (covariances.try_inverse().unwrap(), DVector::from_vec(SCORES.concat()), places)
    }

    #[test]
    fn a_forecast_is_the_textbook_s() {
        let model = fitted();
        let (forecast, (inverse, scores, places)) = (model.forecast(&[Some(0.5), Some(2.0)]), textbook(&model.kernel));
        let shared = DVector::from_fn(places.len(), |at, _| LEVEL + model.kernel.between(&forecast.place, &places[at]));
        assert!((forecast.mean - shared.dot(&(&inverse * scores))).abs() < 1e-9);
        let variance = LEVEL + model.kernel.values[SIGNAL] - shared.dot(&(&inverse * &shared));
        assert!((forecast.variance - variance).abs() < 1e-9);
    }

    #[test]
    fn the_slopes_are_those_of_the_textbook_s_likelihood() {
        let mut model = fitted();
        for (at, slope) in model.slopes.clone().unwrap().into_iter().enumerate() {
            let value = model.kernel.values[at];
            let [above, below, _] = [1e-5, -1e-5, 0.0].map(|step| {
                model.kernel.values[at] = value * f64::exp(step);
                let (inverse, scores, _) = textbook(&model.kernel);
                (inverse.determinant().ln() - scores.dot(&(&inverse * &scores))) / 2.0
            });
            assert!((slope - (above - below) / 2e-5).abs() < 1e-6, "{at}");
        }
    }
}
