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
    /// One for each key of the `winner` that has several valid values, the most important first.
    ///
    /// `settle` unsets the keys that do not apply to a point, and refuses an invalid one.
    pub fn sweeps(&self, winner: usize, mut settle: impl FnMut(Point) -> Option<Point>) -> Vec<Sweep> {
        let others = self.standings().into_iter().filter(|&at| at != winner);
        let points: Vec<_> = std::iter::once(winner).chain(others).map(|at| &self.candidates[at].point).collect();
        // Another plugin brings keys of its own, and gets the best values that the race found for them.
        let spare: Point = (0..self.dimensions.len()).map(|key| points.iter().find_map(|point| point[key])).collect();
        let mut changed = |point: &Point, key: usize, to: f64| {
            let mut point: Point = point.iter().zip(&spare).map(|(own, spare)| own.or(*spare)).collect();
            point[key] = Some(to);
            settle(point).map(|point| self.expects(&point))
        };
        let sweep = |(key, dimension): (usize, &Dimension)| {
            points[0][key]?;
            let mut values = dimension.survey();
            values.retain(|&to| changed(points[0], key, to).is_some());
            let best = points.iter().take(BEST).filter(|point| point[key].is_some());
            let rows: Vec<Vec<_>> =
                best.filter_map(|point| values.iter().map(|&to| changed(point, key, to)).collect()).collect();
            let mean = |value: usize| rows.iter().map(|row| row[value]).sum::<f64>() / rows.len() as f64;
            let scores: Vec<_> = (0..values.len()).map(mean).collect();
            let importance = moments(&scores).1;
            (values.len() > 1).then(|| Sweep { key, importance, scores: values.into_iter().zip(scores).collect() })
        };
        let mut sweeps: Vec<_> = self.dimensions.iter().enumerate().filter_map(sweep).collect();
        // Where all runs tie, the variances are rounding errors, and no key gets a share.
        let total = sweeps.iter().map(|sweep| sweep.importance).sum::<f64>().max(1e-9);
        sweeps.iter_mut().for_each(|sweep| sweep.importance /= total);
        sweeps.sort_by(|one, other| other.importance.total_cmp(&one.importance));
        sweeps
    }
}
