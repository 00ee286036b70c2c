//! A function in the place of a problem and a decoder.

use gantry_framework::prelude::*;
use gantry_framework::{SearchError, Stop, maximise, minimise};
use gantry_operators::algorithms::CmaEs;

#[test]
fn any_genome_and_algorithm_serve_and_a_seed_repeats() {
    let model = Reals::new([Interval { low: -5.0, high: 5.0 }; 6]);
    let bowl = minimise(model, |x| x.iter().map(|x| (x - 1.0).powi(2)).sum()).with_algorithm(CmaEs::default());
    let bowl = bowl.with_stop(Stop::default().with_target(1e-12));
    let found = bowl.run(1).unwrap();
    assert!(found.genome.iter().all(|x| (x - 1.0).abs() < 1e-6) && found.evaluations < 3000, "{found:?}");
    assert_eq!(bowl.run(1).unwrap(), found);
    assert_ne!(bowl.run(2).unwrap(), found);

    let in_place = |order: &Permutation| order.iter().zip(0..).filter(|(item, at)| **item == 7 - at).count() as f64;
    let found = maximise(Permutation::identity(8), in_place).run(1).unwrap();
    assert_eq!((&found.genome[..], found.objective, found.evaluations), (&[7, 6, 5, 4, 3, 2, 1, 0][..], 8.0, 100_000));
}

#[test]
fn infinity_rules_a_genome_out_and_faults_are_errors() {
    let ones = |bits: &Bits| bits.iter().filter(|&&bit| bit).count() as f64;
    let run = |function: fn(f64) -> f64, stop| {
        minimise(Bits::zeros(8), move |bits| function(ones(bits))).with_stop(stop).run(1)
    };
    let short = || Stop::default().with_evaluations(2000);
    assert_eq!(run(|ones| if ones < 3.0 { f64::INFINITY } else { ones }, short()).unwrap().objective, 3.0);
    assert_eq!(run(|_| f64::INFINITY, short()), Err(SearchError::Infeasible));
    assert_eq!(run(|_| f64::NAN, short()).unwrap_err().to_string(), "the decoder `closure` gave a fitness of NaN");
    assert!(
        run(|ones| ones, Stop::default().with_evaluations(0)).unwrap_err().to_string().starts_with("stop.evaluations")
    );
}
