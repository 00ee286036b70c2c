//! Each function is f₁(x₁) and g(x₂ … xₙ) · h(f₁, g). The front is where g is 1.

use std::f64::consts::PI;

use gantry_framework::Interval;
use gantry_framework::pareto::Points;

use crate::common::suite::{Formula, UNIT, spaced};

const FRONT_POINTS: usize = 1000;
/// The stretches of x₁ that no other point dominates in ZDT3.
const PIECES: [[f64; 2]; 5] = [
    [0.0, 0.083_001_534_9],
    [0.182_228_728_1, 0.257_762_363_4],
    [0.409_313_674_9, 0.453_882_104_1],
    [0.618_396_794_5, 0.652_511_703_8],
    [0.823_331_798_4, 0.851_832_865_4],
];
/// The least f₁ of ZDT6.
const LEAST: f64 = 0.280_775_318_9;

#[derive(Debug)]
pub struct Zdt {
    /// 1 to 4, or 6.
    pub(super) function: usize,
    /// At least 2.
    pub(super) dimension: usize,
}

impl Zdt {
    /// f₂.
    fn second(&self, first: f64, g: f64) -> f64 {
        let share = first / g;
        g * match self.function {
            2 | 6 => 1.0 - share * share,
            3 => 1.0 - share.sqrt() - share * libm::sin(10.0 * PI * first),
            _ => 1.0 - share.sqrt(),
        }
    }

    pub(super) fn front(&self) -> Option<Points> {
        let pieces = match self.function {
            3 => &PIECES[..],
            6 => &[[LEAST, 1.0]],
            _ => &[[0.0, 1.0]],
        };
        let firsts = pieces.iter().flat_map(|&piece| spaced(piece, FRONT_POINTS / pieces.len()));
        Some(firsts.map(|first| [first, self.second(first, 1.0)]).collect())
    }
}

impl Formula for Zdt {
    fn dimension(&self) -> usize {
        self.dimension
    }

    fn objective_count(&self) -> usize {
        2
    }

    fn bounds(&self, axis: usize) -> Interval {
        if self.function == 4 && axis > 0 { Interval { low: -5.0, high: 5.0 } } else { UNIT }
    }

    fn at(&self, x: &[f64], values: &mut [f64]) {
        let (rest, count) = (x[1..].iter(), (x.len() - 1) as f64);
        let (first, g) = match self.function {
            4 => (x[0], 1.0 + 10.0 * count + rest.map(|x| x * x - 10.0 * libm::cos(4.0 * PI * x)).sum::<f64>()),
            6 => (
                1.0 - libm::exp(-4.0 * x[0]) * libm::pow(libm::sin(6.0 * PI * x[0]), 6.0),
                1.0 + 9.0 * (rest.sum::<f64>() / count).sqrt().sqrt(),
            ),
            _ => (x[0], 1.0 + 9.0 * rest.sum::<f64>() / count),
        };
        values.copy_from_slice(&[first, self.second(first, g)]);
    }
}
