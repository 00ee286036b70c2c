//! What the model says of each key, once the race is over.

use super::heats::Race;
use super::point::{Dimension, Point};
use super::scores::moments;

/// A key is changed in so many of the best candidates. The model knows most near them, and there the answer matters.
const BEST: usize = 10;

pub(crate) struct Sweep {
    pub key: usize,
    /// Its share of the variance of all sweeps.
    pub importance: f64,
    /// Coordinates, each with the mean score that the best candidates would have with it.
    pub scores: Vec<(f64, f64)>,
}

impl Race {
    /// One for each key that the best candidates have and that was tried at several values, the most important first.
    pub fn sweeps(&self, prune: impl Fn(&mut Point)) -> Vec<Sweep> {
        let points: Vec<_> = self.standings().into_iter().map(|at| &self.candidates[at].point).collect();
        // Another plugin brings keys of its own, and gets the best values that the race found for them.
        let spare: Point = (0..self.dimensions.len()).map(|key| points.iter().find_map(|point| point[key])).collect();
        let changed = |point: &Point, key: usize, to: f64| {
            let mut point: Point = point.iter().zip(&spare).map(|(own, spare)| own.or(*spare)).collect();
            point[key] = Some(to);
            prune(&mut point);
            self.expects(&point)
        };
        let sweep = |(key, dimension): (usize, &Dimension)| {
            let best: Vec<_> = points.iter().take(BEST).filter(|point| point[key].is_some()).collect();
            let mut values = dimension.survey();
            // A level that was never run may be invalid.
            values.retain(|&at| {
                !matches!(dimension, Dimension::Choice(_)) || points.iter().any(|it| it[key] == Some(at))
            });
            let mean = |to| moments(&Vec::from_iter(best.iter().map(|point| changed(point, key, to)))).0;
            let scores: Vec<_> = values.iter().copied().map(mean).collect();
            let (importance, is_known) = (moments(&scores).1, !best.is_empty() && values.len() > 1);
            is_known.then(|| Sweep { key, importance, scores: values.into_iter().zip(scores).collect() })
        };
        let mut sweeps: Vec<_> = self.dimensions.iter().enumerate().filter_map(sweep).collect();
        // Where all runs tie, the variances are rounding errors, and no key gets a share.
        let total = sweeps.iter().map(|sweep| sweep.importance).sum::<f64>().max(1e-9);
        sweeps.iter_mut().for_each(|sweep| sweep.importance /= total);
        sweeps.sort_by(|one, other| other.importance.total_cmp(&one.importance));
        sweeps
    }
}
