use gantry_framework::prelude::*;
use serde_json::json;

use super::*;
use crate::common::testing::{read, refusal, shipped, solve, survives_damage};

const SHIFTED: &str = "# a comment\nFunction: Rosenbrock\ndimension = 2\nbounds: -3 4.5\nshift: 1 -0.5\n";

#[test]
fn each_formula_has_its_textbook_values() {
    let cases = [
        ("sphere", [1.0, -2.0], 5.0),
        ("rastrigin", [0.5, 2.0], 24.25),
        ("rosenbrock", [-1.2, 1.0], 24.2),
        ("ackley", [1.0, 1.0], 3.625_384_938_440_363),
        ("ackley", [0.5, -0.5], 4.253_654_026_568_412),
    ];
    for (name, x, expected) in cases {
        let function = read(&FunctionReader, &format!("function: {name}\ndimension: 2"));
        assert!((function.value(&x) - expected).abs() < 1e-12, "{name}: {}", function.value(&x));
        assert_eq!(function.value(&[f64::from(name == "rosenbrock"); 2]), 0.0);
    }
}

#[test]
fn the_checker_applies_the_shift_and_the_bounds() {
    let function = read(&FunctionReader, SHIFTED);
    assert_eq!(function.check(&Vector::new(vec![2.0, 0.5])), Ok(0.0));
    let faults = function.check(&Vector::new(vec![4.5, -3.1, f64::NAN])).unwrap_err();
    assert_eq!(
        faults,
        ["x2 is -3.1, outside -3 to 4.5", "x3 is NaN, outside -3 to 4.5", "x has 3 coordinates instead of 2"]
    );
}

#[test]
fn bad_files_are_refused_with_line_and_cause() {
    let cases = [
        ("Rosenbrock", "banana", "line 2: expected one of sphere, rastrigin, rosenbrock, ackley"),
        ("= 2", "= 1", "line 3: expected the dimension, from 2 to"),
        ("4.5", "-4", "line 4: expected the upper bound, from -3 to"),
        ("bounds", "limits", "line 4: expected one of function, dimension, bounds, shift"),
        ("-0.5", "", "line 5: expected 2 shifts, but found 1"),
        ("shift", "bounds", "line 5: bounds was already given on line 4"),
        ("dimension = 2", "", "a line such as `dimension: 10` is missing"),
    ];
    for (old, new, expected) in cases {
        let message = refusal(&FunctionReader, &SHIFTED.replace(old, new));
        assert!(message.starts_with(expected), "{message}");
    }
}

#[test]
fn damaged_files_are_refused_or_solved() {
    survives_damage(&FunctionReader, &[SHIFTED, "function: ackley\ndimension: 3\nbounds: 0 1\n"]);
}

#[test]
fn the_shipped_search_finds_the_minimum_of_each_formula() {
    let recipe = shipped(&FunctionReader, json!({ "evaluations": 1_000_000, "target": 1e-6 }));
    for formula in Formula::ALL {
        let text = FunctionGenerator::default().with_function(formula).generate(&mut Rng::new(1));
        let best = solve(read(&FunctionReader, &text), &recipe, 1);
        assert!(best.objective <= 1e-6, "{formula:?}: {}", best.objective);
    }
}
