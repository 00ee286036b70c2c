//! What is known while a recipe loads.
//!
//! serde gives a nested `Deserialize` no argument to carry this in, and typetag turns errors into text, so it is
//! kept for the thread during one call of [`Scope::enter`].

use std::cell::RefCell;

use super::{ConfigError, Forecast, Mistake, Moment, Uses, Variables};
use crate::problem::ProblemId;

#[derive(Clone, Default)]
pub(crate) struct Scope {
    /// The problem whose plugins are on offer, beside the general ones.
    pub problem: Option<ProblemId>,
    pub variables: Variables,
    /// Set within an operator without state, whose numbers may follow a schedule: the moment that it is loaded for.
    pub moment: Option<Moment>,
    /// The keys in that operator that follow one, with what is written there.
    pub moving: Vec<(Vec<String>, String, Uses)>,
    /// Every schedule met so far.
    pub forecasts: Vec<Forecast>,
    /// The keys being read. An error leaves them in place, which is how it is located.
    path: Vec<String>,
}

thread_local!(static CURRENT: RefCell<Scope> = RefCell::default());

impl Scope {
    pub fn new(problem: ProblemId, variables: Variables) -> Self {
        Self { problem: Some(problem), variables, ..Self::default() }
    }

    /// The same scope, for the value that `keys` lead to.
    pub fn at(&self, keys: &[&str]) -> Self {
        Self { path: keys.iter().map(|&key| key.to_owned()).collect(), ..self.clone() }
    }

    pub fn without_notes(&self) -> Self {
        Self { moving: Vec::new(), forecasts: Vec::new(), ..self.clone() }
    }

    pub fn path(&self) -> &[String] {
        &self.path
    }

    pub fn enter<T>(&self, work: impl FnOnce() -> Result<T, Mistake>) -> Result<T, ConfigError> {
        let outer = CURRENT.replace(self.clone());
        let result = work();
        let inner = CURRENT.replace(outer);
        result.map_err(|mistake| ConfigError { path: inner.path, message: mistake.0 })
    }

    pub fn current<T>(read: impl FnOnce(&Self) -> T) -> T {
        CURRENT.with_borrow(read)
    }

    pub fn change<T>(change: impl FnOnce(&mut Self) -> T) -> T {
        CURRENT.with_borrow_mut(change)
    }

    /// Does `work` one key deeper.
    pub fn within<T>(key: &str, work: impl FnOnce() -> Result<T, Mistake>) -> Result<T, Mistake> {
        let depth = CURRENT.with_borrow_mut(|scope| {
            scope.path.push(key.to_owned());
            scope.path.len() - 1
        });
        work().inspect(|_| CURRENT.with_borrow_mut(|scope| scope.path.truncate(depth)))
    }

    /// Passes on a fault that was found in the value being read.
    pub fn raise(error: ConfigError) -> Mistake {
        CURRENT.with_borrow_mut(|scope| scope.path.extend(error.path));
        Mistake(error.message)
    }
}
