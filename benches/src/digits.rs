//! A problem with integer genes, which no built-in problem has.

use gantry_framework::prelude::*;
use gantry_framework::{IntegerInterval, Integers};

/// Make the sum of this many digits small.
pub(crate) struct Digits(pub usize);

impl Problem for Digits {
    const NAME: &'static str = "digits";
    type Solution = f64;

    fn check(&self, sum: &f64) -> Result<f64, Vec<String>> {
        Ok(*sum)
    }
}

#[plugin("sum", Decoder)]
struct Sum;

impl Decoder for Sum {
    type Problem = Digits;
    type Genome = Integers;
    type Workspace = ();

    fn genome(&self, digits: &Digits) -> Integers {
        Integers::new(vec![IntegerInterval { low: 0, high: 9 }; digits.0])
    }

    fn evaluate(&self, digits: &Digits, genome: &Integers, workspace: &mut ()) -> Evaluation {
        Evaluation::feasible(self.decode(digits, genome, workspace))
    }

    fn decode(&self, _: &Digits, genome: &Integers, (): &mut ()) -> f64 {
        genome.iter().sum::<i64>() as f64
    }
}
