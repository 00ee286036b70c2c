//! Plugins: trait objects that know their name and parameters, and the catalogue that recipes choose them from.

mod catalogue;
mod entry;
mod lookup;
mod named;
mod register;
mod role;
mod schedules;

use std::any::type_name;
use std::borrow::Cow;
use std::fmt;
use std::ops::Deref;
use std::sync::Arc;

use serde_json::{Map, Value};

pub(crate) use catalogue::problem_name;
pub use catalogue::{catalogue, check_catalogue, hiders};
pub use entry::Entry;
pub(crate) use lookup::find;
pub use lookup::with_built_ins_first;
pub use named::Named;
pub(crate) use register::RoleOf;
pub use register::{Registered, Registration};
pub use role::{AnyKeeper, Erased, Fills, Rebuild, Reschedule, Role};

use crate::config::{Forecast, Scope};
use crate::problem::ProblemId;
use crate::{ConfigError, Subject};

/// An operator in the role `R`, such as `dyn Crossover<Permutation>`. It dereferences to the operator.
///
/// As a parameter of another plugin it is read from a name, or from a table with the name under `type`.
pub struct Plugin<R: ?Sized> {
    object: Arc<R>,
    keeper: Option<AnyKeeper>,
    /// The schedules in its table, at any depth.
    forecasts: Vec<Forecast>,
    name: &'static str,
    rust_type: &'static str,
    is_built_in: bool,
    problem: Option<ProblemId>,
    parameters: Arc<Result<Map<String, Value>, ConfigError>>,
}

impl<R: Role + ?Sized> Plugin<R> {
    /// Wraps a value of a `#[plugin]` type.
    pub fn new<T: Named + Fills<R, P>, P: Subject>(operator: T) -> Self {
        let parameters = operator.validate().and_then(|()| match serde_json::to_value(&operator) {
            Ok(Value::Object(table)) => Ok(table),
            Ok(_) => Ok(Map::new()),
            Err(error) => Err(ConfigError::new("", error.to_string())),
        });
        let problem = ProblemId::of(P::PROBLEM, P::TYPE).or_else(|| Scope::current(|scope| scope.problem));
        Self { parameters: Arc::new(parameters), ..Self::unlisted(catalogue::name_of::<T, R>(problem), operator) }
    }

    /// Wraps any implementation of the role's trait. Recipes cannot name it.
    pub fn unlisted<T: Fills<R, P>, P: Subject>(name: &'static str, operator: T) -> Self {
        let (object, keeper) = operator.erase_with_state();
        Self {
            object,
            keeper,
            forecasts: Vec::new(),
            name,
            rust_type: type_name::<T>(),
            is_built_in: entry::is_built_in(type_name::<T>()),
            problem: ProblemId::of(P::PROBLEM, P::TYPE),
            parameters: Arc::new(Ok(Map::new())),
        }
    }

    /// Its name in recipes, which is `gantry:NAME` for a built-in plugin that a user's hides.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Whether its parameters are within their limits.
    pub fn validate(&self) -> Result<(), ConfigError> {
        self.parameters.as_ref().as_ref().map(drop).map_err(Clone::clone)
    }

    /// A table of its `type` and every parameter that has a value.
    pub fn settings(&self) -> Value {
        let parameters = self.parameters.iter().flatten().map(|(key, value)| (key.clone(), value.clone()));
        Value::Object(std::iter::once(("type".to_owned(), self.name.into())).chain(parameters).collect())
    }

    /// Whether it keeps state or follows a schedule, and so must be called through a `Search` or a `Context`.
    #[inline]
    pub fn keeps_state(&self) -> bool {
        self.keeper.is_some()
    }

    pub(crate) fn keeper(&self) -> Option<&AnyKeeper> {
        self.keeper.as_ref()
    }

    pub(crate) fn forecasts(&self) -> &[Forecast] {
        &self.forecasts
    }

    /// Whether it is a `T`. Its name would not tell, since a user's plugin may have taken that of `T`.
    pub(crate) fn is<T>(&self) -> bool {
        self.rust_type == type_name::<T>()
    }

    /// Whether its type is from one of Gantry's own crates.
    pub(crate) fn is_built_in(&self) -> bool {
        self.is_built_in
    }

    pub(crate) fn problem(&self) -> Option<ProblemId> {
        self.problem
    }
}

/// A [`Plugin`], or a `#[plugin]` value that can become one. `Marker` is inferred.
pub trait IntoPlugin<R: ?Sized, Marker> {
    /// Makes the plugin.
    fn into_plugin(self) -> Plugin<R>;
}

impl<R: ?Sized> IntoPlugin<R, ()> for Plugin<R> {
    fn into_plugin(self) -> Self {
        self
    }
}

impl<R: Role + ?Sized, T: Named + Fills<R, P>, P: Subject> IntoPlugin<R, (P,)> for T {
    fn into_plugin(self) -> Plugin<R> {
        Plugin::new(self)
    }
}

impl<R: ?Sized> Deref for Plugin<R> {
    type Target = R;

    #[inline]
    fn deref(&self) -> &R {
        &self.object
    }
}

impl<R: ?Sized> Clone for Plugin<R> {
    fn clone(&self) -> Self {
        Self {
            object: Arc::clone(&self.object),
            keeper: self.keeper.clone(),
            forecasts: self.forecasts.clone(),
            parameters: Arc::clone(&self.parameters),
            ..*self
        }
    }
}

impl<R: Role + ?Sized> fmt::Debug for Plugin<R> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}", self.settings())
    }
}

impl<R: Role + ?Sized> serde::Serialize for Plugin<R> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.settings().serialize(serializer)
    }
}

impl<R: Role + ?Sized> schemars::JsonSchema for Plugin<R> {
    fn inline_schema() -> bool {
        true
    }

    fn schema_name() -> Cow<'static, str> {
        R::KIND.into()
    }

    fn json_schema(_: &mut schemars::SchemaGenerator) -> schemars::Schema {
        schemars::json_schema!({ "x-plugin": R::KIND })
    }
}
