//! What the decoders that wrap another share.

use gantry_framework::prelude::*;
use gantry_framework::{Decoding, Evaluator};
use serde_json::Value;

/// A wrapped decoder at work, and the genome that it reads.
pub struct Inner<G> {
    pub(crate) genome: G,
    evaluator: Box<dyn Evaluator<G>>,
    model: G,
    scratch: Scratch,
}

impl<G: Genome> Inner<G> {
    pub(crate) fn new(decoder: &Plugin<dyn Decoding<G>>, instance: &Instance) -> Self {
        let (evaluator, model) = (decoder.evaluator(instance), decoder.model(instance));
        Self { genome: model.clone(), evaluator, model, scratch: Scratch::default() }
    }

    pub(crate) fn mend(&mut self, repair: &Plugin<dyn Repair<G>>, instance: &Instance) -> &mut Self {
        // A new generator each time, so that the same genes always give the same solution.
        repair.repair(instance, &mut self.genome, &mut self.scratch, &mut Rng::new(0));
        if let Err(fault) = self.genome.validate(&self.model, &mut self.scratch) {
            panic!("its repair `{}` made an invalid genome: {fault}", repair.name());
        }
        self
    }

    pub(crate) fn evaluate(&mut self) -> Evaluation {
        self.evaluator.evaluate(&self.genome)
    }

    pub(crate) fn sample(&mut self, seed: u64) -> Evaluation {
        self.evaluator.sample(&self.genome, seed)
    }

    pub(crate) fn measure(&mut self, values: &mut [f64]) -> Evaluation {
        self.evaluator.measure(&self.genome, values)
    }

    pub(crate) fn decode(&mut self) -> Value {
        self.evaluator.decode(&self.genome)
    }
}

/// The genome that a wrapped decoder makes of a solution.
pub(crate) fn encode<G: Genome>(
    decoder: &Plugin<dyn Decoding<G>>,
    instance: &Instance,
    solution: &Value,
) -> Result<G, String> {
    let blame = |cause| format!("it builds on the decoder `{}`, and {cause}", decoder.name());
    let genome = decoder.encode_document(instance, solution).map_err(blame)?;
    let validity = genome.validate(&decoder.model(instance), &mut Scratch::default());
    validity.map(|()| genome).map_err(|fault| blame(format!("that made an invalid genome: {fault}")))
}
