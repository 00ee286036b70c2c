//! With M objectives, the first M − 1 coordinates give a position along the front, and the rest a distance g from it.

use std::f64::consts::{FRAC_PI_2, PI};

use gantry_framework::Interval;
use gantry_framework::pareto::{Points, lattice};

use crate::common::suite::{Formula, UNIT, spaced};

const MOST_FRONT_POINTS: usize = 5000;
const CURVE_POINTS: usize = 1000;
/// The stretches of each position that no other point dominates in DTLZ7.
const PIECES: [[f64; 2]; 2] = [[0.0, 0.251_411_836_1], [0.631_626_530_8, 0.859_400_856_6]];

#[derive(Debug)]
pub struct Dtlz {
    /// 1 to 7.
    pub(super) function: usize,
    pub(super) objectives: usize,
    /// At least the objectives.
    pub(super) dimension: usize,
}

impl Dtlz {
    fn distance(&self, rest: &[f64]) -> f64 {
        let (count, offsets) = (rest.len() as f64, rest.iter().map(|x| x - 0.5));
        match self.function {
            1 | 3 => 100.0 * (count + offsets.map(|x| x * x - libm::cos(20.0 * PI * x)).sum::<f64>()),
            6 => rest.iter().map(|&x| libm::pow(x, 0.1)).sum(),
            7 => 1.0 + 9.0 * rest.iter().sum::<f64>() / count,
            _ => offsets.map(|x| x * x).sum(),
        }
    }

    /// The objectives at a `position` and the distance `g`.
    fn place(&self, position: &[f64], g: f64, values: &mut [f64]) {
        if self.function == 7 {
            let ripples = position.iter().map(|x| x / (1.0 + g) * (1.0 + libm::sin(3.0 * PI * x)));
            values[..position.len()].copy_from_slice(position);
            return values[position.len()] = (1.0 + g) * (self.objectives as f64 - ripples.sum::<f64>());
        }
        // Each coordinate gives a share of what is left to one objective, from the last to the first.
        let mut left = if self.function == 1 { 0.5 } else { 1.0 } * (1.0 + g);
        for (axis, &x) in position.iter().enumerate() {
            let (taken, kept) = match self.function {
                1 => (1.0 - x, x),
                4 => libm::sincos(FRAC_PI_2 * libm::pow(x, 100.0)),
                5 | 6 if axis > 0 => libm::sincos(FRAC_PI_2 * (1.0 + 2.0 * g * x) / (2.0 * (1.0 + g))),
                _ => libm::sincos(FRAC_PI_2 * x),
            };
            (values[position.len() - axis], left) = (left * taken, left * kept);
        }
        values[0] = left;
    }

    /// Above three objectives, the fronts of DTLZ5 and DTLZ6 are more than the curve that was meant, and are not known.
    /// That of DTLZ7 has too many parts above seven.
    pub(super) fn front(&self) -> Option<Points> {
        let axes = self.objectives - 1;
        let at = |position: Vec<f64>, g| {
            let mut values = vec![0.0; self.objectives];
            self.place(&position, g, &mut values);
            values
        };
        let simplex = || lattice(self.objectives, if axes == 1 { CURVE_POINTS } else { MOST_FRONT_POINTS });
        match self.function {
            1 => Some(simplex().map(|_, share| share / 2.0)),
            2..=4 => Some(simplex().iter().map(on_sphere).collect()),
            5 | 6 => (axes <= 2).then(|| spaced([0.0, 1.0], CURVE_POINTS).map(|x| at(vec![x; axes], 0.0)).collect()),
            _ => {
                let fits =
                    |each: &usize| (2 * each).checked_pow(axes as u32).is_some_and(|all| all <= MOST_FRONT_POINTS);
                let each = (2..=CURVE_POINTS / 2).take_while(fits).last()?;
                let steps = Vec::from_iter(PIECES.into_iter().flat_map(|piece| spaced(piece, each)));
                let digits =
                    |number: usize| (0..axes as u32).map(move |axis| number / (2 * each).pow(axis) % (2 * each));
                let position = |number| digits(number).map(|digit| steps[digit]).collect();
                Some((0..steps.len().pow(axes as u32)).map(|number| at(position(number), 1.0)).collect())
            }
        }
    }
}

fn on_sphere(point: &[f64]) -> Vec<f64> {
    let length = point.iter().map(|x| x * x).sum::<f64>().sqrt();
    point.iter().map(|x| x / length).collect()
}

impl Formula for Dtlz {
    fn dimension(&self) -> usize {
        self.dimension
    }

    fn objective_count(&self) -> usize {
        self.objectives
    }

    fn bounds(&self, _: usize) -> Interval {
        UNIT
    }

    fn at(&self, x: &[f64], values: &mut [f64]) {
        let (position, rest) = x.split_at(self.objectives - 1);
        self.place(position, self.distance(rest), values);
    }
}
