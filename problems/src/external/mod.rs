//! A problem that a recipe describes and another program computes. The framework's `program` module runs that.

mod check;
mod input;
mod model;
mod output;
mod search;
#[cfg(all(test, unix))]
mod tests;

use gantry_framework::__private::Outsourced;
use gantry_framework::{Goal, Problem};

use model::{External, Point};

impl Problem for External {
    const NAME: &'static str = "external";
    type Solution = Point;

    /// It asks a worker. A run's own solution, which a worker has just judged, does not come here.
    fn check(&self, solution: &Point) -> Result<f64, Vec<String>> {
        check::check(self, solution).map(|objectives| objectives[0])
    }

    fn objectives(&self) -> Vec<(&'static str, Goal)> {
        self.objectives.clone()
    }

    /// The referee remembers what it has just judged.
    fn measure(&self, solution: &Point) -> Vec<f64> {
        check::check(self, solution).unwrap_or_default()
    }

    fn goal(&self) -> Goal {
        self.goal
    }

    fn samples(&self) -> Option<usize> {
        self.samples
    }

    fn outsourced(&self) -> Option<&Outsourced> {
        Some(&self.outsourced)
    }

    fn sizes(&self) -> Vec<(&'static str, usize)> {
        vec![("dimension", self.variables.iter().map(|variable| variable.domain.genes()).sum())]
    }

    fn describe(&self, solution: &Point) -> String {
        output::describe(solution)
    }

    fn table(&self, solution: &Point) -> Option<Vec<Vec<String>>> {
        Some(output::table(solution))
    }
}
