//! What all 24 functions have in common: x − x_opt goes through some steps, and a shape gives the value.

use super::shape::Shape;
use super::step::Step;

/// The box reaches this far along each axis.
pub(super) const EDGE: f64 = 5.0;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Landscape {
    /// x_opt.
    pub optimum: Vec<f64>,
    pub(super) steps: Vec<Step>,
    pub(super) shape: Shape,
    /// The weight of f_pen, the squared distance from the box.
    pub(super) penalty: f64,
}

impl Landscape {
    /// `z` and `spare` are buffers as long as `x`.
    pub(super) fn at<'a>(&self, x: &[f64], mut z: &'a mut [f64], mut spare: &'a mut [f64]) -> f64 {
        for ((z, x), optimum) in z.iter_mut().zip(x).zip(&self.optimum) {
            *z = x - optimum;
        }
        for step in &self.steps {
            step.apply(&mut z, &mut spare);
        }
        let value = self.shape.at(z, spare, x, &self.optimum);
        if self.penalty == 0.0 {
            return value;
        }
        let beyond = x.iter().map(|x| (x.abs() - EDGE).max(0.0));
        value + self.penalty * beyond.map(|beyond| beyond * beyond).sum::<f64>()
    }
}
