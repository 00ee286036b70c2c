mod reference;
mod rivals;

use gantry_framework::prelude::*;

use super::*;
use crate::common::testing::{read, refusal, survives_damage};

const FILE: &str = "suite: bbob\nfunction: 15\ndimension: 3\ninstance: 7\n";

#[test]
fn the_generators_seed_is_the_instance_number() {
    let generator = BbobGenerator::default().with_function(15).with_dimension(3);
    let bbob = read(&BbobReader, &generator.generate_seeded(7).unwrap());
    assert_eq!((bbob.function(), bbob.dimension(), bbob.instance()), (15, 3, 7));
    assert_eq!(bbob, read(&BbobReader, "Instance = 7\n# a comment\nFunction = \"f15\"\nDimension = 3"));
    for seed in [1 << 31, u64::MAX, BARREN] {
        let error = generator.generate_seeded(seed).unwrap_err();
        assert!(error.path == ["seed"] && error.message.contains(&format!("has no instance {seed}")), "{error}");
    }
}

/// Its seed for function 15 is 2³¹ − 1, the modulus of COCO's generator.
const BARREN: u64 = 218_399_087;

#[test]
fn the_checker_wants_every_coordinate_within_the_box() {
    let bbob = read(&BbobReader, FILE);
    assert_eq!(bbob.check(&Vector::new(bbob.landscape.optimum.clone())), Ok(0.0));
    let faults = bbob.check(&Vector::new(vec![5.0, -5.1])).unwrap_err();
    assert_eq!(faults, ["x2 is -5.1, outside -5 to 5", "x has 2 coordinates instead of 3"]);
}

#[test]
fn bad_files_are_refused_with_line_and_cause() {
    let cases = [
        ("bbob", "bbob-noisy", "line 1: expected the suite bbob"),
        ("15", "25", "line 2: expected the function's number, from 1 to 24"),
        ("15", "sphere", "line 2: expected the function's number"),
        ("3", "1", "line 3: expected the dimension, from 2 to"),
        ("3", "2001", "line 3: function 15 is rotated, so its dimension is at most 2000"),
        ("7", "2147483648", "line 4: expected the instance's number, from 0 to 2147483647"),
        ("7", &BARREN.to_string(), "line 4: function 15 of bbob has no instance"),
        ("7", "7 8", "line 4: expected one instance"),
        ("instance: 7", "", "a line such as `instance: 1` is missing"),
    ];
    for (old, new, expected) in cases {
        let message = refusal(&BbobReader, &FILE.replace(old, new));
        assert!(message.starts_with(expected), "{message}");
    }
}

#[test]
fn damaged_files_are_refused_or_solved() {
    survives_damage(&BbobReader, &[FILE, "function: 2\ndimension: 2\ninstance: 1\n"]);
}
