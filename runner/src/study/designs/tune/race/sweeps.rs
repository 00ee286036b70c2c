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
    /// `prune` unsets the keys that do not apply to a point.
    pub fn sweeps(
        &self,
        winner: usize,
        prune: impl Fn(&mut Point),
        mut is_valid: impl FnMut(&Point) -> bool,
    ) -> Vec<Sweep> {
        let others = self.standings().into_iter().filter(|&at| at != winner);
        let points: Vec<_> = std::iter::once(winner).chain(others).map(|at| &self.candidates[at].point).collect();
        // Another plugin brings keys of its own, and gets the best values that the race found for them.
        let spare: Point = (0..self.dimensions.len()).map(|key| points.iter().find_map(|point| point[key])).collect();
        let changed = |point: &Point, key: usize, to: f64| {
            let mut point: Point = point.iter().zip(&spare).map(|(own, spare)| own.or(*spare)).collect();
            point[key] = Some(to);
            prune(&mut point);
            point
        };
        let sweep = |(key, dimension): (usize, &Dimension)| {
            points[0][key]?;
            let mut values = dimension.survey();
            values.retain(|&to| is_valid(&changed(points[0], key, to)));
            let &[_, .., last] = values.as_slice() else { return None };
            // A check is slow, so one value stands for all in telling whether the winner's suit another candidate.
            let mut best: Vec<_> = points.iter().take(BEST).collect();
            best.retain(|point| point[key].is_some() && is_valid(&changed(point, key, last)));
            let mean =
                |&to: &f64| moments(&Vec::from_iter(best.iter().map(|point| self.expects(&changed(point, key, to))))).0;
            let scores: Vec<_> = values.iter().map(mean).collect();
            let importance = moments(&scores).1;
            Some(Sweep { key, importance, scores: values.into_iter().zip(scores).collect() })
        };
        let mut sweeps: Vec<_> = self.dimensions.iter().enumerate().filter_map(sweep).collect();
        // Where all runs tie, the variances are rounding errors, and no key gets a share.
        let total = sweeps.iter().map(|sweep| sweep.importance).sum::<f64>().max(1e-9);
        sweeps.iter_mut().for_each(|sweep| sweep.importance /= total);
        sweeps.sort_by(|one, other| other.importance.total_cmp(&one.importance));
        sweeps
    }
}
