//! A problem instance with its type hidden, so that the runner needs to know no problem.

use std::any::Any;
use std::fmt;
use std::sync::Arc;

use serde_json::Value;

use super::held::{AnyProblem, Held, Verdict};
use super::{Origin, Outsourced, Problem, ProblemId};
use crate::{ConfigError, Goal, InputError, Source};

/// Any [`Problem`], cheap to clone. Its solutions are JSON documents: see [`Instance::check`].
#[derive(Clone)]
pub struct Instance {
    pub(super) problem: Arc<dyn AnyProblem>,
    /// `None` for the problem's own objective alone.
    pub(super) choice: Option<Arc<Choice>>,
}

/// The objectives that a search has.
pub(super) struct Choice {
    /// Positions in [`Problem::objectives`].
    pub places: Vec<usize>,
    pub reference: Option<Vec<f64>>,
}

impl Instance {
    /// Hides the problem's type.
    pub fn new<P: Problem>(problem: P) -> Self {
        Self::with_default_objectives(Arc::new(Held::new(problem)))
    }

    pub(super) fn with_default_objectives(problem: Arc<dyn AnyProblem>) -> Self {
        let (offered, own) = (problem.offered(), problem.constants().1);
        let has_own = offered.is_empty() || offered.iter().any(|(name, _)| *name == own);
        let choice = (!has_own).then(|| Arc::new(Choice { places: (0..offered.len()).collect(), reference: None }));
        Self { problem, choice }
    }

    /// The problem, if it is a `P`.
    #[inline]
    pub fn get<P: Problem>(&self) -> Option<&P> {
        (&*self.problem as &dyn Any).downcast_ref::<Held<P>>().map(|held| &held.problem)
    }

