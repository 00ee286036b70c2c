//! A problem behind a trait that has no type of solution.

use std::any::Any;
use std::sync::OnceLock;

use serde_json::Value;

use super::document::{read_solution, wrap_solution, write_solution};
use super::{Origin, Outsourced, Problem, ProblemId};
use crate::pareto::Points;
use crate::{ConfigError, Goal, InputError, Source};

/// The outer error means that a solution cannot be read, and the inner one lists the rules that it breaks.
pub(super) type Verdict<T> = Result<Result<T, Vec<String>>, ConfigError>;

pub(super) trait AnyProblem: Any + Send + Sync {
    fn constants(&self) -> (ProblemId, &'static str, Goal);
    fn samples(&self) -> Option<usize>;
    fn outsourced(&self) -> Option<&Outsourced>;
    fn origin(&self) -> &OnceLock<Origin>;
    fn sizes(&self) -> Vec<(&'static str, usize)>;
    fn bound(&self) -> Option<f64>;
    fn offered(&self) -> &[(&'static str, Goal)];
    fn true_front(&self) -> Option<Points>;
    /// What [`Problem::check`] gives, and then [`Problem::measure`].
    fn check(&self, document: &Value) -> Verdict<(f64, Vec<f64>)>;
    fn measure(&self, document: &Value) -> Vec<f64>;
    fn document(&self, objectives: &[(&str, f64)], solution: Value) -> Value;
    fn solution_in(&self, document: &Value) -> Result<Value, ConfigError>;
    fn read_solutions(&self, source: &Source, warnings: &mut Vec<InputError>)
    -> Option<Result<Vec<Value>, InputError>>;
    fn describe(&self, document: &Value) -> Option<String>;
    fn table(&self, document: &Value) -> Option<Vec<Vec<String>>>;
    fn picture(&self, document: &Value) -> Option<String>;
}

pub(super) struct Held<P> {
    pub problem: P,
    offered: Vec<(&'static str, Goal)>,
    bound: OnceLock<Option<f64>>,
    origin: OnceLock<Origin>,
}

impl<P: Problem> Held<P> {
    pub fn new(problem: P) -> Self {
        Self { offered: problem.objectives(), problem, bound: OnceLock::new(), origin: OnceLock::new() }
    }
}

impl<P: Problem> AnyProblem for Held<P> {
    fn constants(&self) -> (ProblemId, &'static str, Goal) {
        (ProblemId::new::<P>(P::NAME), P::OBJECTIVE, self.problem.goal())
    }

    fn samples(&self) -> Option<usize> {
        self.problem.samples()
    }

    fn outsourced(&self) -> Option<&Outsourced> {
        self.problem.outsourced()
    }

    fn origin(&self) -> &OnceLock<Origin> {
        &self.origin
    }

    fn sizes(&self) -> Vec<(&'static str, usize)> {
        self.problem.sizes()
    }

    fn bound(&self) -> Option<f64> {
        *self.bound.get_or_init(|| self.problem.bound().filter(|bound| bound.is_finite()))
    }

    fn offered(&self) -> &[(&'static str, Goal)] {
        &self.offered
    }

    fn true_front(&self) -> Option<Points> {
        self.problem.true_front()
    }

    fn check(&self, document: &Value) -> Verdict<(f64, Vec<f64>)> {
        let solution = read_solution(document)?;
        let measure = || if self.offered.is_empty() { Vec::new() } else { self.problem.measure(&solution) };
        Ok(self.problem.check(&solution).map(|objective| (objective, measure())))
    }

    fn measure(&self, document: &Value) -> Vec<f64> {
        read_solution(document).map(|solution| self.problem.measure(&solution)).unwrap_or_default()
    }

    fn document(&self, objectives: &[(&str, f64)], solution: Value) -> Value {
        write_solution::<P::Solution>(objectives, solution)
    }

    fn solution_in(&self, document: &Value) -> Result<Value, ConfigError> {
        serde_json::to_value(read_solution::<P::Solution>(document)?)
            .map_err(|fault| ConfigError::new("", fault.to_string()))
    }

    fn read_solutions(
        &self,
        source: &Source,
        warnings: &mut Vec<InputError>,
    ) -> Option<Result<Vec<Value>, InputError>> {
        let document = |solution| {
            serde_json::to_value(solution).map(wrap_solution).map_err(|fault| InputError::new(fault.to_string()))
        };
        let solutions = self.problem.read_solutions(source, warnings)?;
        Some(solutions.and_then(|solutions| solutions.into_iter().map(document).collect()))
    }

    fn describe(&self, document: &Value) -> Option<String> {
        Some(self.problem.describe(&read_solution(document).ok()?))
    }

    fn table(&self, document: &Value) -> Option<Vec<Vec<String>>> {
        self.problem.table(&read_solution(document).ok()?)
    }

    fn picture(&self, document: &Value) -> Option<String> {
        self.problem.picture(&read_solution(document).ok()?)
    }
}
