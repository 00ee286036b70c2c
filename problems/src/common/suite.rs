//! What the test functions with several objectives share: they are formulas over a box.

use gantry_framework::Interval;
use gantry_framework::pareto::MOST_OBJECTIVES;

pub(crate) const UNIT: Interval = Interval { low: 0.0, high: 1.0 };
pub(crate) const NAMES: [&str; MOST_OBJECTIVES] =
    ["f1", "f2", "f3", "f4", "f5", "f6", "f7", "f8", "f9", "f10", "f11", "f12", "f13", "f14", "f15", "f16"];

pub(crate) trait Formula {
    fn dimension(&self) -> usize;

    fn objective_count(&self) -> usize;

    fn bounds(&self, axis: usize) -> Interval;

    /// Fills `values` with the objectives at `x`, which is within the box.
    fn at(&self, x: &[f64], values: &mut [f64]);

    fn values(&self, x: &[f64]) -> Vec<f64> {
        let mut values = vec![0.0; self.objective_count()];
        self.at(x, &mut values);
        values
    }
}

/// So many numbers, evenly spaced from `low` to `high`.
pub(crate) fn spaced([low, high]: [f64; 2], count: usize) -> impl Iterator<Item = f64> + Clone {
    (0..count).map(move |step| low + (high - low) * (step as f64 / (count - 1) as f64))
}

/// Makes a [`Formula`] the problem called `$name`, with a decoder.
macro_rules! suite {
    ($name:literal, $problem:ident, $decoder_name:literal, $decoder:ident) => {
        use gantry_framework::pareto::Points;
        use gantry_framework::prelude::*;
        use $crate::common::suite::{Formula, NAMES};
        use $crate::common::vector::Vector;

        impl Problem for $problem {
            const NAME: &'static str = $name;
            type Solution = Vector;

            /// It has no single objective.
            fn check(&self, point: &Vector) -> Result<f64, Vec<String>> {
                point.checked_by_axis(self.dimension(), |axis| self.bounds(axis)).map(|_| 0.0)
            }

            fn objectives(&self) -> Vec<(&'static str, Goal)> {
                NAMES[..self.objective_count()].iter().map(|&name| (name, Goal::Minimise)).collect()
            }

            fn measure(&self, point: &Vector) -> Vec<f64> {
                self.values(&point.x)
            }

            fn true_front(&self) -> Option<Points> {
                self.front()
            }

            fn sizes(&self) -> Vec<(&'static str, usize)> {
                vec![("dimension", self.dimension()), ("objectives", self.objective_count())]
            }

            fn describe(&self, point: &Vector) -> String {
                point.describe()
            }

            fn table(&self, point: &Vector) -> Option<Vec<Vec<String>>> {
                Some(point.table())
            }
        }

        /// Takes the genes as the coordinates.
        #[plugin($decoder_name, Decoder, default)]
        struct $decoder;

        impl Decoder for $decoder {
            type Problem = $problem;
            type Genome = Reals;
            type Workspace = ();

            fn genome(&self, problem: &$problem) -> Reals {
                Reals::new((0..problem.dimension()).map(|axis| problem.bounds(axis)))
            }

            fn evaluate(&self, problem: &$problem, x: &Reals, (): &mut ()) -> Evaluation {
                self.measure(problem, x, &mut (), &mut [0.0; NAMES.len()][..problem.objective_count()])
            }

            fn measure(&self, problem: &$problem, x: &Reals, (): &mut (), values: &mut [f64]) -> Evaluation {
                problem.at(x, values);
                Evaluation::feasible(values[0])
            }

            fn decode(&self, _: &$problem, x: &Reals, (): &mut ()) -> Vector {
                Vector::new(x.to_vec())
            }

            fn encode(&self, problem: &$problem, point: &Vector) -> Result<Reals, String> {
                let mut genome = self.genome(problem);
                genome.copy_from_slice(&point.x);
                Ok(genome)
            }
        }
    };
}
pub(crate) use suite;
