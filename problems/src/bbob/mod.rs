//! The 24 noiseless functions of COCO's BBOB suite.
//!
//! They are defined in N. Hansen, S. Finck, R. Ros and A. Auger, "Real-parameter black-box optimization benchmarking
//! 2009: noiseless functions definitions", INRIA report RR-6829. The report leaves the random draws to COCO's code.
//! The functions follow IOHexperimenter's version of that code, and comments say where it departs from the report.

mod input;
mod model;
mod search;
#[cfg(test)]
mod tests;

use gantry_framework::Problem;

pub use crate::common::vector::Vector;
pub use input::{BbobGenerator, BbobReader};
pub use model::Bbob;
pub use search::BbobDecoder;

impl Problem for Bbob {
    const NAME: &'static str = "bbob";
    const OBJECTIVE: &'static str = "value";
    type Solution = Vector;

    fn check(&self, point: &Vector) -> Result<f64, Vec<String>> {
        point.checked(self.dimension(), self.bounds()).map(|x| self.value(x))
    }

    fn sizes(&self) -> Vec<(&'static str, usize)> {
        vec![("dimension", self.dimension())]
    }

    /// A value is the height above the optimum.
    fn bound(&self) -> Option<f64> {
        Some(0.0)
    }

    fn describe(&self, point: &Vector) -> String {
        point.describe()
    }

    fn table(&self, point: &Vector) -> Option<Vec<Vec<String>>> {
        Some(point.table())
    }
}
