//! The 24 functions, put together from steps and shapes.

use super::landscape::{EDGE, Landscape};
use super::matrix::Matrix;
use super::peaks::Peaks;
use super::seed::{LAST_INSTANCE, Seed};
use super::shape::{MU_0, SCHWEFEL_OPTIMUM, Shape};
use super::step::Step::{Couple, Multiply, Oscillate, Scale, Skew, StretchOddAxes};

pub(crate) const FUNCTIONS: usize = NAMES.len();
/// Drawing a rotation takes D³ steps, which is some seconds here.
const MOST_ROTATED_DIMENSIONS: usize = 2000;

const NAMES: [&str; 24] = [
    "sphere",
    "separable ellipsoid",
    "separable Rastrigin",
    "Bueche-Rastrigin",
    "linear slope",
    "attractive sector",
    "step ellipsoid",
    "Rosenbrock",
    "rotated Rosenbrock",
    "ellipsoid",
    "discus",
    "bent cigar",
    "sharp ridge",
    "different powers",
    "Rastrigin",
    "Weierstrass",
    "Schaffer's F7",
    "ill-conditioned Schaffer's F7",
    "Griewank-Rosenbrock",
    "Schwefel",
    "Gallagher's 101 peaks",
    "Gallagher's 21 peaks",
    "Katsuura",
    "Lunacek's bi-Rastrigin",
];

pub(crate) fn name(function: usize) -> &'static str {
    function.checked_sub(1).and_then(|place| NAMES.get(place)).unwrap_or(&"unknown")
}

fn is_rotated(function: usize) -> bool {
    !matches!(function, 1..=5 | 8 | 20)
}

pub(crate) fn check_dimension(function: usize, dimension: usize) -> Result<(), String> {
    if is_rotated(function) && dimension > MOST_ROTATED_DIMENSIONS {
        return Err(format!("function {function} is rotated, so its dimension is at most {MOST_ROTATED_DIMENSIONS}"));
    }
    Ok(())
}

pub(crate) fn check_instance(function: usize, instance: u64) -> Result<(), String> {
    let seed = Seed::new(function, instance);
    let cause = if instance > LAST_INSTANCE {
        format!("the last is {LAST_INSTANCE}")
    } else if is_rotated(function) && (seed.is_barren() || seed.second().is_barren()) {
        "COCO's random numbers give no rotation for it; take another".to_owned()
    } else {
        return Ok(());
    };
    Err(format!("function {function} of bbob has no instance {instance}: {cause}"))
}

