//! The decoder.

use gantry_framework::prelude::*;

use super::model::Bbob;
use crate::common::vector::Vector;

/// Takes the genes as the coordinates.
#[plugin("coordinates", Decoder, default)]
pub struct BbobDecoder;

impl Decoder for BbobDecoder {
    type Problem = Bbob;
    type Genome = Reals;
    type Workspace = [Vec<f64>; 2];

    fn genome(&self, bbob: &Bbob) -> Reals {
        Reals::new(std::iter::repeat_n(bbob.bounds(), bbob.dimension()))
    }

    fn workspace(&self, bbob: &Bbob) -> Self::Workspace {
        bbob.buffers()
    }

    fn evaluate(&self, bbob: &Bbob, x: &Reals, buffers: &mut Self::Workspace) -> Evaluation {
        Evaluation::feasible(bbob.value_with(x, buffers))
    }

    fn decode(&self, _: &Bbob, x: &Reals, _: &mut Self::Workspace) -> Vector {
        Vector::new(x.to_vec())
    }

    fn encode(&self, bbob: &Bbob, point: &Vector) -> Result<Reals, String> {
        let mut genome = self.genome(bbob);
        genome.copy_from_slice(&point.x);
        Ok(genome)
    }
}