    /// [`Problem::NAME`].
    pub fn problem(&self) -> &'static str {
        self.identity().name
    }

    pub(crate) fn identity(&self) -> ProblemId {
        self.problem.constants().0
    }

    /// The first of [`Instance::objectives`], which by default is [`Problem::OBJECTIVE`].
    pub fn objective(&self) -> &'static str {
        self.choice.as_ref().map_or(self.problem.constants().1, |choice| self.problem.offered()[choice.places[0]].0)
    }

    /// The goal of [`Instance::objective`], which by default is [`Problem::goal`].
    pub fn goal(&self) -> Goal {
        self.choice.as_ref().map_or(self.problem.constants().2, |choice| self.problem.offered()[choice.places[0]].1)
    }

    /// The objectives that a search of it has, with their goals. See [`Instance::with_objectives`].
    pub fn objectives(&self) -> Vec<(&'static str, Goal)> {
        match &self.choice {
            Some(choice) => choice.places.iter().map(|&place| self.problem.offered()[place]).collect(),
            None => vec![(self.objective(), self.goal())],
        }
    }

    /// Whether a search of it has several objectives, and so ends with a front.
    pub fn has_trade_offs(&self) -> bool {
        self.choice.as_ref().is_some_and(|choice| choice.places.len() > 1)
    }

    /// [`Problem::samples`], and at least one.
    pub fn samples(&self) -> Option<usize> {
        self.problem.samples().map(|samples| samples.max(1))
    }

    pub(crate) fn outsourced(&self) -> Option<&Outsourced> {
        self.problem.outsourced()
    }

    /// The text that a reader made it of.
    pub(crate) fn origin(&self) -> Option<&Origin> {
        self.problem.origin().get()
    }

    pub(super) fn set_origin(&self, origin: Origin) {
        self.problem.origin().get_or_init(|| origin);
    }

    /// [`Problem::sizes`].
    pub fn sizes(&self) -> Vec<(&'static str, usize)> {
        self.problem.sizes()
    }

    /// [`Problem::bound`], unless other objectives were chosen.
    pub fn bound(&self) -> Option<f64> {
        if self.choice.is_none() { self.problem.bound() } else { None }
    }

    /// Judges a solution: the outer error means that it cannot be read, the inner one lists the broken rules.
    ///
    /// A document holds a struct's own keys, or any solution whole under `solution`. If it states an objective under
    /// its name, that must be true as well, unless the objective is noisy.
    pub fn check(&self, document: &Value) -> Result<Result<f64, Vec<String>>, ConfigError> {
        Ok(self.check_chosen(document)?.map(|values| values[0]))
    }

    /// [`Instance::check`], with the name and the value of every objective that the problem has.
    pub fn check_all(&self, document: &Value) -> Verdict<Vec<(&'static str, f64)>> {
        Ok(self.problem.check(document)?.and_then(|(own, measured)| {
            let values = self.named(own, measured).map_err(|fault| vec![fault])?;
            let false_claim = |&(name, value): &(&str, f64)| {
                let claim = document.get(name).filter(|_| self.samples().is_none())?;
                let is_true = claim.as_f64().is_some_and(|claim| agree(claim, value));
                (!is_true).then(|| format!("the {name} is given as {claim}, but is {value}"))
            };
            let false_claims = Vec::from_iter(values.iter().filter_map(false_claim));
            if false_claims.is_empty() { Ok(values) } else { Err(false_claims) }
        }))
    }

    /// The same with the value of each of [`Instance::objectives`].
    pub(crate) fn check_chosen(&self, document: &Value) -> Verdict<Vec<f64>> {
        Ok(self.check_all(document)?.map(|all| {
            let value = |(wanted, _)| all.iter().find(|(name, _)| *name == wanted).map(|(_, value)| *value);
            self.objectives().into_iter().filter_map(value).collect()
        }))
    }

    /// The error says how a problem's checker and its measure fail to fit.
    fn named(&self, own: f64, measured: Vec<f64>) -> Result<Vec<(&'static str, f64)>, String> {
        let (offered, name) = (self.problem.offered(), self.problem.constants().1);
        if offered.is_empty() {
            return Ok(vec![(name, own)]);
        } else if offered.len() != measured.len() {
            return Err(format!("`Problem::measure` gives {} values for {} objectives", measured.len(), offered.len()));
        }
        let named = Vec::from_iter(offered.iter().map(|(name, _)| *name).zip(measured));
        match named.iter().find(|&&(other, value)| other == name && self.samples().is_none() && !agree(value, own)) {
            Some((_, value)) => {
                Err(format!("the {name} is {own} by `Problem::check`, but {value} by `Problem::measure`"))
            }
            None => Ok(named),
        }
    }

    /// [`Problem::read_solutions`], each as a document for [`Instance::check`].
    pub fn read_solutions(
        &self,
        source: &Source,
        warnings: &mut Vec<InputError>,
    ) -> Option<Result<Vec<Value>, InputError>> {
        self.problem.read_solutions(source, warnings)
    }

    /// [`Problem::describe`], for a document that passed the check.
    pub fn describe(&self, document: &Value) -> Option<String> {
        self.problem.describe(document)
    }

    /// [`Problem::table`], for a document that passed the check.
    pub fn table(&self, document: &Value) -> Option<Vec<Vec<String>>> {
        self.problem.table(document)
    }

    /// [`Problem::picture`], for a document that passed the check.
    pub fn picture(&self, document: &Value) -> Option<String> {
        self.problem.picture(document)
    }

    /// A decoder's solution as a document that begins with the `values` of its objectives.
    pub(crate) fn document(&self, values: &[f64], solution: Value) -> Value {
        let named = self.objectives().into_iter().zip(values).map(|((name, _), &value)| (name, value));
        self.problem.document(&Vec::from_iter(named), solution)
    }

    /// A document from outside as a run would write it, without the keys that are no part of a solution.
    pub(crate) fn rewritten(&self, values: &[f64], document: &Value) -> Result<Value, ConfigError> {
        Ok(self.document(values, self.problem.solution_in(document)?))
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
