use gantry_framework::prelude::*;

use crate::common::vector::Vector;
use crate::function::model::Function;

/// Takes the genes as the coordinates.
#[plugin("vector", Decoder, default)]
pub struct VectorDecoder;

impl Decoder for VectorDecoder {
    type Problem = Function;
    type Genome = Reals;
    type Workspace = ();

    fn genome(&self, function: &Function) -> Reals {
        Reals::new(std::iter::repeat_n(function.bounds, function.dimension()))
    }

    fn evaluate(&self, function: &Function, x: &Reals, (): &mut ()) -> Evaluation {
        Evaluation::feasible(function.value(x))
    }

    fn decode(&self, _: &Function, x: &Reals, (): &mut ()) -> Vector {
        Vector::new(x.to_vec())
    }

    fn encode(&self, function: &Function, solution: &Vector) -> Result<Reals, String> {
        let mut genome = self.genome(function);
        genome.copy_from_slice(&solution.x);
        Ok(genome)
    }
}
