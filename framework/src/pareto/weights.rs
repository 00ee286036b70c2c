//! Points that are spread evenly over the simplex, whose coordinates add up to 1.

use super::points::Points;
use crate::Rng;

/// Each weight that the lattice lacks is chosen from so many random ones.
const CANDIDATES: usize = 20;

/// Das and Dennis's (1998) lattice, as fine as it can be with at `most` so many points. It always has the corners.
pub fn lattice(axes: usize, most: usize) -> Points {
    let (mut steps, mut size) = (1, axes);
    while size * (steps + axes) / (steps + 1) <= most {
        (steps, size) = (steps + 1, size * (steps + axes) / (steps + 1));
    }
    let mut parts = vec![0; axes];
    parts[axes - 1] = steps;
    let next = |parts: &Vec<usize>| {
        let (mut parts, last) = (parts.clone(), parts.iter().rposition(|&part| part > 0).filter(|&last| last > 0)?);
        parts[last - 1] += 1;
        parts[axes - 1] = std::mem::take(&mut parts[last]) - 1;
        Some(parts)
    };
    let shares = |parts: Vec<usize>| Vec::from_iter(parts.into_iter().map(|part| part as f64 / steps as f64));
    std::iter::successors(Some(parts), next).map(shares).collect()
}

/// Exactly `count` weights: a lattice, and then random ones that are far from all others.
pub(crate) fn spread_weights(axes: usize, count: usize, rng: &mut Rng) -> Points {
    let mut weights = Vec::from_iter(lattice(axes, count).iter().take(count).map(<[f64]>::to_vec));
    while weights.len() < count {
        let candidates = std::iter::repeat_with(|| {
            let sizes = Vec::from_iter((0..axes).map(|_| f64::MIN_POSITIVE - libm::log(1.0 - rng.unit())));
            let candidate = Vec::from_iter(sizes.iter().map(|size| size / sizes.iter().sum::<f64>()));
            (weights.iter().map(|other| squared_distance(&candidate, other)).fold(f64::INFINITY, f64::min), candidate)
        });
        let farthest = candidates.take(CANDIDATES).max_by(|one, other| one.0.total_cmp(&other.0));
        weights.extend(farthest.map(|(_, candidate)| candidate));
    }
    weights.into_iter().collect()
}

pub(crate) fn squared_distance(one: &[f64], other: &[f64]) -> f64 {
    one.iter().zip(other).map(|(one, other)| (one - other) * (one - other)).sum()
}