pub(super) fn landscape(function: usize, dimension: usize, instance: u64) -> Landscape {
    let seed = Seed::new(function, instance);
    // `r` and `q` are the rotations of the two seeds. Functions 9, 19, 21 and 22 use `q` where the report says R.
    let (r, q) = (|| Matrix::rotation(seed.second(), dimension), || Matrix::rotation(seed, dimension));
    let ramp = |top: f64| (0..dimension).map(move |axis| top * axis as f64 / (dimension - 1) as f64);
    let powers = |base: f64, top| ramp(top).map(|exponent| libm::pow(base, exponent)).collect::<Vec<_>>();
    let lambda = |alpha| powers(alpha, 0.5);
    let skew = |beta| Skew(ramp(beta).collect());
    let r_lambda_q = |r: &Matrix, alpha| Multiply(r.times(&q().scaled(&lambda(alpha))));
    let first_and_rest = |first, rest| Shape::Ellipsoid([vec![first], vec![rest; dimension - 1]].concat());
    let stretch = vec![((dimension as f64).sqrt() / 8.0).max(1.0); dimension];

    let mut optimum = if function == 12 { seed.second() } else { seed }.optimum(dimension);
    let (steps, shape) = match function {
        1 => (vec![], Shape::Sphere),
        2 => (vec![Oscillate], Shape::Ellipsoid(powers(1e6, 1.0))),
        3 => (vec![Oscillate, skew(0.2), Scale(lambda(10.0))], Shape::Rastrigin),
        4 => {
            // COCO's code keeps the optimum positive on the stretched axes.
            optimum.iter_mut().step_by(2).for_each(|x| *x = x.abs());
            (vec![Oscillate, StretchOddAxes, Scale(lambda(10.0))], Shape::Rastrigin)
        }
        5 => {
            optimum = with_signs(&optimum, |_| EDGE);
            let slopes = powers(10.0, 1.0);
            (vec![], Shape::Slope(with_signs(&optimum, |axis| -slopes[axis])))
        }
        6 => (vec![r_lambda_q(&r(), 10.0)], Shape::Sector),
        7 => (vec![Multiply(q().scaled(&lambda(10.0)))], Shape::Plateaus(r().scaled(&lambda(100.0)))),
        8 => {
            optimum.iter_mut().for_each(|x| *x *= 0.75);
            (vec![Scale(stretch)], Shape::Rosenbrock)
        }
        9 | 19 => {
            // The report's z, the stretched rotation of x plus ½, is 1 here.
            let (q, halves) = (q(), Vec::from_iter(stretch.iter().map(|stretch| 0.5 / stretch)));
            optimum = q.preimage(&halves);
            let shape = if function == 9 { Shape::Rosenbrock } else { Shape::GriewankRosenbrock };
            (vec![Multiply(q.scaled(&stretch))], shape)
        }
        10 => (vec![Multiply(r()), Oscillate], Shape::Ellipsoid(powers(1e6, 1.0))),
        11 => (vec![Multiply(r()), Oscillate], first_and_rest(1e6, 1.0)),
        12 => {
            let rotate = Multiply(r());
            (vec![rotate.clone(), skew(0.5), rotate], first_and_rest(1.0, 1e6))
        }
        13 => (vec![r_lambda_q(&r(), 10.0)], Shape::Ridge),
        14 => (vec![Multiply(r())], Shape::Powers(ramp(4.0).map(|rise| 2.0 + rise).collect())),
        15 => {
            let r = r();
            (vec![Multiply(r.clone()), Oscillate, skew(0.2), r_lambda_q(&r, 10.0)], Shape::Rastrigin)
        }
        16 => {
            let r = r();
            (vec![Multiply(r.clone()), Oscillate, r_lambda_q(&r, 0.01)], Shape::Weierstrass)
        }
        17 | 18 => {
            let alpha = if function == 17 { 10.0 } else { 1000.0 };
            (vec![Multiply(r()), skew(0.5), Multiply(q().scaled(&lambda(alpha)))], Shape::Schaffer)
        }
        20 => {
            let sides: Vec<_> = seed.uniform(dimension).iter().map(|u| u - 0.5).collect();
            optimum = with_signs(&sides, |_| SCHWEFEL_OPTIMUM / 2.0);
            (vec![Scale(with_signs(&sides, |_| 2.0)), Couple, Scale(lambda(10.0))], Shape::Schwefel)
        }
        21 | 22 => {
            let q = q();
            let kind = if function == 21 { (101, 5.0, 1000_f64.sqrt()) } else { (21, 4.9, 1000.0) };
            let (summit, peaks) = Peaks::new(seed, &q, dimension, kind);
            optimum = summit;
            (vec![Multiply(q)], Shape::Gallagher(peaks))
        }
        23 => (vec![r_lambda_q(&r(), 100.0)], Shape::Katsuura),
        _ => {
            optimum = with_signs(&seed.normal(dimension), |_| MU_0 / 2.0);
            (vec![Scale(with_signs(&optimum, |_| 2.0)), r_lambda_q(&r(), 100.0)], Shape::Lunacek)
        }
    };
    Landscape { optimum, steps, shape, penalty: penalty(function, dimension) }
}

/// For each axis, `size` times the sign of that coordinate of `sides`.
fn with_signs(sides: &[f64], size: impl Fn(usize) -> f64) -> Vec<f64> {
    sides.iter().enumerate().map(|(axis, side)| side.signum() * size(axis)).collect()
}

fn penalty(function: usize, dimension: usize) -> f64 {
    match function {
        4 => 100.0,
        7 | 21..=23 => 1.0,
        16 => 10.0 / dimension as f64,
        17 | 18 => 10.0,
        24 => 1e4,
        _ => 0.0,
    }
}
