//! A problem instance with its type hidden, so that the runner needs to know no problem.

use std::any::Any;
use std::fmt;
use std::sync::{Arc, OnceLock};

use serde_json::Value;

use super::document::{read_solution, wrap_solution, write_solution};
use super::{Origin, Outsourced, Problem, ProblemId};
use crate::{ConfigError, Goal, InputError, Source};

/// Any [`Problem`], cheap to clone. Its solutions are JSON documents: see [`Instance::check`].
#[derive(Clone)]
pub struct Instance(Arc<dyn AnyProblem>);

impl Instance {
    /// Hides the problem's type.
    pub fn new<P: Problem>(problem: P) -> Self {
        Self(Arc::new(Held { problem, bound: OnceLock::new(), origin: OnceLock::new() }))
    }

    /// The problem, if it is a `P`.
    #[inline]
    pub fn get<P: Problem>(&self) -> Option<&P> {
        (&*self.0 as &dyn Any).downcast_ref::<Held<P>>().map(|held| &held.problem)
    }

    /// [`Problem::NAME`].
    pub fn problem(&self) -> &'static str {
        self.identity().name
    }

    pub(crate) fn identity(&self) -> ProblemId {
        self.0.constants().0
    }

    /// [`Problem::OBJECTIVE`].
    pub fn objective(&self) -> &'static str {
        self.0.constants().1
    }

    /// [`Problem::goal`].
    pub fn goal(&self) -> Goal {
        self.0.constants().2
    }

    /// [`Problem::samples`], and at least one.
    pub fn samples(&self) -> Option<usize> {
        self.0.samples().map(|samples| samples.max(1))
    }

    pub(crate) fn outsourced(&self) -> Option<&Outsourced> {
        self.0.outsourced()
    }

    /// The text that a reader made it of.
    pub(crate) fn origin(&self) -> Option<&Origin> {
        self.0.origin().get()
    }

    pub(super) fn set_origin(&self, origin: Origin) {
        self.0.origin().get_or_init(|| origin);
    }

    /// [`Problem::sizes`].
    pub fn sizes(&self) -> Vec<(&'static str, usize)> {
        self.0.sizes()
    }

    /// [`Problem::bound`].
    pub fn bound(&self) -> Option<f64> {
        self.0.bound()
    }

    /// Judges a solution: the outer error means that it cannot be read, the inner one lists the broken rules.
    ///
    /// A document holds a struct's own keys, or any solution whole under `solution`. If it states the objective
    /// under [`Instance::objective`], that must be true as well, unless the objective is noisy.
    pub fn check(&self, document: &Value) -> Result<Result<f64, Vec<String>>, ConfigError> {
        let name = self.objective();
        Ok(self.0.check(document)?.and_then(|objective| {
            match document.get(name).filter(|_| self.samples().is_none()) {
                Some(claim) if !claim.as_f64().is_some_and(|claim| agree(claim, objective)) => {
                    Err(vec![format!("the {name} is given as {claim}, but is {objective}")])
                }
                _ => Ok(objective),
            }
        }))
    }

    /// [`Problem::read_solutions`], each as a document for [`Instance::check`].
    pub fn read_solutions(
        &self,
        source: &Source,
        warnings: &mut Vec<InputError>,
    ) -> Option<Result<Vec<Value>, InputError>> {
        self.0.read_solutions(source, warnings)
    }

    /// [`Problem::describe`], for a document that passed the check.
    pub fn describe(&self, document: &Value) -> Option<String> {
        self.0.describe(document)
    }

    /// [`Problem::table`], for a document that passed the check.
    pub fn table(&self, document: &Value) -> Option<Vec<Vec<String>>> {
        self.0.table(document)
    }

    /// [`Problem::picture`], for a document that passed the check.
    pub fn picture(&self, document: &Value) -> Option<String> {
        self.0.picture(document)
    }

    /// A decoder's solution as a document that begins with its objective.
    pub(crate) fn document(&self, objective: f64, solution: Value) -> Value {
        self.0.document(objective, solution)
    }

    /// A document from outside as a run would write it, without the keys that are no part of a solution.
    pub(crate) fn rewritten(&self, objective: f64, document: &Value) -> Result<Value, ConfigError> {
        Ok(self.document(objective, self.0.solution_in(document)?))
    }
}

/// Equal but for the rounding that another order of addition brings.
pub(crate) fn agree(one: f64, other: f64) -> bool {
    let both_whole = one.fract() == 0.0 && other.fract() == 0.0 && one.abs() < 2_f64.powi(53);
    one == other || (!both_whole && (one - other).abs() <= 1e-9 * one.abs().max(other.abs()).max(1e-3))
}

impl<P: Problem> From<P> for Instance {
    fn from(problem: P) -> Self {
        Self::new(problem)
    }
}

impl fmt::Debug for Instance {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} {:?}", self.problem(), self.sizes())
    }
}

trait AnyProblem: Any + Send + Sync {
    fn constants(&self) -> (ProblemId, &'static str, Goal);
    fn samples(&self) -> Option<usize>;
    fn outsourced(&self) -> Option<&Outsourced>;
    fn origin(&self) -> &OnceLock<Origin>;
    fn sizes(&self) -> Vec<(&'static str, usize)>;
    fn bound(&self) -> Option<f64>;
    fn check(&self, document: &Value) -> Result<Result<f64, Vec<String>>, ConfigError>;
    fn document(&self, objective: f64, solution: Value) -> Value;
    fn solution_in(&self, document: &Value) -> Result<Value, ConfigError>;
    fn read_solutions(&self, source: &Source, warnings: &mut Vec<InputError>)
    -> Option<Result<Vec<Value>, InputError>>;
    fn describe(&self, document: &Value) -> Option<String>;
    fn table(&self, document: &Value) -> Option<Vec<Vec<String>>>;
    fn picture(&self, document: &Value) -> Option<String>;
}

struct Held<P> {
    problem: P,
    bound: OnceLock<Option<f64>>,
    origin: OnceLock<Origin>,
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

    fn check(&self, document: &Value) -> Result<Result<f64, Vec<String>>, ConfigError> {
        Ok(self.problem.check(&read_solution(document)?))
    }

    fn document(&self, objective: f64, solution: Value) -> Value {
        write_solution::<P::Solution>(P::OBJECTIVE, objective, solution)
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
