//! Quay crane scheduling, through the public API.

use gantry_framework::prelude::*;
use gantry_problems::qcsp::*;

#[test]
fn a_generated_vessel_is_read() {
    let problem = Qcsp::parse(&QcspGenerator::default().generate(&mut Rng::new(1))).unwrap();
    assert_eq!((problem.tasks(), problem.durations().iter().sum::<Time>()), (30, 1000));
}
