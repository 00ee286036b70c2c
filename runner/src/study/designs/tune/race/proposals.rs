//! Drawing new candidates from what has done well.

use std::collections::HashSet;

use gantry_framework::Rng;

use super::model::{Forecast, Model};
use super::point::{self, Dimension, Point};

/// A proposal counts as at least so many standard errors better than expected. That can be bold, because the runs of
/// the survivors already go to what is known to be good.
const HOPE: f64 = 3.0;

/// Settings that the model has looked at, of which a round takes the most promising.
pub(super) struct Proposals(Vec<(Point, Forecast)>);

impl Proposals {
    /// Breeds from `parents`, which are best first, and then again from the best of their children.
    ///
    /// `settle` unsets the keys that do not apply to a point, and refuses one that has been tried.
    pub fn new(
        model: &Model,
        dimensions: &[Dimension],
        mut parents: Vec<Point>,
        wanted: usize,
        settle: impl Fn(Point) -> Option<Point>,
        rng: &mut Rng,
    ) -> Self {
        let (mut pool, mut seen) = (Vec::<(Point, Forecast)>::new(), HashSet::new());
        for _ in 0..2 {
            let children = (0..(10 * wanted).clamp(60, 300)).map(|_| child(dimensions, &parents, rng));
            let new = children.filter_map(&settle).filter(|child| seen.insert(point::identity(child)));
            pool.extend(new.map(|child| (child.clone(), model.forecast(&child))));
            pool.sort_by(|(_, one), (_, other)| promise(one, HOPE).total_cmp(&promise(other, HOPE)));
            parents = pool.iter().map(|(point, _)| point.clone()).collect();
        }
        Self(pool)
    }

    /// The proposal that could well be the best. It will get so many `runs`, so the next one is sought elsewhere.
    pub fn take(&mut self, model: &Model, runs: usize, rng: &mut Rng) -> Option<Point> {
        let hope = HOPE + 2.0 * rng.unit();
        let promise = |at: &usize| promise(&self.0[*at].1, hope);
        let best = (0..self.0.len()).min_by(|one, other| promise(one).total_cmp(&promise(other)))?;
        let (point, forecast) = self.0.swap_remove(best);
        model.anticipate(&forecast, runs, self.0.iter_mut().map(|(_, forecast)| forecast));
        Some(point)
    }
}

/// The score that it has if it turns out `hope` standard errors better than expected.
fn promise(forecast: &Forecast, hope: f64) -> f64 {
    forecast.mean - hope * forecast.variance.max(0.0).sqrt()
}

/// One of the better `parents` with a few keys changed, or now and then any point at all.
fn child(dimensions: &[Dimension], parents: &[Point], rng: &mut Rng) -> Point {
    let mut child = point::random(dimensions, rng);
    if parents.is_empty() || rng.chance(0.1) {
        return child;
    }
    let [parent, mate] = [(); 2].map(|()| &parents[(libm::pow(rng.unit(), 4.0) * parents.len() as f64) as usize]);
    let (mixing, changing) = (if rng.chance(0.3) { 0.5 } else { 0.0 }, 3.0 * rng.unit() / dimensions.len() as f64);
    let (changed, reach) = (rng.below(dimensions.len()), if rng.chance(0.5) { 0.1 } else { 0.3 });
    for (key, dimension) in dimensions.iter().enumerate() {
        let Some(inherited) = if rng.chance(mixing) { mate } else { parent }[key] else { continue };
        let changes = key == changed || rng.chance(changing);
        child[key] = Some(if changes { dimension.near(inherited, reach, rng) } else { inherited });
    }
    child
}
