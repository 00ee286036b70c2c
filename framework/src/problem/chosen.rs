//! A decoder as a search sees it when a recipe has chosen the objectives.

use serde_json::Value;

use super::{Decoding, Evaluator, Instance};
use crate::{Evaluation, Goal};

/// `decoder` at work. It measures only [`Instance::objectives`], and evaluates by the first of them.
pub(crate) fn evaluator_for<G: 'static>(decoder: &dyn Decoding<G>, instance: &Instance) -> Box<dyn Evaluator<G>> {
    let evaluator = decoder.evaluator(instance);
    let Some(choice) = &instance.choice else { return evaluator };
    let (all, goals) = (vec![0.0; instance.problem.offered().len()], [instance.problem.constants().2, instance.goal()]);
    Box::new(Chosen { evaluator, places: choice.places.clone(), all, goals })
}

struct Chosen<G> {
    evaluator: Box<dyn Evaluator<G>>,
    places: Vec<usize>,
    all: Vec<f64>,
    /// That of the problem's own objective, whose sign a penalty has, and that of the first that was chosen.
    goals: [Goal; 2],
}

impl<G> Evaluator<G> for Chosen<G> {
    fn evaluate(&mut self, genome: &G) -> Evaluation {
        self.measure(genome, &mut [])
    }

    fn measure(&mut self, genome: &G, values: &mut [f64]) -> Evaluation {
        self.all.fill(f64::NAN);
        let evaluation = self.evaluator.measure(genome, &mut self.all);
        if evaluation.objective().is_none() {
            let [own, chosen] = self.goals;
            return Evaluation::infeasible(chosen.cost(own.cost(evaluation.guide())));
        }
        values.iter_mut().zip(&self.places).for_each(|(value, &place)| *value = self.all[place]);
        Evaluation::feasible(self.all[self.places[0]])
    }

    fn decode(&mut self, genome: &G) -> Value {
        self.evaluator.decode(genome)
    }
}
