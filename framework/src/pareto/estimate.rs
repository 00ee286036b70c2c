//! An estimate of the hypervolume, for many objectives.
//!
//! Each box adds the part that no larger one has. That part is sampled within the box itself, as Karp and Luby do, so
//! the error does not depend on how little of their surroundings the boxes fill. A sample is a whole ray from the
//! origin: if larger boxes hold a share of its length, they hold that share to the power of the axes of its cone.

use super::points::{Points, covers, in_order};
use crate::Rng;

/// They are dealt out to the boxes by volume.
const RAYS: f64 = 50_000.0;

/// The volume of the union of the boxes that reach from the origin to `gains`.
pub(super) fn estimate(gains: &Points) -> f64 {
    let mut boxes = Vec::from_iter(gains.iter().map(|gains| (gains.iter().product::<f64>(), gains)));
    boxes.sort_by(|one, other| other.0.total_cmp(&one.0).then_with(|| in_order(one.1, other.1)));
    let (total, mut rng) = (boxes.iter().map(|(volume, _)| volume).sum::<f64>(), Rng::new(0));
    boxes.iter().enumerate().fold(0.0, |sum, (at, &(volume, own))| {
        let rays = (RAYS * (volume / total) / own.len() as f64) as usize + 1;
        sum + volume * uncovered(&overlaps(own, boxes[..at].iter().map(|(_, other)| *other)), own.len(), rays, &mut rng)
    })
}

/// What each of `others` has of the box `own`, as shares of its sides. Those that lie within another are left out.
fn overlaps<'a>(own: &[f64], others: impl Iterator<Item = &'a [f64]>) -> Points {
    let mut kept: Vec<Vec<f64>> = Vec::new();
    for other in others {
        let shares = Vec::from_iter(other.iter().zip(own).map(|(other, own)| (other / own).min(1.0)));
        if !kept.iter().any(|outer| covers(&shares, outer)) {
            kept.retain(|inner| !covers(inner, &shares));
            kept.push(shares);
        }
    }
    kept.into_iter().collect()
}

/// The share of the unit cube that `boxes` leave, from so many `rays` through each of its far faces.
fn uncovered(boxes: &Points, axes: usize, rays: usize, rng: &mut Rng) -> f64 {
    let (mut steepness, mut covered) = (vec![0.0; axes], 0.0);
    for face in (0..axes).cycle().take(if boxes.is_empty() { 0 } else { rays * axes }) {
        steepness.fill_with(|| 1.0 / (1.0 - rng.unit()));
        steepness[face] = 1.0;
        let reach = boxes.iter().fold(0.0, |farthest: f64, shares| {
            let lengths = shares.iter().zip(&steepness).map(|(share, by)| share * by);
            if shares[face] <= farthest { farthest } else { lengths.fold(1.0, f64::min).max(farthest) }
        });
        covered += (0..axes).fold(1.0, |cone, _| cone * reach);
    }
    1.0 - covered / (rays * axes) as f64
}
