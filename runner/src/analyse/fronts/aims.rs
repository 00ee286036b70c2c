use gantry_framework::pareto::Points;
use serde::{Deserialize, Serialize};

/// The objectives of an instance. A manifest stores them, so a field that is added needs a default.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Aims {
    pub objectives: Vec<Aim>,
    /// The reference point that the recipe gives.
    pub reference: Option<Vec<f64>>,
    /// Each objective's least and greatest value on the true front, if the problem knows that.
    pub true_extents: Option<Vec<(f64, f64)>>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Aim {
    pub name: String,
    pub maximise: bool,
}

impl Aim {
    /// Turns a value into a cost, where lower is better, or back.
    pub fn cost(&self, value: f64) -> f64 {
        if self.maximise { 0.0 - value } else { value }
    }
}

impl Aims {
    pub fn is_sound(&self) -> bool {
        let counts = [self.reference.as_ref().map(Vec::len), self.true_extents.as_ref().map(Vec::len)];
        self.objectives.len() >= 2 && counts.into_iter().flatten().all(|count| count == self.objectives.len())
    }

    /// Turns objectives into costs, or back. Points with another number of them, as only damage gives, are none.
    pub fn costs(&self, points: &Points) -> Points {
        let fits = points.iter().all(|point| point.len() == self.objectives.len());
        if fits { points.map(|axis, value| self.objectives[axis].cost(value)) } else { Points::default() }
    }

    /// The same for one point.
    pub fn costs_of(&self, point: &[f64]) -> Vec<f64> {
        self.objectives.iter().zip(point).map(|(aim, &value)| aim.cost(value)).collect()
    }
}
