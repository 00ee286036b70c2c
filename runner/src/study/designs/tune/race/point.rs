//! Settings as a race sees them: a coordinate for each tuned key.

use gantry_framework::Rng;

/// The values of one key.
#[derive(Clone, Debug)]
pub(crate) enum Dimension {
    /// So many levels with no order. The coordinate is a level's number.
    Choice(usize),
    /// A few ordered values, by their coordinates from 0 to 1.
    Steps(Vec<f64>),
    /// Any coordinate from 0 to 1.
    Smooth,
}

/// `None` where the plugins that it chooses do not have the key.
pub(crate) type Point = Vec<Option<f64>>;

impl Dimension {
    /// The coordinate that lies `share` of the way through its values.
    pub fn at(&self, share: f64) -> f64 {
        let place = |count: usize| ((share * count as f64) as usize).min(count - 1);
        match self {
            Self::Choice(levels) => place(*levels) as f64,
            Self::Steps(steps) => steps[place(steps.len())],
            Self::Smooth => share,
        }
    }

    /// Another coordinate than `from`, about `reach` away if the values have an order. It can be an end exactly.
    pub fn near(&self, from: f64, reach: f64, rng: &mut Rng) -> f64 {
        match self {
            Self::Choice(levels) => ((from as usize + 1 + rng.below(levels - 1)) % levels) as f64,
            Self::Smooth => (from + reach * rng.normal()).clamp(0.0, 1.0),
            Self::Steps(steps) => {
                let aim = from + reach * rng.normal();
                let others = steps.iter().copied().filter(|&step| step != from);
                others.min_by(|one, other| (one - aim).abs().total_cmp(&(other - aim).abs())).unwrap_or(from)
            }
        }
    }

    /// Every coordinate, or evenly spaced ones if there is no end to them.
    pub fn survey(&self) -> Vec<f64> {
        match self {
            Self::Choice(levels) => (0..*levels).map(|level| level as f64).collect(),
            Self::Steps(steps) => steps.clone(),
            Self::Smooth => (0..=20).map(|step| f64::from(step) / 20.0).collect(),
        }
    }
}

pub(crate) fn random(dimensions: &[Dimension], rng: &mut Rng) -> Point {
    dimensions.iter().map(|dimension| Some(dimension.at(rng.unit()))).collect()
}

/// A Latin hypercube: along each dimension the points are spread evenly.
pub(super) fn spread(dimensions: &[Dimension], count: usize, rng: &mut Rng) -> Vec<Point> {
    let mut points = vec![Point::new(); count];
    for dimension in dimensions {
        let mut strata: Vec<_> = (0..count).collect();
        rng.shuffle(&mut strata);
        for (point, stratum) in points.iter_mut().zip(strata) {
            point.push(Some(dimension.at((stratum as f64 + rng.unit()) / count as f64)));
        }
    }
    points
}

/// What a set of points is keyed by.
pub(crate) fn identity(point: &[Option<f64>]) -> Vec<Option<u64>> {
    point.iter().map(|coordinate| coordinate.map(f64::to_bits)).collect()
}
