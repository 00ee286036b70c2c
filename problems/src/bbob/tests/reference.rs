//! The values, against IOHexperimenter's and near the optimum.

use gantry_framework::Rng;

use crate::bbob::Bbob;

/// The points of `ioh_values.py`.
fn points(optimum: &[f64], salt: u64) -> [Vec<f64>; 7] {
    let scatter = |point: u64| {
        let keys = (0..optimum.len() as u64).map(move |axis| salt % 10_007 + 101 * point + 7 * axis);
        keys.map(|key| (key.pow(3) % 10_007) as f64 / 5003.25 - 1.0)
    };
    let spread = |point, reach: f64| scatter(point).map(|u| reach * u).collect();
    let near = |point, radius: f64| optimum.iter().zip(scatter(point)).map(|(x, u)| x + radius * u).collect();
    let corner = scatter(3).map(|u| 5_f64.copysign(u)).collect();
    [spread(0, 5.0), spread(1, 5.0), spread(2, 6.0), corner, near(4, 0.3), near(5, 1e-3), near(6, 1e-6)]
}

#[test]
fn every_function_equals_iohexperimenters_to_nine_digits() {
    let rows: Vec<Vec<f64>> = include_str!("ioh_values.txt")
        .lines()
        .map(|row| row.split(' ').map(|number| number.parse().unwrap()).collect())
        .collect();
    assert_eq!(rows.len(), 240);
    for row in rows {
        let (function, instance) = (row[0] as usize, row[2] as u64);
        let bbob = Bbob::new(function, row[1] as usize, instance);
        for (x, expected) in points(&bbob.landscape.optimum, function as u64 + instance).iter().zip(&row[3..]) {
            // IOHexperimenter subtracts sums in the thousands, which costs it the digits below 10⁻¹¹.
            let value = bbob.value(x);
            assert!((value - expected).abs() <= 1e-9 * expected + 1e-11, "{:?}: {value} for {expected}", &row[..3]);
        }
    }
}

#[test]
fn values_fall_to_zero_at_the_optimum_and_never_below() {
    let mut rng = Rng::new(1);
    for (function, dimension) in (1..=24).flat_map(|function| [2, 9, 40].map(|dimension| (function, dimension))) {
        let bbob = Bbob::new(function, dimension, rng.below(1000) as u64);
        let optimum = &bbob.landscape.optimum;
        assert!(optimum.iter().all(|x| x.abs() <= 5.0));
        assert!(bbob.value(optimum) <= if function == 20 { 1e-14 } else { 0.0 }, "f{function}");
        for radius in [0.0, 1e-15, 1e-13, 1e-11, 1e-9, 1e-7].repeat(20) {
            let x: Vec<_> = optimum.iter().map(|x| x + radius * (rng.unit() - 0.5)).collect();
            let value = bbob.value(&x);
            assert!(value.is_sign_positive() && value <= 1e-14 + 1e4 * radius, "f{function} at {radius}: {value}");
        }
    }
}

#[test]
fn smooth_functions_keep_their_digits_close_to_the_optimum() {
    // Doubling a small offset multiplies a quadratic by 4. The textbook forms give rounding noise here.
    for function in [1, 8, 9, 19, 24] {
        let bbob = Bbob::new(function, 10, 1);
        let at = |offset: f64| bbob.value(&Vec::from_iter(bbob.landscape.optimum.iter().map(|x| x + offset)));
        assert!((at(2e-10) / at(1e-10) - 4.0).abs() < 1e-3, "f{function}");
    }
}
