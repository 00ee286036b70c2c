//! The reference point of an instance's hypervolumes.
//!
//! A derived one lies a tenth beyond the smallest box that holds the best front and one point of every run. The best
//! front is the true one, or else that of all runs together. So no good trade-off is cut off, no run scores zero, and a
//! stray point of one run does not swamp the differences between the others.

use gantry_framework::pareto::{Points, hypervolume};

use super::aims::Aims;

const MARGIN: f64 = 0.1;

pub(crate) struct Frame<'a> {
    aims: &'a Aims,
    /// The reference point as costs.
    corner: Vec<f64>,
}

impl<'a> Frame<'a> {
    /// `fronts` are those of all the runs that are to be compared.
    pub fn new(aims: &'a Aims, fronts: &[&Points]) -> Self {
        let corner = match &aims.reference {
            Some(reference) => aims.costs_of(reference),
            None => derived(aims, &Vec::from_iter(fronts.iter().map(|front| aims.costs(front)))),
        };
        Self { aims, corner }
    }

    /// If so, every run has a volume above zero.
    pub fn is_derived(&self) -> bool {
        self.aims.reference.is_none()
    }

    pub fn reference(&self) -> Vec<f64> {
        self.aims.costs_of(&self.corner)
    }

    pub fn volume(&self, front: &Points) -> f64 {
        let is_sound = self.corner.len() == self.aims.objectives.len();
        if is_sound { hypervolume(&self.aims.costs(front), &self.corner) } else { 0.0 }
    }
}

fn derived(aims: &Aims, fronts: &[Points]) -> Vec<f64> {
    let all = Points::from_iter(fronts.iter().flat_map(Points::iter));
    let best = match &aims.true_extents {
        Some(extents) => {
            aims.costs(&Points::from_iter(<[Vec<f64>; 2]>::from(extents.iter().copied().unzip()))).extents()
        }
        None => all.front().extents(),
    };
    let unit =
        |(&(low, high), (_, worst)): (&(f64, f64), (f64, f64))| if high > low { high - low } else { worst - low };
    let units = Vec::from_iter(best.iter().zip(all.extents()).map(unit));
    let excess = |point: &&[f64]| {
        let beyond = point.iter().zip(&best).zip(&units).map(|((cost, (_, high)), unit)| (cost - high) / unit);
        beyond.fold(0.0, f64::max)
    };
    let nearest = fronts.iter().filter_map(|front| front.iter().min_by(|a, b| excess(a).total_cmp(&excess(b))));
    let reach = Points::from_iter(nearest).extents();
    best.iter().zip(reach).map(|(&(low, high), (_, needed))| beyond(low, high.max(needed))).collect()
}

/// A number with few digits that is [`MARGIN`] of the range beyond `high`, or of its size if there is no range.
fn beyond(low: f64, high: f64) -> f64 {
    let size = [high - low, high.abs(), 1.0].into_iter().find(|&size| size > 1e-14 * high.abs() && size.is_normal());
    let margin = MARGIN * size.unwrap_or(1.0);
    let exponent = libm::log10(margin * (1.0 + 1e-9)).floor() - 1.0;
    let steps = ((high + margin) / libm::exp10(exponent)).round();
    format!("{steps}e{exponent}").parse().ok().filter(|&it: &f64| it.is_finite() && it > high).unwrap_or(high.next_up())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analyse::fronts::Aim;

    fn reference(maximise: bool, true_extents: Option<Vec<(f64, f64)>>, fronts: &[&[[f64; 2]]]) -> Vec<f64> {
        let objectives = [false, maximise].map(|maximise| Aim { name: String::new(), maximise }).into();
        let fronts = Vec::from_iter(fronts.iter().map(|front| Points::from_iter(*front)));
        let aims = Aims { objectives, reference: None, true_extents };
        let [forwards, backwards] =
            [Vec::from_iter(&fronts), fronts.iter().rev().collect()].map(|it| Frame::new(&aims, &it));
        assert_eq!(forwards.corner, backwards.corner);
        assert!(fronts.iter().all(|front| forwards.volume(front) > 0.0));
        forwards.reference()
    }

    #[test]
    fn a_true_front_gives_the_usual_point_whatever_strays_the_runs_have() {
        let unit = || Some(vec![(0.0, 1.0); 2]);
        assert_eq!(reference(false, unit(), &[&[[0.0, 500.0], [0.5, 0.5]], &[[0.9, 0.9]]]), [1.1, 1.1]);
        assert_eq!(reference(false, unit(), &[&[[0.5, 0.5]], &[[0.1, 9.0], [0.7, 3.0]]]), [1.1, 3.3]);
    }

    #[test]
    fn without_one_the_box_holds_the_joint_front_and_a_point_of_each_run() {
        let fronts: [&[_]; 2] = [&[[100.0, 400.0], [200.0, 300.0]], &[[110.0, 900.0], [220.0, 350.0]]];
        assert_eq!(reference(false, None, &fronts), [232.0, 410.0]);
        assert_eq!(reference(true, None, &[&[[100.0, 300.0], [200.0, 400.0]]]), [210.0, 290.0]);
    }

    #[test]
    fn a_front_of_one_point_still_has_a_volume() {
        assert_eq!(reference(false, None, &[&[[50.0, 0.0]]]), [55.0, 0.1]);
        assert_eq!(reference(false, None, &[&[[1e-30, -2e30]]]), [1.1e-30, -1.8e30]);
    }
}
