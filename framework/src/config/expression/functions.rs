//! The functions and constants that arithmetic may name.

use std::f64::consts::{E, PI, TAU};

use crate::config::unknown;

type OfOne = fn(f64) -> f64;
type OfTwo = fn(f64, f64) -> f64;

const OF_ONE: [(&str, OfOne); 26] = [
    ("abs", f64::abs),
    ("signum", f64::signum),
    ("floor", |value| without_noise(value).floor()),
    ("ceil", |value| without_noise(value).ceil()),
    ("round", nearest_whole),
    ("trunc", |value| without_noise(value).trunc()),
    ("fract", |value| without_noise(value).fract()),
    ("sqrt", f64::sqrt),
    ("cbrt", f64::cbrt),
    ("exp", f64::exp),
    ("ln", f64::ln),
    ("log", f64::ln),
    ("log2", f64::log2),
    ("log10", f64::log10),
    ("sin", f64::sin),
    ("cos", f64::cos),
    ("tan", f64::tan),
    ("asin", f64::asin),
    ("acos", f64::acos),
    ("atan", f64::atan),
    ("sinh", f64::sinh),
    ("cosh", f64::cosh),
    ("tanh", f64::tanh),
    ("asinh", f64::asinh),
    ("acosh", f64::acosh),
    ("atanh", f64::atanh),
];

const OF_SEVERAL: [(&str, OfTwo); 4] =
    [("min", f64::min), ("max", f64::max), ("pow", f64::powf), ("atan2", f64::atan2)];

/// A schedule that decays must not reach 0 by rounding, which a key may forbid.
const LEAST_POWER: f64 = 1e-250;

/// Those of the above whose last digit depends on the platform, in a form that does not.
const PORTABLE: [(&str, OfOne); 18] = [
    ("cbrt", libm::cbrt),
    ("exp", |power| libm::exp(power).max(LEAST_POWER)),
    ("ln", libm::log),
    ("log", libm::log),
    ("log2", libm::log2),
    ("log10", libm::log10),
    ("sin", libm::sin),
    ("cos", libm::cos),
    ("tan", libm::tan),
    ("asin", libm::asin),
    ("acos", libm::acos),
    ("atan", libm::atan),
    ("sinh", libm::sinh),
    ("cosh", libm::cosh),
    ("tanh", libm::tanh),
    ("asinh", libm::asinh),
    ("acosh", libm::acosh),
    ("atanh", libm::atanh),
];
const PORTABLE_OF_TWO: [(&str, OfTwo); 2] = [
    (
        "pow",
        |base, exponent| {
            if base > 0.0 { libm::pow(base, exponent).max(LEAST_POWER) } else { libm::pow(base, exponent) }
        },
    ),
    ("atan2", libm::atan2),
];

fn named<F: Copy>(functions: &[(&str, F)], name: &str) -> Option<F> {
    functions.iter().find(|(known, _)| *known == name).map(|(_, function)| *function)
}

pub(super) fn constant(name: &str) -> Option<f64> {
    match name {
        "PI" | "pi" => Some(PI),
        "E" | "e" => Some(E),
        "TAU" => Some(TAU),
        _ => None,
    }
}

pub(super) fn of_one(name: &str) -> Option<OfOne> {
    named(&OF_ONE, name)
}

pub(super) fn of_several(name: &str) -> Option<OfTwo> {
    named(&OF_SEVERAL, name)
}

pub(super) fn call(name: &str, arguments: &[f64], portable: bool) -> Result<f64, String> {
    let takes_more = matches!(name, "min" | "max");
    let one = named(&PORTABLE, name).filter(|_| portable).or_else(|| of_one(name));
    let several = named(&PORTABLE_OF_TWO, name).filter(|_| portable).or_else(|| of_several(name));
    let wanted = match (one, several, arguments) {
        (Some(function), _, &[only]) => return Ok(function(only)),
        (Some(_), ..) => "one number",
        (_, Some(function), &[first, ref others @ ..]) if others.len() == 1 || (others.len() > 1 && takes_more) => {
            return Ok(others.iter().copied().fold(first, function));
        }
        (_, Some(_), _) if takes_more => "two numbers or more",
        (_, Some(_), _) => "two numbers",
        (None, None, _) => {
            let names = OF_SEVERAL.iter().map(|(name, _)| *name).chain(OF_ONE.iter().map(|(name, _)| *name));
            return Err(unknown("function", name, &names.collect::<Vec<_>>()));
        }
    };
    Err(format!("`{name}` takes {wanted}, not {}", arguments.len()))
}

/// Rounds halves away from zero.
pub(crate) fn nearest_whole(value: f64) -> f64 {
    without_noise(value).round()
}

/// In binary, 0.07 × 100 is 7.000000000000001, whose ceiling is 8. So near a whole or a half, a value is taken as that.
fn without_noise(value: f64) -> f64 {
    let nearest = (2.0 * value).round() / 2.0;
    if (value - nearest).abs() <= 4.0 * f64::EPSILON * nearest.abs().min(1e9) { nearest } else { value }
}
