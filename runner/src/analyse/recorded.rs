//! The series that runs recorded, as they are held in memory.

use std::collections::HashSet;
use std::sync::Arc;

use super::stats::mean;

/// The values that one run recorded under one name.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Series {
    pub name: Arc<str>,
    /// Ascending evaluations, each with a finite value. There is at least one.
    pub points: Box<[(u64, f64)]>,
}

/// Takes in the series of a study, run by run.
pub(crate) struct SeriesKeeper {
    /// All runs share one copy of a name.
    names: HashSet<Arc<str>>,
    points_in_a_run: usize,
}

impl SeriesKeeper {
    /// What all the series of a study may hold together: 64 MB.
    const POINTS_IN_A_STUDY: usize = 4_000_000;
    const FEWEST_POINTS: usize = 4;

    pub fn new(planned_runs: usize) -> Self {
        Self { names: HashSet::new(), points_in_a_run: Self::POINTS_IN_A_STUDY / planned_runs.max(1) }
    }

    /// The series of one run. In a study so large that they would not fit in memory, neighbouring points are merged.
    pub fn keep(&mut self, recorded: impl ExactSizeIterator<Item = (String, Vec<(u64, f64)>)>) -> Box<[Series]> {
        let most = (self.points_in_a_run / recorded.len().max(1)).max(Self::FEWEST_POINTS);
        let filled = recorded.filter(|(_, points)| !points.is_empty());
        filled.map(|(name, points)| Series { name: self.shared(&name), points: merged(&points, most) }).collect()
    }

    fn shared(&mut self, name: &str) -> Arc<str> {
        let shared = self.names.get(name).cloned().unwrap_or_else(|| name.into());
        self.names.insert(Arc::clone(&shared));
        shared
    }
}

/// At most `most` points, each the centre of some neighbours. Unlike a sample, that keeps the mean of a series.
fn merged(points: &[(u64, f64)], most: usize) -> Box<[(u64, f64)]> {
    let count = points.len().min(most);
    let centre = |place: usize| {
        let neighbours = &points[place * points.len() / count..(place + 1) * points.len() / count];
        let evaluations = neighbours.iter().map(|point| u128::from(point.0)).sum::<u128>() / neighbours.len() as u128;
        (evaluations as u64, mean(neighbours.iter().map(|point| point.1)).unwrap_or_default())
    };
    (0..count).map(centre).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_huge_study_keeps_the_centres_of_its_points() {
        let zigzag: Vec<_> = (0..64).map(|at| (10 * at, (at % 2) as f64)).collect();
        let kept =
            |runs| SeriesKeeper::new(runs).keep(["a", "b"].map(|name| (name.into(), zigzag.clone())).into_iter());
        assert_eq!(*kept(30_000)[1].points, *zigzag);
        assert_eq!(kept(100_000)[1].points.len(), 20);
        assert_eq!(*kept(5_000_000)[1].points, [(75, 0.5), (235, 0.5), (395, 0.5), (555, 0.5)]);
    }
}
